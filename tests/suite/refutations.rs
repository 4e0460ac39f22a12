//! What is said of a false goal. That it is true of random goals is tested beside the prover.

use certcheck::Problem;

use crate::questions::{FACT, OMEGA, prover};
use crate::support::run_with_stdin;

#[track_caller]
fn refutation(system: &str, goal: &str) -> Problem {
    let error = prover(system).decide(goal).expect_err(goal);
    let problem = error.report().unwrap().errors()[0].clone();
    assert_eq!((error.exit_code(), problem.error_code()), (1, "E0604"), "{goal}: {error}");
    problem
}

#[track_caller]
fn assert_causes(system: &str, cases: &[(&str, &str)]) {
    for (goal, cause) in cases {
        let expected = format!("the goal is false, because {cause}");
        assert_eq!(refutation(system, goal).message(), expected, "{goal} in {system}");
    }
}

#[test]
fn a_run_fails_alike_in_every_semantics() {
    for (e, cause) in [
        ("1 + 2", "`1 + 2` is 3, not 4"),
        ("(λx. x + 1) 2", "`x + 1` is 3, not 4"),
        ("if 0 then 4 else 5", "5 is not 4"),
        ("λx. x", "`λx. x` is a function, not the number 4"),
        ("(λx. y + 1) 2", "`y` is not bound"),
        ("(λf. f 1) 2", "`f` is called as a function, but is 2"),
        ("1 + (λx. x)", "the operand `λx. x` is a function, not a number"),
        ("(λf. if f then 1 else 2) (λx. x)", "the condition `f` is a function, not a number"),
    ] {
        for goal in [format!("⊢ {e} : 4"), format!("4 ∈ E⟦{e}⟧∅"), format!("∅ ⊢ {e} ⇓ 4")]
        {
            assert_causes("afp", &[(&goal, cause)]);
        }
        assert_causes("coppo", &[(&format!("⊢ {e} : 4"), cause)]);
    }
}

#[test]
fn types_and_tables_say_what_they_lack() {
    assert_causes(
        "afp",
        &[
            ("⊢ 1 + 2 : 1 → 2", "`1 + 2` is 3, not a function"),
            ("⊢ λx. x : (1 → 1) ∧ (2 → 3)", "`x` is 2, not 3"),
            ("f:(1 → 2) ⊢ f 3 : 2", "`1 → 2` has no arrow for the input 3"),
            ("f:(1 → 2) ⊢ f (λx. x) : 2", "`1 → 2` has no arrow for the function that it is given"),
            ("f:(1 → 2) ⊢ f : 1 → 3", "`1 → 2` takes 1 to 2, not to 3"),
            ("2 ∈ E⟦f 3⟧(f:={(1, 2)})", "`{(1, 2)}` has no entry for the input 3"),
            (
                "9 ∈ E⟦f 0 + f 0⟧(f:={(0, 1), (0, 2)})",
                "`f 0 + f 0` can be 2, 3 or 4, and none of these is 9",
            ),
            ("{(1, 2)} ∈ E⟦if f 0 then λx. x else λx. x⟧(f:={(0, 0), (0, 1)})", "`x` is 1, not 2"),
            ("1 <: 2", "1 is not 2"),
            ("1 <: ⊤", "1 is a number, and `⊤` describes a function"),
            ("1 → 2 <: 1", "`1 → 2` describes a function, and 1 is a number"),
            ("1 → 2 <:: 3 → 4", "`1 → 2` has no arrow for the input 3"),
            (
                "⊤ → 1 <: (0 → 0) → 1",
                "arrows are invariant in this system, and `⊤ → 1` is not equivalent to `(0 → 0) → 1`",
            ),
            ("{(1, 3)} ⊑ {(1, 2)}", "`{(1, 2)}` takes 1 to 2, not to 3"),
            (
                "{(1, {})} ⊑ {(1, {(2, 3)})}",
                "`{(1, {(2, 3)})}` takes 1 to `{(2, 3)}`, not to exactly `{}`",
            ),
        ],
    );
    for system in ["intersect", "coppo"] {
        assert_causes(
            system,
            &[
                ("(0 → 1) ∧ (0 → 2) <: 0 → 3", "no part of `1 ∧ 2` is 3"),
                ("(0 → 0) → 1 <: ⊤ → 1", "`(0 → 0) → 1` has no arrow for the input `⊤`"),
            ],
        );
    }
}

