//! Refuses a certificate that uses a rule, a judgment or a form for which the target has no row.

use foldhash::HashSet;

use super::{Refusal, Target};
use crate::format::{Document, for_each_child, quoted};
use crate::kernel::Judgment;
use crate::term::{Term, Terms};

pub fn check_covered(target: &Target, document: &Document) -> Result<(), Refusal> {
    let certificate = &document.certificate;
    let system = certificate.system;
    let unproved: Vec<_> =
        system.rules.iter().filter(|rule| target.proof(system, rule).is_none()).collect();
    let steps = || certificate.steps.node_weights().zip(document.step_names.iter());
    for (step, name) in steps() {
        if let Some(rule) = step.rule
            && unproved.iter().any(|&other| std::ptr::eq(other, rule))
        {
            let row = target.left_out.iter().find(|row| row.1.contains(&rule.name));
            let why = row.map(|row| row.0).or(target.aligned_only.map(|row| row.0));
            let why = why.unwrap_or("it has no proof there; `certcheck elaborate` may remove it");
            return Err(Refusal::Rule { step: quoted(name).to_string(), rule: rule.name, why });
        }
    }

    let of_steps = steps().map(|(step, name)| ("step", name, &step.judgment));
    let theorems = certificate.theorems.iter().zip(document.theorem_names.iter());
    let of_theorems = theorems.map(|(theorem, name)| ("theorem", name, &theorem.judgment));
    let mut seen = HashSet::default();
    for (kind, name, judgment) in of_steps.chain(of_theorems) {
        if let Some(form) = unspelt(target, &certificate.terms, judgment, &mut seen) {
            return Err(Refusal::Form { place: format!("{kind} {}", quoted(name)), form });
        }
    }
    Ok(())
}

/// Describes something in the judgment that has no template. What is in `seen` has one.
fn unspelt(
    target: &Target,
    terms: &Terms,
    judgment: &Judgment,
    seen: &mut HashSet<Term>,
) -> Option<String> {
    if !target.spells(judgment.form) {
        return Some(format!("the judgment `{}`", judgment.form.keyword));
    }
    let mut pending = judgment.args().to_vec();
    while let Some(term) = pending.pop() {
        let Some(node) = terms.node(term).filter(|_| seen.insert(term)) else { continue };
        match node.form.keyword {
            _ if target.spells(node.form) => for_each_child(terms, term, |part| pending.push(part)),
            "OP" => return Some("an operator".to_owned()),
            keyword => return Some(format!("the form `{keyword}`")),
        }
    }
    None
}
