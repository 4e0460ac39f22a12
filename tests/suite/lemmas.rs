//! A verdict names the lemmas behind each theorem, and `--no-lemmas` rules them out.

use fastrand::Rng;
use serde_json::json;

use crate::agreement::agreed_outcome;
use crate::cases::{self, Case, STEP};
use crate::support::{in_repository, read, run, run_with_stdin};

const EXAMPLE: &str = "certs/lemmas.cert";

/// The example's theorems, and the lemmas that each rests on.
const RELIANCE: [(&str, &[&str]); 4] = [
    ("contracts", &[]),
    ("means_3", &["env_strengthen", "reverse_step_pres_denot"]),
    ("lowered", &["wt_lower"]),
    (
        "optimized",
        &["denot_refl", "denot_sound_wrt_ctx_equiv", "denot_trans", "eval_app_lam", "eval_prim"],
    ),
];

/// The certificate as text and as binary.
fn both_forms(text: &str) -> [Vec<u8>; 2] {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.certb");
    let converted = run_with_stdin(&["convert", "-", "-o", out.to_str().unwrap()], text);
    assert_eq!(converted.code, 0, "{converted:?}");
    [text.into(), std::fs::read(out).unwrap()]
}

#[test]
fn each_format_lists_the_lemmas_of_each_theorem_and_no_others() {
    for bytes in both_forms(&read(&in_repository(EXAMPLE))) {
        let [human, json, sexp] = ["human", "json", "sexp"]
            .map(|format| run_with_stdin(&["--format", format, "-"], &bytes));
        let report = json.json_lines().remove(0);
        let mut lines = human.stdout.lines().skip(1);
        let mut in_sexp = sexp.stdout.split("(theorem ").skip(1);
        for (at, (name, lemmas)) in RELIANCE.into_iter().enumerate() {
            assert_eq!(report["theorems"][at]["name"], name);
            assert_eq!(report["theorems"][at]["lemmas"], json!(lemmas));
            let quoted: String = lemmas.iter().map(|lemma| format!(" \"{lemma}\"")).collect();
            assert!(in_sexp.next().unwrap().contains(&format!("(lemmas{quoted})")), "{sexp:?}");
            assert!(lines.next().unwrap().starts_with(&format!("  {name}: ")), "{human:?}");
            if !lemmas.is_empty() {
                let expected = format!("    by the lemmas: {}", lemmas.join(", "));
                assert_eq!(lines.next().unwrap(), expected);
            }
        }
        assert_eq!(lines.next(), None);
    }
}

#[test]
fn lemmas_and_operators_are_listed_apart_and_only_where_they_are_used() {
    let text = "(certificate (version 1) (system afp) (operator denot_refl (1 1 7))
        (step unused (val_le 1 1) val_le_refl)
        (step one (eval (env) 1 1) eval_nat)
        (step run (eval (env) (+ 1 1) 2) eval_prim one one)
        (step same (denot_eq 1 1) denot_refl)
        (step fold (denot_eq (denot_refl 1 1) 7) eval_prim same same)
        (theorem runs (eval (env) (+ 1 1) 2) run)
        (theorem is_same (denot_eq 1 1) same)
        (theorem folds (denot_eq (denot_refl 1 1) 7) fold))";
    for bytes in both_forms(text) {
        let report = run_with_stdin(&["--format", "json", "-"], bytes).json_lines().remove(0);
        let uses = |at: usize| ["operators", "lemmas"].map(|list| &report["theorems"][at][list]);
        assert_eq!(uses(0), [&json!([]), &json!([])]);
        assert_eq!(uses(1), [&json!([]), &json!(["denot_refl"])]);
        assert_eq!(uses(2), [&json!(["denot_refl"]), &json!(["denot_refl", "eval_prim"])]);
    }
}

#[test]
fn no_lemmas_rejects_every_lemma_and_no_other_rule() {
    let mut cases: Vec<Case> = cases::all().into_iter().filter(Case::is_accepting).collect();
    cases.sort_by_key(|case| (case.file.clone(), case.system.clone(), case.rule.clone()));
    cases.dedup_by_key(|case| (case.file.clone(), case.system.clone(), case.rule.clone()));
    for case in cases {
        for bytes in both_forms(&case.certificate()) {
            let checked = run_with_stdin(&["--no-lemmas", "--format", "json", "-"], bytes);
            let report = checked.json_lines().remove(0);
            let errors: Vec<_> = (report["errors"].as_array().unwrap().iter())
                .map(|error| [&error["code"], &error["step"]])
                .filter(|_| report["verdict"] == "invalid")
                .collect();
            let is_lemma = case.file.starts_with("lemmas_");
            let expected = if is_lemma { json!([["E0317", STEP]]) } else { json!([]) };
            assert_eq!(json!(errors), expected, "{}: {case}", case.system);
        }
    }
}

