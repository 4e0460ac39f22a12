//! The digest of a system's rules, by which a statements file pins them.
//!
//! Stored files hold these digests, so the text that is hashed must never change.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};

use crate::kernel::{Pattern, Range, Rule, System};
use crate::term::{Form, Kind, Shape, Sort};

/// It covers all that a verdict depends on, and nothing else: no comment, notation, order or name
/// of a metavariable.
pub fn digest(system: &System) -> String {
    let forms = system.forms().map(|form| declaration(system, form));
    let lines = BTreeSet::from_iter(forms.chain(system.rules.iter().map(|it| rule(system, it))));
    let hash = Sha256::digest(Vec::from_iter(lines).join("\n"));
    String::from_iter(
        ["sha256:".to_owned()].into_iter().chain(hash.iter().map(|it| format!("{it:02x}"))),
    )
}

fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("({})", Vec::from_iter(members).join(" "))
}

fn sort(sort: &Sort) -> String {
    let atoms = [sort.has_numbers, sort.has_negatives, sort.has_variables];
    format!("{}:{}", sort.name, String::from_iter(atoms.map(|has| if has { '1' } else { '0' })))
}

fn declaration(system: &System, form: &'static Form) -> String {
    let shape = match form.shape {
        Shape::Plain if system.without_numbers.contains(&form) => "without_numbers",
        Shape::Plain => "plain",
        Shape::Tuple => "tuple",
        Shape::Operation => "operation",
        Shape::Set => "collection",
        Shape::Bindings(_) => "environment",
    };
    let args = list(form.args.iter().map(|arg| sort(arg)));
    let binds = list(form.binds.map(|binder| format!("{} {}", binder.variable, binder.scope)));
    list([shape.to_owned(), sort(form.sort), form.keyword.to_owned(), args, binds])
}

fn pattern(system: &System, whole: &Pattern) -> String {
    match whole {
        Pattern::Meta(meta, Range::Any) => format!("any{meta}"),
        Pattern::Meta(meta, Range::Number) => format!("number{meta}"),
        Pattern::Meta(meta, Range::Variable) => format!("variable{meta}"),
        Pattern::Meta(meta, Range::Collection) => format!("collection{meta}"),
        Pattern::Constant(term) => match term.kind() {
            Kind::Small(number) => number.to_string(),
            _ => term.built_in_name().unwrap_or_default().to_owned(),
        },
        Pattern::Form(form, parts) => list([declaration(system, form), patterns(system, *parts)]),
    }
}

fn patterns<'p>(system: &System, all: impl IntoIterator<Item = &'p Pattern>) -> String {
    list(all.into_iter().map(|one| pattern(system, one)))
}

fn rule(system: &System, rule: &Rule) -> String {
    let repeated = rule.repeated.iter().flat_map(|it| [&it.premise, &it.element, &it.collection]);
    let conditions = rule.conditions.iter().map(|(condition, args)| {
        let builds = condition.builds.iter().map(|form| declaration(system, form));
        list([declaration(system, &condition.form), list(builds), patterns(system, *args)])
    });
    list([
        if rule.theory.is_lemmas { "lemma" } else { "rule" }.to_owned(),
        rule.name.to_owned(),
        patterns(system, rule.premises),
        patterns(system, repeated),
        pattern(system, &rule.conclusion),
        list(conditions),
    ])
}
