//! Proves a goal from the rules alone, for a system that has no prover of its own.
//!
//! Each subgoal has a table of its answers, and is searched once however often it is asked. Work
//! waits on an agenda that takes first answers first and starves nothing, so an endless branch only
//! slows the others. A side condition whose arguments are still unknown travels up with the answer.

mod agenda;
mod attempt;
mod conditions;
mod engine;
mod extraction;
mod guesses;
mod setbacks;
mod tables;
mod unifier;
mod unknowns;

pub use guesses::smallest_forms;
pub use unknowns::Memory;

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::explanation::Explanation;
use super::unknowns::any_result;
use super::{Failure, Proof, Proofs, Proved, Refutation};
use crate::kernel::Judgment;
use crate::paper::placeholder::is_unknown;
use engine::{End, Search};
use unifier::{Miss, Unifier};

/// The share of the fuel that goes into finding out what holds in place of a goal.
const FUEL_FOR_FACTS: u64 = 8;

/// A derivation of the goal, with an answer in the place of each `?`.
pub fn search(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let (end, mut explanation) = match run(proofs, goal, fuel)? {
        Ok(proof) => return Ok(proof),
        Err(failed) => failed,
    };
    for missed in [goal, explanation.way.deepest()] {
        explanation.facts.extend(instead(proofs, missed, fuel / FUEL_FOR_FACTS));
    }
    Err(match end {
        End::Exhausted => {
            Failure::Refuted(Box::new(Refutation { part: goal, explanation: Some(explanation) }))
        }
        End::OutOfFuel => Failure::GaveUp(None, Box::new(explanation)),
        End::Incomplete(reason) => Failure::GaveUp(Some(reason), Box::new(explanation)),
    })
}

fn run(
    proofs: &mut Proofs,
    goal: Judgment,
    fuel: u64,
) -> Proved<Result<Proof, (End, Explanation)>> {
    let mut memory = proofs.rule_search.take().unwrap_or_else(|| Memory::new(proofs.system));
    let activity = Arc::clone(&proofs.activity);
    let tick = || activity.store(activity.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    let mut search = Search::new(Unifier::new(proofs.system, &mut proofs.terms, &mut memory));
    let outcome = search.run(goal, fuel, tick).and_then(|found| match found {
        Ok((answer, open)) => search.plan(answer, &open).map(Ok).map_err(|miss| match miss {
            Miss::Clash => Failure::Undecided("a sort has no term to put in an unknown's place"),
            Miss::TooLarge | Miss::OutOfWork => Failure::TooLarge,
        }),
        Err(end) => Ok(Err((end, search.explanation(goal)))),
    });
    drop(search);
    proofs.rule_search = Some(memory);
    match outcome? {
        Ok(steps) => extraction::derive(proofs, steps).map(Ok),
        Err(failed) => Ok(Err(failed)),
    }
}

/// What holds with another last argument, which is where a judgment usually has its result.
fn instead(proofs: &mut Proofs, mut missed: Judgment, fuel: u64) -> Option<Judgment> {
    let last = missed.form.args.len() - 1;
    if last == 0 || is_unknown(&proofs.terms, missed.args[last]) {
        return None;
    }
    missed.args[last] = any_result(&mut proofs.terms);
    let proof = run(proofs, missed, fuel).ok()?.ok()?;
    Some(proofs.judgment(proof))
}
