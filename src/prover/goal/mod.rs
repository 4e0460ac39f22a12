//! Decides a judgment of any form, by the procedure for that form.

mod inputs;
mod negation;
mod places;
pub(super) mod small_step;
mod witness;

#[cfg(test)]
pub use negation::disprove;
use negation::{by_lemmas, second_opinion};
pub use negation::{opposite, opposite_form};
pub use places::Misplaced;

use super::explanation::{Cause, explain};
use super::fuel::Fuel;
use super::non_members::eltof;
use super::outcomes::stuck;
use super::search::{Meanings, membership};
use super::unknowns::{any_result, fill_in, has_unknown};
use super::{
    Elements, Evaluator, Failure, Model, Proof, Proofs, Proved, order, rule_search, subtyping,
};
use crate::builtin::afp::{
    COMPLETE_SEM, COMPLETE_WT, DENOT_EMPTY, DENOT_EQ, ELTOF, EVAL, FSUBTYPE, MULTI_STEP, REDUCE,
    REL_SEM, REV_SUBST_SEM, REV_SUBST_WT, STUCK, SUBTYPE, VAL_LE, WT,
};
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::term::Term;

/// A derivation of the goal with an answer in the place of each `?`, in the primitive rules if they
/// have its form. It fails as [`Failure::Refuted`] only if there is none, whatever results the
/// declared operators are given, and then says why.
pub fn decide(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    if !proofs.has_only_rules() {
        places::require_results(&mut proofs.terms, goal)?;
    }
    let proof =
        settle(proofs, goal, fuel).map_err(|failure| explain(proofs, goal, failure, fuel))?;
    // A run that stops for want of an operator's result has not come to its end.
    if goal.form == &MULTI_STEP
        && is_unknown(&proofs.terms, goal.args[1])
        && let Some(point) = proofs.missed
    {
        return Err(Failure::Undeclared(point));
    }
    Ok(proof)
}

/// As [`decide`], but a `?` may be an input too. That is a choice, so it is for a goal on its own.
pub fn decide_with_inputs(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    match decide(proofs, goal, fuel) {
        Err(Failure::NotAQuestion(Misplaced::Input)) => inputs::search(proofs, goal, fuel),
        outcome => outcome,
    }
}

/// The judgment that gives the whole meaning of a closed expression: it is that of its value, or empty.
pub fn whole_meaning(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Judgment> {
    Ok(match small_step::normal_form(proofs, e, fuel)? {
        Some(end) if proofs.terms.is_value(end)? => Judgment::new(&DENOT_EQ, &[e, end]),
        _ => Judgment::new(&DENOT_EMPTY, &[e]),
    })
}

/// A derivation of the goal's negation. It fails as [`Failure::Holds`] if the goal is true.
pub fn refute(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    if goal.args().iter().any(|&arg| has_unknown(&mut proofs.terms, arg)) {
        return Err(Failure::NotAQuestion(Misplaced::Negation));
    }
    let contrary = if proofs.has_only_rules() { None } else { opposite(proofs, goal) };
    match (settle(proofs, contrary.unwrap_or(goal), fuel), contrary) {
        (Err(Failure::Refuted(_)), Some(_)) | (Ok(_), None) => Err(Failure::Holds(Box::new(goal))),
        (Err(Failure::Refuted(_)), None) => Err(Failure::NoNegation(goal.form.keyword)),
        (outcome, _) => outcome,
    }
}

/// As [`decide`] without the explanation, for a goal in which each `?` is known to be a result.
pub fn settle(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let earlier = proofs.missed.take();
    let outcome = by_form(proofs, goal, fuel);
    let missed = proofs.missed;
    proofs.missed = earlier.or(missed);
    match (outcome, missed) {
        // One that comes with its cause rests on a derivation, which holds for every operator.
        (Err(Failure::Refuted(refutation)), Some(point)) if refutation.explanation.is_none() => {
            Err(Failure::Undeclared(point))
        }
        (outcome, _) => outcome,
    }
}

fn by_form(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let (form, [first, second, third, ..]) = (goal.form, goal.args);
    let proof = if proofs.has_only_rules() {
        Some(rule_search::search(proofs, goal, fuel)?)
    } else if form == &WT || form == &REL_SEM {
        let model = if form == &WT { Model::Types } else { Model::Tables };
        match membership(proofs, model, [first, second, third], fuel) {
            Err(failure) if !has_unknown(&mut proofs.terms, third) => {
                return Err(second_opinion(proofs, goal, failure, fuel));
            }
            outcome => Some(outcome?),
        }
    } else if form == &SUBTYPE || form == &FSUBTYPE {
        let sides = answered(proofs, Model::Types, first, second)?;
        sides.map(|[given, wanted]| subtyping(proofs, form, given, wanted)).transpose()?
    } else if form == &VAL_LE {
        let sides = answered(proofs, Model::Tables, second, first)?;
        sides.map(|[given, wanted]| order(proofs, wanted, given)).transpose()?
    } else if form == &EVAL {
        let fuel = Fuel::new(proofs, fuel, [first, second, Term::NONE]);
        Evaluator::with_fuel(fuel)
            .run(proofs, first, second)?
            .filter(|&proof| is_unknown(&proofs.terms, third) || proofs.judgment(proof) == goal)
    } else if form == &REDUCE {
        small_step::one_step(proofs, first, second)?
    } else if form == &MULTI_STEP {
        small_step::many_steps(proofs, first, second, fuel)?
    } else if form == &REV_SUBST_WT || form == &COMPLETE_WT {
        witness::witness(proofs, Model::Types, goal, fuel)?
    } else if form == &REV_SUBST_SEM || form == &COMPLETE_SEM {
        witness::witness(proofs, Model::Tables, goal, fuel)?
    } else if form == &ELTOF {
        let proof = eltof(proofs, &mut Elements::default(), first)?;
        if !is_unknown(&proofs.terms, second) && proofs.judgment(proof) != goal {
            return Err(Failure::because(goal, Cause::Holds(vec![proofs.judgment(proof)])));
        }
        Some(proof)
    } else if form == &STUCK {
        let any = any_result(&mut proofs.terms);
        if let Some(step) = small_step::one_step(proofs, first, any)? {
            return Err(Failure::because(goal, Cause::Holds(vec![proofs.judgment(step)])));
        }
        stuck(proofs, first)?
    } else if opposite(proofs, goal).is_some() {
        Some(by_lemmas(proofs, goal, fuel)?)
    } else {
        return Err(Failure::Undecided("there is no search for this form of judgment"));
    };
    proof.ok_or_else(|| Failure::refuted(goal))
}

/// The two sides of `<:` or `⊑` without unknowns; `None` if no answers make `given` subsume `wanted`.
fn answered(
    proofs: &mut Proofs,
    model: Model,
    given: Term,
    wanted: Term,
) -> Proved<Option<[Term; 2]>> {
    if is_unknown(&proofs.terms, given) {
        return Ok(Some([wanted, wanted]));
    } else if !has_unknown(&mut proofs.terms, wanted) {
        return Ok(Some([given, wanted]));
    }
    let solution = Meanings::new(proofs, model).solve(given, wanted)?;
    Ok(solution.map(|solution| [given, fill_in(&mut proofs.terms, wanted, solution)]))
}
