//! `certcheck translate`

use crate::drafts::{Draft, Sample};
use crate::elaborate::{rewritten, rewritten_unchecked};
use crate::random_programs::Value;
use crate::support::{files_in, in_repository, read, run_with_stdin};

fn translate(text: &str, to: &str) -> String {
    rewritten(&["translate", "--to", to], text)
}

fn statements(text: &str) -> Vec<String> {
    let draft = Draft::read(text);
    draft.theorems.iter().map(|(_, step)| draft.statement(&draft.step(step))).collect()
}

/// Translates along `route`. Each certificate must give the program its value.
fn follow(sample: &Sample, mut text: String, route: &[&str]) {
    let program = sample.program.sexp();
    for &to in route {
        text = translate(&text, to);
        let (start, function) = match to {
            "wt" => (format!("(wt (env ) {program}"), "top"),
            "sem" => (format!("(rel_sem (env ) {program}"), "(table )"),
            "eval" => (format!("(eval (env ) {program}"), "(closure "),
            _ => (format!("(multi_step {program}"), "(lam "),
        };
        let expected = match &sample.value {
            Value::Number(n) => format!("{start} {n})"),
            Value::Closure(..) => format!("{start} {function}"),
        };
        assert!(statements(&text)[0].starts_with(&expected), "{expected} is not in {text}");
        assert_eq!(Draft::read(&text).theorems[0].0, "main");
    }
}

#[test]
fn random_programs_keep_their_value_through_every_translation() {
    let route = [
        "sem", "wt", "eval", "steps", "wt", "steps", "sem", "eval", "wt", "wt", "sem", "steps",
        "eval", "sem",
    ];
    let mut functions = 0;
    for sample in Sample::all().take(14) {
        functions += usize::from(matches!(sample.value, Value::Closure(..)));
        follow(&sample, sample.prove(&[]), &route);
    }
    assert!((1..14).contains(&functions));
}

#[test]
fn a_reduction_may_take_any_order() {
    for (at, sample) in Sample::all().take(18).enumerate() {
        let system = ["afp", "intersect", "coppo"][at % 3];
        let (mut draft, mut rng) = (Draft::empty(system, sample.numbers), sample.rng.clone());
        let steps = draft.reduce(&sample, || at % 2 == 0 || rng.bool());
        let run = draft.chain(&steps);
        let text = draft.proving(&run);
        follow(&sample, text.clone(), &["wt", "eval"]);
        if system == "afp" {
            follow(&sample, text, &["sem", "wt"]);
        }
    }
}

#[test]
fn witnesses_go_from_one_model_to_the_other_and_back() {
    for sample in Sample::all().take(5) {
        let text = sample.prove(&["--judgment", "sem", "--witness", "--every-beta"]);
        let typed = translate(&text, "wt");
        assert!(statements(&typed)[0].starts_with("(complete_wt "));
        assert_eq!(statements(&translate(&typed, "sem")), statements(&text));
        follow(&sample, sample.prove(&["--witness"]), &["steps"]);
        follow(&sample, sample.prove(&["--witness"]), &["eval"]);
    }
}

/// `eltof(typof(d)) = d`, on derivations of other shapes than the prover's.
#[test]
fn the_examples_come_back_from_types_as_they_were() {
    let files = [files_in("certs/isabelle", "cert"), files_in("tests/conformance/valid", "cert")];
    let is_about_models = |text: &String| {
        let draft = Draft::read(text);
        text.contains("(system afp)")
            && text.len() < 4000
            && draft.theorems.iter().all(|(_, step)| {
                let form = draft.step(step).form;
                ["wt", "subtype", "fsubtype", "val_le", "rel_sem"].contains(&&*form)
                    || form.starts_with("rev_subst_")
                    || form.starts_with("complete_")
            })
    };
    let texts = files.concat().into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    let texts = Vec::from_iter(texts.filter(is_about_models));
    assert!(texts.len() > 20);
    for text in texts {
        let tables = translate(&text, "sem");
        assert_eq!(statements(&translate(&translate(&tables, "wt"), "sem")), statements(&tables));
    }
}

fn one_step(system: &str, judgment: &str, rule: &str) -> String {
    format!(
        "(certificate (version 1) (system {system}) (step a {judgment} {rule})\n(theorem it {judgment} a))"
    )
}

