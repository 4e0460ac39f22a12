//! Why a `subtype`, `fsubtype` or `val_le` is false.

use super::Next;
use crate::builtin::afp::{SUBTYPE, VAL_LE};
use crate::kernel::Judgment;
use crate::rule;
use crate::search::explanation::{Cause, MAX_LISTED, Need, Outcome};
use crate::search::{Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::conjunction::conjunction;
use crate::systems::untyped::prover::membership::Meanings;
use crate::term::Term;

/// That all that has the meaning `given` also has `wanted`.
pub fn subsumption(model: Model, given: Term, wanted: Term) -> Judgment {
    model
        .either(Judgment::new(&SUBTYPE, &[given, wanted]), Judgment::new(&VAL_LE, &[wanted, given]))
}

pub(super) fn step(
    proofs: &mut Proofs,
    judgment: Judgment,
    facts: &mut Vec<Judgment>,
) -> Proved<Next> {
    let model = if judgment.form == &VAL_LE { Model::Tables } else { Model::Types };
    let [left, right, ..] = judgment.args;
    let [given, wanted] = model.either([left, right], [right, left]);
    let about =
        |wanted| Judgment::new(judgment.form, &model.either([given, wanted], [wanted, given]));
    let has_pairing = proofs.intersections().has_pairing;
    let mut meanings = Meanings::new(proofs, model);
    let unrelated = Next::End(Cause::Unrelated { given, wanted });
    if given.is_number() && !meanings.distributes {
        return Ok(unrelated);
    }
    let mut unmatched = None;
    for part in meanings.offers(wanted)? {
        let alone = meanings.alone(part);
        if meanings.solve(given, alone)?.is_none() {
            unmatched = Some((part, alone));
            break;
        }
    }
    let Some((part, alone)) = unmatched else { return Ok(Next::End(Cause::Unexplained)) };
    if alone != wanted {
        let is_paired = model == Model::Types && has_pairing;
        let need = if is_paired { Need::Premise(rule::sub_inter_r) } else { Need::Part };
        return Ok(Next::Down(need, about(alone)));
    }
    let has_only_numbers = meanings.offers(given)?.iter().all(|offer| offer.is_number());
    let is_numeric = has_only_numbers && meanings.proofs.terms.set_of(given).is_none();
    let Some([input, output]) = meanings.sides(part).filter(|_| !is_numeric) else {
        return Ok(unrelated);
    };
    let outputs = meanings.outputs(given, input)?;
    if meanings.distributes && !outputs.is_empty() {
        let rule = if outputs.len() == 1 { rule::sub_fun } else { rule::sub_dist };
        let together = conjunction(&mut meanings.proofs.terms, &outputs);
        return Ok(Next::Down(Need::Premise(rule), subsumption(model, together, output)));
    } else if let Some(offered) = would_fit_by_variance(&mut meanings, given, [input, output])? {
        facts.extend((offered != given).then(|| about(offered)));
        return Ok(Next::End(Cause::Invariant { offered, wanted }));
    } else if outputs.is_empty() {
        let is_table = model == Model::Tables;
        return Ok(Next::End(Cause::NoSuchInput {
            is_table,
            given,
            input: Outcome::Exactly(input),
        }));
    } else if let (Model::Types, &[only]) = (model, &outputs[..])
        && !only.is_number()
    {
        return Ok(Next::Down(Need::Premise(rule::sub_fun), subsumption(model, only, output)));
    }
    for &output in outputs.iter().take(MAX_LISTED) {
        let arrow = model.arrow(&mut meanings.proofs.terms, input, output);
        facts.extend((arrow != given).then(|| about(arrow)));
    }
    let outputs = outputs.into_iter().map(Outcome::Exactly).collect();
    Ok(Next::End(Cause::OtherOutputs { given, input, outputs, wanted: output }))
}

/// An arrow of `given` that accepts `input` and gives `output`, where arrows are invariant.
fn would_fit_by_variance(
    meanings: &mut Meanings,
    given: Term,
    [input, output]: [Term; 2],
) -> Proved<Option<Term>> {
    if meanings.model == Model::Tables || meanings.distributes {
        return Ok(None);
    }
    for offer in meanings.offers(given)? {
        if let Some([accepted, offered]) = meanings.sides(offer)
            && meanings.subsumes(input, accepted)?
            && meanings.solve(offered, output)?.is_some()
        {
            return Ok(Some(offer));
        }
    }
    Ok(None)
}