#[test]
fn no_lemmas_holds_under_the_gate() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("expected");
    std::fs::write(&path, run(&["statements", EXAMPLE]).stdout).unwrap();
    let gate = ["--expect", path.to_str().unwrap(), "--format", "github", "-"];
    for bytes in both_forms(&read(&in_repository(EXAMPLE))) {
        assert_eq!(run_with_stdin(&gate, &bytes).code, 0);
        let strict = run_with_stdin(&[&gate[..], &["--no-lemmas"]].concat(), &bytes);
        let count = |code| strict.stdout.matches(code).count();
        // Nine steps cite a lemma, and an invalid file proves none of its theorems.
        assert_eq!((strict.code, count("E0317"), count("E0701")), (1, 9, 4), "{strict:?}");
    }
}

#[test]
fn no_lemmas_suggests_elaborating_only_what_can_be() {
    let report = run(&["--no-lemmas", "--format", "json", EXAMPLE]).json_lines().remove(0);
    let help = |step: &str| {
        let error = report["errors"].as_array().unwrap().iter().find(|error| error["step"] == step);
        error.unwrap()["help"].to_string()
    };
    assert!(help("lower").contains("certcheck elaborate"));
    assert!(help("fold").contains("only lemmas can prove"));
}

/// Moves `x` from an environment that binds only it into each of a chain of ever longer ones.
fn moves_into_long_environments(judgment: &str, sort: &str, rule: &str) -> String {
    let mut text = format!(
        "(certificate (version 1) (system afp) (def $r0 {sort} (env (x 1) (y 1)))
         (step same (val_le 1 1) vnat_le)
         (step wt (wt (env (x 1)) x 1) wt_var)
         (step rel_sem (rel_sem (env (x 1)) x 1) rvar same)
         (theorem t (val_le 1 1) same)"
    );
    let more = if rule == "change_env_le" { "same" } else { "" };
    for n in 1..5000 {
        text += &format!("(def $r{n} {sort} (bind x{n} 0 $r{}))", n - 1);
        text += &format!("(step s{n} ({judgment} $r{n} x 1) {rule} {judgment} {more})\n");
    }
    text + ")"
}

#[test]
fn bindings_that_do_not_matter_cost_no_work() {
    for (judgment, sort, rule) in [
        ("rel_sem", "env", "env_strengthen"),
        ("rel_sem", "env", "change_env_le"),
        ("rel_sem", "env", "raise_env"),
        ("wt", "tyenv", "wt_strengthen"),
        ("wt", "tyenv", "wt_lower"),
    ] {
        let checked = run_with_stdin(&["-"], moves_into_long_environments(judgment, sort, rule));
        assert_eq!(checked.code, 0, "{rule}: {checked:?}");
    }
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Two environments with a common tail, which is sometimes too long for a lookup to walk.
fn related_environments(random: &mut Rng, values: &[&str]) -> [String; 2] {
    let padding = if random.bool() { 0 } else { 14 };
    let padding: String = (0..padding).map(|n| format!("(p{n} 0)")).collect();
    let mut bindings = || -> String {
        (0..random.u8(..3))
            .map(|_| format!("({} {})", pick(random, &["x", "y", "z"]), pick(random, values)))
            .collect()
    };
    let tail = bindings();
    [bindings(), bindings()].map(|top| format!("(env {top} {padding} {tail})"))
}

#[test]
fn both_checkers_agree_on_random_changes_of_environment() {
    let random = &mut Rng::with_seed(1);
    let expressions = ["1", "x", "y", "(+ x y)", "(+ 1 y)", "(lam x (+ x z))", "(if x y z)"];
    for (rule, judgment, more) in [
        ("change_env_le", "rel_sem", "(val_le 1 1)"),
        ("raise_env", "rel_sem", ""),
        ("env_swap", "rel_sem", ""),
        ("env_strengthen", "rel_sem", ""),
        ("substitution", "rel_sem", "(rel_sem (env) 1 1)"),
        ("wt_strengthen", "wt", ""),
        ("wt_env_equiv", "wt", ""),
        ("wt_lower", "wt", ""),
        ("wt_lower", "wt", "(subtype 1 top)"),
    ] {
        let values: &[_] =
            if judgment == "wt" { &["1", "top"] } else { &["1", "(table)", "(table (1 2))"] };
        let (premise, id) = match more {
            "" => (String::new(), ""),
            _ => (format!("(step q {more} sorry)"), "q"),
        };
        let mut counts = [0; 2];
        for _ in 0..400 {
            let [old, new] = related_environments(random, values);
            let before = pick(random, &expressions);
            let is_changed = rule == "substitution" && random.bool();
            let after = if is_changed {
                &before.replace('x', "1").replace("lam 1", "lam x")
            } else {
                before
            };
            let outcome = agreed_outcome(&format!(
                "(certificate (version 1) (system afp) {premise}
                 (step p ({judgment} {old} {before} 1) sorry)
                 (step it ({judgment} {new} {after} 1) {rule} p {id})
                 (theorem t ({judgment} {new} {after} 1) it))"
            ));
            counts[outcome.failing.len()] += usize::from(outcome.verdict != "malformed");
        }
        assert!(counts.iter().all(|&count| count >= 5), "{rule} {more}: {counts:?}");
    }
}
