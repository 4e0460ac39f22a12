//! How two expressions were told apart.

use crate::term::Term;

/// A context, and what each of two expressions comes to in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distinction {
    /// Each free variable of either expression, with its value.
    pub bindings: Vec<(Term, Term)>,
    pub arguments: Vec<Term>,
    pub left: Observation,
    pub right: Observation,
}

/// What a program comes to. To a context, the last two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Observation {
    Number(Term),
    Function,
    GoesWrong,
    Diverges,
}
