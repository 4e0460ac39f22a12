//! Evaluates in an environment that a goal gives, deriving `eval` on the way.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use crate::prover::fuel::Fuel;
use crate::prover::{Failure, Proof, Proofs, Proved};
use crate::term::Term;
use crate::term::syntax::{APP, BIND_BVAL, CLOSURE, IF, LAM};

/// `env ⊢ e ⇓ w` for the one `w` that there is; `None` if `e` gets stuck.
pub fn evaluate(proofs: &mut Proofs, env: Term, e: Term, fuel: u64) -> Proved<Option<Proof>> {
    let fuel = Fuel::new(proofs, fuel, [env, e, Term::NONE]);
    let mut evaluator = Evaluator { proofs, fuel, begun: HashMap::default() };
    Stack::new().enter(|stk| evaluator.evaluate(stk, env, e)).finish()
}

struct Evaluator<'a> {
    proofs: &'a mut Proofs,
    fuel: Fuel,
    /// By environment and expression, with the derivation once it has finished.
    begun: HashMap<[Term; 2], Option<Proof>>,
}

impl Evaluator<'_> {
    async fn evaluate(&mut self, stk: &mut Stk, env: Term, e: Term) -> Proved<Option<Proof>> {
        if let Some(known) = self.begun.get(&[env, e]) {
            // What needs its own value would use up any amount of fuel.
            return known.ok_or(Failure::OutOfFuel).map(Some);
        }
        self.begun.insert([env, e], None);
        let mut premises = Vec::new();
        let (rule, value) = loop {
            let values: Vec<Term> =
                premises.iter().map(|&part| self.proofs.args(part)[2]).collect();
            match self.next(env, e, &values)? {
                Next::Stuck => return Ok(None),
                Next::Conclude(rule, value) => break (rule, value),
                Next::Evaluate(env, part) => {
                    match stk.run(|stk| self.evaluate(stk, env, part)).await? {
                        Some(premise) => premises.push(premise),
                        None => return Ok(None),
                    }
                }
            }
        };
        let proof = self.proofs.derive(rule, &[env, e, value], &premises)?;
        self.begun.insert([env, e], Some(proof));
        Ok(Some(proof))
    }

    /// What to do about `e`, when its premises so far have these values.
    fn next(&mut self, env: Term, e: Term, values: &[Term]) -> Proved<Next> {
        let terms = &mut self.proofs.terms;
        let conclude =
            |rule, value: Option<Term>| value.map_or(Next::Stuck, |w| Next::Conclude(rule, w));
        let Some(node) = terms.node(e) else {
            return Ok(match e.is_number() {
                true => Next::Conclude("eval_nat", e),
                false => conclude("eval_var", terms.lookup(env, e)),
            });
        };
        let [first, second, third] = node.args;
        if node.form == &LAM {
            return Ok(Next::Conclude("eval_lam", terms.make(&CLOSURE, &[first, second, env])));
        } else if values.is_empty() {
            self.fuel.burn(self.proofs)?;
        }
        let terms = &mut self.proofs.terms;
        Ok(if node.form == &APP {
            match *values {
                [] | [_] => Next::Evaluate(env, node.args[values.len()]),
                [function, argument] => match terms.args(function, &CLOSURE) {
                    Some([x, body, outer]) => {
                        Next::Evaluate(terms.make(&BIND_BVAL, &[x, argument, outer]), body)
                    }
                    None => Next::Stuck,
                },
                [.., result] => Next::Conclude("eval_app", result),
            }
        } else if node.form == &IF {
            match *values {
                [] => Next::Evaluate(env, first),
                [Term::ZERO] => Next::Evaluate(env, third),
                [n] if n.is_number() => Next::Evaluate(env, second),
                [_] => Next::Stuck,
                [Term::ZERO, result] => Next::Conclude("eval_if0", result),
                [.., result] => Next::Conclude("eval_if1", result),
            }
        } else if let [left, right] = *values {
            conclude("eval_prim", terms.apply(first, left, right)?)
        } else {
            Next::Evaluate(env, node.args[1 + values.len()])
        })
    }
}

enum Next {
    Evaluate(Term, Term),
    Conclude(&'static str, Term),
    Stuck,
}
