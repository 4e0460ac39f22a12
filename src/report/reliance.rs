//! What each theorem rests on, besides the rules.

use crate::kernel::conditions::COMPUTES;
use crate::kernel::{Bindings, Certificate, Judgment, StepId};
use crate::term::{OutOfWork, Term};

/// The declared operator that a valid step applies.
fn applied_operator(certificate: &mut Certificate, id: StepId) -> Option<Term> {
    let Certificate { steps, terms, .. } = certificate;
    let rule = steps[id].rule?;
    let (_, args) =
        rule.conditions.iter().find(|(condition, _)| condition.form == COMPUTES.form)?;
    let premises: Vec<&Judgment> =
        steps.neighbors(id).map(|premise| &steps[premise].judgment).collect();
    let mut bindings = Bindings::EMPTY;
    bindings.check(terms, rule, &premises, &steps[id].judgment).ok()?;
    Some(bindings.instantiate(terms, &args[0])).filter(|operator| operator.is_declared_operator())
}

fn by_step(certificate: &mut Certificate) -> Result<Vec<Term>, OutOfWork> {
    let mut sets = vec![Term::NONE; certificate.steps.node_count()];
    for id in certificate.premises_first().unwrap_or_default() {
        let own = applied_operator(certificate, id).unwrap_or(Term::NONE);
        let Certificate { steps, terms, .. } = certificate;
        sets[id.index()] = steps
            .neighbors(id)
            .try_fold(own, |all, premise| terms.union(all, sets[premise.index()]))?;
    }
    Ok(sets)
}

/// For each theorem, the set of declared operators that its derivation applies. If working that
/// out would pass the budget, every theorem is said to rest on all of them.
pub fn reliance(certificate: &mut Certificate, budget: u64) -> Vec<Term> {
    if certificate.terms.declared().next().is_none() {
        return vec![Term::NONE; certificate.theorems.len()];
    }
    certificate.terms.budget = budget;
    let sets = by_step(certificate);
    let terms = &mut certificate.terms;
    terms.budget = u64::MAX;
    let all = terms.declared().try_fold(Term::NONE, |all, operator| terms.union(all, operator));
    let of_step =
        |step: StepId| sets.as_ref().map_or(all.expect("no budget"), |sets| sets[step.index()]);
    certificate.theorems.iter().map(|theorem| of_step(theorem.step)).collect()
}
