//! `certcheck optimize`

use crate::agreement::agreed_outcome;
use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::{read, run, run_with_stdin};

fn optimized(program: &str, depth: &str) -> String {
    let run = run(&["optimize", "--numbers", "int", "--depth", depth, "-e", program]);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    run.stdout.trim_end().to_owned()
}

#[test]
fn it_folds_and_inlines_to_the_given_depth() {
    for (program, depth, expected) in [
        ("\\y. y + 2 * 3 - (1 - 5)", "0", "\\y. y + 6 - (-4)"),
        ("\\y. if 1 < 0 then y y else y (1 + 1)", "0", "\\y. y 2"),
        (
            "\\y. if y then 1 + 1 else (y max 1) * (y - (y - 1))",
            "0",
            "\\y. if y then 2 else (y max 1) * (y - (y - 1))",
        ),
        ("(\\f. f 1) (\\x. x + 1)", "0", "(\\f. f 1) (\\x. x + 1)"),
        ("(\\f. f 1) (\\x. x + 1)", "1", "(\\x. x + 1) 1"),
        ("(\\f. f 1) (\\x. x + 1)", "2", "2"),
        ("(\\x. x x) (\\x. x x)", "1000", "(\\x. x x) (\\x. x x)"),
        ("\\y. (\\x. x + 1) y", "1", "\\y. y + 1"),
        ("\\y. (\\f. f 1) (\\x. x + y)", "2", "\\y. 1 + y"),
        ("\\y. (\\x. 1) (y y)", "1", "\\y. (\\x. 1) (y y)"),
        ("1 + (\\x. x)", "1", "1 + (\\x. x)"),
    ] {
        assert_eq!(optimized(program, depth), expected, "{program} to depth {depth}");
    }
}

#[test]
fn an_open_value_is_inlined_after_renaming_and_a_certificate_that_captures_is_rejected() {
    let program = "\\y. (\\x. \\y. x) (\\z. y)";
    assert_eq!(optimized(program, "5"), "\\y. \\y'. \\z. y");
    let claim = "(denot_eq (app (lam x (lam y x)) (lam z y)) (lam y (lam z y)))";
    let text = format!(
        "(certificate (version 1) (system afp) (step inline {claim} eval_app_lam) (theorem t {claim} inline))"
    );
    let report = &run_with_stdin(&["--format", "json", "-"], text).json_lines()[0];
    assert!(report["verdict"] == "invalid" && report["errors"][0]["code"] == "E0309");
}

#[test]
fn random_programs_keep_their_value_and_get_a_valid_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.cert");
    let mut changed = 0;
    for seed in 0..80 {
        let (program, numbers) = random_program(seed);
        let depth = (seed % 3).to_string();
        let flags = ["--numbers", numbers, "-e"];
        let result = run(&[
            &["optimize", "--depth", &depth, "-o", out.to_str().unwrap()],
            &flags[..],
            &[&program.to_string()],
        ]
        .concat());
        let certificate = read(&out);
        assert_eq!(agreed_outcome(&certificate).verdict, "valid");
        assert!(certificate.contains("(theorem optimized (ctx_equiv $program "), "{certificate}");
        changed += usize::from(certificate.contains("eval_app_lam"));
        let proved = run(&[&["prove"], &flags[..], &[&result.stdout]].concat());
        let theorem = proved.stdout.lines().last().unwrap_or_default();
        match (Interpreter { numbers, fuel: 200 }).eval(&program, &[]) {
            Ok(Value::Number(n)) => {
                assert!(theorem.contains(&format!(" {n}) s")), "{program}: {theorem}")
            }
            Ok(Value::Closure(..)) => assert!(theorem.contains(" top) s"), "{program}: {theorem}"),
            Err(NoValue::Stuck) => assert!(proved.stderr.starts_with("error[E0603]"), "{program}"),
            Err(NoValue::OutOfFuel) => {}
        }
    }
    assert!(changed > 30);
}

#[test]
fn inlining_takes_fuel() {
    let run = run(&["optimize", "--depth", "100", "--fuel", "10", "-e", "(\\x. x x) (\\x. x x)"]);
    assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.starts_with("error[E0605]"));
}

#[test]
#[cfg(unix)]
fn a_certificate_on_standard_output_is_all_that_goes_there() {
    for out in ["-", "/dev/stdout"] {
        let certificate = run(&["optimize", "-e", "1 + 1", "-o", out]).stdout;
        assert_eq!(run_with_stdin(&["-"], certificate).code, 0, "{out}");
    }
}
