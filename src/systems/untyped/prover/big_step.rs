//! Evaluates in a given environment, deriving `eval` on the way.
//!
//! Each expression is evaluated once in each environment. A derivation that shares its steps can
//! speak of exponentially many calls, so translating one could not do with less.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::construct::{Construct, untyped};
use crate::builtin::afp::{BIND_BVAL, CLOSURE};
use crate::rule;
use crate::search::fuel::{Fuel, OnRepetition};
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{OutOfWork, Term};

/// The default is for programs that are known to end, and is bounded by the work budget alone.
#[derive(Default)]
pub struct Evaluator {
    fuel: Option<Fuel>,
    /// By environment and expression, with the derivation once it has finished.
    begun: HashMap<[Term; 2], Option<Proof>>,
    /// Whether a run had no value because it would go on for ever.
    pub is_endless: bool,
}

enum Next {
    Evaluate(Term, Term),
    Conclude(&'static str, Term),
    Stuck,
}

impl Evaluator {
    /// For one run.
    pub fn with_fuel(mut fuel: Fuel) -> Evaluator {
        fuel.on_repetition = OnRepetition::Stop;
        Evaluator { fuel: Some(fuel), ..Evaluator::default() }
    }

    /// `env ⊢ e ⇓ w` for the one `w` that there is; `None` if `e` gets stuck or is seen not to end.
    pub fn run(&mut self, proofs: &mut Proofs, env: Term, e: Term) -> Proved<Option<Proof>> {
        let outcome = Stack::new().enter(|stk| self.evaluate(stk, proofs, env, e)).finish();
        self.is_endless = outcome == Err(Failure::Diverges);
        if self.is_endless { Ok(None) } else { outcome }
    }

    /// The derivation for `e`, if a run has finished it.
    pub fn result(&self, env: Term, e: Term) -> Option<Proof> {
        *self.begun.get(&[env, e])?
    }

    /// The premises for `e` that a run finished, and the environment and expression of the one in
    /// which it got stuck, if it did.
    pub fn premises(
        &self,
        proofs: &mut Proofs,
        env: Term,
        e: Term,
    ) -> Proved<(Vec<Proof>, Option<[Term; 2]>)> {
        let (construct, mut premises, mut values) = (untyped(&proofs.terms, e), vec![], vec![]);
        while let Next::Evaluate(env, part) = next(proofs, [env, e], construct, &values)? {
            let Some(premise) = self.result(env, part) else {
                return Ok((premises, Some([env, part])));
            };
            premises.push(premise);
            values.push(proofs.sequent(premise).meaning);
        }
        Ok((premises, None))
    }

    async fn evaluate(
        &mut self,
        stk: &mut Stk,
        proofs: &mut Proofs,
        env: Term,
        e: Term,
    ) -> Proved<Option<Proof>> {
        if let Some(known) = self.begun.get(&[env, e]) {
            // What needs its own value has none.
            return known.ok_or(Failure::Diverges).map(Some);
        }
        self.begun.insert([env, e], None);
        let construct = untyped(&proofs.terms, e);
        match (construct, &mut self.fuel) {
            (Construct::Number | Construct::Variable | Construct::Function { .. }, _) => {}
            (_, Some(fuel)) => fuel.burn(proofs)?,
            (_, None) => proofs.terms.spend(1)?,
        }
        let (mut premises, mut values) = (Vec::new(), Vec::new());
        let (rule, value) = loop {
            match next(proofs, [env, e], construct, &values)? {
                Next::Stuck => return Ok(None),
                Next::Conclude(rule, value) => break (rule, value),
                Next::Evaluate(env, part) => {
                    let premise = stk.run(|stk| self.evaluate(stk, proofs, env, part)).await?;
                    let Some(premise) = premise else { return Ok(None) };
                    premises.push(premise);
                    values.push(proofs.sequent(premise).meaning);
                }
            }
        };
        let proof = proofs.derive(rule, &[env, e, value], &premises)?;
        self.begun.insert([env, e], Some(proof));
        Ok(Some(proof))
    }
}

/// What to do about `e`, when its premises so far have these values.
fn next(
    proofs: &mut Proofs,
    [env, e]: [Term; 2],
    construct: Construct,
    values: &[Term],
) -> Result<Next, OutOfWork> {
    use Construct::{Branch, Call, Function, Number, Operation, Variable};
    use Next::{Conclude, Evaluate, Stuck};

    let terms = &mut proofs.terms;
    Ok(match (construct, values) {
        (Number, _) => Conclude(rule::eval_nat, e),
        (Variable, _) => terms.lookup(env, e).map_or(Stuck, |w| Conclude(rule::eval_var, w)),
        (Function { x, body }, _) => {
            Conclude(rule::eval_lam, terms.make(&CLOSURE, &[x, body, env]))
        }
        (Call { function, .. }, []) => Evaluate(env, function),
        (Call { argument, .. }, [_]) => Evaluate(env, argument),
        (Call { .. }, &[function, argument]) => match terms.args(function, &CLOSURE) {
            Some([x, body, outer]) => Evaluate(terms.make(&BIND_BVAL, &[x, argument, outer]), body),
            None => Stuck,
        },
        (Call { .. }, &[.., result]) => Conclude(rule::eval_app, result),
        (Branch { condition, .. }, []) => Evaluate(env, condition),
        (Branch { zero, .. }, [Term::ZERO]) => Evaluate(env, zero),
        (Branch { nonzero, .. }, [n]) if n.is_number() => Evaluate(env, nonzero),
        (Branch { .. }, &[Term::ZERO, result]) => Conclude(rule::eval_if0, result),
        (Branch { .. }, &[_, result]) => Conclude(rule::eval_if1, result),
        (Operation { left, .. }, []) => Evaluate(env, left),
        (Operation { right, .. }, [_]) => Evaluate(env, right),
        (Operation { operator, .. }, &[left, right]) => {
            proofs.operate([operator, left, right])?.map_or(Stuck, |n| Conclude(rule::eval_prim, n))
        }
        _ => Stuck,
    })
}
