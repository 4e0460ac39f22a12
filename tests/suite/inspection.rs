//! `certcheck graph`, `stats` and `slice`.

use serde_json::{Value, json};

use crate::agreement::agreed_outcome;
use crate::support::{files_in, run, run_with_stdin};

/// `x + x` is used twice, `spare` never, and `bad` is wrong.
const SMALL: &str = r"(certificate (version 1) (system afp) (operator f (2 2 5)) (operator g (0 0 0))
  (def $sum exp (+ 1 1))
  (step one (wt (env) 1 1) wt_nat)
  (step x\y&lt (wt (env) $sum 2) wt_prim one one)
  (step top (wt (env) (f $sum $sum) 5) wt_prim x\y&lt x\y&lt)
  (step spare (val_le 1 1) val_le_refl)
  (step bad (wt (env) (+ $sum 1) 4) wt_prim x\y&lt one)
  (theorem </script> (wt (env) (f $sum $sum) 5) top)
  (theorem overclaims (wt (env) 1 2) one))";

fn on(text: &str, args: &[&str]) -> String {
    let run = run_with_stdin(&[args, &["-"]].concat(), text);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    run.stdout
}

fn report(text: &str) -> Value {
    run_with_stdin(&["--format", "json", "-"], text).json_lines().remove(0)
}

/// Each step adds the one before to itself, so the tree doubles. `wrong` spoils one step.
fn doubling(steps: usize, wrong: usize) -> String {
    let step = |n: usize| {
        let result = u8::from(n == wrong);
        format!(
            "(def $e{n} exp (+ $e{0} $e{0})) (step s{n} (wt (env) $e{n} {result}) wt_prim s{0} s{0})\n",
            n - 1
        )
    };
    let items: String = (1..=steps).map(step).collect();
    format!(
        "(certificate (version 1) (system afp) (def $e0 exp 0) (step s0 (wt (env) 0 0) wt_nat) {items} (theorem t (wt (env) $e{steps} 0) s{steps}))"
    )
}

#[test]
fn the_graph_marks_failures_and_keeps_names_as_text() {
    insta::assert_snapshot!(on(SMALL, &["graph"]));
}

#[test]
fn a_large_graph_is_cut_but_keeps_its_failures() {
    let text = doubling(3000, 7);
    let graph = on(&text, &["graph"]);
    assert!(
        graph.len() < 150_000
            && graph.contains("fails E0306")
            && graph.contains("2 more: --step s2601")
    );
    let near = on(&text, &["graph", "--step", "s3", "--depth", "1"]);
    assert!(near.contains("2 of 3001 steps") && !near.contains("fails"));
}

#[test]
fn statistics_count_what_they_say() {
    let figures: Value = serde_json::from_str(&on(SMALL, &["stats", "--format", "json"])).unwrap();
    let expected = json!({
        "file": "-", "verdict": "invalid", "system": "afp", "numbers": "nat", "theorems": 2, "steps": 5,
        "unused_steps": 2, "failing_steps": 1, "holes": 0, "depth": 3, "shared_steps": 2, "tree_steps": 8.0, "defs": 1,
        "rules": {"val_le_refl": 1, "wt_nat": 1, "wt_prim": 3}, "lemmas": [], "operators": ["f"],
    });
    assert_eq!(figures, expected);
    insta::assert_snapshot!(on(SMALL, &["stats"]));
    assert!(on(&doubling(200, 0), &["stats"]).contains("about 3.2e60"));
    assert!(on(&doubling(2000, 0), &["stats", "--format", "json"]).contains("\"tree_steps\":null"));
}

#[test]
fn a_slice_has_only_what_is_needed() {
    let slice = on(SMALL, &["slice", "--theorem", "</script>"]);
    assert_eq!(agreed_outcome(&slice).verdict, "valid");
    insta::assert_snapshot!(slice);
    assert_eq!(
        report(&on(SMALL, &["slice", "--theorem", "overclaims"]))["errors"][0]["code"],
        "E0315"
    );
    assert_eq!(report(&on(SMALL, &["slice", "--step", "top", "--depth", "0"]))["holes"], 1);
    let unknown = run_with_stdin(&["slice", "--step", "Spare", "-"], SMALL);
    assert!(unknown.code == 2 && unknown.stderr.contains("did you mean `spare`?"));
}

#[test]
fn a_failing_step_in_a_large_file_becomes_a_small_file_that_fails_the_same_way() {
    let steps: String = (1..=5000)
        .map(|n| {
            format!("(step s{n} (wt (env) 0 {}) wt_sub s{} same)\n", u8::from(n == 4000), n - 1)
        })
        .collect();
    let text = format!(
        "(certificate (version 1) (system afp) (step same (subtype 0 0) sub_refl) (step s0 (wt (env) 0 0) wt_nat) {steps} (theorem t (wt (env) 0 0) s5000))"
    );
    let slice = on(&text, &["slice", "--step", "s4000"]);
    let (whole, part) = (report(&text), report(&slice));
    assert!(slice.len() < 300 && part["errors"].as_array().unwrap().len() == 1);
    assert!(
        ["code", "step", "message"]
            .iter()
            .all(|field| whole["errors"][0][field] == part["errors"][0][field])
    );
}

#[test]
fn every_system_can_be_inspected() {
    for path in files_in("certs", "cert").iter().step_by(4) {
        let path = path.to_str().unwrap();
        let report = run(&["--format", "json", path]).json_lines().remove(0);
        let expected = i32::from(report["verdict"] == "malformed");
        assert!(
            ["graph", "stats"].iter().all(|command| run(&[command, path]).code == expected),
            "{path}"
        );
        if let Some(name) = report["theorems"][0]["name"].as_str() {
            let slice = run(&["slice", "--theorem", name, path]).stdout;
            assert_eq!(
                self::report(&slice)["theorems"].as_array().map(|all| (all.len(), &all[0]["name"])),
                Some((1, &json!(name))),
                "{path}"
            );
        }
    }
}
