//! How the reduction of an expression ends, or that it does not, with the derivation.

use foldhash::HashMap;

use super::construct::{Construct, untyped};
use super::goal::small_step::{Operand, Reducer};
use super::reduction::is_reducible;
use crate::builtin::afp::{DIVERGE, GOES_WRONG};
use crate::builtin::conditions::lambda::is_redex;
use crate::kernel::Judgment;
use crate::rule;
use crate::search::fuel::OnRepetition;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{Term, Terms, bottom_up};

/// The fuel for finding a cycle to the right of an operand that grows for ever.
const SECOND_LOOK: u64 = 1_000;

/// The work on terms that a derivation by reduction may take, where equations would serve too. It
/// is the plainer of the two, but it rebuilds the whole term at each step.
pub const SHORT_REDUCTION: u64 = 4_000;

/// Exactly one of these holds of any expression. All operands step, so `(1 2) Ω` diverges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// `multi_step e v`, where `v` is a number or any `lam`.
    Value(Proof),
    /// `goes_wrong e`
    Wrong(Proof),
    /// `diverge e`
    Diverges(Proof),
}

pub fn ending(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Ending> {
    let found = derive_ending(proofs, e, fuel, true)?;
    Ok(found.expect("the way to a value was asked for"))
}

/// For `diverge` and `goes_wrong`: the derivation of the goal, or else of its negation.
pub fn outcome(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Result<Proof, Proof>> {
    let (e, asks_divergence) = (goal.args[0], goal.form == &DIVERGE);
    debug_assert!(asks_divergence || goal.form == &GOES_WRONG);
    let (rule, premises) = match (ending(proofs, e, fuel)?, asks_divergence) {
        (Ending::Diverges(proof), true) | (Ending::Wrong(proof), false) => return Ok(Ok(proof)),
        (Ending::Diverges(proof), false) => (rule::not_wrong_diverge, vec![proof]),
        (Ending::Wrong(proof), true) => (rule::not_diverge_stuck, proofs.premises(proof).to_vec()),
        (Ending::Value(run), true) => {
            let end = stuck(proofs, proofs.ends(run).after)?.expect("a value takes no step");
            (rule::not_diverge_stuck, vec![run, end])
        }
        (Ending::Value(run), false) if proofs.ends(run).after.is_number() => {
            (rule::not_wrong_nat, vec![run])
        }
        (Ending::Value(run), false) => (rule::not_wrong_lam, vec![run]),
    };
    proofs.derive(rule, &[e], &premises).map(Err)
}

/// `denot_empty e` for a closed `e`; `None` if it has a value.
pub fn no_meaning(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Option<Proof>> {
    if proofs.terms.free_variables(e)? != Term::NONE {
        return Err(Failure::Undecided(
            "a run shows what an expression means only if it is closed",
        ));
    }
    derive_ending(proofs, e, fuel, false)?.map_or(Ok(None), |it| emptiness(proofs, e, it))
}

/// `denot_empty e` from the ending of a closed `e`; `None` if that is a value.
pub fn emptiness(proofs: &mut Proofs, e: Term, ending: Ending) -> Proved<Option<Proof>> {
    let (rule, premise) = match ending {
        Ending::Value(_) => return Ok(None),
        Ending::Wrong(proof) => (rule::goes_wrong_denot_empty, proof),
        Ending::Diverges(proof) => (rule::diverge_denot_empty, proof),
    };
    proofs.derive(rule, &[e], &[premise]).map(Some)
}

/// `stuck e`; `None` if it takes a step, as a declared operator does on any two numbers.
pub fn stuck(proofs: &mut Proofs, e: Term) -> Proved<Option<Proof>> {
    let mut known: HashMap<Term, Option<Proof>> = HashMap::default();
    bottom_up(e, |part, needed| {
        if known.contains_key(&part) {
            return Ok(());
        }
        let operands = Operand::all(&proofs.terms, part);
        let operands = Vec::from_iter(operands.iter().map(|it| it.of(&proofs.terms, part)));
        let waiting = needed.len();
        needed.extend(operands.iter().filter(|operand| !known.contains_key(operand)));
        if needed.len() == waiting {
            let premises: Option<Vec<Proof>> = operands.iter().map(|it| known[it]).collect();
            let step = stuck_rule(&mut proofs.terms, part)?.zip(premises);
            let proof = step.map(|(rule, premises)| proofs.derive(rule, &[part], &premises));
            known.insert(part, proof.transpose()?);
        }
        Ok::<(), Failure>(())
    })?;
    Ok(known[&e])
}

/// The rule by which `e` is stuck if its operands are; `None` for a redex.
fn stuck_rule(terms: &mut Terms, e: Term) -> Proved<Option<&'static str>> {
    let rule = match untyped(terms, e) {
        Construct::Number => rule::stuck_nat,
        Construct::Variable => rule::stuck_var,
        Construct::Call { .. } => rule::stuck_app,
        Construct::Operation { .. } => rule::stuck_prim,
        Construct::Branch { .. } => rule::stuck_if,
        _ => rule::stuck_lam,
    };
    Ok((!is_redex(terms, e)?).then_some(rule))
}

/// `None` for a value that is not wanted, since the steps to it may be too many to derive.
fn derive_ending(
    proofs: &mut Proofs,
    e: Term,
    fuel: u64,
    wants_value: bool,
) -> Proved<Option<Ending>> {
    let mut reducer = Reducer::new(proofs, e, fuel, OnRepetition::Follow)?;
    let cycle = match reducer.end() {
        Ok(end) if end.is_variable() || is_reducible(reducer.proofs, end) => {
            let stuck = stuck(reducer.proofs, end)?.ok_or(Failure::Undecided(
                "the run needs a result of an operator at a point where it is not declared",
            ))?;
            let premises = [reducer.reduction_to(end)?, stuck];
            return Ok(Some(Ending::Wrong(proofs.derive(
                rule::goes_wrong_stuck,
                &[e],
                &premises,
            )?)));
        }
        Ok(_) if !wants_value => return Ok(None),
        Ok(value) => return Ok(Some(Ending::Value(reducer.reduction_to(value)?))),
        Err(Failure::Diverges) => reducer.cycle()?,
        Err(limit @ (Failure::OutOfFuel | Failure::OutOfRoom(_))) => {
            drop(reducer);
            cycle_from_the_right(proofs, e, fuel.min(SECOND_LOOK))?.ok_or(limit)?
        }
        Err(failure) => return Err(failure),
    };
    Ok(Some(Ending::Diverges(proofs.derive(rule::diverge_cycle, &[e], &cycle)?)))
}

fn cycle_from_the_right(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Option<[Proof; 3]>> {
    let mut reducer = Reducer::new(proofs, e, fuel, OnRepetition::KeepLooking)?;
    reducer.takes_right_first = true;
    (reducer.end() == Err(Failure::Diverges)).then(|| reducer.cycle()).transpose()
}

#[cfg(test)]
mod tests;
