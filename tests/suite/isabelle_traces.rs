//! The certificates that Isabelle wrote into `certs/isabelle` and `certs/isabelle-system-f`.
//! These tests do not run Isabelle.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::agreement::agreed_outcome;
use crate::reference::tree::{self, Tree};
use crate::support::{files_in, in_repository, read, run, stem};

const AFP: &str = "certs/isabelle";
const SYSTEM_F: &str = "certs/isabelle-system-f";

fn paths() -> Vec<PathBuf> {
    [AFP, SYSTEM_F].into_iter().flat_map(|folder| files_in(folder, "cert")).collect()
}

fn certificate(name: &str) -> String {
    read(paths().iter().find(|path| stem(path) == name).expect(name))
}

fn certificates() -> Vec<String> {
    paths().iter().map(|path| read(path)).collect()
}

fn rules_used_in(folder: &str) -> BTreeSet<String> {
    files_in(folder, "cert").iter().flat_map(|path| rules(&read(path))).collect()
}

/// The atom at `index` after the keyword, in each item of this kind.
fn column(text: &str, kind: &str, index: usize) -> Vec<String> {
    let file = tree::parse(text).expect("one S-expression");
    let items = file.list().expect("a list").iter().filter_map(Tree::form);
    let fields = items.filter(|(keyword, _)| *keyword == kind).map(|(_, fields)| &fields[index]);
    fields.map(|field| field.atom().expect("an atom").to_owned()).collect()
}

fn theorems(text: &str) -> Vec<String> {
    column(text, "theorem", 0)
}

fn rules(text: &str) -> Vec<String> {
    column(text, "step", 2)
}

/// The parts of the origin: Isabelle and the theory, then one for each theorem.
fn origin(text: &str) -> Vec<&str> {
    let quoted = |line| str::trim(line).strip_prefix("(origin \"")?.strip_suffix("\")");
    text.lines().find_map(quoted).expect("an origin").split("; ").collect()
}

#[test]
fn at_least_25_are_there_and_both_checkers_accept_them() {
    let texts = certificates();
    assert!(texts.len() >= 25, "only {} certificates", texts.len());
    for text in texts {
        assert_eq!(agreed_outcome(&text).verdict, "valid", "{text}");
    }
}

#[test]
fn each_names_isabelle_and_the_theory_that_exports_it() {
    for path in paths() {
        let text = read(&path);
        let (version, theory) = origin(&text)[0].split_once(", theory Certcheck.").unwrap();
        assert!(version.starts_with("Isabelle") && version != "Isabelle", "{path:?}: {version}");
        let source = read(&in_repository(format!("isabelle-export/examples/{theory}.thy")));
        let command = format!("export_cert \"{}\" ", stem(&path));
        assert!(source.contains(&command), "{theory} has no {command}");
    }
}

#[test]
fn each_export_command_has_its_certificate() {
    for path in files_in("isabelle-export/examples", "thy") {
        for line in read(&path).lines().filter(|line| line.starts_with("export_cert ")) {
            let name = line.split('"').nth(1).expect("a quoted name");
            assert!(!theorems(&certificate(name)).is_empty(), "{name}");
        }
    }
}

#[test]
fn the_origin_says_how_each_theorem_was_derived() {
    let known = [
        "follows its proof term",
        "follows its proof term, with parts derived again",
        "derived again",
    ];
    for text in certificates() {
        let (names, ways): (Vec<_>, Vec<_>) =
            origin(&text)[1..].iter().map(|part| part.split_once(": ").unwrap()).unzip();
        assert_eq!(names, theorems(&text));
        assert!(ways.iter().all(|way| known.contains(way)), "{ways:?}");
    }
    assert_eq!(origin(&certificate("wt_by_rule"))[1], "identity_by_rule: follows its proof term");
    assert_eq!(origin(&certificate("wt_by_metis"))[1], "constant_by_metis: derived again");
}

#[test]
fn no_two_theorems_share_a_name() {
    let mut seen = BTreeSet::new();
    for name in certificates().iter().flat_map(|text| theorems(text)) {
        assert!(seen.insert(name.clone()), "{name} is exported twice");
    }
}

/// The post's lemmas on typing are left out: the AFP does not have them, so no proof cites them.
#[test]
fn every_rule_and_lemma_of_the_afp_is_used() {
    let of_the_post = |source: &str| source.ends_with("not in the AFP.");
    let listed = run(&["rules", "--system", "afp", "--format", "json"]).json_lines();
    let field = |rule: &serde_json::Value, name| rule[name].as_str().unwrap().to_owned();
    let wanted = listed.iter().filter(|rule| !of_the_post(&field(rule, "source")));
    let wanted: BTreeSet<_> = wanted.map(|rule| field(rule, "name")).collect();
    assert_eq!(rules_used_in(AFP), wanted);
    // Two rules have this name.
    for name in ["factorial_eval", "equal_by_evaluation"] {
        assert!(rules(&certificate(name)).contains(&"eval_prim".to_owned()), "{name}");
    }
}

#[test]
fn every_typing_rule_that_the_afp_has_for_system_f_is_used() {
    let wanted = ["wtnat", "wtvar", "wtapp", "wtlam", "wtfix", "wtabs", "wtinst"];
    assert_eq!(rules_used_in(SYSTEM_F), wanted.map(String::from).into());
    assert_eq!(origin(&certificate("recursion"))[1], "loop_typed: follows its proof term");
    assert_eq!(origin(&certificate("by_metis"))[1], "constant_typed: derived again");
}

#[test]
fn each_folder_proves_its_statements() {
    for folder in [AFP, SYSTEM_F].map(in_repository) {
        let expected = folder.join("expected.statements");
        let gate = run(&["--expect", expected.to_str().unwrap(), folder.to_str().unwrap()]);
        assert_eq!(gate.code, 0, "{}{}", gate.stdout, gate.stderr);
    }
}

#[test]
fn a_cited_lemma_is_one_step() {
    let text = certificate("lemmas_substitution");
    assert_eq!(origin(&text)[1], "substituted: follows its proof term");
    assert_eq!(rules(&text).last().unwrap(), "substitution");
}

#[test]
fn a_proof_of_divergence_is_followed_and_one_by_simp_is_derived_again() {
    let omega = certificate("omega");
    assert_eq!(origin(&omega)[1], "omega_diverges: follows its proof term");
    assert_eq!(
        rules(&omega),
        ["ms_nil", "beta", "ms_cons", "diverge_cycle", "diverge_denot_empty"]
    );
    assert_eq!(origin(&certificate("number_called"))[1], "one_two_goes_wrong: derived again");
}

#[test]
fn each_kind_of_no_ends_in_its_rule() {
    for (name, rule) in [
        ("counter_modulo_5", "diverge_cycle"),
        ("stuck_beside_loop", "not_wrong_diverge"),
        ("differ_projections", "not_eq_context"),
        ("differ_adding_zero", "context_app_left"),
        ("not_typed", "not_type"),
        ("not_subtypes", "not_fsub"),
    ] {
        assert_eq!(rules(&certificate(name)).last().unwrap(), rule, "{name}");
    }
    assert!(rules(&certificate("not_in_tables")).contains(&"not_in_call".to_owned()));
}

#[test]
fn needless_steps_of_the_isabelle_proofs_are_kept() {
    let expected = ["wt_nat", "sub_refl", "wt_sub", "sub_fun_top", "sub_top_top", "sub_trans"];
    assert_eq!(rules(&certificate("detours")), expected);
}
