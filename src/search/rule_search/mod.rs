//! Proves a goal from the rules alone, for a system that has no prover of its own.
//!
//! Each subgoal has a table of its answers, and is searched once however often it is asked. Work
//! waits on an agenda that takes first answers first and starves nothing, so an endless branch only
//! slows the others. A side condition whose arguments are still unknown travels up with the answer.

mod agenda;
mod all_answers;
mod attempt;
mod calls;
mod conditions;
mod engine;
mod escapes;
mod extraction;
mod generality;
mod guesses;
mod one_step;
mod renaming;
mod sequences;
mod setbacks;
mod tables;
mod unifier;
mod unknowns;

pub use all_answers::{Extent, all_answers, up_to_renaming};
pub use generality::{Freedom, Generality};
pub use guesses::smallest_forms;
pub use one_step::{Premises, premises_by};
pub use unknowns::Memory;

use std::sync::atomic::Ordering;

use super::explanation::{Cause, Explanation, Way};
use super::unknowns::any_result;
use super::{Failure, Proof, Proofs, Proved, Refutation};
use crate::kernel::Judgment;
use crate::notation::placeholder::{is_unknown, is_unknown_number};
use crate::term::Term;
use engine::{End, Search};
use unifier::{Miss, Unifier};

/// The share of the fuel that goes into finding out what holds in place of a goal.
const FUEL_FOR_FACTS: u64 = 8;

/// A search that has found no derivation.
struct Failed {
    end: End,
    explanation: Explanation,
    missing_points: Vec<[Term; 3]>,
    has_met_capture: bool,
}

/// A derivation of the goal, with an answer in the place of each `?`.
pub fn search(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let Failed { end, mut explanation, missing_points, has_met_capture } =
        match run(proofs, goal, fuel)? {
            Ok(proof) => return Ok(proof),
            Err(failed) => failed,
        };
    missing_points.iter().for_each(|&point| proofs.miss(point));
    if let (End::Exhausted, Some(&point)) = (&end, missing_points.first()) {
        return Err(Failure::Undeclared(point));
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
    Err(match end {
        End::Exhausted => {
            Failure::Refuted(Box::new(Refutation { part: goal, explanation: Some(explanation) }))
        }
        End::OutOfFuel => Failure::GaveUp(None, Box::new(explanation)),
        End::Incomplete(reason) => Failure::GaveUp(Some(reason), Box::new(explanation)),
    })
}

/// Gives `work` a new search, and what that is to call after each of its moves.
fn with_search<T>(proofs: &mut Proofs, fuel: u64, work: impl FnOnce(Search, &dyn Fn()) -> T) -> T {
    let kept = proofs.rule_search.take();
    let mut memory = kept.unwrap_or_else(|| Memory::new(proofs.system, &proofs.terms));
    let activity = &proofs.activity;
    let tick = || activity.store(activity.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    let unifier = Unifier::new(proofs.system, &mut proofs.terms, &mut memory);
    let outcome = work(Search::new(unifier, fuel), &tick);
    proofs.rule_search = Some(memory);
    outcome
}

/// Why an answer has not become a derivation.
fn unplanned(miss: Miss) -> Failure {
    match miss {
        Miss::Clash => Failure::Undecided("a sort has no term to put in an unknown's place"),
        Miss::TooLarge | Miss::OutOfWork => Failure::TooLarge,
    }
}

fn run(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Result<Proof, Failed>> {
    let outcome = with_search(proofs, fuel, |mut search, tick| match search.run(goal, tick)? {
        Ok((answer, open)) => {
            let mut steps = search.plan(answer, &open).map_err(unplanned)?;
            search.restore_names(goal, &mut steps);
            Proved::Ok(Ok((steps, search.generality(answer, &open))))
        }
        Err(end) => Ok(Err(Failed {
            end,
            explanation: search.explanation(goal),
            has_met_capture: search.capture.is_some(),
            missing_points: search.missing_points,
        })),
    });
    match outcome? {
        Ok((steps, generality)) => {
            proofs.instance = generality;
            extraction::derive(proofs, steps).map(Ok)
        }
        Err(failed) => Ok(Err(failed)),
    }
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
    let proof = run(proofs, missed, fuel).ok()?.ok()?;
    Some(proofs.judgment(proof))
}
