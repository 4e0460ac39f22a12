//! What the search remembers of each subgoal.

use super::attempt::{Constraint, Renumbering};
use super::setbacks::Setback;
use crate::kernel::{Judgment, Rule};
use crate::term::Term;

pub struct Table {
    pub goal: Judgment,
    pub unknowns: usize,
    /// Places among all answers, and among the attempts that wait.
    pub answers: Vec<usize>,
    pub waiting: Vec<usize>,
    /// The lowest at which it has been started.
    pub level: u32,
    /// Whether it has an answer that makes all others needless.
    pub is_done: bool,
    /// How many rules conclude such a judgment.
    pub fitting: usize,
    pub furthest: Option<Setback>,
}

impl Table {
    pub fn new(goal: Judgment, unknowns: usize) -> Table {
        let (answers, waiting) = (Vec::new(), Vec::new());
        Table {
            goal,
            unknowns,
            answers,
            waiting,
            level: u32::MAX,
            is_done: false,
            fitting: 0,
            furthest: None,
        }
    }
}

/// A judgment that holds for all values of its unknowns that meet the constraints.
pub struct Answer {
    pub judgment: Judgment,
    pub constraints: Vec<Constraint>,
    pub rule: &'static Rule,
    /// Its unknowns, and what the attempt that found it called them.
    pub unknowns: Renumbering,
    pub last: Option<usize>,
    pub instances: Vec<Term>,
    pub level: u32,
}

/// An answer that an attempt has used, for the premise at this position in its rule.
pub struct Link {
    pub answer: usize,
    pub position: usize,
    /// The link to the one that it used before.
    pub before: Option<usize>,
}
