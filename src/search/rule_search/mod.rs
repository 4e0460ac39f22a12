//! Proves a goal from the rules alone, for a system that has no prover of its own.
//!
//! What is a program is run, by [`runner`]. All else is searched: each subgoal has a table of its
//! answers, and is searched once however often it is asked. Work waits on an agenda that takes first
//! answers first and starves nothing, so an endless branch only slows the others. A side condition
//! whose arguments are still unknown travels up with the answer.

mod agenda;
mod all_answers;
mod arithmetic;
mod attempt;
mod calls;
mod conditions;
mod denials;
mod engine;
mod escapes;
mod extraction;
mod generality;
mod generation;
mod guesses;
mod lookups;
mod one_step;
mod orders;
mod renaming;
mod runner;
mod sequences;
mod setbacks;
mod stages;
mod subgoals;
mod substitutions;
mod tables;
mod unifier;
mod unknowns;

pub use all_answers::{Extent, all_answers, up_to_renaming};
pub use extraction::{Planned, derive};
pub use generality::{Freedom, Generality};
pub use generation::{Approach, Dice, Generated, Guide, Order, Style, generate, pair};
pub use guesses::smallest_forms;
pub use one_step::{Premises, premises_by};
pub use stages::verdict;
pub use unknowns::Memory;

use std::sync::atomic::Ordering;

use super::explanation::{Cause, Explanation, Way};
use super::unknowns::any_result;
use super::{Failure, Proof, Proofs, Proved, Refutation};
use crate::kernel::Judgment;
use crate::notation::placeholder::{is_unknown, is_unknown_number};
use crate::term::Term;
use engine::{End, Search};
use unifier::Unifier;

/// The share of the fuel that goes into finding out what holds in place of a goal.
const FUEL_FOR_FACTS: u64 = 16;

/// A search that has found no derivation.
struct Failed {
    end: End,
    explanation: Explanation,
    missing_points: Vec<[Term; 3]>,
    has_met_capture: bool,
}

/// A derivation of the goal, with an answer in the place of each `?`.
pub fn search(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    stages::decide(proofs, goal, fuel)?.map_err(|failed| account(proofs, goal, failed, fuel))
}

/// The same, for one who needs no reason if there is none.
pub fn derivation(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Option<Proof> {
    let instance = proofs.instance.take();
    let outcome = stages::decide(proofs, goal, fuel);
    proofs.instance = instance;
    outcome.ok()?.ok()
}

/// Adds what other searches can tell of why one has failed.
fn account(proofs: &mut Proofs, goal: Judgment, failed: Failed, fuel: u64) -> Failure {
    let Failed { end, mut explanation, missing_points, has_met_capture } = failed;
    missing_points.iter().for_each(|&point| proofs.miss(point));
    if let (End::Exhausted, Some(&point)) = (&end, missing_points.first()) {
        return Failure::Undeclared(point);
    }
    if has_met_capture
        && !matches!(explanation.cause, Cause::Captures { .. })
        && let Some(cause) = capture_in_the_way(proofs, goal, fuel / FUEL_FOR_FACTS)
    {
        (explanation.way, explanation.cause) = (Way::new(goal), cause);
    }
    for missed in [goal, explanation.way.deepest()] {
        explanation.facts.extend(instead(proofs, missed, fuel / FUEL_FOR_FACTS));
    }
    match end {
        End::Exhausted => {
            Failure::Refuted(Box::new(Refutation { part: goal, explanation: Some(explanation) }))
        }
        End::OutOfFuel => Failure::GaveUp(None, Box::new(explanation)),
        End::Incomplete(reason) => Failure::GaveUp(Some(reason), Box::new(explanation)),
    }
}

fn with_memory<T>(proofs: &mut Proofs, work: impl FnOnce(&mut Proofs, &mut Memory) -> T) -> T {
    let kept = proofs.rule_search.take();
    let mut memory = kept.unwrap_or_else(|| Memory::new(proofs.system, &proofs.terms));
    let outcome = work(proofs, &mut memory);
    proofs.rule_search = Some(memory);
    outcome
}

/// Gives `work` a new search, and what that is to call after each of its moves.
fn with_search<T>(proofs: &mut Proofs, fuel: u64, work: impl FnOnce(Search, &dyn Fn()) -> T) -> T {
    with_memory(proofs, |proofs, memory| {
        let activity = &proofs.activity;
        let tick = || activity.store(activity.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
        work(Search::new(Unifier::new(proofs.system, &mut proofs.terms, memory), fuel), &tick)
    })
}

/// A capture, if the goal would have a derivation but for captures. The attempt that meets one
/// seldom comes furthest, since conditions are tested before premises.
fn capture_in_the_way(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Option<Cause> {
    with_search(proofs, fuel, |mut search, tick| {
        search.overlooks_captures = true;
        search.run(goal, tick).ok()?.ok()?;
        search.capture.map(|[exp, x, value]| Cause::Captures { exp, x, value })
    })
}

/// What holds with another last argument, which is where a judgment usually has its result.
fn instead(proofs: &mut Proofs, mut missed: Judgment, fuel: u64) -> Option<Judgment> {
    let last = missed.form.args.len() - 1;
    let (terms, result) = (&proofs.terms, missed.args[last]);
    if last == 0 || is_unknown(terms, result) && !is_unknown_number(terms, result) {
        return None;
    }
    missed.args[last] = any_result(&mut proofs.terms);
    derivation(proofs, missed, fuel).map(|proof| proofs.judgment(proof))
}