#[test]
fn each_kind_of_theorem_has_its_counterpart() {
    for (judgment, rule, to, expected) in [
        (
            "(wt (env (f (and (-> 1 2) top))) f (and (-> 1 2) top))",
            "wt_var",
            "sem",
            "(rel_sem (env (f (table (1 2)))) f (table (1 2)))",
        ),
        ("(wt (env) (lam x y) top)", "wt_top", "sem", "(rel_sem (env ) (lam x y) (table ))"),
        ("(fsubtype (-> 1 2) top)", "sub_fun_top", "sem", "(val_le (table ) (table (1 2)))"),
        ("(val_le (table) (table (1 2)))", "vfun_le", "wt", "(subtype (-> 1 2) top)"),
        ("(val_le 3 3)", "val_le_refl", "wt", "(subtype 3 3)"),
        (
            "(wt (env (y 1)) (lam x x) top)",
            "wt_top",
            "eval",
            "(eval (env ) (lam x x) (closure x x (env )))",
        ),
        ("(reduce (if 1 2 y) 2)", "if_nz", "wt", "(wt (env ) (if 1 2 y) 2)"),
        ("(multi_step x x)", "ms_nil", "steps", "(multi_step x x)"),
    ] {
        assert_eq!(statements(&translate(&one_step("afp", judgment, rule), to)), [expected]);
    }
}

#[test]
fn a_theorem_without_a_counterpart_is_named_with_the_reason() {
    for (system, judgment, rule, to, reason) in [
        ("afp", "(wt (env (x 1)) x 1)", "wt_var", "eval", "the program is open: `x` is free"),
        ("afp", "(rel_sem (env) (lam x y) (table))", "rlam", "steps", "`y` is free"),
        ("afp", "(eval (env (x 1)) x 1)", "eval_var", "steps", "`x` is free"),
        ("afp", "(multi_step (+ 1 1) (+ 1 1))", "ms_nil", "wt", "`1 + 1`, which is not a value"),
        ("afp", "(multi_step (lam x y) (lam x y))", "ms_nil", "sem", "which is not a value"),
        ("coppo", "(wt (env) 1 1)", "wt_nat", "sem", "only system `afp` has `rel_sem`"),
        ("afp", "(subtype 1 1)", "sub_refl", "eval", "does not give the result of a program"),
        ("afp", "(denot_eq 1 1)", "denot_refl", "wt", "speaks of all environments"),
        ("afp", "(wt (env) 1 2)", "wt_nat", "wt", "is invalid"),
    ] {
        let run = run_with_stdin(&["translate", "-", "--to", to], one_step(system, judgment, rule));
        assert_eq!((run.code, run.stdout.as_str()), (1, ""), "{run:?}");
        assert!(run.stderr.contains(reason), "{}", run.stderr);
        assert_eq!(run.stderr.contains("theorem `it` cannot be"), reason != "is invalid");
    }
}

#[test]
fn a_long_loop_stays_near_its_size() {
    let program = read(&in_repository("certs/programs/sum_loop.lam")).replace("10000", "1500");
    let typed = run_with_stdin(&["prove", "-"], program).stdout;
    let tables = rewritten_unchecked(&["translate", "--to", "sem"], &typed);
    let again = rewritten_unchecked(&["translate", "--to", "wt"], &tables);
    assert!(tables.len() < typed.len() && again.len() < 3 * typed.len());
}

#[test]
fn shared_calls_are_evaluated_once() {
    let mut text = "(def $e0 exp 1) (step w0 (wt (env) $e0 1) wt_nat)".to_owned();
    for (n, half) in (0..200).map(|n| (n + 1, n)) {
        text += &format!(
            "(def $e{n} exp (* $e{half} $e{half})) (step w{n} (wt (env) $e{n} 1) wt_prim w{half} w{half})"
        );
    }
    let draft = Draft::read(&format!("(certificate (version 1) (system afp) {text})"));
    let text = draft.proving(&draft.step("w200"));
    for to in ["eval", "sem"] {
        let made = rewritten_unchecked(&["translate", "--to", to], &text);
        assert_eq!(made.matches("(step ").count(), 201);
    }
    let limited = run_with_stdin(&["translate", "-", "--to", "steps", "--max-steps", "999"], &text);
    assert!(
        limited.code == 2 && limited.stderr.contains("theorem `main`: the derivation is too large")
    );
}
