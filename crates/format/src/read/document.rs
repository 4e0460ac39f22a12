//! A certificate together with what the kernel does not need: names, and places in the text.

use foldhash::HashMap;

use super::Identifiers;
use crate::kernel::{Certificate, StepId};
use crate::term::{Sort, Term};

#[derive(Clone)]
pub struct Document {
    pub certificate: Certificate,
    pub origin: Option<String>,
    /// The digest of the rules that statements in a loaded system are about, if they give one.
    pub digest: Option<String>,
    /// The size that the work budget goes by, in bytes of text, if the document was read.
    pub size: usize,
    /// These number steps and theorems as the certificate does.
    pub step_names: Identifiers,
    pub theorem_names: Identifiers,
    /// With their `$`.
    pub def_names: Identifiers,
    pub defs: Vec<(Term, &'static Sort)>,
    /// Where each item starts, if the document was read from text or has been listed.
    pub step_starts: Vec<u32>,
    pub theorem_starts: Vec<u32>,
    pub def_starts: Vec<u32>,
}

impl Document {
    pub fn new(certificate: Certificate) -> Document {
        Document {
            certificate,
            origin: None,
            digest: None,
            size: 0,
            step_names: Identifiers::default(),
            theorem_names: Identifiers::default(),
            def_names: Identifiers::default(),
            defs: Vec::new(),
            step_starts: Vec::new(),
            theorem_starts: Vec::new(),
            def_starts: Vec::new(),
        }
    }

    pub fn step_name(&self, step: StepId) -> &str {
        self.step_names.get(step.index())
    }

    /// For each compound term that a `def` names, the first such `def`.
    pub fn defs_by_term(&self) -> HashMap<Term, usize> {
        let terms = self.defs.iter().map(|def| def.0).zip(0..self.defs.len());
        terms.rev().filter(|&(term, _)| self.certificate.terms.node(term).is_some()).collect()
    }
}
