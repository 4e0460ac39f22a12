//! Endless programs and large files, under a cap on memory.
#![cfg(target_os = "linux")]

use crate::support::{Folder, Run, in_repository, read, run};

/// The cap is on address space, so it is stricter than one on the memory in use.
fn within(megabytes: usize, folder: &Folder, args: &[&str]) -> Run {
    folder.run_after(&format!("ulimit -v {}", megabytes * 1000), args)
}

fn gives_up(args: &[&str], reason: &str) {
    within(200, &Folder::new(), &[&["prove"], args].concat()).fails(2, reason);
}

const OMEGA: &str = r"(\x. x x) (\x. x x)";
/// It holds on to nothing, and never comes back to where it has been.
const COUNTS_UP: &str = "let rec f n = f (n + 1) in f 0";

#[test]
fn an_endless_loop_runs_out_of_fuel_on_every_route() {
    for flags in [
        &[][..],
        &["--judgment", "eval"],
        &["--judgment", "steps"],
        &["--judgment", "sem", "--witness"],
        &["--system", "coppo"],
        &["--system", "engeler"],
    ] {
        gives_up(&[flags, &["-e", COUNTS_UP]].concat(), "out of fuel before there was an answer");
    }
    gives_up(&["-e", OMEGA], "its run repeats itself");
}

#[test]
fn a_run_that_really_grows_meets_a_stated_limit() {
    for program in [r"(\x. 1 + x x) (\x. 1 + x x)", r"(\s. s s 0) (\s k. s s (\x. k))"] {
        gives_up(&["-e", program], "holds more than 80 MB");
    }
    gives_up(&["-e", "let rec f n = f (n + n) in f 1", "--max-steps", "1000000"], "E0606");
    let deep = within(200, &Folder::new(), &["optimize", "-e", OMEGA, "--depth", "4000000000"]);
    deep.fails(2, "holds more than 80 MB");
}

#[test]
fn system_f_is_bounded_too() {
    for program in [
        r"let rec f : int -> int = \n:int. f (n + 1) in f 0",
        r"let rec f : int -> int = \n:int. 1 + f n in f 0",
        r"(\x:int. x x) (\x:int. x x)",
        "fix f:int -> int. f 0",
        "(fix f:int -> int. f) 0",
    ] {
        gives_up(&["--system", "system-f", "--judgment", "sem", "-e", program], "out of fuel");
    }
}

/// `f` calls itself for ever, with this body.
fn endless(body: &str) -> String {
    format!("(def $f exp (lam f (lam n {body}))) (def $e exp (app (app $f $f) 0))")
}

const COUNTS: &str = "(app (app f f) (+ n 1))";

#[test]
fn an_endless_goal_is_stopped() {
    for body in [COUNTS, &format!("(+ 1 {COUNTS})")] {
        for goal in [
            "(wt (env) $e 0)",
            "(rel_sem (env) (lam x $e) (table (1 2)))",
            "(eval (env) $e 0)",
            "(multi_step $e 0)",
            "(complete_wt $e 0 0)",
        ] {
            gives_up(&["--goal", &format!("{} {goal}", endless(body))], "out of fuel");
        }
    }
    let branches = endless("(app (app f f) (+ (* n 2) (app g 0)))");
    let goal = format!("{branches} (rel_sem (env (g (table (0 1) (0 2)))) $e 0)");
    gives_up(&["--goal", &goal], "out of fuel");
    let goal = format!("{} (wt (env) $e 0)", endless(COUNTS));
    gives_up(&["--system", "coppo", "--goal", &goal], "out of fuel");
}

const COUNTDOWN: &str = "(def $c exp (lam f (lam n (if n (app (app f f) (- n 1)) 7))))";

#[test]
fn a_long_branch_that_ends_buys_no_room_for_an_endless_one() {
    let goal =
        "(wt (env (g (and (-> 1 0) (-> 1 1)))) (if (app g 1) $e (app (app $c $c) 200000)) 1)";
    gives_up(&["--goal", &format!("{} {COUNTDOWN} {goal}", endless(COUNTS))], "out of fuel");
}

