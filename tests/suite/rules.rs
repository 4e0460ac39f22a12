//! The cases of `tests/rules`, and near misses derived from the accepting ones.

use std::collections::BTreeMap;

use certcheck::Problem;
use num_bigint::BigInt;

use crate::agreement::{agreed_outcome, check};
use crate::cases::{self, Case, STEP};
use crate::reference::{self, tree::Tree};

fn accepting_cases() -> impl Iterator<Item = Case> {
    cases::all().into_iter().filter(Case::is_accepting)
}

/// What the checker says of the step under test, in the notation of [`Case::expected`].
fn result(case: &Case) -> String {
    let describe = |error: &Problem| {
        assert_eq!(error.step(), Some(STEP), "{case}: {}", error.message());
        let premise = error.premise().map(|number| format!(":{number}")).unwrap_or_default();
        format!("{}{premise}", error.error_code())
    };
    let report = check(&case.certificate());
    match report.verdict().name() {
        "valid" | "incomplete" => "ok".to_owned(),
        _ => report.errors().iter().map(describe).collect::<Vec<_>>().join(" and "),
    }
}

#[test]
fn each_case_gets_exactly_its_error() {
    let mut wrong = Vec::new();
    for case in cases::all() {
        let found = result(&case);
        if found != case.expected {
            wrong.push(format!("{}: found {found}, expected {case}", case.system));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_case_gets_its_verdict_from_both_checkers() {
    for case in cases::all() {
        let has_sorry = case.judgments.len() > 1 || case.rule == "sorry";
        let expected = match (case.is_accepting(), has_sorry) {
            (true, false) => "valid",
            (true, true) => "incomplete",
            (false, _) => "invalid",
        };
        let text = case.certificate();
        assert_eq!(reference::verdict(&text).verdict, expected, "{}: {case}", case.system);
        agreed_outcome(&text);
    }
}

#[test]
fn rejections_are_explained() {
    let mut entries_by_file = BTreeMap::<_, Vec<_>>::new();
    for case in cases::all().into_iter().filter(|case| !case.is_accepting()) {
        let report = check(&case.certificate());
        let messages: Vec<_> = report.errors().iter().map(Problem::message).collect();
        let entry = format!("{case}\n    {}", messages.join("\n    "));
        entries_by_file.entry(case.file).or_default().push(entry);
    }
    for (file, mut entries) in entries_by_file {
        // A case usually reads the same in each of its systems.
        entries.dedup();
        insta::assert_snapshot!(file, entries.join("\n"), "each rejected case and its message");
    }
}

#[test]
fn a_premise_too_many_or_too_few_is_rejected() {
    for case in accepting_cases() {
        // How many premises come before a repeated one.
        let fixed = match case.rule.as_str() {
            "rlam" | "Elam" | "subset_each" | "not_in_call" => Some(0),
            "wt_lower" => Some(1),
            _ => None,
        };
        let [too_many, too_few] = if fixed.is_some() { ["E0314", "E0313"] } else { ["E0301"; 2] };
        let rejects = |judgments: Vec<Tree>, code: &str| {
            let changed = Case { judgments, ..case.clone() };
            assert_eq!(result(&changed).split(':').next(), Some(code), "{changed}");
            assert_eq!(agreed_outcome(&changed.certificate()).verdict, "invalid", "{changed}");
        };
        for index in 1 + fixed.unwrap_or(0)..case.judgments.len() {
            let (mut longer, mut shorter) = (case.judgments.clone(), case.judgments.clone());
            longer.push(shorter.remove(index));
            rejects(longer, too_many);
            rejects(shorter, too_few);
        }
        if fixed.is_none() {
            rejects([&case.judgments[..], &case.judgments[..1]].concat(), too_many);
        }
    }
}

/// Terms to put in the place of `tree`. Those of the wrong sort are malformed to both checkers.
fn replacements(tree: &Tree, path: &[usize]) -> Vec<String> {
    let is_head = path.last() == Some(&0);
    let mut texts = match tree.atom() {
        Some("subtype") => vec!["fsubtype"],
        Some("fsubtype") => vec!["subtype"],
        Some("reduce") => vec!["multi_step"],
        Some("multi_step") => vec!["reduce"],
        Some("denot_eq") => vec!["ctx_equiv", "not_denot_eq"],
        Some("ctx_equiv") => vec!["denot_eq"],
        Some("not_denot_eq") => vec!["not_ctx_equiv", "denot_eq"],
        Some("not_ctx_equiv") => vec!["not_denot_eq", "ctx_equiv"],
        Some("stuck" | "denot_empty" | "not_diverge") => vec!["goes_wrong", "diverge"],
        Some("diverge" | "not_goes_wrong") => vec!["goes_wrong", "not_diverge"],
        Some("goes_wrong" | "not_denot_empty") => vec!["stuck", "denot_empty"],
        Some("not_val_le") => vec!["val_le"],
        Some("not_rel_sem") => vec!["rel_sem"],
        Some("not_subtype") => vec!["not_fsubtype", "subtype"],
        Some("not_fsubtype") => vec!["not_subtype", "fsubtype"],
        Some("not_wt") => vec!["wt"],
        Some("lam") if is_head => vec!["fix"],
        Some("fix") => vec!["lam"],
        Some("in_sem") => vec!["subset_sem"],
        Some("subset_sem") => vec!["in_sem"],
        Some("->") => vec!["and"],
        Some("and") => vec!["->"],
        Some("app" | "+" | "-" | "*" | "gcd") => vec!["max", "app"],
        Some("$G" | "$R" | "$B") => vec!["(env)"],
        Some(_) if is_head => vec![],
        Some(_) => vec!["0", "other", "top"],
        None => vec![],
    };
    if path.len() == 1 && !is_head {
        texts.extend(match tree.form() {
            Some(("env" | "bind", _)) => &["(env (other 9))"][..],
            _ => &["9", "(lam z z)", "(-> 8 9)", "(table (8 9))", "(set)", "(set 9)"],
        });
    }
    let successor = tree.atom().and_then(|text| text.parse::<BigInt>().ok()).map(|n| n + 1_u8);
    texts.into_iter().map(str::to_owned).chain(successor.map(|n| n.to_string())).collect()
}

#[test]
fn both_checkers_agree_when_any_part_of_a_judgment_is_replaced() {
    for case in accepting_cases().filter(|case| case.rule != "sorry") {
        let mut rejected = 0;
        for (index, judgment) in case.judgments.iter().enumerate() {
            for path in judgment.paths() {
                for text in replacements(judgment.at(&path), &path) {
                    let mut changed = case.clone();
                    *changed.judgments[index].at_mut(&path) = Tree::Atom(text);
                    rejected += agreed_outcome(&changed.certificate()).failing.len();
                }
            }
        }
        assert!(rejected > 0, "no replacement broke {case}");
    }
}

#[test]
fn both_checkers_agree_when_a_case_names_any_other_rule() {
    let cases: Vec<_> = accepting_cases().collect();
    let mut rules: Vec<_> = cases.iter().map(|case| &case.rule).collect();
    rules.sort();
    rules.dedup();
    // The first case of each rule of each system is enough to tell the rules apart.
    let firsts: BTreeMap<_, _> =
        cases.iter().rev().map(|case| ((&case.system, &case.rule), case)).collect();
    for case in firsts.into_values() {
        for &rule in &rules {
            agreed_outcome(&Case { rule: rule.clone(), ..case.clone() }.certificate());
        }
    }
}
