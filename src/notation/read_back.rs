//! Chooses the style in which a text has one reading, the right one, whatever a user's notation is.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::reader::with_chart;
use super::{Alphabet, MAX_DEPTH, Printer, Style, Syntax, placeholder};
use crate::format::{Document, Limits};
use crate::kernel::negation::FACT;
use crate::kernel::{Certificate, Judgment, System};
use crate::term::{Kind, OP, Shape, Sort, Term, Terms};

/// A longer name or number reads as a shorter one does.
const MAX_NAME: usize = 60;

/// What is to be printed.
#[derive(Clone, Copy)]
pub enum Subject {
    Judgment(Judgment),
    Term(Term),
}

/// A copy of the top of a term, with a `$name` for each placeholder and each part that is left out.
struct Excerpt<'t> {
    original: &'t Terms,
    document: Document,
    /// The compound terms that are copied.
    kept: HashSet<Term>,
    copies: HashMap<(Term, &'static Sort), Term>,
    left_out: Vec<Term>,
}

fn parts(terms: &Terms, term: Term, limit: usize) -> Vec<(Term, &'static Sort)> {
    let Some(node) = terms.node(term) else { return Vec::new() };
    match terms.set_of(term) {
        Some(set) => terms.elements(set).take(limit).map(|it| (it, node.form.args[0])).collect(),
        None => node.args.into_iter().zip(node.form.args.iter().copied()).collect(),
    }
}

impl<'t> Excerpt<'t> {
    /// Of about `size` parts, the shallowest first.
    fn new(system: &'static System, original: &'t Terms, roots: &[Term], size: usize) -> Self {
        let (mut kept, mut refused) = (HashSet::default(), HashSet::default());
        let (mut pending, mut room) = (VecDeque::from_iter(roots.iter().map(|&it| (it, 0))), size);
        while let Some((term, depth)) = pending.pop_front() {
            let Some(node) = original.node(term) else { continue };
            let parts = parts(original, term, size);
            // No text has a metavariable for its operator.
            let is_figure = node.form.shape == Shape::Operation && node.args[0].is_variable();
            if parts.is_empty() || node.form.shape == Shape::Rest || room > 0 && !is_figure {
                kept.insert(term);
                // What takes no room on the page takes none here, as deep as a printer goes.
                let is_free = depth < MAX_DEPTH && Syntax::of(original, node).is_invisible();
                room = room.saturating_sub(if is_free { 0 } else { parts.len() });
                pending.extend(parts.into_iter().map(|part| (part.0, depth + 1)));
            } else {
                refused.insert(term);
            }
        }
        // A shared term is copied everywhere or nowhere, so that the copy is no larger as a tree.
        kept.retain(|term| !refused.contains(term));
        let document =
            Document::new(Certificate::new(system, Terms::new(original.domain, u64::MAX)));
        Excerpt { original, document, kept, copies: HashMap::default(), left_out: Vec::new() }
    }

    /// Recurses only as deep as the excerpt is large.
    fn copy(&mut self, term: Term, sort: &'static Sort, size: usize) -> Term {
        if let Some(&copy) = self.copies.get(&(term, sort)) {
            return copy;
        }
        let original = self.original;
        let name = original.name(term);
        let name = name.filter(|it| it.len() <= MAX_NAME && placeholder::label(it).is_none());
        let copy = match (term.kind(), original.node(term), name) {
            (_, Some(node), _) if self.kept.contains(&term) && !original.is_wild(term) => {
                let parts = parts(original, term, size).into_iter();
                let parts = Vec::from_iter(parts.map(|(part, sort)| self.copy(part, sort, size)));
                let terms = &mut self.document.certificate.terms;
                match node.form.shape {
                    Shape::Set => terms.collection(node.form, parts),
                    _ => terms.make(node.form, &parts),
                }
            }
            (Kind::Small(_), ..) => term,
            _ if term.is_number() => {
                self.terms().int(if original.is_negative(term) { -1 } else { 1 })
            }
            _ if sort == &OP && !term.is_variable() => {
                let name = name.unwrap_or("op").as_bytes();
                self.terms().operator(name).or_else(|| self.terms().declare(name)).unwrap_or(term)
            }
            (.., Some(name)) => {
                self.terms().variable(name.as_bytes()).in_space(sort.space).unwrap_or(term)
            }
            _ => self.stand_in(term, sort),
        };
        self.copies.insert((term, sort), copy);
        copy
    }

