//! What can be asked of a program.

/// A way to say what a program comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Semantics {
    /// It has a type: `wt`, or `well_typed` in System F.
    Typing,
    /// An element is in its denotation: `rel_sem`, `in_sem` or `denotes`.
    Denotation,
    /// It evaluates to a value: `eval`.
    Evaluation,
    /// It reduces to a value: `multi_step`.
    Reduction,
}

impl Semantics {
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Semantics::Typing => "--judgment wt",
            Semantics::Denotation => "--judgment sem",
            Semantics::Evaluation => "--judgment eval",
            Semantics::Reduction => "--judgment steps",
        }
    }
}

/// What to prove of a program. Start from [`Request::default`] and set fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// By default a typing, or a denotation in a system without types.
    pub semantics: Option<Semantics>,
    /// Whether to run the completeness proof, for a `complete_wt` or `complete_sem` theorem.
    pub witness: bool,
    /// With a witness: whether to add a theorem for each β step of the run.
    pub every_beta: bool,
    /// In System F: whether to add the theorem that the value is in the meaning of the type.
    pub sound: bool,
}

/// A request that the system can meet.
#[derive(Clone, Copy)]
pub struct Task<'r> {
    pub request: &'r Request,
    pub semantics: Semantics,
    pub fuel: u64,
}
