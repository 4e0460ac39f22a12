//! Goals: proved when true, refuted only when false, and left open otherwise.

use fastrand::Rng;

use crate::agreement::agreed_outcome;
use crate::brute_force::{Universe, tiny_expression};
use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::{Run, in_repository, read, run, run_with_stdin};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Proved,
    Refuted,
    Open,
}
use Answer::{Open, Proved, Refuted};

const OMEGA: &str = "(app (lam x (app x x)) (lam x (app x x)))";
const GROWS: &str = "(app (app (lam f (app f f)) (lam f (lam n (app (app f f) (+ n 1))))) 0)";

/// Decides many goals in two runs of `fill`. Both checkers must accept those that are proved.
fn answers(header: &str, goals: &[String]) -> Vec<Answer> {
    let fill = |wanted: &dyn Fn(usize) -> bool| {
        let holes = goals.iter().enumerate().filter(|goal| wanted(goal.0));
        let holes =
            String::from_iter(holes.map(|(at, goal)| format!("(step h{at} {goal} sorry)\n")));
        let rest = "(step s (multi_step 0 0) ms_nil) (theorem t (multi_step 0 0) s)";
        let text = format!("(certificate (version 1) {header}\n{holes}{rest})");
        run_with_stdin(&["fill", "-", "--fuel", "20000"], text)
    };
    let mut answers = vec![Proved; goals.len()];
    for report in fill(&|_| true).stderr.split("the hole `h").skip(1) {
        let (at, rest) = report.split_once('`').unwrap();
        answers[at.parse::<usize>().unwrap()] =
            if rest.starts_with(" is false") { Refuted } else { Open };
    }
    let filled = fill(&|at| answers[at] == Proved);
    assert_eq!(filled.code, 0, "{}", filled.stderr);
    assert_eq!(agreed_outcome(&filled.stdout).verdict, "valid");
    answers
}

fn assert_answers(header: &str, cases: &[(impl AsRef<str>, Answer)]) {
    let goals = Vec::from_iter(
        cases.iter().map(|case| case.0.as_ref().replace("Ω", OMEGA).replace("GROWS", GROWS)),
    );
    for ((goal, expected), answer) in cases.iter().zip(answers(header, &goals)) {
        assert_eq!(answer, *expected, "{} in {header}", goal.as_ref());
    }
}

#[test]
fn the_search_finds_what_brute_force_does() {
    for kind in ["tables", "afp", "intersect", "coppo"] {
        let (system, form) = if kind == "tables" { ("afp", "rel_sem") } else { (kind, "wt") };
        let (mut found, mut refuted, mut open) = (0, 0, 0);
        for seed in 0..4 {
            let rng = &mut Rng::with_seed(seed);
            let (universe, mut goals, mut derivable) =
                (Universe::random(kind, rng), vec![], vec![]);
            while goals.len() < 250 {
                let (f, x) = (rng.usize(3..universe.size()), rng.usize(..universe.size() / 2));
                let e = tiny_expression(rng, 3);
                let meanings = universe.meanings_of(&[("f", f), ("x", x)], &e);
                let other = (!meanings.is_empty() || rng.u8(..8) == 0)
                    .then(|| rng.usize(..universe.size()));
                for at in rng.choose_multiple(meanings.iter().copied(), 3).into_iter().chain(other)
                {
                    goals.push(format!("({form} (env (f $m{f}) (x $m{x})) {} $m{at})", e.sexp()));
                    derivable.push(meanings.contains(&at));
                }
            }
            let header = format!("(system {system})\n{}", universe.defs());
            for (at, answer) in answers(&header, &goals).into_iter().enumerate() {
                let is_complete = system == "afp";
                let is_missed = answer == Refuted || answer == Open && is_complete;
                assert!(!(derivable[at] && is_missed), "{answer:?}: {} in {header}", goals[at]);
                found += usize::from(derivable[at] && answer == Proved);
                refuted += usize::from(answer == Refuted);
                open += usize::from(answer == Open);
            }
        }
        assert!(found > 300 && refuted > 200 && open < 20, "{kind}: {found}, {refuted}, {open}");
    }
}