    /// The judgments inside a negation or a table, as far as they are kept.
    fn facts(&mut self, system: &System, roots: &[Term], size: usize) -> Vec<Subject> {
        let (mut pending, mut facts, original) = (roots.to_vec(), Vec::new(), self.original);
        while let Some(term) = pending.pop() {
            let Some(node) = original.node(term).filter(|_| self.kept.contains(&term)) else {
                continue;
            };
            match system.negation.filter(|_| node.form.sort == &FACT) {
                Some(negation) => {
                    let form = negation.judgment_of(original, term);
                    let args = original.unpack(node.form, &node.args).into_iter().zip(form.sorts());
                    let args = args.map(|(arg, sort)| self.copy(arg, sort, size)).collect();
                    facts.push(Subject::Judgment(Judgment::new(
                        form,
                        &self.terms().pack(form, args),
                    )));
                }
                None => pending.extend(node.args),
            }
        }
        facts
    }

    fn terms(&mut self) -> &mut Terms {
        &mut self.document.certificate.terms
    }

    fn stand_in(&mut self, term: Term, sort: &'static Sort) -> Term {
        let name = format!("${}", self.document.defs.len());
        let stand_in = placeholder::metavariable(self.terms(), &name);
        self.document.def_names.intern(name.as_bytes());
        self.document.defs.push((stand_in, sort));
        self.left_out.extend(
            self.original.node(term).filter(|_| !self.original.is_wild(term)).map(|_| term),
        );
        stand_in
    }

    fn reads_back(&mut self, copy: Subject, alphabet: Alphabet, style: Style) -> bool {
        let Certificate { system, terms, .. } = &self.document.certificate;
        let printer =
            Printer { style: Some(style), ..Printer::new(system, terms, alphabet, usize::MAX) };
        let (system, limits) = (*system, Limits::default());
        match copy {
            Subject::Judgment(judgment) => {
                let text = printer.unlimited(copy);
                !passes_for_keywords(system, &text)
                    && with_chart(&text, &mut self.document, &limits, |it| it.judgments())
                        == Some(vec![judgment])
            }
            Subject::Term(term) => {
                let (text, node) = (printer.unlimited(copy), terms.node(term));
                node.is_none_or(|node| {
                    with_chart(&text, &mut self.document, &limits, |it| it.terms(node.form.sort))
                        == Some(vec![term])
                })
            }
        }
    }
}

/// Whether it begins as another judgment would, that is printed with its keyword.
fn passes_for_keywords(system: &System, text: &str) -> bool {
    let mut judgments = system.theories.iter().flat_map(|theory| theory.judgments);
    judgments.any(|form| text.trim_start().starts_with(&format!("({} ", form.keyword)))
}

/// The plainest style in which the top `size` parts of the subject read back, and the terms below
/// those. The built-in notations always read back.
pub fn style_of(
    (system, terms): (&'static System, &Terms),
    subject: Subject,
    alphabet: Alphabet,
    size: usize,
) -> (Style, Vec<Term>) {
    let roots = match &subject {
        _ if system.file.is_none() => return (Style::Plain, Vec::new()),
        Subject::Judgment(judgment) => judgment.args(),
        Subject::Term(term) => std::slice::from_ref(term),
    };
    let mut excerpt = Excerpt::new(system, terms, roots, size);
    let copies = match subject {
        Subject::Judgment(Judgment { form, .. }) if system.forms().any(|own| own == form) => {
            let sorted = roots.iter().zip(form.args);
            let args = Vec::from_iter(sorted.map(|(&arg, sort)| excerpt.copy(arg, sort, size)));
            vec![Subject::Judgment(Judgment::new(form, &args))]
        }
        _ if roots.iter().any(|&it| {
            terms
                .node(it)
                .is_some_and(|it| !it.form.sort.may_be_wild() && it.form.shape != Shape::Rest)
        }) =>
        {
            excerpt.facts(system, roots, size)
        }
        // One term, or those of a side condition, whose own words no goal has.
        _ => {
            let nodes = roots.iter().filter_map(|&term| Some((term, terms.node(term)?.form.sort)));
            nodes.map(|(term, sort)| Subject::Term(excerpt.copy(term, sort, size))).collect()
        }
    };
    let reads_back =
        |style: &Style| copies.iter().all(|&it| excerpt.reads_back(it, alphabet, *style));
    let style = [Style::Plain, Style::Bracketed].into_iter().find(reads_back);
    (style.unwrap_or(Style::Keywords), excerpt.left_out)
}
