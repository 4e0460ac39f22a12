//! The systems `plotkin` and `engeler`. Their rules have cases in `tests/rules`.

use std::collections::BTreeSet;

use crate::agreement::{agreed_outcome, check};
use crate::prover::assert_proves;
use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::{files_in, in_repository, read, run, run_with_stdin, stem};

const SYSTEMS: [&str; 2] = ["plotkin", "engeler"];

fn prove(system: &str, program: &str) -> String {
    let run = run_with_stdin(&["prove", "-", "--system", system, "--judgment", "sem"], program);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{system}: {program}");
    run.stdout
}

/// The paper's conjecture, for programs that end.
#[test]
fn both_models_agree_with_tables_and_with_a_plain_interpreter() {
    let mut kinds = BTreeSet::new();
    for seed in 0..64 {
        let (program, numbers) = random_program(seed);
        let value = Interpreter { numbers, fuel: 30 }.eval(&program, &[]);
        for (system, form) in [("plotkin", "in_sem"), ("engeler", "in_sem"), ("afp", "rel_sem")] {
            let flags = ["prove", "--fuel", "30", "--judgment", "sem", "--numbers", numbers];
            let run =
                run(&[&flags[..], &["--system", system, "-e", &program.to_string()]].concat());
            let claim = |form: &str, meaning: &str| {
                assert_proves(&run.stdout, &format!("({form} (env) {} {meaning})", program.sexp()))
            };
            let (kind, code) = match &value {
                Ok(Value::Number(n)) => {
                    claim(form, &n.to_string());
                    ("number", 0)
                }
                Ok(Value::Closure(..)) => {
                    match system {
                        "plotkin" => claim(form, "(pair (set) (set))"),
                        "engeler" => claim("subset_sem", "(set)"),
                        _ => claim(form, "(table)"),
                    }
                    ("function", 0)
                }
                Err(NoValue::Stuck) => ("error[E0603]", 1),
                Err(NoValue::OutOfFuel) => ("error[E0605]", 2),
            };
            assert_eq!(run.code, code, "{program} in {system}\n{}", run.stderr);
            assert!(code == 0 || run.stdout.is_empty() && run.stderr.starts_with(kind));
            kinds.insert(kind);
        }
    }
    assert_eq!(kinds.len(), 4, "{kinds:?}");
}

#[test]
fn the_example_programs_have_their_stated_values() {
    for path in files_in("certs/programs", "lam") {
        let text = read(&path);
        let value = text.lines().next().unwrap().strip_prefix("-- value: ").unwrap();
        for system in SYSTEMS {
            let expected = format!("(theorem main (in_sem (env) $program {value}) ");
            assert!(prove(system, &text).contains(&expected), "{path:?} in {system}");
        }
    }
}

#[test]
fn certificates_grow_as_the_run_does() {
    let under_z = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum TURNS";
    let through_if = "let rec sum g n = if n = 0 then 0 else g n + sum (if n then g else 0) (n - 1)
                      in sum (\\x. x * x) TURNS";
    let through_calls = "let rec sum g n = if n = 0 then 0 else g n + sum ((\\h. h) g) (n - 1)
                         in sum (\\x. x * x) TURNS";
    for (systems, program) in
        [(&SYSTEMS[..], under_z), (&SYSTEMS[..], through_if), (&SYSTEMS[..1], through_calls)]
    {
        for system in systems {
            let [short, long] =
                ["100", "400"].map(|turns| prove(system, &program.replace("TURNS", turns)).len());
            assert!(long < 5 * short, "{short} bytes, then {long}, in {system}: {program}");
        }
    }
}

#[test]
fn too_many_pairs_are_refused() {
    let program = "let rec sum g n = if n = 0 then 0 else g n + sum ((\\h. h) g) (n - 1)
                   in sum (\\x. x) 1000";
    let run = run(&["prove", "--system", "engeler", "--max-steps", "50000", "-e", program]);
    assert!(run.code == 2 && run.stderr.starts_with("error[E0606]"), "{run:?}");
}

#[test]
fn the_examples_are_current_and_both_checkers_accept_them() {
    for system in SYSTEMS {
        for path in files_in(&format!("certs/{system}"), "cert") {
            let text = read(&path);
            assert_eq!(agreed_outcome(&text).verdict, "valid", "{path:?}");
            if stem(&path) == "two_calls" {
                let program = read(&in_repository("certs/programs/two_calls.lam"));
                assert!(text == prove(system, &program), "{path:?} is not what `prove` writes");
            }
        }
    }
}

#[test]
fn each_system_has_only_its_own_syntax() {
    for (system, item, error) in [
        ("plotkin", "(def $d element (pair (set) (set 1)))", None),
        ("plotkin", "(def $d element (pair (set) 1))", Some("a term of sort `set`")),
        ("engeler", "(def $d element (pair (set) (set 1)))", Some("`set`")),
        ("engeler", "(def $d set (set (set)))", Some("`set`")),
        ("engeler", "(def $d set (union (set) 1))", Some("a term of sort `set`")),
        ("engeler", "(def $d set (set -1))", Some("negative")),
        ("engeler", "(def $d env (env (x 1)))", Some("a term of sort `set`")),
        ("engeler", "(def $d val (table))", Some("`val`")),
        ("engeler", "(operator pair)", Some("`pair`")),
        ("engeler", "(operator table) (def $e exp (lam set pair))", None),
        ("engeler", "(step b (subset_sem (env) 1 (set)) subset_app)", Some("`subset_app`")),
        ("plotkin", "(step b (rel_sem (env) 1 1) sorry)", Some("`rel_sem`")),
        ("afp", "(operator pair) (operator set) (def $e exp (set (pair 1 2) 3))", None),
        ("afp", "(def $d set (set))", Some("`set`")),
        ("afp", "(step b (in_sem (env) 1 1) sorry)", Some("`in_sem`")),
    ] {
        let (form, rule) = if system == "afp" { ("wt", "wt_nat") } else { ("in_sem", "in_nat") };
        let text = format!(
            "(certificate (version 1) (system {system}) {item}
             (step a ({form} (env) 1 1) {rule}) (theorem t ({form} (env) 1 1) a))"
        );
        assert_eq!(agreed_outcome(&text).verdict, error.map_or("valid", |_| "malformed"), "{text}");
        let report = check(&text);
        let is_named = |cause| report.errors()[0].message().contains(cause);
        assert!(error.is_none_or(is_named), "{item}: {}", report.errors()[0].message());
    }
}

#[test]
fn what_a_system_lacks_is_refused() {
    for system in SYSTEMS {
        let file = format!("certs/{system}/unused_argument.cert");
        let prove = |flags: &[&'static str]| [&["prove", "--system", system], flags].concat();
        for (args, feature) in [
            (prove(&["-e", "1", "--judgment", "wt"]), "--judgment wt"),
            (prove(&["-e", "1", "--witness"]), "--witness"),
            (prove(&["-e", "1", "--goal", "(in_sem (env) 1 1)"]), "--goal with a program"),
            (vec!["elaborate", &file], "elaborate"),
            (vec!["translate", &file, "--to", "eval"], "translate"),
        ] {
            let run = run(&args);
            assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{args:?}");
            assert!(run.stderr.contains(&format!("`{system}` has no `{feature}`")), "{run:?}");
        }
        let export = run(&["export", &file, "--to", "isabelle"]);
        assert!(export.code == 2 && export.stderr.contains(&format!("`{system}`")), "{export:?}");
    }
}
