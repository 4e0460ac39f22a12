//! `certcheck prove`

use std::collections::BTreeSet;
use std::fs;

use crate::agreement::agreed_outcome;
use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::{files_in, in_repository, read, run, run_with_stdin, stem};

const ROUTES: [&[&str]; 10] = [
    &["--judgment", "wt"],
    &["--judgment", "sem"],
    &["--judgment", "eval"],
    &["--judgment", "wt", "--system", "intersect"],
    &["--judgment", "wt", "--system", "coppo"],
    &["--judgment", "steps"],
    &["--judgment", "wt", "--witness"],
    &["--judgment", "sem", "--witness"],
    &["--judgment", "wt", "--witness", "--system", "intersect"],
    &["--judgment", "wt", "--witness", "--system", "coppo"],
];

fn prove(args: &[&str]) -> String {
    let run = run(&[&["prove"], args].concat());
    assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{args:?}");
    run.stdout
}

/// The judgment that a route proves of a program with a number for its value.
fn expected_judgment(route: &[&str], program: &str, n: &str) -> String {
    match (route[1], route.contains(&"--witness")) {
        ("wt", false) => format!("(wt (env) {program} {n})"),
        ("sem", false) => format!("(rel_sem (env) {program} {n})"),
        ("eval", _) => format!("(eval (env) {program} {n})"),
        ("steps", _) => format!("(multi_step {program} {n})"),
        (model, _) => format!("(complete_{model} {program} {n} {n})"),
    }
}

/// The name of the step that proves `main`, which is the last word of the certificate.
fn last_word(certificate: &str) -> &str {
    certificate.rsplit(' ').next().unwrap().trim_end_matches([')', '\n'])
}

/// Both checkers accept the certificate, with `judgment` as a second theorem of its last step.
pub fn assert_proves(certificate: &str, judgment: &str) {
    let open = certificate.trim_end().strip_suffix(')').unwrap();
    let extended = format!("{open} (theorem expected {judgment} {}))", last_word(certificate));
    assert_eq!(agreed_outcome(&extended).verdict, "valid", "{extended}");
}

fn assert_no_unused_step(certificate: &str) {
    let words: Vec<&str> =
        certificate.split([' ', '(', ')', '\n']).filter(|word| !word.is_empty()).collect();
    let cited: BTreeSet<&str> =
        words.windows(2).filter(|pair| pair[0] != "step").map(|pair| pair[1]).collect();
    assert!(
        words.windows(2).filter(|pair| pair[0] == "step").all(|pair| cited.contains(pair[1])),
        "{certificate}"
    );
}

