//! Seeded random goals with open terms, tables and a partial operator, for the prover's unit tests.

use fastrand::Rng;

use super::Model;
use super::explanation::subsumption::subsumption;
use crate::builtin::afp::{
    AND, APP, ARROW, BIND_BVAL, CLOSURE, COMPLETE_SEM, COMPLETE_WT, ENTRY, EVAL, IF, LAM,
    MULTI_STEP, NO_BVALS, PRIM, REDUCE, REV_SUBST_SEM, REV_SUBST_WT, TABLE,
};
use crate::kernel::Judgment;
use crate::notation::placeholder::unknown;
use crate::notation::{Alphabet, Printer};
use crate::search::Proofs;
use crate::term::{Domain, Term, Terms};

pub const FUEL: u64 = 2_000;

pub struct Goals {
    rng: Rng,
    pub proofs: Proofs,
    pub model: Model,
    unknowns: usize,
}

impl Goals {
    pub fn new(seed: u64) -> Goals {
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
        let proofs = Proofs::new(crate::builtin::named(name).unwrap(), terms, 1 << 20);
        Goals { rng, proofs, model, unknowns: 0 }
    }

    fn number(&mut self) -> Term {
        self.proofs.terms.int(self.rng.i64(0..3))
    }

    pub fn variable(&mut self) -> Term {
        self.proofs.terms.variable([b"f", b"x", b"y"][self.rng.usize(..3)])
    }

    fn lam(&mut self, depth: u32) -> Term {
        let parts = [self.variable(), self.exp(depth)];
        self.proofs.terms.make(&LAM, &parts)
    }

    pub fn exp(&mut self, depth: u32) -> Term {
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

    pub fn meaning(&mut self, depth: u32) -> Term {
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

    pub fn env(&mut self) -> Term {
        let (model, bound) = (self.model, [self.function(2), self.meaning(1)]);
        let terms = &mut self.proofs.terms;
        let [f, x] = [b"f", b"x"].map(|name| terms.variable(name));
        let empty = model.empty_env(terms);
        let outer = model.bind(terms, f, bound[0], empty);
        model.bind(terms, x, bound[1], outer)
    }

    /// A goal without unknowns, and which of its arguments are meanings that can be asked for.
    pub fn goal(&mut self) -> (Judgment, &'static [usize]) {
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
                let goal = subsumption(model, given, wanted);
                return (goal, model.either(&[1], &[0]));
            }
            _ => (model.judgment(), vec![self.env(), e, wanted], &[2]),
        };
        (Judgment::new(form, &args), askable)
    }

    pub fn question(&mut self, (mut goal, askable): (Judgment, &[usize])) -> Judgment {
        for &at in askable {
            goal.args[at] = match goal.form == &EVAL {
                true => unknown(&mut self.proofs.terms, 0),
                false => self.asked(goal.args[at]),
            };
        }
        goal
    }

    pub fn shown(&self, judgment: &Judgment) -> String {
        let Proofs { system, terms, .. } = &self.proofs;
        let text = Printer::new(system, terms, Alphabet::Unicode, 400).judgment(judgment);
        format!("{text} in {}", system.name)
    }
}
