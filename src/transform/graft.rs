//! Puts new derivations in the place of some of an author's steps.

use crate::format::{Document, Revision, Rewritten};
use crate::kernel::StepId;
use crate::search::{Proof, Proofs};

/// What is to change in a document.
#[derive(Default)]
pub struct Graft {
    /// Each of these steps becomes the last step of its derivation.
    pub replaced: Vec<(StepId, Proof)>,
    /// The author's steps that new ones may cite. The first for a derivation counts.
    pub citable: Vec<(StepId, Proof)>,
    pub removed: Vec<StepId>,
}

impl Graft {
    /// Adds the other steps of the derivations to `document`, called `stem` and a number. `proofs`
    /// has the document's terms, and gives them back.
    pub fn apply(mut self, document: &mut Document, proofs: Proofs, stem: &str) -> Revision {
        let mut placed = proofs.placement();
        self.citable.iter().for_each(|&(step, proof)| placed.cite(proof, step));
        self.replaced.sort_by_key(|(step, _)| document.step_starts[step.index()]);
        let certificate = &mut document.certificate;
        let rewrite = |&(step, proof): &(StepId, Proof)| {
            let (first, cited) = (certificate.steps.node_count(), proofs.premises(proof).iter());
            let premises = cited.map(|&it| proofs.place(it, certificate, &mut placed)).collect();
            let added = first..certificate.steps.node_count();
            Rewritten { step, rule: proofs.rule(proof), premises, added }
        };
        let rewritten = self.replaced.iter().map(rewrite).collect();
        certificate.terms = proofs.terms;
        let mut number = 0;
        while document.step_names.len() < certificate.steps.node_count() {
            number += 1;
            document.step_names.intern(format!("{stem}{number}").as_bytes());
        }
        Revision { rewritten, removed: self.removed }
    }
}
