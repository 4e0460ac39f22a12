//! Terms and patterns as Isabelle terms.
//!
//! A term has one spelling, the same everywhere. So terms that the kernel finds equal, such as two
//! ways to write a table, are identical in Isabelle, and no proof has to show them equal.

use foldhash::HashMap;

use super::Target;
use crate::format::{for_each_child, written_parts};
use crate::kernel::{Pattern, Range};
use crate::term::{Shape, Sort, Term, Terms};

/// A term, apart from the constructor that injects it into its sort.
#[derive(Clone)]
pub struct Spelt {
    injection: &'static str,
    text: String,
    atomic: bool,
}

impl Spelt {
    pub fn atom(injection: &'static str, text: impl Into<String>) -> Spelt {
        Spelt { injection, text: text.into(), atomic: true }
    }

    fn compound(injection: &'static str, template: &str, args: &[Spelt]) -> Spelt {
        let atomic = !template.contains(' ') || template.ends_with(')');
        Spelt { injection, text: fill(template, args), atomic }
    }

    /// Without its injection, and without brackets.
    pub fn bare(self) -> String {
        self.text
    }

    fn bare_argument(&self) -> String {
        if self.atomic { self.text.clone() } else { format!("({})", self.text) }
    }

    fn loose(&self) -> String {
        match self.injection {
            "" => self.text.clone(),
            injection => format!("{injection} {}", self.bare_argument()),
        }
    }

    fn argument(&self) -> String {
        if self.injection.is_empty() { self.bare_argument() } else { format!("({})", self.loose()) }
    }
}

/// Fills a template, whose notation is in [`super::target`].
pub fn fill(template: &str, args: &[Spelt]) -> String {
    let (mut filled, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('{') {
        filled.push_str(before);
        rest = after;
        let slot = after.chars().next().and_then(|digit| digit.to_digit(10));
        let (Some(slot), Some((inside, after))) = (slot, after.split_once('}')) else {
            filled.push('{');
            continue;
        };
        let arg = &args[slot as usize];
        filled += &match &inside[1..] {
            "!" => arg.bare_argument(),
            "~" => arg.loose(),
            _ => arg.argument(),
        };
        rest = after;
    }
    filled + rest
}

/// Spells patterns, given how to spell their metavariables.
pub struct PatternSpeller<'a> {
    pub target: &'static Target,
    pub metavariable: &'a dyn Fn(usize, Range, &'static Sort) -> Spelt,
}

impl PatternSpeller<'_> {
    pub fn args(&self, sorts: &[&'static Sort], patterns: &[Pattern]) -> Vec<Spelt> {
        patterns.iter().zip(sorts).map(|(pattern, sort)| self.term(pattern, sort)).collect()
    }

    pub fn judgment(&self, pattern: &Pattern) -> String {
        let Pattern::Form(form, parts) = pattern else { unreachable!("a judgment has a form") };
        fill(self.target.template(form), &self.args(form.args, parts))
    }

    pub fn term(&self, pattern: &Pattern, sort: &'static Sort) -> Spelt {
        let row = self.target.sort(sort);
        match pattern {
            Pattern::Meta(meta, range) => (self.metavariable)(*meta, *range, sort),
            Pattern::Constant(constant) => {
                assert_eq!(*constant, Term::ZERO, "the AFP's rules have no other constant");
                Spelt::atom(row.number, "0")
            }
            Pattern::Form(form, parts) => Spelt::compound(
                row.compound,
                self.target.template(form),
                &self.args(form.args, parts),
            ),
        }
    }

    /// That `premise` holds of each `element` of a collection.
    pub fn for_each(&self, collection: &Spelt, element: &Pattern, premise: &Pattern) -> String {
        let Pattern::Form(form, _) = element else { unreachable!("an element is a tuple") };
        let binder = self.term(element, form.sort);
        let (collection, premise) = (collection.bare_argument(), self.judgment(premise));
        format!(r"for_each {collection} (\<lambda>{}. {premise})", binder.text)
    }
}

/// Spells the terms of a certificate.
pub struct Speller {
    pub target: &'static Target,
    pub terms: Terms,
    /// Variables, declared operators, long numbers, and the compound terms that have a definition.
    pub constants: HashMap<Term, String>,
}

impl Speller {
    /// Recurses only into terms that are too short to have a definition.
    pub fn term(&self, term: Term, sort: &Sort) -> Spelt {
        let row = self.target.sort(sort);
        let injection = match term {
            _ if term.is_number() => row.number,
            _ if term.is_variable() => row.variable,
            _ => row.compound,
        };
        match (self.constants.get(&term), term.built_in_name()) {
            (Some(name), _) => Spelt::atom(injection, name),
            (_, Some(operator)) => Spelt::atom("", self.target.operator(operator)),
            _ => Spelt { injection, ..self.unfolded(term) },
        }
    }

    /// A number or a compound term, written out even if it has a definition.
    pub fn unfolded(&self, term: Term) -> Spelt {
        let Some(node) = self.terms.node(term) else {
            return Spelt::atom("", self.terms.value(term).expect("a number").to_string());
        };
        let (form, template) = (node.form, self.target.template(node.form));
        if form.shape != Shape::Set {
            return Spelt::compound("", template, &self.args(form.args, &node.args));
        }
        if let Some(parts) = written_parts(&self.terms, term) {
            let parts = parts.map(|part| self.term(part, form.sort));
            return Spelt::compound("", r"{0!} |\<union>| {1!}", &parts);
        }
        let mut elements = Vec::new();
        for_each_child(&self.terms, term, |one| {
            elements.push(self.term(one, form.args[0]).loose())
        });
        Spelt::compound("", template, &[Spelt::atom("", elements.join(", "))])
    }

    pub fn args(&self, sorts: &[&Sort], args: &[Term]) -> Vec<Spelt> {
        sorts.iter().zip(args).map(|(sort, &arg)| self.term(arg, sort)).collect()
    }

    /// The fact that defines a number or a compound term, if one does.
    pub fn definition(&self, term: Term) -> Option<String> {
        let name = self.constants.get(&term).filter(|_| self.terms.name(term).is_none());
        name.map(|name| format!("{name}_def"))
    }

    /// The facts that define these terms, each once.
    pub fn definitions(&self, terms: &[Term]) -> String {
        let first = terms.iter().enumerate().filter(|&(at, term)| !terms[..at].contains(term));
        first.filter_map(|(_, &term)| self.definition(term)).collect::<Vec<_>>().join(" ")
    }
}
