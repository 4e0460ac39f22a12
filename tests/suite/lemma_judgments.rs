//! The judgments that only lemmas derive: outcomes, negations, and equalities of open terms.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::json;

use crate::agreement::{agreed_outcome, check};
use crate::support::{Folder, in_repository, read, run, run_with_stdin};

/// Steps for the judgments that the example lacks.
const MORE_STEPS: &str = "
  (def $f env (env (f (table (4 5)))))
  (step ends     (not_diverge (app 1 2)) not_diverge_stuck at_call stuck_call)
  (step harmless (not_goes_wrong $omega) not_wrong_diverge loops)
  (step means    (not_denot_empty 1) not_empty_element has_1)
  (step alike    (ctx_equiv (+ 1 2) 3) denot_sound_wrt_ctx_equiv everywhere)
  (step not_4    (not_rel_sem $f 3 4) not_in_nat apart)
  (step entry    (entry_fails $f 4 5 3 $id 5) entry_input not_4)
  (step call     (not_rel_sem $f (app $id (app f 3)) 5) not_in_call entry)
  (step of_top   (eltof top (table)) eltof_top)
  (step of_arrow (eltof (-> 4 4) (table (4 4))) eltof_arrow of_4 of_4)
  (step larger   (not_val_le (table (4 4)) (table)) not_le)
  (step no_sub   (not_subtype top (-> 4 4)) not_sub of_top of_arrow larger)
  (step no_fsub  (not_fsubtype top (-> 4 4)) not_fsub no_sub)";

/// A step of each such judgment, the judgment, and why no primitive rule concludes it.
const SAMPLES: [(&str, &str, &str); 21] = [
    ("everywhere", "(denot_eq (+ 1 2) 3)", "all environments"),
    ("alike", "(ctx_equiv (+ 1 2) 3)", "all environments or contexts"),
    ("inline", "(denot_eq_on (env (y 0)) (app (lam x 1) y) 1)", "all environments"),
    ("stuck_call", "(stuck (app 1 2))", "cannot go on"),
    ("loops", "(diverge $omega)", "all the runs"),
    ("wrong_call", "(goes_wrong (app 1 2))", "cannot go on"),
    ("no_meaning", "(denot_empty $omega)", "not in a denotation"),
    ("ends", "(not_diverge (app 1 2))", "cannot go on"),
    ("harmless", "(not_goes_wrong $omega)", "all the runs"),
    ("means", "(not_denot_empty 1)", "without naming one"),
    ("apart", "(not_val_le 4 3)", "has no derivation"),
    ("call", "(not_rel_sem $f (app $id (app f 3)) 5)", "not in a denotation"),
    ("no_argument", "(empty_in (env) y)", "not in a denotation"),
    ("entry", "(entry_fails $f 4 5 3 $id 5)", "not in a denotation"),
    ("no_sub", "(not_subtype top (-> 4 4))", "has no derivation"),
    ("no_fsub", "(not_fsubtype top (-> 4 4))", "has no derivation"),
    ("untyped", "(not_wt (env) (+ 1 2) 4)", "has no derivation"),
    ("of_arrow", "(eltof (-> 4 4) (table (4 4)))", "types to elements"),
    ("no_names", "(eltof_env (env) (env))", "types to elements"),
    ("by_element", "(not_denot_eq 1 (app (lam x 1) y))", "differ"),
    ("differ", "(not_ctx_equiv $id $plus0)", "differ"),
];

fn keyword(judgment: &str) -> &str {
    judgment[1..].split(' ').next().unwrap()
}

/// The example, with a theorem for each of the samples, named as its step is.
fn every_judgment() -> String {
    let example = read(&in_repository("certs/negations.cert"));
    let theorems = SAMPLES.map(|(step, judgment, _)| format!("(theorem {step} {judgment} {step})"));
    let items = example.trim_end().strip_suffix(')').unwrap();
    format!("{items}{MORE_STEPS}\n{})", theorems.join("\n"))
}

fn with_step(judgment: &str, rule: &str, items: &str) -> String {
    format!(
        "(certificate (version 1) (system afp) {items}
         (step it {judgment} {rule}) (theorem claim {judgment} it))"
    )
}

#[test]
fn there_is_a_sample_of_each_judgment_that_no_primitive_rule_concludes() {
    let rules = run(&["rules", "--system", "afp", "--format", "json"]).json_lines();
    let concluded = |by_lemma: bool| {
        let rules = rules.iter().filter(|rule| rule["lemma"] == by_lemma);
        BTreeSet::from_iter(rules.filter_map(|rule| rule["judgment"].as_str()))
    };
    let sampled = BTreeSet::from(SAMPLES.map(|sample| keyword(sample.1)));
    assert_eq!(&concluded(true) - &concluded(false), sampled);
    assert_eq!(agreed_outcome(&every_judgment()).verdict, "valid");
}

