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

use super::explanation::explain;
use super::membership::{Meanings, membership};
use super::non_members::eltof;
use super::outcomes::stuck;
use super::trial::fuel_for;
use super::{Elements, Evaluator, Model, order, subtyping};
use crate::builtin::afp::{
    COMPLETE_SEM, COMPLETE_WT, DENOT_EMPTY, DENOT_EQ, ELTOF, EVAL, FSUBTYPE, MULTI_STEP, REDUCE,
    REL_SEM, REV_SUBST_SEM, REV_SUBST_WT, STUCK, SUBTYPE, VAL_LE, WT,
};
use crate::builtin::conditions::lambda::is_value;
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::explanation::Cause;
use crate::search::unknowns::{any_result, fill_in, has_unknown};
use crate::search::{Decider, Failure, Misplaced, Proof, Proofs, Proved};
use crate::term::Term;

/// Has a procedure for each form of judgment in the systems with intersection types.
pub struct ByForm;

impl Decider for ByForm {
    fn solve(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        by_form(proofs, goal, fuel)
    }

    fn explain(&self, proofs: &mut Proofs, goal: Judgment, failure: Failure, fuel: u64) -> Failure {
        explain(proofs, goal, failure, fuel)
    }

    fn opposite(&self, proofs: &Proofs, goal: Judgment) -> Option<Judgment> {
        opposite(proofs, goal)
    }

    fn decide(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        places::require_results(&mut proofs.terms, goal)?;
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

    fn decide_with_inputs(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        match self.decide(proofs, goal, fuel) {
            Err(Failure::NotAQuestion(Misplaced::Input)) => inputs::search(proofs, goal, fuel),
            outcome => outcome,
        }
    }
}

/// The judgment that gives the whole meaning of a closed expression: it is that of its value, or empty.
pub fn whole_meaning(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Judgment> {
    Ok(match small_step::normal_form(proofs, e, fuel)? {
        Some(end) if is_value(&mut proofs.terms, end)? => Judgment::new(&DENOT_EQ, &[e, end]),
        _ => Judgment::new(&DENOT_EMPTY, &[e]),
    })
}

/// [`Decider::settle`] in this family.
pub fn settle(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    ByForm.settle(proofs, goal, fuel)
}

fn by_form(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let (form, [first, second, third, ..]) = (goal.form, goal.args);
    let proof = if form == &WT || form == &REL_SEM {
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
        let fuel = fuel_for(proofs, fuel, [first, second, Term::NONE]);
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
