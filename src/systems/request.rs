//! What can be asked of a program.

use super::Entry;
use crate::prover::Model;
use crate::report::Error;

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
    pub(crate) fn model(self) -> Option<Model> {
        match self {
            Semantics::Typing => Some(Model::Types),
            Semantics::Denotation => Some(Model::Tables),
            Semantics::Evaluation | Semantics::Reduction => None,
        }
    }

    fn flag(self) -> &'static str {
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

impl Entry {
    pub fn task<'r>(&self, request: &'r Request, fuel: u64) -> Result<Task<'r>, Error> {
        let semantics = request.semantics.unwrap_or(self.semantics[0]);
        self.require(semantics.flag(), |entry| entry.semantics.contains(&semantics))?;
        if request.witness && !self.witnesses.contains(&semantics) {
            self.require("--witness", |entry| !entry.witnesses.is_empty())?;
            let flags = Vec::from_iter(self.witnesses.iter().map(|it| it.flag())).join("` or `");
            return Err(Error::refusal(format!("`--witness` goes with `{flags}`")));
        }
        self.require("--sound", |entry| entry.has_soundness || !request.sound)?;
        Ok(Task { request, semantics, fuel })
    }
}