#[test]
fn other_systems_have_none_of_them() {
    for (_, judgment, _) in SAMPLES {
        let defs = "(def $omega exp 1) (def $id exp 1) (def $plus0 exp 1) (def $f env (env))";
        let text = with_step(judgment, "sorry", defs);
        assert_eq!(agreed_outcome(&text).verdict, "incomplete");
        let elsewhere = text.replace("(system afp)", "(system coppo)");
        assert_eq!(agreed_outcome(&elsewhere).verdict, "malformed");
        assert!(check(&elsewhere).errors()[0].message().contains(keyword(judgment)));
    }
}

#[test]
fn not_fsubtype_is_about_function_types_only() {
    for sides in ["1 2", "top 2", "$n top"] {
        let text = with_step(&format!("(not_fsubtype {sides})"), "sorry", "(def $n ty 1)");
        assert_eq!(agreed_outcome(&text).verdict, "malformed");
        let report = check(&text);
        assert!(report.errors()[0].message().contains("function type"), "{:?}", report.errors());
    }
}

#[test]
fn their_keywords_are_still_free_for_operators_and_variables() {
    for name in SAMPLES.map(|sample| keyword(sample.1)) {
        let judgment = format!("(stuck ({name} {name} 1))");
        let items = format!(
            "(operator {name}) (step a (stuck {name}) stuck_var) (step b (stuck 1) stuck_nat)"
        );
        assert_eq!(
            agreed_outcome(&with_step(&judgment, "stuck_prim a b", &items)).verdict,
            "valid"
        );
    }
}

#[test]
fn elaborate_and_translate_refuse_each_with_its_reason() {
    let folder = Folder::new();
    folder.write("all.cert", every_judgment());
    for (step, judgment, reason) in SAMPLES {
        let slice = folder.run(&["slice", "all.cert", "--theorem", step]).succeeds().stdout;
        let refuses = |command: &[&str], refusal: String| {
            let run = run_with_stdin(&[command, &["-"]].concat(), &slice);
            let refusal = format!("{refusal} `{}` ", keyword(judgment));
            let says_why = |line: &str| line.contains(&refusal) && line.contains(reason);
            assert!(run.stderr.lines().any(says_why), "{refusal}: {run:?}");
            assert_eq!((run.code, run.stdout.as_str()), (1, ""));
        };
        refuses(&["elaborate"], format!("[E0611]: step `{step}`: cannot be elaborated, because"));
        for to in ["wt", "sem", "eval", "steps"] {
            let refusal = format!("[E0612]: theorem `{step}` cannot be translated:");
            refuses(&["translate", "--to", to], refusal);
        }
    }
}

#[test]
fn no_lemmas_never_suggests_elaborating_them() {
    let args = ["--no-lemmas", "--max-errors", "0", "--format", "json", "-"];
    let report = run_with_stdin(&args, every_judgment()).json_lines().remove(0);
    for (step, ..) in SAMPLES {
        let error = report["errors"].as_array().unwrap().iter().find(|error| error["step"] == step);
        assert!(error.unwrap()["help"].to_string().contains("only lemmas can prove"), "{error:?}");
    }
}

#[test]
fn each_view_and_each_encoding_has_them_all() {
    let folder = Folder::new();
    folder.write("all.cert", every_judgment());
    folder.run(&["convert", "all.cert", "-o", "all.certb"]).succeeds();
    folder.run(&["convert", "all.certb", "-o", "back.cert"]).succeeds();
    folder.write("expected", folder.run(&["statements", "all.cert"]).succeeds().stdout);
    for file in ["all.certb", "back.cert"] {
        folder.run(&["--expect", "expected", file]).succeeds();
    }
    for command in ["show", "show --format latex", "show --format html", "graph", "stats"] {
        let args = Vec::from_iter(command.split(' ').chain(["--ascii", "all.certb"]));
        let shown = folder.run(&args).succeeds().stdout;
        assert!(shown.replace("\\_", "_").contains("not_in_call"), "{command}: {shown}");
        assert!(command.ends_with("html") || shown.is_ascii(), "{command}: {shown}");
    }
    let latex = folder.run(&["show", "--format", "latex", "all.cert"]).stdout;
    assert!(!latex.contains("\\codepoint{"), "a symbol has no TeX command: {latex}");
}

