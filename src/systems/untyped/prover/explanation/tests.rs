//! Explanations and answers for random goals, against the prover's own verdicts and the kernel.

use std::collections::HashSet;
use std::mem::discriminant;

use super::*;
use crate::builtin::afp::CLOSURE;
use crate::kernel::{Lemmas, Verdict};
use crate::search::explanation::Level;
use crate::search::unknowns::has_unknown;
use crate::search::{Decider, Proof};
use crate::systems::untyped::prover::random_goals::{FUEL, Goals};
use crate::systems::untyped::prover::{ByForm, settle};

impl Goals {
    /// The search has a gap where arrows distribute.
    fn is_excused(&self, failure: &Failure) -> bool {
        matches!(failure, Failure::Undecided(_)) && self.proofs.intersections().distributes
    }

    fn assert_true(mut self, explanation: &Explanation, seed: u64) {
        let (start, _, end) = explanation.way.stretches();
        for Level { judgment, .. } in start.iter().chain(end) {
            let terms = &self.proofs.terms;
            let mut bound = terms.bindings(judgment.args[0]).map(|binding| binding[1]);
            let is_typed = bound.all(|value| terms.args(value, &CLOSURE).is_none());
            assert!(is_typed || judgment.form != self.model.judgment(), "seed {seed}");
            drop(bound);
            match settle(&mut self.proofs, *judgment, FUEL) {
                Err(Failure::Refuted(_)) => {}
                Err(failure) if self.is_excused(&failure) => {}
                outcome => panic!("seed {seed}: {outcome:?} for {}", self.shown(judgment)),
            }
        }
        let mut roots = Vec::new();
        for fact in &explanation.facts {
            match settle(&mut self.proofs, *fact, FUEL) {
                Ok(proof) => roots.push(proof),
                Err(failure) => panic!("seed {seed}: {failure:?} for {}", self.shown(fact)),
            }
        }
        self.assert_valid(&roots, seed);
    }

    fn assert_valid(mut self, roots: &[Proof], seed: u64) {
        for judgment in Vec::from_iter(roots.iter().map(|&root| self.proofs.judgment(root))) {
            let is_open = judgment.args().iter().any(|&it| has_unknown(&mut self.proofs.terms, it));
            assert!(!is_open, "seed {seed}: {}", self.shown(&judgment));
        }
        if !roots.is_empty() {
            let findings = self.proofs.into_certificate(roots).check(Lemmas::Forbidden).unwrap();
            assert_eq!(findings.verdict(), Verdict::Valid, "seed {seed}: {findings:?}");
        }
    }
}

#[test]
fn the_way_down_is_false_and_the_facts_are_provable() {
    let (mut causes, mut refuted, mut unexplained) = (HashSet::new(), 0, 0);
    for seed in 0..6_000 {
        let mut goals = Goals::new(seed);
        let goal = goals.goal();
        let goal = if seed % 3 == 0 { goals.question(goal) } else { goal.0 };
        match ByForm.decide(&mut goals.proofs, goal, FUEL) {
            Ok(proof) => goals.assert_valid(&[proof], seed),
            Err(Failure::Refuted(refutation)) => {
                let explanation = refutation.explanation.unwrap();
                causes.insert(discriminant(&explanation.cause));
                refuted += 1;
                unexplained += usize::from(explanation.cause == Cause::Unexplained);
                goals.assert_true(&explanation, seed);
            }
            Err(failure) => assert!(!matches!(failure, Failure::NotAQuestion(_)), "seed {seed}"),
        }
    }
    assert!(refuted > 3_000 && unexplained < 10, "{refuted}, {unexplained}");
    assert!(causes.len() >= 13, "{causes:?}");
}

#[test]
fn with_little_fuel_an_explanation_is_shorter_and_still_true() {
    let mut unexplained = 0;
    for seed in 0..1_500 {
        let mut goals = Goals::new(seed);
        let (goal, _) = goals.goal();
        let Err(failure @ Failure::Refuted(_)) = settle(&mut goals.proofs, goal, FUEL) else {
            continue;
        };
        let refutation = match explain(&mut goals.proofs, goal, failure, seed % 12) {
            Failure::Refuted(refutation) => refutation,
            Failure::Undeclared(_) => continue,
            _ => panic!("seed {seed}: the verdict has changed"),
        };
        let explanation = refutation.explanation.unwrap();
        unexplained += usize::from(explanation.cause == Cause::Unexplained);
        goals.assert_true(&explanation, seed);
    }
    assert!(unexplained > 100, "{unexplained}");
}

#[test]
fn a_true_goal_is_answered_when_its_outputs_are_asked_for() {
    let mut answered = 0;
    for seed in 0..12_000 {
        let mut goals = Goals::new(seed);
        let goal = goals.goal();
        if settle(&mut goals.proofs, goal.0, FUEL).is_err() {
            continue;
        }
        let question = goals.question(goal);
        match ByForm.decide(&mut goals.proofs, question, FUEL) {
            Ok(proof) => {
                answered += 1;
                goals.assert_valid(&[proof], seed);
            }
            Err(failure) if goals.is_excused(&failure) => {}
            Err(Failure::Undecided(_)) if question.args().len() == 6 => {}
            Err(failure) => panic!("seed {seed}: {failure:?} for {}", goals.shown(&question)),
        }
    }
    assert!(answered > 1_000, "{answered}");
}