#[test]
fn a_search_is_not_stopped_if_every_choice_ends() {
    let goal = "(wt (env (g (and (-> 1 0) (-> 1 20000)))) (+ (app g 1) (app (app $c $c) (app g 1))) 20007)";
    run(&["prove", "--goal", &format!("{COUNTDOWN} {goal}")]).succeeds();
}

#[test]
fn many_endless_holes_share_the_memory() {
    let folder = Folder::new();
    let hole = |n| format!("(step s{n} (multi_step (app (app $f $f) {n}0000000) 0) sorry)");
    let (defs, holes) = (endless(COUNTS), String::from_iter((1..6).map(hole)));
    let theorem = "(theorem t (multi_step (app (app $f $f) 10000000) 0) s1)";
    folder.write(
        "a.cert",
        format!("(certificate (version 1) (system afp) {defs} {holes} {theorem})"),
    );
    within(200, &folder, &["fill", "a.cert"]).fails(2, "too hard: 5");
}

#[test]
fn a_long_search_that_ends_is_not_stopped() {
    let body = "(if n (app (app f f) (- n (app g 0))) 7)";
    for (env, g) in [("(env)", "(lam z 1)"), ("(env (h (-> 0 1)))", "h")] {
        let program =
            format!("(app (lam g (app (lam f (app (app f f) 15000)) (lam f (lam n {body})))) {g})");
        run(&["prove", "--goal", &format!("(wt {env} {program} 7)")]).succeeds();
    }
}

#[test]
fn a_program_nested_past_the_limit_is_refused_at_once() {
    let folder = Folder::new();
    for (level, count, system) in [
        ("(", 1_000_001, "afp"),
        ("1+(", 500_001, "afp"),
        ("\\x.", 1_000_001, "afp"),
        ("let x=1 in ", 1_000_001, "afp"),
        ("if 1 then 1 else ", 1_000_001, "afp"),
        ("/\\a.", 1_000_001, "system-f"),
    ] {
        folder.write("deep.lam", level.repeat(count) + "1");
        within(100, &folder, &["prove", "--system", system, "deep.lam"]).fails(2, "E0504");
    }
    for level in ["int->", "forall a.", "∀a. a → "] {
        folder.write("deep.lam", format!("\\x:{} int. x", level.repeat(1_000_001)));
        within(100, &folder, &["prove", "--system", "system-f", "deep.lam"]).fails(2, "E0504");
    }
}

#[test]
fn the_early_count_of_levels_refuses_nothing_that_the_parser_takes() {
    for (program, depth) in [
        ("let x = 1 in x", 2),
        ("1 + 2 * (3 - 4) + 5 = 6", 5),
        ("(if 1 then \\x. x else 2) (min (1, 2 + 3))", 4),
        ("min (1) (0 - 0) max 2", 3),
    ] {
        let with_limit =
            |limit: usize| run(&["optimize", "--max-depth", &limit.to_string(), "-e", program]);
        assert!(!with_limit(depth).stderr.contains("the program is nested"), "{program}");
        with_limit(depth - 1).fails(2, "the program is nested deeper");
    }
}

#[test]
fn the_early_count_of_levels_in_types_is_that_of_the_parser() {
    let program = r"let f : (forall a. a -> a) -> int = \g:forall a. a -> a. g [int -> int] (\x:int. x) 1 in 2";
    let with_limit =
        |limit: &str| run(&["prove", "--system", "system-f", "--max-depth", limit, "-e", program]);
    assert!(!with_limit("5").stderr.contains("the program is nested"));
    with_limit("4").fails(2, "the program is nested deeper");
}

