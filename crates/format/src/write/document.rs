//! What those who make or write a document need of it.

use std::fmt::Write;

use crate::Document;
use crate::kernel::Certificate;
use crate::term::{Sort, Term};

impl Document {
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
            name.extend(["s", itoa::Buffer::new().format(number)]);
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
