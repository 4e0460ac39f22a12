//! `certcheck run`

use certcheck::{Numbers, Prover, Request, System};

use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::{Folder, run, run_with_stdin};

#[test]
fn a_value_is_one_line() {
    for system in System::all().filter(|system| system.name() != "system-f") {
        let args = ["run", "--system", system.name(), "-e", "6 * 7"];
        assert_eq!(run(&args).succeeds().stdout, "42\n");
    }
    assert_eq!(run_with_stdin(&["run", "-"], "2 - 5").stdout, "0\n");
    assert_eq!(run(&["run", "--numbers", "int", "-e", "-2 - 5"]).stdout, "-7\n");
    let power = "let rec f n = if n then 10 * f (n - 1) else 1 in f 6000";
    assert_eq!(run(&["run", "-e", power]).stdout, format!("1{}\n", "0".repeat(6000)));
}

#[test]
fn a_function_is_a_closed_program() {
    let apply = |function: &str| run(&["run", "-e", &format!("({function}) 5")]).succeeds().stdout;
    let typed = r"let id = /\a. \x:a. x in fix f:int -> int. \n:int. if n then n * f (n - 1) else id [int] 1";
    assert_eq!(apply(&run(&["run", "--system", "system-f", "-e", typed]).stdout), "120\n");
    let mutual = "let rec f n = if n then n * g (n - 1) else true and g n = f n in g";
    assert_eq!(apply(&run(&["run", "-e", mutual]).stdout), "120\n");
    let shadowed = r"let x = 1 in let f y = x in \x. f x";
    assert_eq!(run(&["run", "-e", shadowed]).stdout, "\\x. (\\y. 1) x\n");
}

#[test]
fn a_huge_function_is_marked_as_shortened() {
    for (count, step) in [(100, "g (g x)"), (30_000, "g x")] {
        let program =
            format!(r"let rec f n g = if n then f (n - 1) (\x. {step}) else g in f {count} not");
        let value = run(&["run", "--ascii", "-e", &program]).succeeds().stdout;
        assert!(value.len() < 100_100 && value.starts_with(r"\x. (\x."));
        assert!(value.ends_with("... (shortened)\n"));
    }
}

#[test]
fn failures_are_those_of_prove() {
    for (code, flags, program) in [
        (
            1,
            "--system=afp",
            "let f = \\x. x + 1 in\nlet g = \\x. if 0 then 0 else x + 1 in\nf 1 + g f",
        ),
        (1, "--system=afp", "let rec f x = g x and g x = if x then 1 else 2 in f f"),
        (1, "--system=engeler", "let twice f = f (f 1) in twice 3"),
        (1, "--system=afp", "1 +"),
        (1, "--system=system-f", "1 2"),
        (2, "--fuel=99", r"(\x. x x) (\x. x x)"),
        (2, "--fuel=99", "let rec f n = f (n + 1) in f 0"),
    ] {
        let [ran, proved] = ["run", "prove"].map(|command| run(&[command, flags, "-e", program]));
        assert_eq!((ran.code, ran.stdout.as_str(), ran.stderr), (code, "", proved.stderr));
    }
    run(&["run", "missing.lam"]).fails(2, "missing.lam");
    run(&["run", "-e", "let rec f n = f (n * n) in f 2"]).fails(2, "arithmetic on large numbers");
}

#[test]
fn random_programs_have_the_values_of_a_plain_interpreter() {
    for seed in 0..300 {
        let (program, numbers) = random_program(seed);
        let (text, mut prover) = (program.to_string(), Prover::default());
        (prover.fuel, prover.numbers) =
            (30, if numbers == "int" { Numbers::Int } else { Numbers::Nat });
        let (found, mut interpreter) = (prover.run(&text), Interpreter { numbers, fuel: 30 });
        match interpreter.eval(&program, &[]) {
            Ok(Value::Number(n)) => assert_eq!(found.unwrap(), n.to_string(), "{text}"),
            Ok(Value::Closure(..)) => {
                let function = found.unwrap();
                assert_eq!(prover.run(&function).unwrap(), function, "{text}");
            }
            Err(NoValue::Stuck) => {
                let proved = prover.prove(&text, &Request::default()).unwrap_err();
                assert_eq!(format!("{:?}", found.unwrap_err()), format!("{proved:?}"), "{text}");
            }
            Err(NoValue::OutOfFuel) => assert_eq!(found.unwrap_err().exit_code(), 2, "{text}"),
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_run_takes_little_memory_even_if_it_ends_stuck() {
    let within_100_mb = |last: &str| {
        let program = format!("let rec f n = if n then f (n - 1) else {last} in f 100000");
        Folder::new().run_after("ulimit -v 100000", &["run", "-e", &program])
    };
    assert_eq!(within_100_mb("7").stdout, "7\n");
    within_100_mb("7 n").fails(1, "stuck at `7 n`");
}
