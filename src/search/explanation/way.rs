//! The way from a false goal down to its cause, in bounded memory however long it is.

use crate::kernel::Judgment;

const KEPT_AT_START: usize = 4;
const KEPT_AT_END: usize = 5;

/// Why a judgment would have to hold, if the one above it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Goal,
    /// It asks for one arrow or entry of those that the one above asks for.
    Part,
    /// It is a premise of this rule.
    Premise(&'static str),
    /// It is a premise of both rules for an `if`.
    Condition([&'static str; 2]),
    /// It is a premise of this rule under one of several choices, all of which fail.
    Choice(&'static str),
    /// Every way to run the one above leads to it.
    Eventually,
}

/// A false judgment. With a `?`, it is false whatever stands there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    pub need: Need,
    pub judgment: Judgment,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    levels: Vec<Level>,
    /// How many levels are missing, and after how many.
    left_out: u64,
    cut: usize,
}

impl Way {
    pub fn new(goal: Judgment) -> Way {
        Way {
            levels: vec![Level { need: Need::Goal, judgment: goal }],
            left_out: 0,
            cut: KEPT_AT_START,
        }
    }

    pub fn descend(&mut self, need: Need, judgment: Judgment) {
        if self.levels.len() == KEPT_AT_START + KEPT_AT_END {
            self.levels.remove(KEPT_AT_START);
            self.left_out += 1;
        }
        self.levels.push(Level { need, judgment });
    }

    /// Goes on along a way that begins where this one ends.
    pub fn follow(&mut self, rest: &Way) {
        rest.levels[1..].iter().for_each(|level| self.descend(level.need, level.judgment));
        self.left_out += rest.left_out;
    }

    /// False, and it stays as it is, if it has only its goal.
    pub fn drop_goal(&mut self) -> bool {
        let has_more = self.levels.len() > 1;
        self.levels.drain(..usize::from(has_more));
        (self.levels[0].need, self.cut) = (Need::Goal, self.cut - usize::from(has_more));
        has_more
    }

    pub fn deepest(&self) -> Judgment {
        self.levels[self.levels.len() - 1].judgment
    }

    /// The levels before the cut, how many are left out there, and those after it.
    pub fn stretches(&self) -> (&[Level], u64, &[Level]) {
        let (start, end) = self.levels.split_at(self.levels.len().min(self.cut));
        (start, self.left_out, end)
    }

    pub fn judgments_mut(&mut self) -> impl Iterator<Item = &mut Judgment> {
        self.levels.iter_mut().map(|level| &mut level.judgment)
    }
}
