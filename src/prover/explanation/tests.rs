//! Explanations and answers for random goals, against the prover's own verdicts and the kernel.

use std::collections::HashSet;
use std::mem::discriminant;

use fastrand::Rng;

use super::*;
use crate::kernel::{Lemmas, System, Verdict};
use crate::paper::placeholder::unknown;
use crate::prover::unknowns::has_unknown;
use crate::prover::{Proof, decide, settle};
use crate::term::syntax::{
    AND, APP, ARROW, BIND_BVAL, CLOSURE, ENTRY, IF, LAM, NO_BVALS, PRIM, TABLE,
};
use crate::term::{Domain, Term, Terms};
use crate::view::{Alphabet, Printer};

const FUEL: u64 = 2_000;

struct Goals {
    rng: Rng,
    proofs: Proofs,
    model: Model,
    unknowns: usize,
}

impl Goals {
    fn new(seed: u64) -> Goals {
        let mut rng = Rng::with_seed(seed);
        let (name, model) = [
            ("afp", Model::Tables),
            ("afp", Model::Types),
            ("intersect", Model::Types),
            ("coppo", Model::Types),
        ][rng.usize(..4)];
        let mut terms = Terms::new(Domain::Nat, 0);
        let partial = terms.declare(b"op").unwrap();
        terms.define(partial, [Term::ZERO; 3]);
        let proofs = Proofs::new(System::named(name).unwrap(), terms, 1 << 20);
        Goals { rng, proofs, model, unknowns: 0 }
    }

    fn number(&mut self) -> Term {
        self.proofs.terms.int(self.rng.i64(0..3))
    }

    fn variable(&mut self) -> Term {
        self.proofs.terms.variable([b"f", b"x", b"y"][self.rng.usize(..3)])
    }

    fn lam(&mut self, depth: u32) -> Term {
        let parts = [self.variable(), self.exp(depth)];
        self.proofs.terms.make(&LAM, &parts)
    }

    fn exp(&mut self, depth: u32) -> Term {
        let below = depth.saturating_sub(1);
        let (form, parts) = match self.rng.u8(..if depth == 0 { 2 } else { 10 }) {
            0 => return self.number(),
            1 => return self.variable(),
            2 | 3 => return self.lam(below),
            4 => (&APP, vec![self.lam(below), self.lam(below)]),
            5 => (&APP, vec![self.lam(below), self.exp(below)]),
            6 => (&APP, vec![self.proofs.terms.variable(b"f"), self.exp(below / 2)]),
            7 => (&APP, vec![self.exp(below), self.exp(below)]),
            8 => (&IF, vec![self.exp(below / 2), self.exp(below), self.exp(below)]),
            _ => {
                let name: &[u8] = if self.rng.u8(..4) == 0 { b"op" } else { b"+" };
                let operator = self.proofs.terms.operator(name).unwrap();
                (&PRIM, vec![operator, self.exp(below), self.exp(below)])
            }
        };
        self.proofs.terms.make(form, &parts)
    }

    fn function(&mut self, depth: u32) -> Term {
        let mut parts = Vec::new();
        for _ in 0..self.rng.usize(..4).min(2 * depth as usize) {
            let (input, output) = (self.meaning(depth - 1), self.meaning(depth - 1));
            parts.push(self.model.arrow(&mut self.proofs.terms, input, output));
        }
        if self.proofs.intersections().distributes && self.rng.u8(..6) == 0 {
            parts.push(self.number());
        }
        self.model.combine(&mut self.proofs.terms, parts).unwrap().meaning
    }

    fn meaning(&mut self, depth: u32) -> Term {
        if self.rng.u8(..3) == 0 { self.function(depth) } else { self.number() }
    }

