//! What is wrong at the end of the way down.

use super::Distinction;
use crate::kernel::{Bindings, Judgment};
use crate::term::Term;

/// A cause names this many results at most.
pub const MAX_LISTED: usize = 4;

/// What an expression comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A number, a type, a table, or a closure of `eval`.
    Exactly(Term),
    /// Made by a `lam`, so that no one type or table says all about it.
    Function,
}

/// The first few of some results, and how many there are in all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcomes {
    pub listed: Vec<Outcome>,
    pub count: usize,
}

impl FromIterator<Outcome> for Outcomes {
    fn from_iter<I: IntoIterator<Item = Outcome>>(all: I) -> Outcomes {
        let mut all = all.into_iter();
        let listed = Vec::from_iter(all.by_ref().take(MAX_LISTED));
        Outcomes { count: listed.len() + all.count(), listed }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Unbound(Term),
    /// These are all the results of `exp`, and none has or is what is wanted.
    OtherResults {
        exp: Term,
        results: Outcomes,
        wanted: Term,
    },
    NumberCalled {
        function: Term,
        number: Term,
    },
    FunctionAsOperand(Term),
    FunctionAsCondition(Term),
    /// The type or table `given` has no arrow or entry that applies to `input`.
    NoSuchInput {
        is_table: bool,
        given: Term,
        input: Outcome,
    },
    /// These are all the outputs of `given` for `input`.
    OtherOutputs {
        given: Term,
        input: Term,
        outputs: Outcomes,
        wanted: Term,
    },
    /// The arrow `offered` would be a subtype of `wanted`, if arrows varied.
    Invariant {
        offered: Term,
        wanted: Term,
    },
    /// Two meanings, of which at least one is a number or has only numbers.
    Unrelated {
        given: Term,
        wanted: Term,
    },
    /// `free` is a variable that keeps a `lam` from being one.
    NotAValue {
        exp: Term,
        free: Option<Term>,
    },
    /// A number or a `lam`, which is asked to take a step.
    Irreducible(Term),
    StepsElsewhere {
        exp: Term,
        reduct: Term,
        wanted: Term,
    },
    EndsElsewhere {
        exp: Term,
        normal_form: Term,
        wanted: Term,
    },
    /// `missed` is a target that can step, so that an endless run might have passed through it.
    NeverEnds {
        exp: Term,
        missed: Option<Term>,
    },
    /// Every way to run the goal's expression fails, and one at this expression, which never ends.
    Diverges(Term),
    Distinguished(Distinction),
    /// These are true, and contradict the goal.
    Holds(Vec<Judgment>),
    /// No rule concludes the last judgment of the way.
    NoRule,
    /// This side condition of a rule for that judgment fails.
    Condition {
        rule: &'static str,
        condition: Judgment,
    },
    /// A rule for that judgment has a negated premise, and its judgment holds, or else is undecided.
    Denied {
        rule: &'static str,
        judgment: Judgment,
        holds: bool,
    },
    /// A side condition that the compiler has made fails, with what a function gave instead.
    Compiled {
        /// A position among the system's.
        rule: usize,
        condition: usize,
        bindings: Box<Bindings>,
        computed: Option<Term>,
    },
    /// Putting `value` for `x` in `exp` would capture a variable.
    Captures {
        exp: Term,
        x: Term,
        value: Term,
    },
    /// In `exp`, `x` also stands where `value` has the wrong sort.
    IllSorted {
        exp: Term,
        x: Term,
        value: Term,
    },
    /// A rule for that judgment has a premise that is already on the way.
    Circular {
        rule: &'static str,
        premise: Judgment,
    },
    /// No more is known than that the last judgment of the way is false.
    Unexplained,
}
