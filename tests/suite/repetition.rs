//! A run that repeats itself is noticed, and the advice for its certificate works.

use certcheck::Prover;

use crate::support::{Folder, Run, run};

const OMEGA: &str = r"(\x. x x) (\x. x x)";
const REPEATS: &str = "error[E0605]: the program diverges: its run repeats itself";

fn counter(modulus: u32) -> String {
    format!("let rec f n = f (if n + 1 = {modulus} then 0 else n + 1) in f 0")
}

#[test]
fn every_route_notices_with_little_fuel() {
    for command in [
        "run",
        "run --system plotkin",
        "prove",
        "prove --judgment eval",
        "prove --judgment steps",
        "prove --judgment sem --witness",
        "prove --system intersect",
        "prove --system coppo",
        "prove --system plotkin",
        "prove --system engeler",
    ] {
        for program in [OMEGA, &counter(5)] {
            let args = Vec::from_iter(command.split(' ').chain(["--fuel=500", "-e", program]));
            run(&args).fails(2, REPEATS);
        }
    }
}

#[test]
fn long_periods_and_long_prefixes_are_noticed() {
    let wait = "let rec wait n k = if n then wait (n - 1) k else k 0 in";
    for program in [
        counter(10_000),
        format!(r"{wait} wait 30000 (\z. 1 + ({}))", counter(5)),
        "let rec f n k = f (if n = 9999 then 0 else n + 1) k in f 0 7".to_owned(),
        // Each round builds the same list anew.
        r"let rec list n = if n then (\t. \k. k t) (list (n - 1)) else 0 in
          let rec f l = f (list 300) in f 0"
            .to_owned(),
        // Each closure keeps the one before it alive, and does not use it.
        r"(\s. s s 0) (\s k. s s (\x. x))".to_owned(),
        "let rec even n = odd n and odd n = even n in even 1".to_owned(),
    ] {
        let error = Prover::default().run(&program).unwrap_err();
        assert!(REPEATS.ends_with(&error.to_string()), "{program}: {error}");
    }
}

#[test]
fn what_only_looks_alike_is_no_repetition() {
    let mut prover = Prover::default();
    prover.fuel = 20_000;
    for program in [
        "let rec f n = f (n + 1) in f 0",
        "let rec f n k = f (n + 1) k in f 0 0",
        r"(\x. 1 + x x) (\x. 1 + x x)",
        r"(\s. s s 0) (\s k. s s (\x. k))",
    ] {
        assert!(prover.run(program).unwrap_err().to_string().contains("out of fuel"), "{program}");
    }
    for (program, value) in [
        (r"let f x = 1 in f 0 + f 0 + f 0 + f 0 + f 0 + f 0", "6"),
        (r"let id x = x in id id id id id id id id 7", "7"),
        (r"let rec f k = if k 0 then f (\x. k x - 1) else 7 in f (\x. 50)", "7"),
    ] {
        assert_eq!(prover.run(program).unwrap(), value);
    }
    let typed = ["run", "--system=system-f", "--fuel=999", "-e"];
    let program = r"let rec f : int -> int = \n:int. f n in f 0";
    run(&[&typed[..], &[program]].concat()).fails(2, "out of fuel");
}

/// The command that the help ends with.
fn advice(run: &Run) -> String {
    run.fails(2, REPEATS);
    let (_, command) = run.stderr.split_once("certcheck prove").expect("there is advice");
    Vec::from_iter(command.split_whitespace()).join(" ")
}

#[test]
fn the_advice_gives_the_certificate() {
    let folder = Folder::new();
    for (program, numbers, expected) in [
        (OMEGA, "nat", r"--goal 'diverge((\x. x x) (\x. x x))'"),
        (
            "let rec f n = f (0 - n) in f 1",
            "int",
            "--numbers int --goal 'diverge(let rec f n = f (0 - n) in f 1)'",
        ),
        ("let rec f' n = f' n in f' 1", "nat", "FILE --goal 'diverge(main)'"),
        ("f n = f n; f 1", "nat", "FILE --goal 'diverge(main)'"),
        ("f n = f n\nf 1\n", "nat", "FILE --goal 'diverge(main)'"),
        ("f n = f n\nunused = f 1\nmain = 1\n", "nat", "FILE --goal 'diverge(program)'"),
        ("program n = program n\nmain = program 1\n", "nat", "FILE --goal 'diverge(program2)'"),
    ] {
        let advice = advice(&run(&["run", "--numbers", numbers, "-e", program]));
        assert_eq!(advice, expected);
        folder.write("FILE", program);
        let (flags, goal) = advice.split_once('\'').unwrap();
        let args = ["prove"].into_iter().chain(flags.split_whitespace());
        let args = Vec::from_iter(args.chain([goal.trim_end_matches('\'')]));
        assert!(folder.run(&args).succeeds().stdout.contains("diverge_cycle"), "{program}");
    }
}

#[test]
fn a_goal_may_name_the_whole_program() {
    for (program, goal, statement) in [
        ("x = 2; x + 1", "main ⟶* ?", "(λx. x + 1) 2 ⟶* 3"),
        ("main = 2; main + 1", "main ⟶* ?", "2 ⟶* 2"),
        ("main = 2; main + 1", "program ⟶* ?", "(λmain. main + 1) 2 ⟶* 3"),
        ("x = 2", "main ⟶* ?", "main ⟶* main"),
    ] {
        let certificate = Prover::default().decide_with(program, goal).unwrap();
        assert_eq!(certificate.report().theorems()[0].statement(), statement);
    }
}

#[test]
fn a_goal_that_needs_an_end_is_false() {
    for program in [OMEGA.to_owned(), counter(5), counter(2_000)] {
        for goal in ["main ⟶* 1", "main ⟶* ?", "⊢ main ⇓ 1", "⊢ main ⇓ ?", "(complete_wt main ? ?)"]
        {
            let error = Prover::default().decide_with(&program, goal).unwrap_err();
            let is_false = error.exit_code() == 1 && error.to_string().ends_with("never ends");
            assert!(is_false, "{goal} for {program}: {error}");
        }
    }
    let decide = |goal| Prover::default().decide_with(OMEGA, goal);
    let error = decide("main ⟶* 1 + 1").unwrap_err();
    assert!(error.to_string().ends_with("diverges, and never reduces to `1 + 1`"), "{error}");
    decide("main (1 + 1) ⟶* main 2").unwrap();
}