    /// With a `?` for some of its outputs, or for all of it.
    fn asked(&mut self, meaning: Term) -> Term {
        let terms = &self.proofs.terms;
        match (terms.set_of(meaning), terms.node(meaning)) {
            (_, Some(node)) if node.form == &ENTRY => {
                let output = self.asked(node.args[1]);
                self.proofs.terms.make(&ENTRY, &[node.args[0], output])
            }
            (_, node) if self.rng.u8(..8) < if node.is_some() { 1 } else { 5 } => {
                self.unknowns += 1;
                unknown(&mut self.proofs.terms, self.unknowns)
            }
            (Some(set), _) => {
                let entries = Vec::from_iter(terms.elements(set));
                let entries = entries.into_iter().map(|entry| self.asked(entry)).collect();
                self.proofs.terms.collection(&TABLE, entries)
            }
            (_, Some(node)) if node.form == &ARROW || node.form == &AND => {
                let [left, right, _] = node.args;
                let left = if node.form == &AND { self.asked(left) } else { left };
                let right = self.asked(right);
                self.proofs.terms.make(node.form, &[left, right])
            }
            _ => meaning,
        }
    }

    fn env(&mut self) -> Term {
        let (model, bound) = (self.model, [self.function(2), self.meaning(1)]);
        let terms = &mut self.proofs.terms;
        let [f, x] = [b"f", b"x"].map(|name| terms.variable(name));
        let empty = model.empty_env(terms);
        let outer = model.bind(terms, f, bound[0], empty);
        model.bind(terms, x, bound[1], outer)
    }

    /// A goal without unknowns, and which of its arguments are meanings that can be asked for.
    fn goal(&mut self) -> (Judgment, &'static [usize]) {
        let (model, e, wanted) = (self.model, self.exp(3), self.meaning(2));
        let (form, args, askable): (_, _, &[usize]) = match self.rng.u8(..12) {
            0 => {
                let (x, n) = (self.variable(), self.number());
                let empty = self.proofs.terms.make(&NO_BVALS, &[]);
                let env = self.proofs.terms.make(&BIND_BVAL, &[x, n, empty]);
                let closure = self.proofs.terms.make(&CLOSURE, &[x, x, env]);
                (&EVAL, vec![env, e, if self.rng.bool() { n } else { closure }], &[2])
            }
            1 => (&REDUCE, vec![e, self.exp(1)], &[]),
            2 => (&MULTI_STEP, vec![e, self.exp(1)], &[]),
            3 => (model.either(&COMPLETE_WT, &COMPLETE_SEM), vec![e, self.exp(1), wanted], &[2]),
            4 => {
                let args =
                    vec![self.env(), self.variable(), self.exp(1), e, wanted, self.meaning(1)];
                (model.either(&REV_SUBST_WT, &REV_SUBST_SEM), args, &[4, 5])
            }
            5 | 6 => {
                let given = self.function(3);
                let wanted = if self.rng.u8(..4) == 0 { given } else { wanted };
                let goal = subsumption::subsumption(model, given, wanted);
                return (goal, model.either(&[1], &[0]));
            }
            _ => (model.judgment(), vec![self.env(), e, wanted], &[2]),
        };
        (Judgment::new(form, &args), askable)
    }

    fn question(&mut self, (mut goal, askable): (Judgment, &[usize])) -> Judgment {
        for &at in askable {
            goal.args[at] = match goal.form == &EVAL {
                true => unknown(&mut self.proofs.terms, 0),
                false => self.asked(goal.args[at]),
            };
        }
        goal
    }

    fn shown(&self, judgment: &Judgment) -> String {
        let Proofs { system, terms, .. } = &self.proofs;
        let text = Printer::new(system, terms, Alphabet::Unicode, 400).judgment(judgment);
        format!("{text} in {}", system.name)
    }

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
        match decide(&mut goals.proofs, goal, FUEL) {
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
    assert!(causes.len() >= 14, "{causes:?}");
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
        let Failure::Refuted(refutation) = explain(&mut goals.proofs, goal, failure, seed % 12)
        else {
            panic!("seed {seed}: the verdict has changed");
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
        match decide(&mut goals.proofs, question, FUEL) {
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
