//! The ways to decide a goal, in the order in which they are tried, and each one's share of the fuel.

use super::engine::{End, Search};
use super::runner::{self, Run, Stop};
use super::unifier::Unifier;
use super::{Failed, extraction, with_memory, with_search};
use crate::kernel::Judgment;
use crate::notation::placeholder;
use crate::search::explanation::Way;
use crate::search::refutation::{deny, question_of};
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

/// Enough for a small goal, whose first answer may lie beside an endless run.
const FIRST_LOOK: u64 = 4000;

type Outcome = Proved<Result<Proof, Failed>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cuts {
    Forwards,
    /// A rule such as transitivity is also tried from its last premise.
    BothWays,
}

/// The search has a `share` of the fuel, and the tables for its negated premises all.
fn search(proofs: &mut Proofs, goal: Judgment, [share, fuel]: [u64; 2], cuts: Cuts) -> Outcome {
    let outcome = with_search(proofs, share, |mut search, tick| {
        search.cuts_both_ways = cuts == Cuts::BothWays;
        match search.run(goal, tick)? {
            Ok((answer, open)) => {
                let steps = search.steps(goal, answer, &open)?;
                Proved::Ok(Ok((steps, search.generality(answer, &open))))
            }
            Err(end) => Ok(Err(search.failed(goal, end))),
        }
    });
    match outcome? {
        Ok((steps, generality)) => {
            let proof = extraction::derive(proofs, steps, fuel)?;
            proofs.instance = generality;
            Ok(Ok(proof))
        }
        Err(failed) => Ok(Err(failed)),
    }
}

impl Search<'_> {
    pub(super) fn failed(mut self, goal: Judgment, end: End) -> Failed {
        let (explanation, has_met_capture) = (self.explanation(goal), self.capture.is_some());
        Failed { end, explanation, has_met_capture, missing_points: self.missing_points }
    }
}

/// Every answer to the goal, if it can be run.
pub fn run(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Result<Run, Stop> {
    with_memory(proofs, |proofs, memory| {
        let mut run = runner::run(proofs, memory, goal, fuel)?;
        let mut fitting = Vec::new();
        for proof in run.answers {
            let (rule, found) = (proofs.rule_of(proof), proofs.judgment(proof));
            let premises = proofs.premises(proof).to_vec();
            let stated = Vec::from_iter(premises.iter().map(|&it| proofs.judgment(it)));
            let mut unifier = Unifier::new(proofs.system, &mut proofs.terms, memory);
            if let Some(own) = unifier.as_asked(goal, (rule, found, &stated))? {
                fitting.push(proofs.find_or_add(rule, own, &premises).or(Err(Stop::OutOfFuel))?);
            }
        }
        run.answers = fitting;
        Ok(run)
    })
}

/// Why a goal is false, once a run has shown that it is. The search explains the end of its trail.
pub fn explain(proofs: &mut Proofs, goal: Judgment, run: Run, fuel: u64) -> Proved<Failed> {
    let (mut way, mut last) = (Way::new(goal), goal);
    for (need, judgment) in run.trail {
        last = judgment;
        let results = last.args.iter_mut().take(judgment.form.args.len()).enumerate();
        for (at, arg) in results.filter(|it| *it.1 == Term::NONE) {
            *arg = placeholder::unknown(&mut proofs.terms, at);
        }
        way.descend(need, last);
    }
    with_search(proofs, fuel / 8, |mut search, tick| {
        // It finds no more than the run did.
        let _ = search.run(last, tick)?;
        let mut failed = search.failed(last, End::Exhausted);
        way.follow(&failed.explanation.way);
        failed.explanation.way = way;
        Ok(failed)
    })
}

fn has_run_dry(outcome: &Result<Proof, Failed>) -> bool {
    matches!(outcome, Err(Failed { end: End::OutOfFuel, .. }))
}

/// A stage leaves its terms behind, and no more, so the later ones have what those do not take.
pub fn decide(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Outcome {
    let at_start = proofs.terms.size();
    let left = |proofs: &Proofs| fuel.saturating_sub((proofs.terms.size() - at_start) as u64);
    let mut outcome = search(proofs, goal, [fuel.min(FIRST_LOOK), fuel], Cuts::Forwards)?;
    if has_run_dry(&outcome) && fuel > FIRST_LOOK {
        let share = match run(proofs, goal, fuel) {
            Ok(Run { answers, .. }) if !answers.is_empty() => return Ok(Ok(answers[0])),
            Ok(run) => return explain(proofs, goal, run, fuel).map(Err),
            // Only what shares its subgoals, or has an early answer, is still to be found.
            Err(Stop::OutOfFuel) => 8,
            Err(Stop::Unsuited) => 1,
        };
        if with_memory(proofs, |_, memory| memory.has_met_cut) {
            for (part, cuts) in [(32, Cuts::Forwards), (2, Cuts::BothWays)] {
                let outcome = search(proofs, goal, [left(proofs) / share / part, fuel], cuts)?;
                if !has_run_dry(&outcome) {
                    return Ok(outcome);
                }
            }
        }
        outcome = search(proofs, goal, [left(proofs) / share, fuel], Cuts::Forwards)?;
    }
    // A table may be rough where the search must be exact.
    if let Err(Failed { end: end @ (End::OutOfFuel | End::Incomplete(_)), .. }) = &mut outcome
        && let Some(question) = question_of(proofs.system, &mut proofs.terms, &goal)
        && deny(proofs, question, fuel / 16).is_ok()
    {
        *end = End::Exhausted;
    }
    Ok(outcome)
}

/// A derivation of a goal that has no `?`, or that there is none, as quickly as it can be told.
/// `None` if it is undecided.
pub fn verdict(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Option<Option<Proof>> {
    let fuel =
        match with_memory(proofs, |proofs, memory| runner::run_given(proofs, memory, goal, fuel)) {
            Ok(run) => return Some(run.answers.first().copied()),
            Err(Stop::OutOfFuel) => fuel.min(FIRST_LOOK),
            Err(Stop::Unsuited) => fuel,
        };
    match decide(proofs, goal, fuel).ok()? {
        Ok(proof) => Some(Some(proof)),
        Err(Failed { end: End::Exhausted, missing_points, .. }) if missing_points.is_empty() => {
            Some(None)
        }
        Err(_) => None,
    }
}
