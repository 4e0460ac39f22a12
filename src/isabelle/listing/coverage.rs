//! What the verified checker has rules for.

use crate::builtin::AFP;
use crate::format::{Document, quoted};
use crate::isabelle::Refusal;
use crate::kernel::{Pattern, Rule};
use crate::term::{Domain, Form};

/// Each is a `kind` in `Checker_Terms.thy`.
const JUDGMENTS: [&str; 18] = [
    "wt",
    "subtype",
    "fsubtype",
    "val_le",
    "rel_sem",
    "reduce",
    "multi_step",
    "eval",
    "rev_subst_wt",
    "rev_subst_sem",
    "complete_wt",
    "complete_sem",
    "denot_eq",
    "ctx_equiv",
    "diverge",
    "denot_empty",
    "not_goes_wrong",
    "not_denot_empty",
];

const CONDITIONS: [&str; 9] = [
    "lookup",
    "computes",
    "nonzero",
    "value",
    "substitutes",
    "closed",
    "not_free",
    "member",
    "subset",
];

fn is_known(form: &Form) -> bool {
    JUDGMENTS.contains(&form.keyword)
}

fn is_covered(rule: &Rule) -> bool {
    let is_known = |pattern: &Pattern| matches!(pattern, Pattern::Form(form, _) if is_known(form));
    rule.premises.iter().chain([&rule.conclusion]).all(is_known)
        && rule.conditions.iter().all(|(it, _)| CONDITIONS.contains(&it.form.keyword))
        && (rule.repeated.is_none() || rule.name == crate::rule::rlam)
}

pub fn check_covered(document: &Document) -> Result<(), Refusal> {
    let certificate = &document.certificate;
    if !std::ptr::eq(certificate.system, &AFP) || certificate.terms.domain != Domain::Nat {
        return Err(Refusal::Unverified);
    }
    let steps = certificate.steps.node_weights().zip(document.step_names.iter());
    let steps = steps.map(|(step, name)| ("step", name, step.rule, step.judgment.form));
    let theorems = certificate.theorems.iter().zip(document.theorem_names.iter());
    let theorems = theorems.map(|(theorem, name)| ("theorem", name, None, theorem.judgment.form));
    for (item, name, rule, form) in steps.chain(theorems) {
        let what = match rule {
            Some(rule) if !is_covered(rule) => format!("the rule `{}`", rule.name),
            _ if !is_known(form) => format!("the judgment `{}`", form.keyword),
            _ => continue,
        };
        return Err(Refusal::Uncovered { place: format!("{item} {}", quoted(name)), what });
    }
    Ok(())
}
