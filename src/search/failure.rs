//! Why no derivation was made.

use super::explanation::{Cause, Explanation, Way};
use super::refutation::Lack;
use crate::kernel::Judgment;
use crate::term::{OutOfWork, Term};

pub type Proved<T> = Result<T, Failure>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    Stuck(Box<Stuck>),
    Refuted(Box<Refutation>),
    /// What was to be refuted is true.
    Holds(Box<Judgment>),
    /// What was to be refuted is false, but the system cannot say so of a judgment with this keyword.
    NoNegation(&'static str),
    /// What was to be refuted is false by search, or undecided, and has no table.
    Uncertified(Lack),
    /// The goal has a `?` in a place that is no result.
    NotAQuestion(Misplaced),
    /// The run comes back to where it has been.
    Diverges,
    OutOfFuel,
    /// What the run holds at one time passed this many bytes.
    OutOfRoom(u64),
    /// The search over the rules has stopped, for this reason or for want of fuel. The explanation
    /// is of what it could not prove, which need not be false.
    GaveUp(Option<&'static str>, Box<Explanation>),
    /// There is no derivation as long as this operator has no result for these two operands.
    Undeclared([Term; 3]),
    /// More fuel would not help, for this reason.
    Undecided(&'static str),
    /// The derivation, or the work on its terms, passed the limit on steps.
    TooLarge,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refutation {
    /// The goal is false, because this part of it is: one arrow, one entry, or one premise.
    pub part: Judgment,
    /// Worked out only for a goal that a user gave.
    pub explanation: Option<Explanation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    pub exp: Term,
    /// The arguments to take, from the whole program down to `exp`.
    pub path: Vec<usize>,
    /// What its operands came to: numbers, or the `lam`s of closures.
    pub operands: Vec<Term>,
}

/// A place that holds a `?`, and cannot be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misplaced {
    Environment,
    Program,
    /// Of an arrow or an entry.
    Input,
    /// A whole entry of a table.
    Entry,
    /// Inside a closure or a reduct, which are found whole.
    PartOfResult,
    /// In the side of `<:` or `⊑` from which the other is to follow.
    Given,
    /// In a negation, or in a goal to refute.
    Negation,
    /// One unknown in two places. The searches answer each place on its own.
    Repeated,
    /// A wildcard, in a judgment that is no negation.
    Wildcard,
}

impl Failure {
    pub fn refuted(part: Judgment) -> Failure {
        Failure::Refuted(Box::new(Refutation { part, explanation: None }))
    }

    /// For a goal whose cause is known without a search for it.
    pub fn because(goal: Judgment, cause: Cause) -> Failure {
        let explanation = Some(Explanation { way: Way::new(goal), cause, facts: Vec::new() });
        Failure::Refuted(Box::new(Refutation { part: goal, explanation }))
    }

    pub fn stuck_at(exp: Term) -> Failure {
        Failure::Stuck(Box::new(Stuck { exp, path: Vec::new(), operands: Vec::new() }))
    }
}

impl From<OutOfWork> for Failure {
    fn from(_: OutOfWork) -> Failure {
        Failure::TooLarge
    }
}