#[test]
fn a_negation_rests_on_the_operators_that_it_computes_with() {
    let items = "(operator gcd (12 18 6)) (operator other)
        (def $e exp (app (gcd 12 18) (other x 1))) (def $end exp (app 6 (other x 1)))
        (step gcd (reduce (gcd 12 18) 6) delta) (step left (reduce $e $end) app_left gcd)
        (step nil (multi_step $end $end) ms_nil) (step run (multi_step $e $end) ms_cons left nil)
        (step x (stuck x) stuck_var) (step s1 (stuck 1) stuck_nat) (step s6 (stuck 6) stuck_nat)
        (step other (stuck (other x 1)) stuck_prim x s1) (step end (stuck $end) stuck_app s6 other)";
    let text = with_step("(goes_wrong $e)", "goes_wrong_stuck run end", items);
    let theorem = &run_with_stdin(&["--format", "json", "-"], text).json_lines()[0]["theorems"][0];
    assert_eq!(theorem["operators"], json!(["gcd"]));
    let lemmas = ["goes_wrong_stuck", "stuck_app", "stuck_nat", "stuck_prim", "stuck_var"];
    assert_eq!(theorem["lemmas"], json!(lemmas));
}

#[test]
fn a_rejection_says_what_to_do() {
    let items = "(operator gcd (12 18 6)) (step one (stuck 1) stuck_nat)
        (step same (denot_eq x x) denot_refl) (step here (denot_eq_on (env) x x) on_intro same)
        (step stay (multi_step (lam y x) (lam y x)) ms_nil) (step f (stuck (lam y x)) stuck_lam)";
    for (judgment, rule, hint) in [
        ("(stuck (gcd 1 1))", "stuck_prim one one", "a declared operator always reduces"),
        ("(goes_wrong (lam y x))", "goes_wrong_stuck stay f", "one that has a free variable"),
        ("(denot_eq (lam x (lam y x)) (lam y (lam y y)))", "denot_alpha", "first rename that"),
        ("(denot_eq (lam x x) (lam y y))", "denot_refl", "right with the rule `denot_alpha`"),
        ("(denot_eq (app (lam x 1) (lam y z)) 1)", "eval_app_lam", "the rule `denot_beta_lam`"),
        ("(empty_in (env) (+ 1 (lam x x)))", "empty_left", "right with the rule `empty_right`"),
        ("(empty_in (env (f 1) (f (table))) (+ f 1))", "empty_left", "its table is shadowed"),
        ("(denot_eq_on (env) x x)", "on_sym same", "`on_intro`"),
        ("(ctx_equiv x x)", "denot_sound_wrt_ctx_equiv here", "`on_elim`"),
    ] {
        let hints = check(&with_step(judgment, rule, items)).errors()[0].hints().join("\n");
        assert!(hints.contains(hint), "{judgment} {rule}: {hints}");
    }
}

#[test]
fn a_capture_is_found_and_named_in_a_huge_shared_term() {
    let mut defs = "(def $e0 exp (lam y x))".to_owned();
    for n in 0..200 {
        defs += &format!("(def $e{} exp (if $e{n} (lam z $e{n}) $e{n}))", n + 1);
    }
    let report = check(&with_step("(denot_eq (lam x $e200) (lam y $e200))", "denot_alpha", &defs));
    assert!(report.errors()[0].message().ends_with("lets `λy. x` capture `y`"), "{report:?}");
}

/// An expression in which `#` stands for each `x` that is free, unless a `lam` around it has bound `x`.
fn template(random: &mut Rng, depth: u8, is_bound: bool) -> String {
    let variable = random.choice(["x", "y", "z"]).unwrap();
    let kind = random.u8(..if depth == 0 { 2 } else { 7 });
    let mut part = |is_bound| template(random, depth - 1, is_bound);
    match kind {
        0 if !is_bound => "#".to_owned(),
        0 | 1 => variable.replace('x', if is_bound { "x" } else { "1" }),
        2..=4 => format!("(lam {variable} {})", part(is_bound || variable == "x")),
        5 => format!("(app {} {})", part(is_bound), part(is_bound)),
        _ => format!("(if {} {} {})", part(is_bound), part(is_bound), part(is_bound)),
    }
}

#[test]
fn both_checkers_agree_on_random_substitutions_of_open_terms() {
    let random = &mut Rng::with_seed(1);
    for (rule, shape, replacement) in [
        ("denot_alpha", "(denot_eq (lam x BEFORE) (lam y AFTER))", "y"),
        (
            "denot_beta_lam",
            "(denot_eq (app (lam x BEFORE) (lam z (+ y z))) AFTER)",
            "(lam z (+ y z))",
        ),
        ("on_beta_var", "(denot_eq_on (env (y 0)) (app (lam x BEFORE) y) AFTER)", "y"),
    ] {
        let mut counts = [0; 2];
        for _ in 0..300 {
            let body = template(random, 4, false);
            let [before, after] = ["x", replacement].map(|it| body.replace('#', it));
            let judgment = shape.replace("BEFORE", &before).replace("AFTER", &after);
            let outcome = agreed_outcome(&with_step(&judgment, rule, ""));
            counts[outcome.failing.len()] += usize::from(outcome.verdict != "malformed");
        }
        assert!(counts.iter().all(|&count| count >= 30), "{rule}: {counts:?}");
    }
}
