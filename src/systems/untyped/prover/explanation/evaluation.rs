//! Why an `eval` is false: the way follows the run to where it is stuck, or makes its value.

use crate::builtin::afp::EVAL;
use crate::kernel::Judgment;
use crate::rule;
use crate::search::explanation::{Cause, Explanation, Need, Outcome};
use crate::search::unknowns::any_result;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::trial::fuel_for;
use crate::systems::untyped::prover::{Evaluator, Sequent};
use crate::term::Term;

pub fn descend(proofs: &mut Proofs, found: &mut Explanation, fuel: u64) -> Proved<Cause> {
    let [mut env, mut e, mut wanted, ..] = found.way.deepest().args;
    let mut evaluator = Evaluator::with_fuel(fuel_for(proofs, fuel, [env, e, Term::NONE]));
    evaluator.run(proofs, env, e)?;
    if evaluator.is_endless {
        return Ok(Cause::NeverEnds { exp: e, missed: None });
    }
    loop {
        let construct = untyped(&proofs.terms, e);
        let (mut finished, stuck) = evaluator.premises(proofs, env, e)?;
        let result = evaluator.result(env, e);
        let gives_result = matches!(construct, Construct::Call { .. } | Construct::Branch { .. });
        [env, e] = match (stuck, result) {
            (Some(premise), _) => premise,
            (None, Some(_)) if gives_result => {
                let last = proofs.sequent(finished.pop().expect("a call or a branch has premises"));
                [last.env, last.exp]
            }
            (None, Some(proof)) => {
                found.facts.push(proofs.judgment(proof));
                let results =
                    [Outcome::Exactly(proofs.sequent(proof).meaning)].into_iter().collect();
                return Ok(Cause::OtherResults { exp: e, results, wanted });
            }
            (None, None) => return stuck_at(proofs, e, &finished, &mut found.facts),
        };
        let (need, is_last) = match (construct, &finished[..]) {
            (Construct::Call { .. }, before) => (Need::Premise(rule::eval_app), before.len() == 2),
            (Construct::Branch { .. }, []) => {
                (Need::Condition([rule::eval_if0, rule::eval_if1]), false)
            }
            (Construct::Branch { .. }, &[condition]) => {
                let is_zero = proofs.sequent(condition).meaning == Term::ZERO;
                (Need::Premise(if is_zero { rule::eval_if0 } else { rule::eval_if1 }), true)
            }
            _ => (Need::Premise(rule::eval_prim), false),
        };
        if !is_last {
            wanted = any_result(&mut proofs.terms);
        }
        found.way.descend(need, Judgment::new(&EVAL, &[env, e, wanted]));
    }
}

/// Why `e` has no value, although these operands of it have.
fn stuck_at(
    proofs: &mut Proofs,
    e: Term,
    operands: &[Proof],
    facts: &mut Vec<Judgment>,
) -> Proved<Cause> {
    let values = Vec::from_iter(operands.iter().map(|&operand| proofs.sequent(operand)));
    let function = values.iter().position(|value| !value.meaning.is_number());
    let (cause, shown) = match (untyped(&proofs.terms, e), &values[..], function) {
        (Construct::Call { .. }, &[Sequent { exp, meaning, .. }, _], _) => {
            (Cause::NumberCalled { function: exp, number: meaning }, 0..1)
        }
        (Construct::Branch { condition, .. }, ..) => (Cause::FunctionAsCondition(condition), 0..1),
        (Construct::Operation { .. }, _, Some(at)) => {
            (Cause::FunctionAsOperand(values[at].exp), at..at + 1)
        }
        (Construct::Operation { operator, .. }, [left, right], None) => {
            return Err(Failure::Undeclared([operator, left.meaning, right.meaning]));
        }
        _ => (Cause::Unbound(e), 0..0),
    };
    facts.extend(operands[shown].iter().map(|&operand| proofs.judgment(operand)));
    Ok(cause)
}
