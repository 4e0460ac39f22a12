//! A system as an S-expression, which is what `minicheck` reads in place of a system file.

use crate::kernel::negation::FACT;
use crate::kernel::{Clause, Condition, Function, Pattern, Range, Rule, System};
use crate::term::{Form, JUDGMENT, Kind, Law, SPACES, Shape, Sort, WILD};

fn list(head: &str, members: impl IntoIterator<Item = String>) -> String {
    let members = [head.to_owned()].into_iter().chain(members).filter(|it| !it.is_empty());
    format!("({})", Vec::from_iter(members).join(" "))
}

fn on_lines(head: &str, parts: impl Iterator<Item = String>) -> String {
    format!("({head}{})", String::from_iter(parts.map(|part| format!("\n    {part}"))))
}

fn functions(system: &System) -> &'static [Function] {
    system.core.map_or(&[], |core| core.functions)
}

/// Its rules, and those of its clauses.
fn all_rules(system: &System) -> impl Iterator<Item = &'static Rule> + use<> {
    system.rules.iter().chain(functions(system).iter().flat_map(|it| it.clauses).map(|it| &it.rule))
}

/// Those that a certificate may use, and then those of hidden sorts.
fn all_forms(system: &System) -> Vec<&'static Form> {
    let mut all = Vec::from_iter(system.forms());
    let (mut used, mut patterns) = (Vec::new(), Vec::new());
    for rule in all_rules(system) {
        used.extend(rule.conditions.iter().flat_map(|it| it.0.builds));
        used.extend(rule.repeated.map(|it| it.form));
        used.extend(rule.sequences.iter().flat_map(|it| [it.empty, it.empty.cell()]));
        patterns.extend(rule.premises.iter().flat_map(Pattern::parts).chain([&rule.conclusion]));
        patterns.extend(rule.conditions.iter().flat_map(|it| it.1));
        patterns.extend(rule.sequences.iter().map(|it| &it.element));
        patterns
            .extend(rule.repeated.iter().flat_map(|it| [&it.element, &it.collection, &it.premise]));
    }
    while let Some(pattern) = patterns.pop() {
        if let Pattern::Form(form, parts) = *pattern {
            used.extend(
                Some(form).filter(|it| system.negation.is_none_or(|own| !own.forms.contains(it))),
            );
            used.extend(matches!(form.shape, Shape::List(_)).then(|| form.cell()));
            patterns.extend(parts);
        }
    }
    for form in used {
        all.extend((!all.contains(&form)).then_some(form));
    }
    all.retain(|form| form.shape != Shape::Rest);
    all
}

pub fn write(system: &System) -> String {
    let forms = all_forms(system);
    let mut sorts: Vec<&Sort> = Vec::new();
    let conditions = all_rules(system).flat_map(|rule| rule.conditions);
    let in_rules = conditions.filter(|it| !it.0.is_call()).flat_map(|it| it.0.form.args);
    let of_names = system.core.iter().flat_map(|core| core.sorts).filter(|sort| sort.space != 0);
    let in_forms = forms.iter().flat_map(|form| form.sorts().chain([form.sort]));
    for sort in of_names.copied().chain(in_forms).chain(in_rules.copied()) {
        sorts.extend((sort != &JUDGMENT && !sorts.contains(&sort)).then_some(sort));
    }
    let items = (system.has_integers().then(|| "(integers)".to_owned()).into_iter())
        .chain(sorts.into_iter().map(|it| sort(system, it)))
        .chain(forms.into_iter().map(|it| form(system, it)))
        .chain(functions(system).iter().map(|it| function(system, it)))
        .chain(system.rules.iter().map(|it| rule(system, it)));
    let items = String::from_iter(items.map(|item| format!("\n  {item}")));
    format!("(rules (version 1) (system {}){items})\n", system.name)
}

fn sort(system: &System, sort: &Sort) -> String {
    let numbers =
        sort.has_numbers.then_some(if sort.has_negatives { "numbers" } else { "indices" });
    let variables = match system.owner_of_space(sort.space) {
        Some(owner) => {
            list(if sort.space > SPACES { "atoms" } else { "names" }, [owner.name.into()])
        }
        None => if sort.has_variables { "variables" } else { "" }.to_owned(),
    };
    let marks = [sort.is_pattern.then_some("pattern"), sort.is_text.then_some("text")];
    let kinds = [Some(sort.name), numbers, Some(&variables)].into_iter().chain(marks);
    list("sort", kinds.flatten().map(str::to_owned))
}

/// What tells a form from the others of its sort.
fn name(form: &Form) -> String {
    match form.shape {
        Shape::Tuple => "()".to_owned(),
        Shape::Operation => "(op)".to_owned(),
        _ => form.keyword.to_owned(),
    }
}

