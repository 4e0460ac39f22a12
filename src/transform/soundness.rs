//! Lemma 4 of the paper: a closed program that has a meaning evaluates.
//!
//! Its proof says that the run ends and does not get stuck, so what it computes is the run. Each
//! expression is evaluated once in each environment: a derivation that shares its steps can speak
//! of exponentially many calls.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use crate::prover::{Failure, Proof, Proofs, Proved, Stuck};
use crate::term::Term;
use crate::term::syntax::{APP, BIND_BVAL, CLOSURE, IF, LAM, NO_BVALS};

#[derive(Default)]
pub struct Evaluator {
    done: HashMap<[Term; 2], Proof>,
}

impl Evaluator {
    /// `∅ ⊢ program ⇓ w`, for a closed program that is known to have a value.
    pub fn run(&mut self, proofs: &mut Proofs, program: Term) -> Proved<Proof> {
        let empty = proofs.terms.make(&NO_BVALS, &[]);
        Stack::new().enter(|stk| self.evaluate(stk, proofs, empty, program)).finish()
    }

    async fn evaluate(
        &mut self,
        stk: &mut Stk,
        proofs: &mut Proofs,
        env: Term,
        e: Term,
    ) -> Proved<Proof> {
        let stuck =
            || Failure::Stuck(Box::new(Stuck { exp: e, path: Vec::new(), operands: Vec::new() }));
        let Some(node) = proofs.terms.node(e) else {
            if e.is_number() {
                return proofs.derive("eval_nat", &[env, e, e], &[]);
            }
            let value = proofs.terms.lookup(env, e).ok_or_else(stuck)?;
            return proofs.derive("eval_var", &[env, e, value], &[]);
        };
        let [first, second, third] = node.args;
        if node.form == &LAM {
            let closure = proofs.terms.make(&CLOSURE, &[first, second, env]);
            return proofs.derive("eval_lam", &[env, e, closure], &[]);
        } else if let Some(&known) = self.done.get(&[env, e]) {
            return Ok(known);
        }
        proofs.terms.spend(1)?;
        let operands = match node.form {
            form if form == &IF => vec![first],
            form if form == &APP => vec![first, second],
            _ => vec![second, third],
        };
        let mut premises = Vec::new();
        for operand in operands {
            premises.push(stk.run(|stk| self.evaluate(stk, proofs, env, operand)).await?);
        }
        let values = Vec::from_iter(premises.iter().map(|&premise| proofs.args(premise)[2]));
        let (rule, [inner, rest]) = if node.form == &APP {
            let [x, body, captured] = proofs.terms.args(values[0], &CLOSURE).ok_or_else(stuck)?;
            ("eval_app", [proofs.terms.make(&BIND_BVAL, &[x, values[1], captured]), body])
        } else if node.form != &IF {
            let n = proofs.terms.apply(first, values[0], values[1])?.ok_or_else(stuck)?;
            return self.conclude(proofs, "eval_prim", [env, e, n], &premises);
        } else if values[0] == Term::ZERO {
            ("eval_if0", [env, third])
        } else {
            ("eval_if1", [env, second])
        };
        let last = stk.run(|stk| self.evaluate(stk, proofs, inner, rest)).await?;
        premises.push(last);
        self.conclude(proofs, rule, [env, e, proofs.args(last)[2]], &premises)
    }

    fn conclude(
        &mut self,
        proofs: &mut Proofs,
        rule: &str,
        conclusion: [Term; 3],
        premises: &[Proof],
    ) -> Proved<Proof> {
        let proof = proofs.derive(rule, &conclusion, premises)?;
        self.done.insert([conclusion[0], conclusion[1]], proof);
        Ok(proof)
    }
}
