//! Replaces each `sorry` with a derivation.
//!
//! A hole is derived from nothing: what fills it cites only new steps. So it cannot come to rest on
//! another hole, or on a step that rests on it.

use crate::format::Document;
use crate::kernel::{Certificate, StepId};
use crate::prover::{Failure, Proof, Proofs, decide};

type ByHole<T> = Vec<(StepId, T)>;

/// A derivation of each hole, or else why each that has none failed. Each hole gets all the `fuel`.
pub fn derive_holes(
    proofs: &mut Proofs,
    certificate: &Certificate,
    fuel: u64,
) -> Result<ByHole<Proof>, ByHole<Failure>> {
    let (steps, mut derived, mut failed) = (&certificate.steps, Vec::new(), Vec::new());
    for hole in steps.node_indices().filter(|&step| steps[step].rule.is_none()) {
        match decide(proofs, steps[hole].judgment, fuel) {
            Ok(proof) => derived.push((hole, proof)),
            Err(failure) => failed.push((hole, failure)),
        }
    }
    if failed.is_empty() { Ok(derived) } else { Err(failed) }
}

/// Makes each hole the last step of its derivation, and adds the other steps after the author's.
/// `proofs` has the document's terms, and gives them back.
pub fn fill(document: &mut Document, proofs: Proofs, holes: &[(StepId, Proof)]) {
    let cited: Vec<Proof> =
        holes.iter().flat_map(|&(_, proof)| proofs.premises(proof)).copied().collect();
    let last_steps: Vec<(&str, usize)> = holes
        .iter()
        .map(|&(_, proof)| (proofs.rule(proof), proofs.premises(proof).len()))
        .collect();
    let (new, certificate) = (proofs.into_certificate(&cited), &mut document.certificate);
    let old_steps = certificate.steps.node_count();
    let moved = |step: StepId| StepId::new(old_steps + step.index());
    let mut number = 0;
    for step in new.steps.node_indices() {
        certificate.steps.add_node(new.steps[step]);
        certificate.set_premises(moved(step), &Vec::from_iter(new.premises(step).map(moved)));
        while document.step_names.len() < certificate.steps.node_count() {
            number += 1;
            document.step_names.intern(format!("fill{number}").as_bytes());
        }
    }
    let (system, mut cited) = (new.system, new.theorems.iter().map(|root| moved(root.step)));
    for (&(hole, _), (rule, premises)) in holes.iter().zip(last_steps) {
        let step = &mut certificate.steps[hole];
        step.rule = system.rule(rule).map(|rule| system.overload(rule, step.judgment.form));
        certificate.set_premises(hole, &Vec::from_iter(cited.by_ref().take(premises)));
    }
    certificate.terms = new.terms;
}
