//! What the loader makes of a text, with no other code. The mistakes are those of the main suite,
//! which a packaged crate lacks, so it leaves this folder out.

extern crate alloc;

#[path = "../../systems/src/conditions/mod.rs"]
mod conditions;

use std::fmt::Write;

use certcheck_kernel::System;
use certcheck_kernel::load::{self, Fault, Limit, Mistake};
use certcheck_kernel::term::{Form, Sort};

fn load_with(text: &str, bases: &[&'static System]) -> (&'static str, Result<System, Mistake>) {
    let text: &str = text.to_owned().leak();
    (text, load::system("base", None, text, bases, &conditions::GROUPS))
}

fn everything() -> &'static System {
    Box::leak(Box::new(load_with(include_str!("everything.system"), &[]).1.unwrap()))
}

fn sort(sort: &Sort) -> String {
    let Sort { name, abbreviation, has_numbers, has_negatives, has_variables, .. } = sort;
    let kinds = [("n", has_numbers), ("-", has_negatives), ("x", has_variables)];
    let kinds = String::from_iter(kinds.iter().filter(|it| *it.1).map(|it| it.0));
    format!("{name} as {abbreviation} [{kinds}]")
}

fn described(system: &System) -> String {
    let mut text = format!("without numbers: {:?}\n", system.without_numbers);
    for Form { keyword, shape, args, sort: own, binds, notation, .. } in system.forms() {
        let (own, level, leans) = (sort(own), notation.level, notation.leans);
        writeln!(text, "{own}: {keyword} {args:?} {shape:?} {binds:?}").unwrap();
        writeln!(text, "  {level} {leans:?} {:?}", notation.pieces()).unwrap();
    }
    for rule in system.rules {
        let group = rule.theory;
        let group = (group.title, group.source, group.is_lemmas, group.judgments);
        writeln!(text, "{}: {}\n  {group:?}\n  {:?}", rule.name, rule.text, rule.metavariables)
            .unwrap();
        writeln!(text, "  {:?}\n  {:?}", rule.premises, rule.conclusion).unwrap();
        if let Some(it) = rule.repeated {
            writeln!(text, "  for {:?}", (&it.premise, it.form, &it.element, &it.collection))
                .unwrap();
        }
        for (it, args) in rule.conditions {
            writeln!(text, "  if {:?} {:?} {:?} {args:?}", it.form, it.form.args, it.builds)
                .unwrap();
            writeln!(text, "    {:?}", it.form.notation.pieces()).unwrap();
        }
    }
    text
}

#[test]
fn each_statement_has_its_meaning() {
    insta::assert_snapshot!(described(everything()));
}

#[test]
fn an_extension_has_the_rules_of_its_base_as_they_were_and_no_lemmas() {
    let (base, text) = (everything(), "extends base; form exp: e; own: |- wt G e A;");
    let system = load_with(text, &[base]).1.unwrap();
    assert_eq!(Vec::from_iter(system.rules.iter().map(|it| it.name)), ["var", "op", "beta", "own"]);
    assert_eq!(system.rules[2].metavariables.len(), base.rules[2].metavariables.len());
    assert_eq!(system.rules[3].metavariables.len(), 2);
}

fn built_in(name: &'static str, parts: &[&str]) -> &'static System {
    let read = |part| std::fs::read_to_string(format!("../systems/rules/{part}.system")).unwrap();
    let system = load_with(&String::from_iter(parts.iter().map(read)), &[]).1.unwrap();
    Box::leak(Box::new(System { name, ..system }))
}

#[test]
fn each_mistake_has_its_fault_and_its_place() {
    let afp = ["expressions", "meanings", "typing", "intersection_on_lam", "afp", "evaluation"];
    let bases = [built_in("afp", &afp), built_in("system-f", &["system_f"])];
    let mut found = String::new();
    for line in include_str!("../../../tests/suite/system_mistakes.txt").lines() {
        // The library, and not the loader, finds the mistakes of the other lines.
        let (text, Err(Mistake { fault, at })) = load_with(line, &bases) else { continue };
        let column = at.as_ptr().addr() - text.as_ptr().addr();
        let fault = match fault {
            Fault::NoTerm(sort, _) => format!("NoTerm({sort:?})"),
            Fault::Unknown(what, _) => format!("Unknown({what})"),
            fault => format!("{fault:?}"),
        };
        writeln!(found, "{line}\n  {fault} at {column}, `{at}`").unwrap();
    }
    insta::assert_snapshot!(found);
}

#[test]
fn a_string_ends_on_its_line() {
    assert_eq!(Vec::from_iter(load::words::words("\"a\nb\" c\"")), ["\"", "a", "b", "\" c\""]);
}

#[test]
fn each_limit_is_where_the_manual_says() {
    let many = |count: usize, one: fn(usize) -> String| String::from_iter((0..count).map(one));
    type Text<'t> = &'t dyn Fn(usize) -> String;
    let texts: [(usize, Text, Limit); 7] = [
        (300, &|count| format!("rules \"{}\";", "t".repeat(count)), Limit::Text),
        (100, &|count| many(count, |at| format!("sort s{at};")), Limit::Sorts),
        (499, &|count| many(count, |at| format!("judgment k{at} number;")), Limit::Forms),
        (1999, &|count| many(count, |at| format!("r{at}: |- j 0;")), Limit::Rules),
        (131, &|count| format!("l: {} |- j 0;", vec!["j 0"; count].join(",")), Limit::Words),
        (40, &|count| format!("{}: |- j 0;", "r".repeat(count)), Limit::Bytes),
        (
            31,
            &|count| format!("l: {} j n |- j n;", many(count, |at| format!("j n{at},"))),
            Limit::Metavariables,
        ),
    ];
    for (most, text, limit) in texts {
        let fault = |count| {
            let file = format!("judgment j number; r: |- j n;{}", text(count));
            load_with(&file, &[]).1.err().map(|mistake| mistake.fault)
        };
        assert!(fault(most).is_none(), "{limit:?}");
        assert!(matches!(fault(most + 1), Some(Fault::Past(past)) if past == limit), "{limit:?}");
    }
}
