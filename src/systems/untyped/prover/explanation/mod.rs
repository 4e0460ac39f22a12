//! Why a goal is false: the way down to the deepest premise that fails, and what holds there.
//!
//! This runs once the verdict is in, with fuel of its own. Each judgment is put on the way only when
//! it is known to be false, so wherever the descent has to stop, what it has found is true.

mod evaluation;
mod membership;
mod reduction;
pub(super) mod subsumption;
mod typed_environments;

use super::Model;
use super::goal::small_step::normal_form;
use crate::builtin::afp::{
    COMPLETE_SEM, COMPLETE_WT, EVAL, FSUBTYPE, MULTI_STEP, REDUCE, REL_SEM, REV_SUBST_SEM,
    REV_SUBST_WT, SUBTYPE, VAL_LE, WT,
};
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::explanation::{Cause, Explanation, Need, Way};
use crate::search::{Failure, Proofs, Proved};

/// What a judgment's own explainer makes of it.
enum Next {
    Down(Need, Judgment),
    End(Cause),
}

/// Adds the explanation to a refutation of `goal`. Any other failure stays as it is. If the way
/// ends at a result that a declared operator lacks, that is the failure.
pub fn explain(proofs: &mut Proofs, goal: Judgment, failure: Failure, fuel: u64) -> Failure {
    let mut refutation = match failure {
        Failure::Refuted(refutation) if refutation.explanation.is_none() => refutation,
        other => return other,
    };
    let mut found = Explanation { way: Way::new(goal), cause: Cause::Unexplained, facts: vec![] };
    let is_witness =
        [&COMPLETE_WT, &COMPLETE_SEM, &REV_SUBST_WT, &REV_SUBST_SEM].contains(&goal.form);
    if is_witness && refutation.part != goal {
        found.way.descend(Need::Premise(goal.form.keyword), refutation.part);
    }
    loop {
        match next(proofs, &mut found, fuel) {
            Ok(Next::Down(need, judgment)) => found.way.descend(need, judgment),
            Ok(Next::End(cause)) => break found.cause = cause,
            Err(Failure::Undeclared(point)) => {
                proofs.miss(point);
                return Failure::Undeclared(point);
            }
            Err(_) => break,
        }
    }
    if found.way == Way::new(goal) && found.cause == Cause::Unexplained && refutation.part != goal {
        found.way.descend(Need::Part, refutation.part);
    }
    refutation.explanation = Some(found);
    Failure::Refuted(refutation)
}

/// Goes on from the deepest judgment so far, by one level or by many.
fn next(proofs: &mut Proofs, found: &mut Explanation, fuel: u64) -> Proved<Next> {
    let judgment = found.way.deepest();
    let (form, [first, second, third, ..]) = (judgment.form, judgment.args);
    proofs.terms.spend(1)?;
    if form == &WT {
        membership::descend(proofs, Model::Types, found, fuel)
    } else if form == &REL_SEM {
        membership::descend(proofs, Model::Tables, found, fuel)
    } else if form == &SUBTYPE || form == &FSUBTYPE || form == &VAL_LE {
        subsumption::step(proofs, judgment, &mut found.facts)
    } else if form == &EVAL {
        evaluation::descend(proofs, found, fuel).map(Next::End)
    } else if form == &REDUCE {
        reduction::of_one_step(proofs, found)
    } else if form == &MULTI_STEP {
        reduction::of_many_steps(proofs, [first, second], &mut found.facts, fuel)
    } else if form == &REV_SUBST_WT || form == &REV_SUBST_SEM {
        reduction::not_a_value(&mut proofs.terms, third).map(Next::End)
    } else if form != &COMPLETE_WT && form != &COMPLETE_SEM {
        Ok(Next::End(Cause::Unexplained))
    } else if is_unknown(&proofs.terms, second) {
        let Some(end) = normal_form(proofs, first, fuel)? else {
            return Ok(Next::End(Cause::NeverEnds { exp: first, missed: None }));
        };
        reduction::of_stuck_run(proofs, [first, end], &mut found.facts)
    } else {
        reduction::not_a_value(&mut proofs.terms, second).map(Next::End)
    }
}

#[cfg(test)]
mod tests;
