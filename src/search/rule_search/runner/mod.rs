//! Runs rules as a program, where the given arguments determine all the rest.
//!
//! It has no unknowns and no tables. A call tries each rule in turn, and returns all its answers.
//! Where that will not do, because a rule would have to guess or a call comes back to itself, it
//! leaves the goal to the search.

mod moves;
mod plans;
mod stacks;

use super::unifier::Unifier;
use super::unknowns::Memory;
use crate::kernel::{Bindings, Judgment, Rule};
use crate::search::explanation::Need;
use crate::search::modes::Arguments;
use crate::search::{Proof, Proofs, has_unknown};
use crate::term::Term;
use plans::{Procedures, Steps};
use stacks::{Cache, Stacks};

/// What it keeps from one goal to the next.
#[derive(Default)]
pub struct Kept {
    procedures: Procedures,
    cache: Cache,
    stacks: Stacks,
}

/// Why a run has no result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// The goal is no program.
    Unsuited,
    OutOfFuel,
}

pub struct Run {
    /// A derivation for each answer that there is, with whatever results.
    pub answers: Vec<Proof>,
    /// With none: false subgoals, each of which the one before needs, down to one that fails soon.
    /// [`Term::NONE`] stands for a result.
    pub trail: Vec<(Need, Judgment)>,
}

struct Runner<'r> {
    proofs: &'r mut Proofs,
    memory: &'r mut Memory,
    kept: &'r mut Kept,
    /// The rule that the innermost call is trying, its steps, the place of the next, and its metavariables.
    rule: &'static Rule,
    steps: Steps,
    next: u16,
    metas: Bindings,
    calls: u64,
    /// How many of those have had a frame.
    entries: u64,
    fuel: u64,
    /// How many steps and terms there were before the run.
    at_start: (usize, usize),
}

impl Runner<'_> {
    fn unifier(&mut self) -> Unifier<'_> {
        Unifier::new(self.proofs.system, &mut self.proofs.terms, self.memory)
    }
}

/// Each argument that has a `?` is taken for a result as a whole.
pub fn run(
    proofs: &mut Proofs,
    memory: &mut Memory,
    mut goal: Judgment,
    fuel: u64,
) -> Result<Run, Stop> {
    goal.args =
        goal.args.map(|it| if has_unknown(&mut proofs.terms, it) { Term::NONE } else { it });
    run_given(proofs, memory, goal, fuel)
}

/// The same, with [`Term::NONE`] for each result.
pub fn run_given(
    proofs: &mut Proofs,
    memory: &mut Memory,
    goal: Judgment,
    fuel: u64,
) -> Result<Run, Stop> {
    let rule = proofs.system.rules.first().ok_or(Stop::Unsuited)?;
    let given: Arguments =
        goal.args.iter().rfold(0, |all, &it| all << 1 | u8::from(it != Term::NONE));
    let at_start = (proofs.count(), proofs.terms.size());
    let mut kept = std::mem::take(&mut memory.runner);
    let procedure = kept.procedures.place(goal.form, given);
    let (metas, steps) = (Bindings::EMPTY, Steps::default());
    let mut runner = Runner {
        proofs,
        memory,
        kept: &mut kept,
        rule,
        steps,
        next: 0,
        metas,
        calls: 0,
        entries: 0,
        fuel,
        at_start,
    };
    let outcome = runner.run(procedure, goal.args);
    kept.stacks.clear();
    if outcome.is_err() {
        proofs.truncate(at_start.0);
        kept.cache.forget();
    }
    memory.runner = kept;
    outcome
}
