//! A certificate together with what the kernel does not need: names, and places in the text.

use std::fmt::Write;

use foldhash::HashMap;

use super::Identifiers;
use crate::kernel::{Certificate, StepId};
use crate::term::{Sort, Term};

#[derive(Clone)]
pub struct Document {
    pub certificate: Certificate,
    pub origin: Option<String>,
    /// The size that the work budget goes by, in bytes of text, if the document is from a file.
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

    /// The same names for terms, over a new derivation in the same arena. Steps are numbered.
    pub fn with_derivation<'a>(
        self,
        certificate: Certificate,
        theorem_names: impl IntoIterator<Item = &'a str>,
    ) -> Document {
        let mut document =
            Document { def_names: self.def_names, defs: self.defs, ..Document::new(certificate) };
        let mut name = String::new();
        for number in 1..=document.certificate.steps.node_count() {
            name.clear();
            let _ = write!(name, "s{number}");
            document.step_names.intern(name.as_bytes());
        }
        for name in theorem_names {
            document.theorem_names.intern(name.as_bytes());
        }
        document
    }

    /// Asks writers to call a term `$name`, or something like it if that is taken.
    pub fn name_term(&mut self, name: &str, term: Term, sort: &'static Sort) {
        let mut name = format!("${name}");
        while !self.def_names.intern(name.as_bytes()).1 {
            let _ = write!(name, "_{}", self.defs.len());
        }
        self.defs.push((term, sort));
    }

    pub fn step_name(&self, step: StepId) -> &str {
        self.step_names.get(step.index())
    }

    /// For each compound term that a `def` names, the first such `def`.
    pub fn defs_by_term(&self) -> HashMap<Term, usize> {
        let terms = self.defs.iter().map(|def| def.0).zip(0..self.defs.len());
        terms.rev().filter(|&(term, _)| self.certificate.terms.node(term).is_some()).collect()
    }

    /// The `[left, right, result]` points of each declared operator, ordered by their arguments.
    pub fn operator_graphs(&self) -> Vec<(Term, Vec<[Term; 3]>)> {
        let terms = &self.certificate.terms;
        let mut points = Vec::from_iter(terms.declared_points());
        points.sort_unstable_by_key(|point| point[0]);
        let mut points = points.into_iter().peekable();
        let graph_of = |operator: Term| {
            let own = std::iter::from_fn(|| points.next_if(|point| point[0] == operator));
            let mut graph =
                Vec::from_iter(own.map(|[_, left, right, result]| [left, right, result]));
            graph.sort_unstable_by_key(|point| point.map(|n| terms.value(n)));
            (operator, graph)
        };
        terms.declared().map(graph_of).collect()
    }
}
