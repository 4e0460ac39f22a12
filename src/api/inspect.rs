//! The parts of a certificate. Each borrows it, and is cheap to copy.

use std::hash::{Hash, Hasher};
use std::{fmt, ptr};

use petgraph::graph::DiGraph;

use super::{Certificate, Rule};
use crate::kernel::{self, StepId};
use crate::notation::Printer;
use crate::systems::untyped;
use crate::term::{self, Shape};

/// In characters, as for the theorems of a report.
const WIDTH: usize = 800;

impl Certificate {
    fn printer(&self) -> Printer<'_> {
        Printer::of(self.names(), self.options.alphabet(), WIDTH)
    }

    /// Every step, in the order in which the file first mentions them.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> {
        self.document.certificate.steps.node_indices().map(|id| Step { certificate: self, id })
    }

    /// The step with this ID.
    pub fn step(&self, name: &str) -> Option<Step<'_>> {
        let at = self.document.step_names.find(name.as_bytes())?;
        Some(Step { certificate: self, id: StepId::new(at) })
    }

    /// The theorems that it states. They are proved only if its verdict is valid.
    pub fn claims(&self) -> impl ExactSizeIterator<Item = Claim<'_>> {
        (0..self.document.certificate.theorems.len()).map(|at| Claim { certificate: self, at })
    }

    /// The derivation as a graph without cycles. An edge leads from a step to a premise, and has
    /// that premise's position, counted from 0. A step is the node at its [`Step::index`].
    pub fn graph(&self) -> DiGraph<Step<'_>, usize> {
        let steps = &self.document.certificate.steps;
        let mut graph = steps.map(|id, _| Step { certificate: self, id }, |_, ()| 0);
        for step in steps.node_indices() {
            for (position, edge) in steps.edges(step).enumerate() {
                graph[petgraph::visit::EdgeRef::id(&edge)] = position;
            }
        }
        graph
    }
}

/// A theorem as a file states it.
#[derive(Clone, Copy)]
pub struct Claim<'c> {
    certificate: &'c Certificate,
    at: usize,
}

impl<'c> Claim<'c> {
    /// Its NAME.
    pub fn name(self) -> &'c str {
        self.certificate.document.theorem_names.get(self.at)
    }

    /// What it says.
    pub fn judgment(self) -> Judgment<'c> {
        Judgment { certificate: self.certificate, inner: &self.theorem().judgment }
    }

    /// The step that is said to prove it.
    pub fn step(self) -> Step<'c> {
        Step { certificate: self.certificate, id: self.theorem().step }
    }

    fn theorem(self) -> &'c kernel::Theorem {
        &self.certificate.document.certificate.theorems[self.at]
    }
}

/// One use of a rule.
#[derive(Clone, Copy)]
pub struct Step<'c> {
    certificate: &'c Certificate,
    id: StepId,
}

impl<'c> Step<'c> {
    /// Its ID.
    pub fn name(self) -> &'c str {
        self.certificate.document.step_name(self.id)
    }

    /// Its node in [`Certificate::graph`].
    pub fn index(self) -> petgraph::graph::NodeIndex {
        self.id
    }

    /// What it concludes.
    pub fn judgment(self) -> Judgment<'c> {
        Judgment { certificate: self.certificate, inner: &self.inner().judgment }
    }

    /// `None` if it is a `sorry`.
    pub fn rule(self) -> Option<Rule> {
        self.inner().rule.map(|rule| Rule(rule, self.certificate.document.certificate.system))
    }

    /// In the order of the file.
    pub fn premises(self) -> impl Iterator<Item = Step<'c>> {
        self.certificate.document.certificate.premises(self.id).map(move |id| Step { id, ..self })
    }

    fn inner(self) -> &'c kernel::Step {
        &self.certificate.document.certificate.steps[self.id]
    }
}

/// A keyword and its arguments. It displays as on paper, with parts of a very long one elided.
#[derive(Clone, Copy)]
pub struct Judgment<'c> {
    certificate: &'c Certificate,
    inner: &'c kernel::Judgment,
}

impl<'c> Judgment<'c> {
    /// Such as `wt`.
    pub fn keyword(self) -> &'c str {
        self.inner.form.keyword
    }

    /// In the order of the file, so `(wt ENV EXP TYPE)` has three.
    pub fn args(self) -> Vec<Term<'c>> {
        let args =
            self.certificate.document.certificate.terms.unpack(self.inner.form, &self.inner.args);
        args.into_iter().map(|id| Term { certificate: self.certificate, id }).collect()
    }
}

/// An expression, a type, a table or an environment. It displays as a [`Judgment`] does.
///
/// Terms share their parts, so one can be exponentially larger as a tree than its file. A walk
/// should remember where it has been: comparing or hashing the terms of one certificate is as cheap
/// as for numbers. Terms of different certificates are never equal.
#[derive(Clone, Copy)]
pub struct Term<'c> {
    certificate: &'c Certificate,
    id: term::Term,
}

/// What a [`Term`] is at its root.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermKind<'c> {
    /// In decimal, since it may be of any size.
    Number(String),
    /// With its name.
    Variable(&'c str),
    /// A keyword such as `lam` or an operator such as `+`, and the arguments. Those of a `table` are
    /// its entries, which have the keyword `""`. An environment is a chain of `bind`s that ends in `env`,
    /// and a list one of `cons`es that ends in `list`.
    Compound(&'c str, Vec<Term<'c>>),
}

impl<'c> Term<'c> {
    /// Takes it apart.
    pub fn kind(self) -> TermKind<'c> {
        let (terms, wrap) =
            (&self.certificate.document.certificate.terms, |id| Term { id, ..self });
        let name = |id| terms.name(id).unwrap_or_default();
        let Some(term::Node { form, args }) = terms.node(self.id) else {
            let number = terms.value(self.id).map(|n| TermKind::Number(n.to_string()));
            return number.unwrap_or_else(|| TermKind::Variable(name(self.id)));
        };
        let from =
            |first: usize| terms.unpack(form, &args).into_iter().skip(first).map(wrap).collect();
        match form.shape {
            Shape::Set => {
                TermKind::Compound(form.keyword, terms.elements(args[0]).map(wrap).collect())
            }
            Shape::Operation => TermKind::Compound(name(args[0]), from(1)),
            _ => TermKind::Compound(form.keyword, from(0)),
        }
    }

    /// A number or an untyped expression, in the syntax of `.lam` files. `None` for any other term,
    /// for one with a declared operator or a variable that no program could name (`x-1`), and for
    /// one that would take more than `limit` bytes. A name that would mislead, or that the alphabet
    /// lacks, is quoted and escaped, and then the text is for reading only.
    pub fn to_program(self, limit: usize) -> Option<String> {
        let alphabet = self.certificate.options.alphabet();
        untyped::printer::print(&self.certificate.names(), self.id, alphabet, limit)
    }
}

impl PartialEq for Term<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && ptr::eq(self.certificate, other.certificate)
    }
}

impl Eq for Term<'_> {}

impl Hash for Term<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.certificate.printer().term(self.id))
    }
}

impl fmt::Debug for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Judgment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.certificate.printer().judgment(self.inner))
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.name(), self.judgment())
    }
}
