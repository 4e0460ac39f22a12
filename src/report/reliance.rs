//! What each theorem rests on, besides the primitive rules.

use crate::kernel::{Bindings, Certificate, Condition, Judgment, Pattern, RuleError, StepId};
use crate::term::{OutOfWork, Term};

/// The declared operators that a step applies. A wrong step applies none.
pub fn applied_operators(
    certificate: &mut Certificate,
    id: StepId,
) -> Result<Vec<Term>, OutOfWork> {
    let Certificate { steps, terms, system, .. } = certificate;
    let Some(rule) = steps[id].rule else { return Ok(Vec::new()) };
    // Which of them a function applies is not recorded.
    let clauses = terms.core.iter().flat_map(|core| core.functions).flat_map(|it| it.clauses);
    let applies_any = |it: &(&Condition, &[Pattern])| {
        it.0.form.keyword == "computes" && it.1[0].metavariables() != 0
    };
    // Nor is it for a table.
    if rule.conditions.iter().any(|it| it.0.is_call())
        && clauses.flat_map(|it| it.rule.conditions).any(applies_any)
        || system.negation.is_some_and(|it| it.table == rule.concludes())
    {
        return Ok(terms.declared().collect());
    }
    let applying = rule.conditions.iter().filter(|it| it.0.form.keyword == "computes");
    let mut bindings = Bindings::EMPTY;
    if applying.clone().next().is_some() {
        let premises: Vec<Judgment> =
            steps.neighbors(id).map(|premise| steps[premise].judgment).collect();
        match bindings.check(terms, rule, &premises, &steps[id].judgment) {
            Ok(()) => {}
            Err(RuleError::OutOfWork) => return Err(OutOfWork),
            Err(_) => return Ok(Vec::new()),
        }
    }
    let operators = applying.map(|(_, args)| bindings.instantiate(terms, &args[0]));
    Ok(operators.filter(|operator| operator.is_declared_operator()).collect())
}

/// The lemma that a step cites, as its index among the system's rules.
fn cited_lemma(certificate: &Certificate, id: StepId) -> Option<Term> {
    let rule = certificate.steps[id].rule.filter(|rule| rule.theory.is_lemmas)?;
    Term::small(certificate.system.rules.element_offset(rule)?.try_into().ok()?)
}

fn by_step(certificate: &mut Certificate) -> Result<Vec<Term>, OutOfWork> {
    let mut sets = vec![Term::NONE; certificate.steps.node_count()];
    for id in certificate.premises_first().unwrap_or_default() {
        let mut own = applied_operators(certificate, id)?;
        own.extend(cited_lemma(certificate, id));
        let Certificate { steps, terms, .. } = certificate;
        let inherited = steps.neighbors(id).map(|premise| sets[premise.index()]);
        sets[id.index()] =
            inherited.chain(own).try_fold(Term::NONE, |all, set| terms.union(all, set))?;
    }
    Ok(sets)
}

/// For each theorem, the set of what its derivation uses: the indices of lemmas, and declared
/// operators. If working that out would pass the budget, each is said to use all there are.
pub fn reliance(certificate: &mut Certificate, budget: u64) -> Vec<Term> {
    let mut all: Vec<Term> = certificate.terms.declared().collect();
    all.extend(certificate.steps.node_indices().filter_map(|id| cited_lemma(certificate, id)));
    if all.is_empty() {
        return vec![Term::NONE; certificate.theorems.len()];
    }
    certificate.terms.budget = budget;
    let sets = by_step(certificate);
    let Certificate { terms, theorems, .. } = certificate;
    terms.budget = u64::MAX;
    match sets {
        Ok(sets) => theorems.iter().map(|theorem| sets[theorem.step.index()]).collect(),
        Err(OutOfWork) => {
            let all = all.into_iter().try_fold(Term::NONE, |all, one| terms.union(all, one));
            vec![all.expect("no budget"); theorems.len()]
        }
    }
}
