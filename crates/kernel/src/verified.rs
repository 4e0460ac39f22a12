//! Checks a certificate as it grows.

use alloc::vec::Vec;

use super::{Certificate, Findings, Judgment, Lemmas, Step, StepId, System, Theorem};
use crate::term::Terms;

/// A certificate that takes only a step which follows from earlier ones.
pub struct Verified {
    certificate: Certificate,
    lemmas: Lemmas,
    premises: Vec<Judgment>,
}

impl Verified {
    pub fn new(system: &'static System, mut terms: Terms, lemmas: Lemmas) -> Verified {
        terms.borrows_names = true;
        Verified { certificate: Certificate::new(system, terms), lemmas, premises: Vec::new() }
    }

    /// For making the terms of the next steps.
    pub fn terms(&mut self) -> &mut Terms {
        &mut self.certificate.terms
    }

    /// Brings steps that are about to be cited into the cache, many at a time.
    pub fn fetch(&self, steps: &[StepId]) {
        let known = steps.iter().filter_map(|&step| self.certificate.steps.node_weight(step));
        known.for_each(|step| _ = core::hint::black_box(step.judgment));
    }

    /// `None` if the step does not follow, is a `sorry`, or cites one that is not there yet.
    #[inline]
    pub fn add(&mut self, step: Step, premises: &[StepId]) -> Option<()> {
        self.premises.clear();
        for &premise in premises {
            self.premises.push(self.certificate.steps.node_weight(premise)?.judgment);
        }
        self.certificate.judge(&step, &self.premises, self.lemmas).ok()?;
        let id = self.certificate.steps.add_node(step);
        self.certificate.set_premises(id, premises);
        Some(())
    }

    /// `None` if a theorem names a step that is not there.
    pub fn conclude(self, theorems: Vec<Theorem>) -> Option<(Certificate, Findings)> {
        theorems.iter().try_for_each(|it| self.certificate.steps.node_weight(it.step).map(drop))?;
        let mut certificate = Certificate { theorems, ..self.certificate };
        let findings = certificate.findings(Vec::new(), Vec::new()).ok()?;
        Some((certificate, findings))
    }
}