#[test]
fn every_route_agrees_with_a_plain_interpreter() {
    let mut kinds = BTreeSet::new();
    for seed in 0..48 {
        let (program, numbers) = random_program(seed);
        let value = Interpreter { numbers, fuel: 30 }.eval(&program, &[]);
        for route in ROUTES {
            let run = run(&[
                &["prove", "--fuel", "30", "--numbers", numbers, "-e", &program.to_string()],
                route,
            ]
            .concat());
            let (kind, code) = match &value {
                Ok(Value::Number(n)) => {
                    assert_proves(
                        &run.stdout,
                        &expected_judgment(route, &program.sexp(), &n.to_string()),
                    );
                    ("number", 0)
                }
                Ok(Value::Closure(..)) => {
                    assert_eq!(agreed_outcome(&run.stdout).verdict, "valid");
                    ("function", 0)
                }
                Err(NoValue::Stuck) => ("error[E0603]", 1),
                Err(NoValue::OutOfFuel) => ("error[E0605]", 2),
            };
            assert_eq!(run.code, code, "{program} {route:?}\n{}", run.stderr);
            assert!(code == 0 || run.stdout.is_empty() && run.stderr.starts_with(kind));
            assert_no_unused_step(&run.stdout);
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
        let routes = match stem(&path) {
            "sum_loop" => &ROUTES[2..3],
            "fibonacci" => &ROUTES[..3],
            _ => &ROUTES[..8],
        };
        for route in routes {
            let certificate = prove(&[&[path.to_str().unwrap()], *route].concat());
            let theorem = certificate.lines().last().unwrap();
            assert!(theorem.contains(&format!(" {value}) ")), "{path:?} {route:?}: {theorem}");
        }
    }
}

#[test]
fn committed_output_is_current() {
    for path in files_in("certs/proved", "cert") {
        let parts: Vec<&str> = stem(&path).split('.').collect();
        let program = format!("certs/programs/{}.lam", parts[0]);
        let args = [
            &[&program, "--judgment", parts[1]][..],
            if parts.len() > 2 { &["--witness"] } else { &[] },
        ]
        .concat();
        assert!(
            prove(&args) == read(&path),
            "certcheck prove {} -o {}",
            args.join(" "),
            path.display()
        );
    }
}

#[test]
fn programs_desugar_as_documented() {
    let z = "(lam f (app (lam x (app f (lam v (app (app x x) v)))) (lam x (app f (lam v (app (app x x) v))))))";
    for (program, desugared, value) in [
        ("1 + 2 * 3 - 4 div 2 mod 3", "(- (+ 1 (* 2 3)) (mod (div 4 2) 3))", "5"),
        ("1 < 2 = 1 <= 3 + 0", "(<= (= (< 1 2) 1) (+ 3 0))", "1"),
        (
            "min 1 2 + max(3, 4) max 2 < 9 min (7)",
            "(min (max (+ (min 1 2) (max 3 4)) (< 2 9)) 7)",
            "5",
        ),
        ("2 -3 - -4 -- a comment\r* 2", "(- (- 2 3) (* -4 2))", "7"),
        ("(λtop é'. top) 1 \\_. 2", "(app (app (lam top (lam é' top)) 1) (lam _ 2))", "1"),
        ("1 + if 0 then 1 else 2 + 3", "(+ 1 (if 0 1 (+ 2 3)))", "6"),
        ("let f x y = x in f 1 2", "(app (lam f (app (app f 1) 2)) (lam x (lam y x)))", "1"),
        (
            "let rec v x = x in v 1",
            &format!("(app (lam v (app v 1)) (app {z} (lam v (lam x x))))"),
            "1",
        ),
    ] {
        assert_proves(
            &prove(&["--numbers", "int", "-e", program]),
            &format!("(wt (env) {desugared} {value})"),
        );
    }
}

#[test]
fn syntax_errors_name_their_cause() {
    for (program, message) in [
        (&b""[..], "expected an expression, found the end of the program"),
        (b"(1 + 2", "expected `)`"),
        (b"1 + 2)", "expected an operator or the end of the program, found `)`"),
        (b"\\. 1", "expected a variable, found `.`"),
        (b"let in = 1 in 2", "expected a variable, found `in`"),
        (b"12ab", "expected a number, found `12ab`"),
        (b"1 - -2", "`--numbers int` allows it"),
        (b"\\count. coutn", "did you mean `count`?"),
        (b"4 / 2", "help: division is `div`"),
        (b"4 % 2", "help: the remainder is `mod`"),
        (b"\\x:int. x", "help: types need `--system system-f`"),
        (b"/\\a. 1", "help: types need `--system system-f`"),
        (b"1 \x1b[2J", "found `\\u{1b}`"),
        (b"1 + \xff", "bytes that are not UTF-8"),
    ] {
        let run = run_with_stdin(&["prove", "-"], program);
        assert!(run.code == 1 && run.stderr.contains(message), "{}", run.stderr);
    }
}

#[test]
fn a_program_reads_the_same_however_it_was_saved() {
    let text = read(&in_repository("certs/programs/church_power.lam")).replace('\\', "λ");
    let clean = run_with_stdin(&["prove", "-"], &text).stdout;
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for saved in
        [windows.clone().into_bytes(), windows.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        assert!(clean.contains("$three") && run_with_stdin(&["prove", "-"], saved).stdout == clean);
    }
}

#[test]
fn a_stuck_program_is_shown_at_the_occurrence_that_sticks() {
    let program = "let f = \\x. x + 1 in\nlet g = \\x. if 0 then 0 else x + 1 in\nf 1 + g f";
    let stderr = run(&["prove", "-e", program]).stderr;
    assert!(
        stderr.contains("[-e:2:30]") && stderr.contains("the left operand is λx. x + 1"),
        "{stderr}"
    );
}

#[test]
fn a_failure_leaves_the_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.cert");
    let prove_to =
        |program| run(&["prove", "--fuel", "9", "-e", program, "-o", out.to_str().unwrap()]).code;
    assert_eq!((prove_to("1 2"), out.exists()), (1, false));
    assert_eq!(prove_to("1 + 1"), 0);
    let written = read(&out);
    assert_eq!((prove_to("(\\x. x x) (\\x. x x)"), read(&out)), (2, written));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let nested = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    let lets = format!("let first = 7 in {} first", "let x = 0 in ".repeat(15_000));
    let sum = format!("{}1", "0 + ".repeat(15_000));
    for (program, route) in [(nested, ROUTES[0]), (lets, ROUTES[1]), (sum, ROUTES[2])] {
        assert_eq!(run_with_stdin(&[&["prove", "-"], route].concat(), program).code, 0);
    }
}

