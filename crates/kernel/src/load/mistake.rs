//! What can be wrong with the text of a system. The words for it are found elsewhere.

use alloc::vec::Vec;

use crate::MAX_METAVARIABLES;
use crate::library::Slot;
use crate::term::{Form, MAX_ARGUMENTS, Notation, SPACES, Sort};

#[derive(Debug)]
pub struct Mistake {
    pub fault: Fault,
    /// A slice of the text, which so says where it is.
    pub at: &'static str,
}

#[derive(Debug)]
pub enum Fault {
    /// Something else belongs here.
    Expected(&'static str),
    /// This word or sign belongs here.
    Missing(&'static str),
    NoStatement,
    /// What kind of name it should be, and the names of that kind.
    Unknown(&'static str, Vec<&'static str>),
    /// What kind of name it is, and its first declaration.
    Repeated(&'static str, &'static str),
    /// It cannot name a thing of this kind.
    BadName(&'static str),
    Past(Limit),
    /// The declaration breaks this law.
    Breaks(&'static str),
    /// The notation has a place for an argument that the form lacks, or lacks one that it has.
    Places {
        at: usize,
        arguments: usize,
    },
    /// The form is given too many arguments, or too few.
    Arity(&'static Form),
    /// The same for a side condition.
    ConditionArity(&'static [Slot]),
    /// It is no term of this sort, whose keywords are these.
    NoTerm(&'static Sort, Vec<&'static Form>),
    /// The metavariable cannot have this sort, because of its letter or its first occurrence.
    WrongSort(&'static Sort, Option<(&'static str, &'static Sort)>),
    SortUnknown,
    /// The argument of a side condition has a sort that its slot does not admit.
    Unsuited(Slot, &'static Sort),
    Unbound,
    /// The metavariable is in negated premises alone.
    OnlyDenied,
    /// An inherited rule has a side condition that a new form does not suit.
    BreaksRule(&'static str),
    NoRule,
}

impl Fault {
    pub fn at(self, at: &'static str) -> Mistake {
        Mistake { fault: self, at }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Sorts,
    Forms,
    Rules,
    Words,
    Bytes,
    Text,
    Metavariables,
    TermArguments,
    JudgmentArguments,
    Pieces,
    Spaces,
    CoreArguments,
    CoreWords,
    CoreStatements,
}

impl Limit {
    pub fn most(self) -> usize {
        match self {
            Limit::Sorts => 100,
            Limit::Forms => 500,
            Limit::Rules => 2000,
            Limit::Words => 400,
            Limit::Bytes => 40,
            Limit::Text => 300,
            Limit::Metavariables => MAX_METAVARIABLES,
            Limit::TermArguments => 3,
            Limit::JudgmentArguments => 6,
            Limit::Pieces => Notation::MAX_PIECES,
            Limit::Spaces => SPACES.into(),
            Limit::CoreArguments => MAX_ARGUMENTS,
            Limit::CoreWords => 2000,
            Limit::CoreStatements => 20_000,
        }
    }

    pub(super) fn admit(self, count: usize, at: &'static str) -> Result<(), Mistake> {
        if count <= self.most() { Ok(()) } else { Err(Fault::Past(self).at(at)) }
    }
}
