//! Why a `reduce` or a `multi_step` is false.

use super::Next;
use crate::builtin::afp::{LAM, MULTI_STEP, REDUCE};
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::explanation::{Cause, Explanation, Need};
use crate::search::unknowns::any_result;
use crate::search::{Failure, Proofs, Proved};
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::goal::small_step::{
    Operand, agree_outside, normal_form, one_step,
};
use crate::systems::untyped::prover::reduction::is_reducible;
use crate::term::{Term, Terms};

pub fn of_one_step(proofs: &mut Proofs, found: &mut Explanation) -> Proved<Next> {
    let [mut e, wanted, ..] = found.way.deepest().args;
    let terms = &proofs.terms;
    let differs_only_at = |&operand: &Operand| agree_outside(terms, &[operand], e, wanted);
    if let Some(operand) = Operand::all(terms, e).into_iter().find(differs_only_at)
        && e != wanted
        && is_reducible(proofs, operand.of(terms, e))
    {
        let ends = [e, wanted].map(|whole| operand.of(terms, whole));
        return Ok(Next::Down(Need::Premise(operand.rule), Judgment::new(&REDUCE, &ends)));
    }
    let any = any_result(&mut proofs.terms);
    if !is_unknown(&proofs.terms, wanted)
        && let Some(step) = one_step(proofs, e, any)?
    {
        found.facts.push(proofs.judgment(step));
        let reduct = proofs.ends(step).after;
        return Ok(Next::End(Cause::StepsElsewhere { exp: e, reduct, wanted }));
    }
    while let Some(operand) = Operand::all(&proofs.terms, e)
        .into_iter()
        .find(|operand| is_reducible(proofs, operand.of(&proofs.terms, e)))
    {
        e = operand.of(&proofs.terms, e);
        found.way.descend(Need::Premise(operand.rule), Judgment::new(&REDUCE, &[e, any]));
    }
    no_redex(&mut proofs.terms, e).map(Next::End)
}

/// Why `e` takes no step, when its operands are numbers, variables and `lam`s.
fn no_redex(terms: &mut Terms, e: Term) -> Proved<Cause> {
    let mut operands = Operand::all(terms, e).into_iter().map(|operand| operand.of(terms, e));
    if let Some(x) = operands.find(|operand| operand.is_variable()) {
        return Ok(Cause::Unbound(x));
    }
    Ok(match untyped(terms, e) {
        Construct::Variable => Cause::Unbound(e),
        Construct::Call { function, .. } if function.is_number() => {
            Cause::NumberCalled { function, number: function }
        }
        Construct::Call { argument, .. } => not_a_value(terms, argument)?,
        Construct::Branch { condition, .. } => Cause::FunctionAsCondition(condition),
        Construct::Operation { operator, left, right } => [left, right]
            .into_iter()
            .find(|operand| !operand.is_number())
            .map(Cause::FunctionAsOperand)
            .ok_or(Failure::Undeclared([operator, left, right]))?,
        _ => Cause::Irreducible(e),
    })
}

pub fn not_a_value(terms: &mut Terms, exp: Term) -> Proved<Cause> {
    let free =
        if terms.args(exp, &LAM).is_some() { terms.free_variables(exp)? } else { Term::NONE };
    Ok(Cause::NotAValue { exp, free: terms.elements(free).next() })
}

pub fn of_many_steps(
    proofs: &mut Proofs,
    [exp, wanted]: [Term; 2],
    facts: &mut Vec<Judgment>,
    fuel: u64,
) -> Proved<Next> {
    let Some(end) = normal_form(proofs, exp, fuel)? else {
        let missed =
            (!is_unknown(&proofs.terms, wanted) && is_reducible(proofs, wanted)).then_some(wanted);
        return Ok(Next::End(Cause::NeverEnds { exp, missed }));
    };
    if is_reducible(proofs, end) && !is_reducible(proofs, wanted) {
        return of_stuck_run(proofs, [exp, end], facts);
    }
    facts.extend((exp != end).then(|| Judgment::new(&MULTI_STEP, &[exp, end])));
    Ok(Next::End(Cause::EndsElsewhere { exp, normal_form: end, wanted }))
}

/// `exp` should come to a value, and its normal form `end` is none.
pub fn of_stuck_run(
    proofs: &mut Proofs,
    [exp, end]: [Term; 2],
    facts: &mut Vec<Judgment>,
) -> Proved<Next> {
    facts.extend((exp != end).then(|| Judgment::new(&MULTI_STEP, &[exp, end])));
    if proofs.terms.args(end, &LAM).is_some() {
        return not_a_value(&mut proofs.terms, end).map(Next::End);
    }
    let any = any_result(&mut proofs.terms);
    Ok(Next::Down(Need::Eventually, Judgment::new(&REDUCE, &[end, any])))
}