#[test]
fn reductions_and_witnesses_say_where_they_end() {
    assert_causes(
        "afp",
        &[
            ("(1 + 1) * 5 ⟶ 3 * 5", "`1 + 1` steps to 2, not to 3"),
            (
                "(1 + 1) + (2 + 2) ⟶ 2 + 4",
                "`1 + 1 + (2 + 2)` steps to `2 + (2 + 2)`, not to `2 + 4`",
            ),
            ("1 ⟶ 1", "1 is a number, and does not reduce"),
            ("(λx. x) (λy. z) ⟶ λy. z", "`λy. z` is not a value: `z` is free in it"),
            ("(λx. x + 1) 2 ⟶* 4", "`(λx. x + 1) 2` reduces to 3, and never to 4"),
            ("(λx. x 1) 2 ⟶* 4", "the number 2 is called as a function"),
            ("(complete_sem (+ 1 1) (+ 1 1) 2)", "`1 + 1` is not a value"),
            ("(complete_wt (+ 1 1) 2 3)", "2 is not 3"),
            (
                "(rev_subst_sem (env) y (lam x x) (app y 1) 1 (table))",
                "`{}` has no entry for the input 1",
            ),
        ],
    );
}

#[test]
fn the_way_down_names_each_rule_and_gives_functions_their_types() {
    let details = refutation("afp", "⊢ λx. y + 1 : 1 → 2").details();
    let way = "the way down, where each is false:
  the goal is    ∅ ⊢ λx. y + 1 : 1 → 2
  wt_lam needs   x:1 ⊢ y + 1 : 2
  wt_prim needs  x:1 ⊢ y : ?";
    assert_eq!(details, [way]);
    let details = refutation("afp", &format!("⊢ {FACT} fact 5 : 121")).details();
    assert_eq!(details[1], "what holds:\n  fact:(4 → 24), n:5 ⊢ n * fact (n - 1) : 120");
}

#[test]
fn a_long_way_is_cut_in_the_middle() {
    let program = "(λs. s s 1000) (λs. λn. if n then 1 + s s (n - 1) else y)";
    for goal in [format!("⊢ {program} : 7"), format!("∅ ⊢ {program} ⇓ 7")] {
        let problem = refutation("afp", &goal);
        let way = &problem.details()[0];
        assert!(problem.message().ends_with("`y` is not bound"), "{problem}");
        assert!(way.lines().count() == 11 && way.contains("(2995 levels left out)"), "{way}");
    }
}

#[test]
fn an_explanation_that_would_not_end_is_left_shallow() {
    // The table rules out 9 without a run, but to list the results its argument has to be run.
    let goal = format!("9 ∈ E⟦(λy. f (λx. {OMEGA})) 0⟧(f:={{({{(0, 0)}}, 1)}})");
    let problem = refutation("afp", &goal);
    assert!(problem.message().ends_with("does not hold"), "{problem}");
    assert!(problem.details()[0].contains("rlam needs"), "{:?}", problem.details());
}

#[test]
fn a_false_hole_is_explained_as_a_goal_is() {
    let goal = "(wt (env) (lam x (+ y 1)) (-> 1 2))";
    let text = format!(
        "(certificate (version 1) (system afp) (step a {goal} sorry) (theorem t {goal} a))"
    );
    let run = run_with_stdin(&["fill", "-"], text);
    run.fails(1, "because `y` is not bound");
    run.fails(1, "wt_lam needs");
}