#[test]
fn a_random_program_has_its_value_and_no_other() {
    for (system, forms) in [
        ("afp", &["rel_sem (env)", "wt (env)", "eval (env)", "multi_step"][..]),
        ("intersect", &["wt (env)"]),
        ("coppo", &["wt (env)"]),
    ] {
        let mut cases = Vec::new();
        for seed in (0..60).map(|n| 3 * n) {
            let (program, numbers) = random_program(seed);
            let values = match (Interpreter { numbers, fuel: 200 }).eval(&program, &[]) {
                Ok(Value::Number(n)) => vec![(&n + 1, Refuted), (n, Proved)],
                Ok(Value::Closure(..)) | Err(NoValue::Stuck) => vec![(0.into(), Refuted)],
                Err(NoValue::OutOfFuel) => continue,
            };
            for form in forms {
                let case =
                    |(n, answer): &(_, _)| (format!("({form} {} {n})", program.sexp()), *answer);
                cases.extend(values.iter().map(case));
            }
        }
        assert!(cases.iter().filter(|case| case.1 == Proved).count() > 20);
        assert_answers(&format!("(system {system}) (numbers int)"), &cases);
    }
}

#[test]
fn tables_are_relations_and_a_call_takes_one_entry() {
    let header = "(system afp) (operator op (1 1 7))
        (def $R env (env (f (table (0 1) (0 2))) (g (table (0 (table (1 1))) (0 (table (2 2)))))))
        (def $count exp (lam s (lam n (app (app s s) (+ n 1)))))";
    assert_answers(
        header,
        &[
            ("(rel_sem $R (+ (app f 0) (app f 0)) 3)", Proved),
            ("(rel_sem $R (app (lam y (+ y y)) (app f 0)) 3)", Refuted),
            ("(rel_sem $R (app g 0) (table (2 2)))", Proved),
            ("(rel_sem $R (app g 0) (table (1 1) (2 2)))", Refuted),
            ("(rel_sem $R (lam y (app f y)) (table (0 1) (0 2)))", Proved),
            ("(rel_sem $R (app (lam y 1) (app f 5)) 1)", Refuted),
            ("(rel_sem $R (lam y unbound) (table))", Proved),
            ("(rel_sem $R (lam y unbound) (table (0 0)))", Refuted),
            ("(rel_sem $R (op (app f 0) (app f 0)) 7)", Proved),
            ("(rel_sem $R (op 2 (app f 0)) 7)", Open),
            // A branch without end hides neither a proof nor a false entry.
            ("(rel_sem $R (if (- (app f 0) 1) (app (app $count $count) 0) 5) 5)", Proved),
            ("(rel_sem $R (if (- (app f 0) 1) 5 (app (app $count $count) 0)) 5)", Proved),
            ("(rel_sem $R (lam y (if y 5 Ω)) (table (0 0) (1 6)))", Refuted),
            ("(rel_sem $R (app (app $count $count) 0) 5)", Open),
            ("(rel_sem $R (app (lam y 1) Ω) 1)", Refuted),
            ("(rel_sem $R (app (lam y 1) GROWS) 1)", Open),
        ],
    );
}

#[test]
fn each_system_has_its_own_intersections() {
    let distributes = "(wt (env (g (and (-> 0 (-> 1 1)) (-> 0 (-> 2 2))))) \
        (app (lam h (+ (app h 1) (app h 2))) (app g 0)) 3)";
    let contravariant = "(wt (env (g (-> top 1))) g (-> (-> 0 0) 1))";
    assert_answers("(system afp)", &[(distributes, Refuted), (contravariant, Refuted)]);
    for (system, on_any_expression) in [("intersect", Open), ("coppo", Proved)] {
        assert_answers(
            &format!("(system {system})"),
            &[
                (distributes, Proved),
                (contravariant, Proved),
                ("(wt (env (x (and 1 2))) (+ x x) 3)", Proved),
                ("(wt (env (x (and 1 2))) (+ x x) (and 2 5))", Refuted),
                ("(wt (env (x (and 1 2))) (+ x x) (and 2 3))", on_any_expression),
                ("(wt (env (x (and 1 2))) (lam y (+ x x)) (-> 0 (and 2 3)))", Proved),
                ("(wt (env (x (and 1 top))) (if x x 0) (and top 1))", Proved),
                ("(wt (env) 1 (and 1 1))", Proved),
                ("(wt (env) 1 top)", Refuted),
                // Derivable in `coppo`, by giving the argument the type 2 ∧ 3.
                ("(wt (env (x (and 1 2))) (app (lam y (+ y y)) (+ x 1)) 5)", Open),
            ],
        );
    }
}

