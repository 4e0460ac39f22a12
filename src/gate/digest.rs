//! The digest of a system's rules, by which a statements file pins them.
//!
//! Stored files hold these digests, so the text that is hashed must never change.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};

use crate::kernel::{Function, Pattern, Range, Rule, System};
use crate::term::{Form, Kind, Law, SPACES, Shape, Sort};

/// It covers all that a verdict depends on, and nothing else: no comment, notation, order or name
/// of a metavariable.
pub fn digest(system: &System) -> String {
    let forms = system.forms().map(|form| declaration(system, form));
    let mut lines =
        BTreeSet::from_iter(forms.chain(system.rules.iter().map(|it| rule(system, it))));
    lines.extend(system.core.iter().flat_map(|core| core.functions).map(|it| function(system, it)));
    lines.extend(system.has_integers().then(|| "integers".to_owned()));
    let hash = Sha256::digest(Vec::from_iter(lines).join("\n"));
    String::from_iter(
        ["sha256:".to_owned()].into_iter().chain(hash.iter().map(|it| format!("{it:02x}"))),
    )
}

fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("({})", Vec::from_iter(members).join(" "))
}

fn sort(system: &System, sort: &Sort) -> String {
    let atoms = [sort.has_numbers, sort.has_negatives, sort.has_variables];
    let atoms = String::from_iter(atoms.map(|has| if has { '1' } else { '0' }));
    let kind = if sort.space > SPACES { ":atoms=" } else { ":names=" };
    let names =
        system.owner_of_space(sort.space).map_or(String::new(), |it| [kind, it.name].concat());
    let marks = [(sort.is_pattern, ":pattern"), (sort.is_text, ":text")];
    let marks = String::from_iter(marks.into_iter().filter(|it| it.0).map(|it| it.1));
    format!("{}:{atoms}{names}{marks}", sort.name)
}

fn declaration(system: &System, form: &'static Form) -> String {
    let shape = match form.shape {
        Shape::Plain if system.without_numbers.contains(&form) => "without_numbers",
        Shape::Plain => "plain",
        Shape::Tuple => "tuple",
        Shape::Operation => "operation",
        Shape::Set => "collection",
        Shape::Bindings(_) => "environment",
        Shape::List(_) => "list",
        Shape::Cell => "cell",
        Shape::Rest => "rest",
    };
    let args = list(form.args.iter().map(|arg| sort(system, arg)));
    let law = form.law.as_ref().map(|law| match law {
        Law::Binds(scopes) => list(scopes.iter().map(u16::to_string)),
        Law::Set => "set".to_owned(),
        Law::Map(default) => format!("map {}", patterns(system, default)),
    });
    let binds =
        list(form.binds.map(|binder| format!("{} {}", binder.variable, binder.scope)).or(law));
    list([shape.to_owned(), sort(system, form.sort), form.keyword.to_owned(), args, binds])
}

fn pattern(system: &System, whole: &Pattern) -> String {
    match whole {
        Pattern::Meta(meta, Range::Any) => format!("any{meta}"),
        Pattern::Meta(meta, Range::Number) => format!("number{meta}"),
        Pattern::Meta(meta, Range::Variable) => format!("variable{meta}"),
        Pattern::Meta(meta, Range::Collection) => format!("collection{meta}"),
        Pattern::Constant(term) => match term.kind() {
            Kind::Small(number) => number.to_string(),
            _ if let Some((name, own)) = system.given_name(*term) => {
                list([name.to_owned(), sort(system, own)])
            }
            _ => term.built_in_name().unwrap_or_default().to_owned(),
        },
        Pattern::Form(form, parts) => list([declaration(system, form), patterns(system, *parts)]),
    }
}

fn patterns<'p>(system: &System, all: impl IntoIterator<Item = &'p Pattern>) -> String {
    list(all.into_iter().map(|one| pattern(system, one)))
}

/// The order of its clauses does count.
fn function(system: &System, function: &Function) -> String {
    let clauses =
        function.clauses.iter().map(|it| format!("{} {}", it.guards, rule(system, &it.rule)));
    list(["function".to_owned(), declaration(system, function.form), list(clauses)])
}

fn rule(system: &System, rule: &Rule) -> String {
    let repeated = rule.repeated.iter().flat_map(|it| [&it.premise, &it.element, &it.collection]);
    let conditions = rule.conditions.iter().map(|(condition, args)| {
        let builds = condition.builds.iter().map(|form| declaration(system, form));
        let called = system.core.filter(|_| condition.is_call());
        let form = called.map_or(&condition.form, |core| core.functions[condition.function].form);
        let name = declaration(system, form) + if called.is_some() { "call" } else { "" };
        list([name, list(builds), patterns(system, *args)])
    });
    let sequences = rule.sequences.iter().map(|it| {
        let place = format!("{} {}", it.premise, it.list);
        list([place, declaration(system, it.empty), pattern(system, &it.element)])
    });
    list([
        if rule.theory.is_lemmas { "lemma" } else { "rule" }.to_owned(),
        rule.name.to_owned(),
        patterns(system, rule.premises),
        patterns(system, repeated) + &String::from_iter(sequences),
        pattern(system, &rule.conclusion),
        list(conditions),
    ])
}
