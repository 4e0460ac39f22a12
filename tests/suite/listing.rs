//! What `export --to listing` writes for the verified checker. No test here runs Isabelle;
//! `isabelle-export/compare` does.

use std::collections::BTreeSet;
use std::path::PathBuf;

use certcheck::{Certificate, Options};

use crate::mutations::mutants;
use crate::support::{Run, files_in, in_repository, read, run, run_with_stdin};

fn export(flags: &[&str], header: &str, items: &str) -> Run {
    let source = format!("(certificate (version 1) {header} {items})");
    run_with_stdin(&[&["export", "--to", "listing", "-"], flags].concat(), source)
}

fn listed(items: &str) -> String {
    export(&["--unchecked"], "(system afp)", items).succeeds().stdout
}

fn listing_of(text: &str) -> Option<String> {
    Certificate::read(text.as_bytes().to_vec(), &Options::default()).ok()?.to_listing().ok()
}

/// The rule and the number of cited steps in the last step of a listing.
fn last_step(listing: &str) -> (&str, usize) {
    let line = listing.lines().rfind(|line| line.starts_with("step ")).unwrap();
    let words = Vec::from_iter(line.split(" : ").next().unwrap().split(' '));
    (words[1], words.len() - 2)
}

#[test]
fn a_listing_has_steps_for_its_side_conditions() {
    let redex = "(reduce (app (lam x7 (f x7 y)) 2) (f 2 y))";
    let items = format!("(operator f (1 2 3)) (step s {redex} beta) (theorem a.b {redex} s)");
    insta::assert_snapshot!(listed(&items));
}

#[test]
fn every_word_of_a_listing_is_in_the_theories() {
    let theories = ["checker/Checker_Terms.thy", "checker/Checker_Rules.thy", "Alignment.thy"]
        .map(|name| read(&in_repository(format!("isabelle-export/{name}"))));
    let constructors = theories[0].to_lowercase();
    let constructors = BTreeSet::from_iter(constructors.split_whitespace());
    let files = ["tests/conformance/valid", "tests/replay", "certs"].map(|it| files_in(it, "cert"));
    let mut rules = BTreeSet::new();
    for listing in files.into_iter().flatten().filter_map(|path| listing_of(&read(&path))) {
        for line in listing.lines() {
            let second = |text: &'_ str| text.split(' ').nth(1).unwrap().to_owned();
            match line.split_once(" :") {
                Some((_, judgment)) => assert!(constructors.contains(&*second(judgment)), "{line}"),
                None if line.starts_with("node") => assert!(constructors.contains(&*second(line))),
                None => {}
            }
            rules.extend(line.starts_with("step").then(|| second(line)));
        }
    }
    for rule in rules.iter().filter(|&rule| !["computed", "assumed", "sorry"].contains(&&**rule)) {
        let is_stated =
            |theory: &String| [":", " ="].iter().any(|it| theory.contains(&format!(" {rule}{it}")));
        assert!(theories[1..].iter().any(is_stated), "{rule}");
    }
    for rule in run(&["rules", "--system", "afp", "--format", "json"]).json_lines() {
        let is_lemma = rule["lemma"].as_bool().unwrap();
        assert!(is_lemma || rules.contains(rule["name"].as_str().unwrap()), "{rule}");
    }
}

#[test]
fn a_substitution_in_a_term_of_astronomical_size_keeps_its_sharing() {
    let lines = |depth: usize| {
        let def = |name: &str, leaf: &str| -> String {
            let double = |at| format!("(def ${name}{} exp (+ ${name}{at} ${name}{at}))", at + 1);
            format!("(def ${name}0 exp {leaf}){}", String::from_iter((0..depth).map(double)))
        };
        let redex = format!("(reduce (app (lam x $a{depth}) 1) $b{depth})");
        let items = [def("a", "x"), def("b", "1")].concat();
        listed(&format!("{items} (step s {redex} beta) (theorem t {redex} s)")).lines().count()
    };
    assert_eq!(lines(200) - lines(100), 300);
}

#[test]
fn a_premise_too_many_is_cited_so_that_the_checker_refuses_it() {
    let identity = "(rel_sem (env) (lam x 1) (table (1 1)))";
    let with = |premises: &str| {
        let body = "(step b (rel_sem (env (x 1)) 1 1) rnat)";
        listed(&format!("{body} (step s {identity} rlam {premises}) (theorem t {identity} s)"))
    };
    assert_eq!(last_step(&with("b")), ("rlam", 1));
    assert_eq!(last_step(&with("b b")), ("rlam", 2));
    assert!(with("").contains("step each_single : each_entry"));
}

#[test]
fn what_the_checker_lacks_is_refused_with_the_way_out() {
    let one = "(step s (val_le 1 1) vnat_le) (theorem t (val_le 1 1) s)";
    let afp = "(system afp)";
    export(&[], "(system afp) (numbers int)", one).fails(2, "`afp` with `(numbers nat)` only");
    let typing = "(step s (wt (env) 1 1) wt_nat) (theorem t (wt (env) 1 1) s)";
    export(&[], "(system coppo)", typing).fails(2, "`afp` with `(numbers nat)` only");
    let lemma = format!("{typing} (step w (wt (env (x 1)) 1 1) wt_strengthen s)");
    let refused = export(&[], afp, &lemma);
    refused.fails(2, "step `w` has the rule `wt_strengthen`, which the verified checker lacks");
    refused.fails(2, "`certcheck elaborate`");
    export(&["--theory", "T"], afp, one).fails(2, "leave out `--theory`");
    export(&[], afp, &one.replace("1 1", "1 2")).fails(1, "nothing was written");
}

#[test]
fn every_mutant_is_listed_or_refused_without_a_panic() {
    assert!(mutants(3).filter_map(|text| listing_of(&text)).count() > 100);
}

#[test]
#[ignore = "writes the mutants for isabelle-export/compare"]
fn thousands_of_mutants_reach_both_checkers() {
    let folder = PathBuf::from(std::env::var_os("CERTCHECK_MUTANTS").expect("a folder"));
    let listed = BTreeSet::from_iter(mutants(120).filter(|text| listing_of(text).is_some()));
    for (at, text) in listed.iter().enumerate() {
        std::fs::write(folder.join(format!("mutant-{at}.cert")), text).unwrap();
    }
    assert!(listed.len() >= 3000, "{}", listed.len());
}
