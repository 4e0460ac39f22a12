//! A system as an S-expression, which is what `minicheck` reads in place of a system file.

use crate::kernel::{Pattern, Range, Rule, System};
use crate::term::{Form, JUDGMENT, Kind, Shape, Sort};

fn list(head: &str, members: impl IntoIterator<Item = String>) -> String {
    let members = [head.to_owned()].into_iter().chain(members).filter(|it| !it.is_empty());
    format!("({})", Vec::from_iter(members).join(" "))
}

/// Those that a certificate may use, and then those of hidden sorts.
fn all_forms(system: &System) -> Vec<&'static Form> {
    let mut all = Vec::from_iter(system.forms());
    let (mut used, mut patterns) = (Vec::new(), Vec::new());
    for rule in system.rules {
        used.extend(rule.conditions.iter().flat_map(|it| it.0.builds));
        used.extend(rule.repeated.map(|it| it.form));
        patterns.extend(rule.premises.iter().chain([&rule.conclusion]));
        patterns.extend(rule.conditions.iter().flat_map(|it| it.1));
        patterns
            .extend(rule.repeated.iter().flat_map(|it| [&it.element, &it.collection, &it.premise]));
    }
    while let Some(pattern) = patterns.pop() {
        if let Pattern::Form(form, parts) = *pattern {
            used.push(form);
            patterns.extend(parts);
        }
    }
    for form in used {
        all.extend((!all.contains(&form)).then_some(form));
    }
    all
}

pub fn write(system: &System) -> String {
    let forms = all_forms(system);
    let mut sorts: Vec<&Sort> = Vec::new();
    let in_rules =
        system.rules.iter().flat_map(|rule| rule.conditions).flat_map(|it| it.0.form.args);
    for &sort in forms.iter().flat_map(|form| form.args.iter().chain([&form.sort])).chain(in_rules)
    {
        sorts.extend((sort != &JUDGMENT && !sorts.contains(&sort)).then_some(sort));
    }
    let items = (sorts.into_iter().map(sort))
        .chain(forms.into_iter().map(|it| form(system, it)))
        .chain(system.rules.iter().map(rule));
    let items = String::from_iter(items.map(|item| format!("\n  {item}")));
    format!("(rules (version 1) (system {}){items})\n", system.name)
}

fn sort(sort: &Sort) -> String {
    let numbers =
        sort.has_numbers.then_some(if sort.has_negatives { "numbers" } else { "indices" });
    let kinds = numbers.into_iter().chain(sort.has_variables.then_some("variables"));
    list("sort", [sort.name].into_iter().chain(kinds).map(str::to_owned))
}

/// What tells a form from the others of its sort.
fn name(form: &Form) -> String {
    match form.shape {
        Shape::Tuple => "()".to_owned(),
        Shape::Operation => "(op)".to_owned(),
        _ => form.keyword.to_owned(),
    }
}

fn form(system: &System, form: &'static Form) -> String {
    let args = list("", form.args.iter().map(|arg| arg.name.to_owned()));
    let mut members = vec![form.sort.name.to_owned(), name(form), args];
    members.extend(form.binds.map(|it| format!("(binds {} {})", it.variable + 1, it.scope + 1)));
    let marks = [
        (form.shape == Shape::Set, "collection"),
        (matches!(form.shape, Shape::Bindings(_)), "environment"),
        (system.without_numbers.contains(&form), "without_numbers"),
        (!system.forms().any(|own| own == form), "hidden"),
    ];
    members.extend(marks.into_iter().filter(|it| it.0).map(|it| it.1.to_owned()));
    list("form", members)
}

fn pattern(whole: &Pattern) -> String {
    match *whole {
        Pattern::Meta(meta, range) => {
            let range = match range {
                Range::Any => "any",
                Range::Number => "number",
                Range::Variable => "variable",
                Range::Collection => "collection",
            };
            format!("({range} {meta})")
        }
        Pattern::Constant(term) => match term.kind() {
            Kind::Small(number) => format!("(literal {number})"),
            _ => format!("(operator {})", term.built_in_name().unwrap_or_default()),
        },
        Pattern::Form(form, parts) => {
            let head = [form.sort.name.to_owned(), name(form)];
            list("form", head.into_iter().chain(parts.iter().map(pattern)))
        }
    }
}

fn rule(rule: &Rule) -> String {
    let each = rule
        .repeated
        .map(|it| list("each", [&it.element, &it.collection, &it.premise].map(pattern)));
    let conditions = rule.conditions.iter().map(|(condition, args)| {
        let sorts = list("", condition.form.args.iter().map(|sort| sort.name.to_owned()));
        list(
            "if",
            [condition.form.keyword.to_owned(), sorts].into_iter().chain(args.iter().map(pattern)),
        )
    });
    let parts = (rule.premises.iter().map(|it| list("premise", [pattern(it)])))
        .chain(each)
        .chain([list("conclusion", [pattern(&rule.conclusion)])])
        .chain(conditions);
    let parts = String::from_iter(parts.map(|part| format!("\n    {part}")));
    format!("({} {}{parts})", if rule.theory.is_lemmas { "lemma" } else { "rule" }, rule.name)
}