/// Each theorem rests on one operator more, so listing them takes far more than checking them.
fn operator_chain(length: usize) -> String {
    let link = |n: usize| {
        let (claim, before) = (format!("(wt (env) $e{n} 1)"), n - 1);
        format!(
            "(operator f{n} (1 1 1)) (def $e{n} exp (f{n} $e{before} 1))\n(step s{n} {claim} wt_prim s{before} s0) (theorem t{n} {claim} s{n})"
        )
    };
    let links = String::from_iter((1..length).map(link));
    format!(
        "(certificate (version 1) (system afp) (def $e0 exp 1) (step s0 (wt (env) 1 1) wt_nat) {links})"
    )
}

#[test]
fn whether_a_file_fits_depends_on_what_is_done_with_it() {
    let folder = Folder::new();
    folder.write("a.cert", operator_chain(15_000));
    folder.write("b.cert", read(&in_repository("certs/typing.cert")));
    within(100, &folder, &["--quiet", "a.cert"]).succeeds();
    within(100, &folder, &["statements", "a.cert", "-o", "a.statements"]).succeeds();
    within(100, &folder, &["--format", "github", "--expect", "a.statements", "a.cert"]).succeeds();
    assert_eq!(within(100, &folder, &["--format", "json", "."]).verdicts(), ["unchecked", "valid"]);

    // Too many to list without a trial, but they do fit.
    let theorems = String::from_iter((0..5000).map(|n| format!("(theorem t{n} (val_le 1 1) s)")));
    folder.write(
        "a.cert",
        format!("(certificate (version 1) (system afp) (step s (val_le 1 1) vnat_le) {theorems})"),
    );
    assert_eq!(within(100, &folder, &["a.cert"]).succeeds().stdout.lines().count(), 5001);
}

#[test]
fn a_file_that_does_not_fit_is_unchecked_and_the_others_get_verdicts() {
    let folder = Folder::new();
    let small = read(&in_repository("certs/typing.cert"));
    folder.write("a.cert", &small);
    // The first cannot be read, and the second can be read but not checked.
    std::fs::File::create(folder.path("b.cert")).unwrap().set_len(200_000_000).unwrap();
    let entries = String::from_iter((0..1_500_000).map(|n| format!("({n} {n})")));
    folder.write(
        "c.cert",
        small.replacen("(def ", &format!("(def $t val (table {entries})) (def "), 1),
    );
    folder.write("d.cert", &small);
    let run = within(100, &folder, &["--format", "json", "--jobs", "2", "."]);
    assert_eq!(
        (run.verdicts(), run.code),
        (["valid", "unchecked", "unchecked", "valid"].map(String::from).into(), 2)
    );
    for (line, name) in run.json_lines()[1..3].iter().zip(["b.cert", "c.cert"]) {
        let error = &line["errors"][0];
        assert!(error["code"] == "E0507" && error["message"].as_str().unwrap().contains(name));
    }
    within(100, &folder, &["show", "c.cert"]).fails(2, "not enough memory for `c.cert`");
    folder.run(&["c.cert"]).succeeds();
}

#[test]
fn running_out_of_memory_unforeseen_is_an_error_and_no_abort() {
    let program = "let rec f n = if n = 0 then 0 else f (n - 1) in f 200000";
    within(100, &Folder::new(), &["prove", "-e", program]).fails(2, "error: out of memory");
}

#[test]
fn a_valid_text_need_not_fit_in_memory() {
    let (folder, comment) = (Folder::new(), "-".repeat(10_000));
    let steps = (0..7000).map(|n| format!("(step s{n} (val_le 1 1) vnat_le) ; {comment}\n"));
    let file = format!("(certificate (version 1) (system afp)\n{}", String::from_iter(steps));
    folder.write("right.cert", format!("{file}(theorem t (val_le 1 1) s0))"));
    folder.write("wrong.cert", format!("{file}(theorem t (val_le 2 2) s0))"));
    let run = within(60, &folder, &["--format", "json", "right.cert", "wrong.cert"]);
    assert_eq!(run.verdicts(), ["valid", "unchecked"]);
    assert_eq!(run.json_lines()[1]["errors"][0]["code"], "E0507");
}