#[test]
fn operational_and_witness_goals_are_decided() {
    assert_answers(
        "(system afp) (def $id exp (lam x x))",
        &[
            ("(eval (env (f (closure x (+ x y) (env (y 2)))) (y 9)) (app f 1) 3)", Proved),
            ("(eval (env (y 2)) $id (closure x x (env (y 2))))", Proved),
            ("(eval (env (y 2)) $id (closure x x (env)))", Refuted),
            ("(eval (env) y 0)", Refuted),
            ("(eval (env) Ω 0)", Refuted),
            ("(eval (env) GROWS 0)", Open),
            ("(reduce (+ (+ 1 1) (+ 2 2)) (+ (+ 1 1) 4))", Proved),
            ("(reduce (+ (+ 1 1) (+ 2 2)) (+ 2 4))", Refuted),
            ("(reduce (app (+ 1 1) Ω) (app (+ 1 1) Ω))", Proved),
            ("(reduce (app $id (lam y z)) (lam y z))", Refuted),
            ("(reduce (if 1 (+ 1 1) 0) (if 1 2 0))", Refuted),
            ("(multi_step (+ Ω (app $id (+ 1 1))) (+ Ω (app $id 2)))", Proved),
            ("(multi_step (+ z (app $id (+ 1 1))) (+ z 2))", Proved),
            (
                "(multi_step (app (lam y (app (lam x y) (+ y z))) (+ 1 1)) (app (lam x 2) (+ 2 z)))",
                Proved,
            ),
            ("(multi_step (+ 1 1) 3)", Refuted),
            ("(multi_step Ω 3)", Refuted),
            ("(multi_step GROWS 3)", Open),
            ("(complete_wt (app $id $id) $id (-> 1 1))", Proved),
            ("(complete_sem (app $id $id) $id (table (1 2)))", Refuted),
            ("(complete_sem (+ 1 1) (+ 1 1) 2)", Refuted),
            ("(rev_subst_wt (env) y $id (app y 1) 1 (-> 1 1))", Proved),
            ("(rev_subst_sem (env) y $id (app y 1) 1 (table (1 1)))", Proved),
            ("(rev_subst_sem (env) y $id (app y 1) 1 (table))", Refuted),
            ("(denot_eq (+ 1 1) 2)", Proved),
        ],
    );
}

/// `prove --goal`, after the `def`s of a file of `certs/paper`, changed by `edit`.
fn paper_goal(file: &str, edit: [&str; 2], goal: &str) -> Run {
    let text = read(&in_repository(format!("certs/paper/{file}.holes")));
    assert!(text.contains(edit[0]));
    let text = text.replace(edit[0], edit[1]);
    let is_def = |line: &&str| {
        line.starts_with("  ") && !["(step", "(theorem", ";"].iter().any(|it| line.contains(it))
    };
    let defs = Vec::from_iter(text.lines().filter(is_def)).join("\n");
    run(&["prove", "--fuel", "200000", "--goal", &format!("{defs} {goal}")])
}

#[test]
fn a_factorial_table_with_one_wrong_entry_is_refuted() {
    let wrong_value = ["(table (10 3628800))", "(table (10 3628801))"];
    let wrong_input = ["(table ($F_t6 $F_t7))", "(table ($F_t5 $F_t7))"];
    for (edit, goal, entry) in [
        (wrong_value, "(env) $H $H_t10", "{({(9, 362880)}, {(10, 3628801)})} ∈"),
        (wrong_value, "(env) $fact (union $F_t3 $F_t10)", "{(10, 3628801)} ∈"),
        (wrong_input, "(env) $H $H_t10", "{({(5, 120)}, {(7, 5040)})} ∈"),
        (["", ""], "(env (f $H_t9)) $M $M_t11", "none of these has `{(10, 3628800)}`"),
        (["", ""], "(env) $Z (table ($H_t9 $F_t10))", "∈"),
    ] {
        let run = paper_goal("factorial", edit, &format!("(rel_sem {goal})"));
        let message = Vec::from_iter(run.stderr.split_whitespace()).join(" ");
        assert_eq!((run.code, run.stdout.as_str()), (1, ""), "{goal}: {message}");
        assert!(message.contains("the goal is false") && message.contains(entry), "{message}");
    }
}

#[test]
fn parallel_or_does_not_give_the_other_test_its_result() {
    let goal = "(rel_sem (env) $T_0 (table ($POR 0)))";
    assert_eq!(paper_goal("parallel_or", ["", ""], goal).code, 0);
    let as_printed = paper_goal("parallel_or", ["$Omega 0)", "$Omega $Omega)"], goal);
    for run in [as_printed, paper_goal("parallel_or", ["", ""], &goal.replace("T_0", "T_1"))] {
        run.fails(1, "which diverges");
    }
}

#[test]
fn a_deep_run_needs_no_native_stack() {
    let defs = "(def $down exp (lam s (lam n (if n (+ 1 (app (app s s) (- n 1))) 0))))";
    for form in ["rel_sem", "wt", "eval"] {
        let goal = format!("{defs} ({form} (env) (app (app $down $down) 2000) 2000)");
        let run = run(&["prove", "--goal", &goal]);
        assert_eq!(run.code, 0, "{}", run.stderr);
    }
}
