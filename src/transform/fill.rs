//! Replaces each `sorry` with a derivation.
//!
//! A hole is derived from nothing: what fills it cites only new steps. So it cannot come to rest on
//! another hole, or on a step that rests on it.

use crate::kernel::{Certificate, StepId};
use crate::search::{Decider, Failure, Proof, Proofs};

type ByHole<T> = Vec<(StepId, T)>;

/// A derivation of each hole, or else why each that has none failed. Each hole gets all the `fuel`.
pub fn derive_holes(
    decider: &dyn Decider,
    proofs: &mut Proofs,
    certificate: &Certificate,
    fuel: u64,
) -> Result<ByHole<Proof>, ByHole<Failure>> {
    let (steps, mut derived, mut failed) = (&certificate.steps, Vec::new(), Vec::new());
    for hole in steps.node_indices().filter(|&step| steps[step].rule.is_none()) {
        match decider.settle(proofs, steps[hole].judgment, fuel) {
            Ok(proof) => derived.push((hole, proof)),
            Err(failure) => failed.push((hole, failure)),
        }
    }
    if failed.is_empty() {
        return Ok(derived);
    }
    // Only now, since explaining draws on the limits that all the holes share.
    let explained = |(hole, failure): (StepId, _)| {
        (hole, decider.explain(proofs, steps[hole].judgment, failure, fuel))
    };
    Err(failed.into_iter().map(explained).collect())
}
