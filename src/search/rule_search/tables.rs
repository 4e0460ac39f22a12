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
    /// How many answers it has of each kind that [`Table::delay_for`] tells apart.
    ranks: [u32; 4],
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
            ranks: [0; 4],
            furthest: None,
        }
    }

    /// How many levels later those that wait are to take a new answer. The first is free. Then the
    /// more there are of its kind, the later; and later still if it says little, because it leaves
    /// as much open as the subgoal did, or a result still has to be computed.
    pub fn delay_for(&mut self, answer: &Answer) -> u32 {
        let is_vague = answer.unknowns.new.len() >= self.unknowns.max(1);
        let has_result =
            |it: &Constraint| it.condition.is_some_and(|own| own.inputs() < own.form.args.len());
        let waits = answer.constraints.iter().any(|it| !it.is_last_check && has_result(it));
        let kind = u32::from(is_vague) + 2 * u32::from(waits);
        self.ranks[kind as usize] += 1;
        if self.answers.is_empty() { 0 } else { self.ranks[kind as usize].ilog2() + 2 * kind }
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

impl Answer {
    /// The fuel that it takes to keep.
    pub fn weight(&self) -> u64 {
        let lists = [&self.instances, &self.unknowns.old, &self.unknowns.new]
            .map(|it| it.len().div_ceil(6));
        (5 + 2 * self.constraints.len() + lists.iter().sum::<usize>()) as u64
    }
}

/// An answer that an attempt has used, for the premise at this position in its rule.
pub struct Link {
    pub answer: usize,
    pub position: usize,
    /// The link to the one that it used before.
    pub before: Option<usize>,
}