#[test]
fn every_beta_of_a_run_can_be_kept() {
    let count = |program, flags: &[&str]| {
        prove(&[&["--witness", "-e", program], flags].concat()).matches(" wt_beta ").count()
    };
    let two_calls = "(\\x. x 1 + x 2) (\\y. if y = 1 then 7 else 0)";
    assert_eq!((count(two_calls, &[]), count(two_calls, &["--every-beta"])), (3, 3));
    let late = "(\\x. x) (1 + 1)";
    assert_eq!((count(late, &[]), count(late, &["--every-beta"])), (0, 1));
    assert_eq!(count("\\x. x", &["--every-beta"]), 0);
}

#[test]
fn goals_are_proved_or_refuted_at_the_part_that_fails() {
    let distributes =
        "(subtype (and (-> 0 (-> 1 1)) (-> 0 (-> 2 2))) (-> 0 (and (-> 2 2) (-> 1 1))))";
    let reorders = "(fsubtype (-> (and top (-> 1 1)) 0) (-> (-> 1 1) 0))";
    for (system, goal) in [
        ("intersect", distributes),
        ("coppo", distributes),
        ("afp", reorders),
        ("afp", "(val_le (table) (table (1 2)))"),
    ] {
        assert_proves(&prove(&["--system", system, "--goal", goal]), goal);
    }
    for (goal, part) in [
        (distributes, "takes 0 to `1 → 1` or `2 → 2`, not to exactly `(2 → 2) ∧ (1 → 1)`"),
        (
            "(def $t val (table (1 2))) (val_le (union $t (table (3 4))) $t)",
            "part of it is  {(3, 4)} ⊑ {(1, 2)}",
        ),
        ("(subtype 1 top)", "1 is a number, and `⊤` describes a function"),
    ] {
        let run = run(&["prove", "--goal", goal]);
        assert!(
            run.code == 1 && run.stdout.is_empty() && run.stderr.contains(part),
            "{}",
            run.stderr
        );
    }
}

#[test]
#[cfg(unix)]
fn writing_to_dev_stdout_keeps_what_the_shell_already_wrote() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "earlier\n").unwrap();
    let mut command = crate::support::command(&["prove", "-e", "1", "-o", "/dev/stdout"]);
    assert!(command.stdout(log.reopen().unwrap()).status().unwrap().success());
    assert!(read(log.path()).starts_with("earlier\n(certificate"));
}