fn law(system: &System, law: &Law) -> String {
    let scope = |(binder, &scope): (usize, &u16)| {
        let inside = (0..16).filter(|at| scope >> at & 1 == 1).map(|at| (at + 1).to_string());
        (scope != 0).then(|| list(&(binder + 1).to_string(), inside))
    };
    match law {
        Law::Binds(scopes) => list("scopes", scopes.iter().enumerate().filter_map(scope)),
        Law::Set => "set".to_owned(),
        Law::Map(default) => list("map", default.iter().map(|it| pattern(system, it))),
    }
}

fn form(system: &System, form: &'static Form) -> String {
    let args = list("", form.sorts().map(|arg| arg.name.to_owned()));
    let mut members = vec![form.sort.name.to_owned(), name(form), args];
    members.extend(form.binds.map(|it| format!("(binds {} {})", it.variable + 1, it.scope + 1)));
    members.extend(form.law.as_ref().map(|it| law(system, it)));
    let marks = [
        (form.shape == Shape::Set, "collection"),
        (matches!(form.shape, Shape::Bindings(_)), "environment"),
        (matches!(form.shape, Shape::List(_)), "list"),
        (system.without_numbers.contains(&form), "without_numbers"),
        (!system.forms().any(|own| own == form), "hidden"),
    ];
    members.extend(marks.into_iter().filter(|it| it.0).map(|it| it.1.to_owned()));
    list("form", members)
}

fn pattern(system: &System, whole: &Pattern) -> String {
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
        Pattern::Constant(term) => match (term.kind(), system.given_name(term)) {
            (Kind::Small(number), _) => format!("(literal {number})"),
            (_, Some((name, sort))) => format!("(name {} {name})", sort.name),
            _ => format!("(operator {})", term.built_in_name().unwrap_or_default()),
        },
        Pattern::Form(form, _) if form == &WILD => "(wildcard)".to_owned(),
        Pattern::Form(..) if let Some(fact) = whole.denied() => {
            list("not", [pattern(system, fact)])
        }
        Pattern::Form(form, _) => {
            let sort = if form.sort == &FACT { &JUDGMENT } else { form.sort };
            let head = [sort.name.to_owned(), name(form)];
            list("form", head.into_iter().chain(patterns(system, whole.unpacked())))
        }
    }
}

fn patterns<'p>(system: &System, all: impl IntoIterator<Item = &'p Pattern>) -> Vec<String> {
    all.into_iter().map(|it| pattern(system, it)).collect()
}

fn condition(system: &System, &(condition, args): &(&Condition, &'static [Pattern])) -> String {
    if let (true, [inputs @ .., result]) = (condition.is_call(), args) {
        let form = functions(system)[condition.function].form;
        let args = Pattern::Form(form, inputs).unpacked().into_iter().chain([result]);
        return list("call", [form.keyword.to_owned()].into_iter().chain(patterns(system, args)));
    }
    let sorts = list("", condition.form.args.iter().map(|sort| sort.name.to_owned()));
    list("if", [condition.form.keyword.to_owned(), sorts].into_iter().chain(patterns(system, args)))
}

fn function(system: &System, function: &Function) -> String {
    let clause = |Clause { rule, guards }: &Clause| {
        let (guards, later) = rule.conditions.split_at(*guards);
        let conditions = |all: &[_]| list("", all.iter().map(|it| condition(system, it)));
        let inputs = list("", patterns(system, rule.premises[0].unpacked()));
        list(
            "clause",
            [inputs, conditions(guards), conditions(later), pattern(system, &rule.conclusion)],
        )
    };
    on_lines(&format!("function {}", function.form.keyword), function.clauses.iter().map(clause))
}

fn rule(system: &System, rule: &Rule) -> String {
    let premise = |(at, premise)| match rule.sequences.iter().find(|it| it.premise == at) {
        Some(it) => {
            let [element, premise] = [&it.element, premise].map(|it| pattern(system, it));
            list("sequence", [it.empty.sort.name.to_owned(), element, it.list.to_string(), premise])
        }
        None => list("premise", [pattern(system, premise)]),
    };
    let each = rule
        .repeated
        .map(|it| list("each", patterns(system, [&it.element, &it.collection, &it.premise])));
    let parts = (rule.premises.iter().enumerate().map(premise))
        .chain(each)
        .chain([list("conclusion", [pattern(system, &rule.conclusion)])])
        .chain(rule.conditions.iter().map(|it| condition(system, it)));
    on_lines(
        &format!("{} {}", if rule.theory.is_lemmas { "lemma" } else { "rule" }, rule.name),
        parts,
    )
}
