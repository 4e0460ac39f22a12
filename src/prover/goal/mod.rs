//! Decides a judgment of any form, by the procedure for that form.

mod small_step;

use super::fuel::Fuel;
use super::search::membership;
use super::{Evaluator, Failure, Model, Proof, Proofs, Proved, order, subtyping};
use crate::kernel::Judgment;
use crate::kernel::rules::big_step::EVAL;
use crate::kernel::rules::denotation::{REL_SEM, VAL_LE};
use crate::kernel::rules::small_step::{MULTI_STEP, REDUCE};
use crate::kernel::rules::subtyping::{FSUBTYPE, SUBTYPE};
use crate::kernel::rules::typing::WT;
use crate::kernel::rules::witness::{COMPLETE_SEM, COMPLETE_WT, REV_SUBST_SEM, REV_SUBST_WT};
use crate::term::Term;

/// A derivation in the primitive rules. It fails as [`Failure::Refuted`] only if there is none.
pub fn decide(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let (form, [first, second, third, ..]) = (goal.form, goal.args);
    let proof = if form == &WT || form == &REL_SEM {
        let model = if form == &WT { Model::Types } else { Model::Tables };
        Some(membership(proofs, model, [first, second, third], fuel)?)
    } else if form == &SUBTYPE || form == &FSUBTYPE {
        Some(subtyping(proofs, form, first, second)?)
    } else if form == &VAL_LE {
        Some(order(proofs, first, second)?)
    } else if form == &EVAL {
        let fuel = Fuel::new(proofs, fuel, [first, second, Term::NONE]);
        Evaluator::with_fuel(fuel)
            .run(proofs, first, second)?
            .filter(|&proof| proofs.judgment(proof) == goal)
    } else if form == &REDUCE {
        small_step::one_step(proofs, first, second)?
    } else if form == &MULTI_STEP {
        small_step::many_steps(proofs, first, second, fuel)?
    } else if form == &REV_SUBST_WT || form == &COMPLETE_WT {
        witness(proofs, Model::Types, goal, fuel)?
    } else if form == &REV_SUBST_SEM || form == &COMPLETE_SEM {
        witness(proofs, Model::Tables, goal, fuel)?
    } else {
        return Err(Failure::Undecided("there is no search for this form of judgment"));
    };
    proof.ok_or_else(|| Failure::Refuted(Box::new(goal)))
}

/// These judgments have one rule each, and state all that its premises mention.
fn witness(proofs: &mut Proofs, model: Model, goal: Judgment, fuel: u64) -> Proved<Option<Proof>> {
    let terms = &mut proofs.terms;
    let (empty, has) =
        (model.empty_env(terms), |args: [_; 3]| Judgment::new(model.judgment(), &args));
    let (v, goals) = if goal.form == model.either(&COMPLETE_WT, &COMPLETE_SEM) {
        let [e, v, meaning, ..] = goal.args;
        (
            v,
            [
                Judgment::new(&MULTI_STEP, &[e, v]),
                has([empty, v, meaning]),
                has([empty, e, meaning]),
            ],
        )
    } else {
        let [env, y, v, e, meaning, bound] = goal.args;
        let (after, inner) = (terms.subst(e, y, v)?, model.bind(terms, y, bound, env));
        (v, [has([env, after, meaning]), has([empty, v, bound]), has([inner, e, meaning])])
    };
    if !terms.is_value(v)? {
        return Ok(None);
    }
    let mut premises = Vec::new();
    for premise in goals {
        // A false premise settles it, even after one that was too hard.
        match decide(proofs, premise, fuel) {
            Err(refuted @ Failure::Refuted(_)) => return Err(refuted),
            outcome => premises.push(outcome),
        }
    }
    let premises: Vec<Proof> = premises.into_iter().collect::<Proved<_>>()?;
    proofs.derive(goal.form.keyword, goal.args(), &premises).map(Some)
}
