//! Names everything in a certificate, and writes its variables, operators and shared terms.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::RangeFrom;

use super::Target;
use super::alignment::section;
use super::names::{Namer, Space, comment, in_command};
use super::spelling::Speller;
use crate::format::{Document, INLINE, Layout, SMALL_TABLE, atom_width, for_each_child};
use crate::term::{OP, Term, Terms, VAR};

/// A name in the theory, as commands write it, and the certificate's if that is another.
pub struct Label {
    pub name: String,
    pub note: String,
}

pub struct Definitions {
    pub speller: Speller,
    pub namer: Namer,
    pub theorems: Vec<Label>,
    pub steps: Vec<Label>,
    pub text: String,
    /// Whether `text` leaves a locale open, for the declared operators.
    pub in_locale: bool,
}

fn note(name: &str, original: &str) -> String {
    if name == original { String::new() } else { comment(original) + "\n" }
}

/// These terms and all within them, each after those within it.
pub fn within(terms: &Terms, roots: impl Iterator<Item = Term>) -> BTreeSet<Term> {
    let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(roots));
    while let Some(term) = pending.pop() {
        if reached.insert(term) {
            for_each_child(terms, term, |child| pending.push(child));
        }
    }
    reached
}

pub fn in_theorems(document: &Document) -> impl Iterator<Item = Term> {
    document.certificate.theorems.iter().flat_map(|theorem| theorem.judgment.args()).copied()
}

/// The terms that become constants.
fn constants(document: &Document) -> BTreeSet<Term> {
    let (steps, terms) = (&document.certificate.steps, &document.certificate.terms);
    let in_steps = steps.node_weights().flat_map(|step| step.judgment.args()).copied();
    let roots: Vec<Term> = in_steps.chain(in_theorems(document)).collect();
    let layout = Layout::new(document, roots.iter().copied());
    let mut reached = within(terms, roots.into_iter().chain(terms.declared()));
    reached.retain(|&term| {
        layout.has_def(term)
            || terms.set_of(term).is_some_and(|set| terms.elements(set).nth(SMALL_TABLE).is_some())
            || term.is_variable()
            || term.is_declared_operator()
            || term.is_number() && atom_width(terms, term) > INLINE
    });
    reached
}

impl Definitions {
    pub fn new(target: &'static Target, document: &Document, terms: Terms) -> Definitions {
        let (constants, defs) = (constants(document), document.defs_by_term());
        let own_name = |term: Term| {
            let def = || defs.get(&term).map(|&def| &document.def_names.get(def)[1..]);
            document.certificate.terms.name(term).or_else(def)
        };
        // A theorem comes before the step of its name, and a variable before the `def`.
        let named = constants.iter().rev().filter_map(|&term| Some((term, own_name(term)?)));
        let named: Vec<(Term, &str)> = named.collect();
        let facts = document.theorem_names.iter().chain(document.step_names.iter());
        let mut wanted: Vec<_> = facts.map(|name| (Space::Facts, name)).collect();
        let fact_count = wanted.len();
        wanted.extend(named.iter().map(|&(_, name)| (Space::Constants, name)));

        let mut namer = Namer::new(target);
        let mut names = namer.name_all(&wanted);
        let of_terms = named.iter().map(|named| named.0).zip(names.split_off(fact_count));
        let mut speller = Speller { target, terms, constants: of_terms.collect() };
        for &term in &constants {
            let stem =
                speller.terms.node(term).map_or("N", |node| target.sort(node.form.sort).stem);
            speller.constants.entry(term).or_insert_with(|| namer.fresh(Space::Constants, stem));
        }
        let label = |(name, wanted): (&String, &(Space, &str))| Label {
            name: in_command(name),
            note: note(name, wanted.1),
        };
        let mut theorems: Vec<Label> = names.iter().zip(&wanted).map(label).collect();
        let steps = theorems.split_off(document.theorem_names.len());

        let label = |term: Term| {
            let name = &speller.constants[&term];
            Label { name: in_command(name), note: note(name, own_name(term).unwrap_or(name)) }
        };
        let operators = operators(&speller, document, label);
        let stated = within(&speller.terms, in_theorems(document));
        let mut variables = 0..;
        let [stated, others] = [&constants & &stated, &constants - &stated]
            .map(|constants| definitions(&speller, &constants, &mut variables, label));
        let mut text = section("Terms of the theorems") + &operators + &stated;
        if !others.is_empty() {
            text = text + &section("Terms of the proofs") + &others;
        }
        Definitions { speller, namer, theorems, steps, text, in_locale: !operators.is_empty() }
    }
}

/// A locale that fixes each declared operator and assumes its graph; nothing if there is none.
fn operators(speller: &Speller, document: &Document, label: impl Fn(Term) -> Label) -> String {
    let (mut fixes, mut assumes) = (String::new(), String::new());
    for (operator, graph) in document.operator_graphs() {
        let (Label { name, note }, function) = (label(operator), &speller.constants[&operator]);
        let _ =
            writeln!(fixes, "{note}  fixes {name} :: \"{}\"", speller.target.sort(&OP).hol_type);
        if !graph.is_empty() {
            let _ = writeln!(assumes, "  assumes {function}_graph:");
        }
        for point in graph {
            let [left, right, result] = point.map(|number| speller.unfolded(number).bare());
            let _ = writeln!(assumes, "    \"{function} {left} {right} = {result}\"");
        }
    }
    if fixes.is_empty() {
        return fixes;
    }
    let about = "(* All that follows holds for all functions with these values. *)";
    format!("{about}\nlocale operators =\n{fixes}{assumes}begin\n\n")
}

/// The AFP's variables are numbers, so each variable is a constant for a number of its own.
fn definitions(
    speller: &Speller,
    constants: &BTreeSet<Term>,
    unused_numbers: &mut RangeFrom<usize>,
    label: impl Fn(Term) -> Label,
) -> String {
    let mut text = String::new();
    let mut define = |term: Term, hol_type: &str, attribute: &str, body: String| {
        let (Label { name, note }, constant) = (label(term), &speller.constants[&term]);
        let _ = writeln!(
            text,
            "{note}definition {name} :: \"{hol_type}\" where {attribute}\"{constant} = {body}\""
        );
    };
    for (&variable, number) in
        constants.iter().filter(|term| term.is_variable()).zip(unused_numbers)
    {
        define(variable, speller.target.sort(&VAR).hol_type, "[simp]: ", number.to_string());
    }
    for &number in constants.iter().filter(|term| term.is_number()) {
        define(number, "nat", "", speller.unfolded(number).bare());
    }
    for &term in constants {
        if let Some(node) = speller.terms.node(term) {
            let hol_type = speller.target.sort(node.form.sort).hol_type;
            define(term, hol_type, "", speller.unfolded(term).bare());
        }
    }
    text
}
