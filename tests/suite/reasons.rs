//! "False" means false, the reason is the real one, and an instance is said to be one.

use certcheck::{Prover, System};

use crate::support::{answer, example_prover, in_repository, prover_in, read, run};

fn prover_for(name: &str) -> Prover {
    prover_in(name, &read(&in_repository(format!("tests/faults/{name}.system"))))
}

/// The message of a goal that is not proved, and all that is below it.
fn account(prover: &Prover, goal: &str) -> String {
    let error = prover.decide(goal).expect_err(goal);
    format!("{error}\n{}", error.report().unwrap().errors()[0].details().join("\n"))
}

#[test]
fn a_hole_that_needs_an_undeclared_result_is_undecided() {
    run(&["fill", "tests/faults/undeclared.cert"])
        .fails(2, "the goal is undecided: operator `g` is not declared at (1, 1)");
}

#[test]
fn a_goal_that_needs_an_undeclared_result_is_undecided_in_every_judgment() {
    let built_in = |name: &str| {
        let mut prover = Prover::default();
        prover.system = System::named(name).unwrap();
        prover
    };
    let primitive = ["wt (env) E 3", "rel_sem (env) E 3", "eval (env) E 3", "multi_step E 3"];
    let others = ["reduce (g 1 1) 3", "complete_wt E 3 3", "rev_subst_sem (env) x 0 E 3 0"];
    let cases = [
        (Prover::default(), [&primitive[..], &others, &["wt (env) E ?", "denot_eq E 3"]].concat()),
        (built_in("coppo"), vec!["wt (env) E 3"]),
        (built_in("engeler"), vec!["in_sem (env) (g 1 1) 3"]),
        (built_in("system-f"), vec!["denotes (env) (g 1 1) 3"]),
        (prover_in("copy", "extends afp;"), vec!["eval (env) E 3", "reduce (g 1 1) ?"]),
        (example_prover("imp"), vec!["eval (env) (g 1 1) 3"]),
    ];
    for (prover, goals) in cases {
        for goal in goals {
            let goal = format!("({})", goal.replace('E', "(app (lam y 3) (g 1 1))"));
            let lacking = format!("(operator g (0 0 0)) {goal}");
            let refuted = (!goal.contains('?')).then(|| prover.refute(&lacking));
            for outcome in [prover.decide(&lacking)].into_iter().chain(refuted) {
                let error = outcome.expect_err(&goal);
                assert!(error.to_string().starts_with("the goal is undecided"), "{goal}: {error}");
                assert_eq!(error.exit_code(), 2);
                assert_eq!(error.missing_points(), [["g", "1", "1"]], "{goal}");
            }
            assert!(prover.decide(&format!("(operator g (1 1 3)) {goal}")).is_ok(), "{goal}");
        }
    }
}

#[test]
fn a_missing_result_leaves_other_answers_as_they_are() {
    let holes = "(certificate (version 1) (system afp) (operator g (0 0 0))
        (step a (wt (env) (g 1 1) 3) sorry) (step b (wt (env) (g 0 0) 3) sorry)
        (theorem t (wt (env) (g 1 1) 3) a))";
    crate::support::run_with_stdin(&["fill", "-"], holes).fails(1, "are false: 1, too hard: 1");

    // The table offers two ways, and the one that needs no result settles it.
    let goal = "(operator g (2 2 5))
        (not_rel_sem (env (f (table (0 1) (0 2)))) (app (lam x (g x x)) (app f 0)) 5)";
    let refuted = run(&["prove", "--missing-points", "--goal", goal]);
    refuted.fails(1, "the goal is false");
    assert_eq!(refuted.stdout, "");
}

#[test]
fn an_instance_is_as_general_as_it_can_be_and_says_so() {
    let (curry, stlc) = (prover_for("curry"), example_prover("stlc"));
    let apart = prover_in("apart", "judgment two variable variable; a: |- two x y if differs x y;");
    for (prover, goal, theorem, remark) in [
        (
            &curry,
            r"\x. \y. x : ?",
            "∅ ⊢ λx. λy. x : a → b → a",
            "x : ?1 → ?2 → ?1, which holds with any `ty` as ?1 and ?2",
        ),
        (&curry, r"\a. \c. a : ?", "∅ ⊢ λa. λc. a : b → d → b", "a : ?1 → ?2 → ?1,"),
        (&curry, r"f:a |- \y. f : ?", "f:a ⊢ λy. f : b → a", "f : ?1 → a,"),
        (&curry, "? value", "λx. a value", "any name as ?1, and any `tm` as ?2"),
        (&stlc, "inl 1 : ?", "∅ ⊢ inl 1 : int + int", "inl 1 : int + ?1,"),
        (&apart, "two(?, ?)", "two(x, y)", "side conditions leave a choice"),
    ] {
        let certificate = prover.decide(goal).unwrap();
        assert_eq!(certificate.report().theorems()[0].statement(), theorem);
        let said = certificate.remark().unwrap();
        assert!(said.starts_with("this is an instance") && said.contains(remark), "{said}");
    }
    // What is guessed there is no part of the answer.
    let hidden = prover_in(
        "hidden",
        "judgment j number; k: |- j n if computes * n 0 0; judgment one number; a: j n1 |- one n if computes * n1 0 n;",
    );
    assert_eq!(hidden.decide("one(?)").unwrap().remark(), None);
    for goal in [r"\x. x : a -> ?", r"(\f. \x. x) (\y. y) : a -> a"] {
        assert_eq!(curry.decide(goal).unwrap().remark(), None, "{goal}");
    }
}

#[test]
fn terms_that_differ_only_in_bound_names_are_pointed_out() {
    let (poly, afp) = (prover_for("poly"), Prover::default());
    for (prover, goal, pair) in [
        (&poly, r"Λa. \x:a. x : ∀b. b -> b", "`∀a. a → a` and `∀b. b → b`"),
        (&poly, r"(\f:∀b. b -> b. 1) (Λa. \x:a. x) : ?", "`∀a. a → a` and `∀b. b → b`"),
        (&poly, r"(\x:int. \y:int. y) 1 --> \z:int. z", "`λy:int. y` and `λz:int. z`"),
        (&afp, r"(\x. \y. x) 1 -->* \z. 1", "`λy. 1` and `λz. 1`"),
    ] {
        let account = account(prover, goal);
        assert!(account.contains(&format!("{pair} differ only in bound names")), "{account}");
    }
    for goal in [
        r"Λa. \x:a. x : ∀b. b -> a",
        r"Λa. Λb. \x:a. x : ∀b. ∀a. a -> a",
        r"Λa. \x:c. x : ∀c. c -> c",
    ] {
        let account = account(&poly, goal);
        assert!(account.contains("is false") && !account.contains("bound names"), "{account}");
    }
}

#[test]
fn a_capture_is_blamed_if_nothing_else_is_in_the_way() {
    let curry = prover_for("curry");
    let capture = "substituting `λz. y` for `x` in `λy. x` would capture a variable";
    for goal in [r"R --> ?", r"R --> \w. \z. y", r"R w --> ?", r"R -->* \w. \z. y"] {
        let found = answer(&curry, &goal.replace('R', r"(\x. \y. x) (\z. y)"));
        assert_eq!(found, format!("E0604: the goal is false, because {capture}"), "{goal}");
    }
    // A variable is no value, whatever the names are.
    assert!(answer(&curry, r"(\x. \y. x) y --> ?").contains("because no rule concludes y"));
}

#[test]
fn transitivity_and_symmetry_are_not_blamed_for_going_round() {
    let false_because = |cause: &str| format!("E0604: the goal is false, because {cause}");
    let records = prover_for("records");
    assert_eq!(answer(&records, "Top <: Nat"), false_because("no rule concludes Top <: Nat"));
    let symmetric =
        prover_in("symmetric", "judgment eq number number; r: |- eq a a; s: eq a b |- eq b a;");
    assert!(answer(&symmetric, "eq(1, 2)").starts_with(&false_because("no rule concludes eq(")));
    let endless = answer(&prover_for("curry"), r"(\x. x x) (\x. x x) -->* y");
    assert!(endless.starts_with(&false_because("`more` goes round in a circle")), "{endless}");
}

#[test]
fn fuel_counts_the_terms_that_are_made() {
    let mut prover = prover_for("grow");
    // Each subgoal has twice the nodes of the last. The work that the steps allow would run out
    // long before the fuel did, if only subgoals were counted.
    (prover.fuel, prover.max_steps) = (300, 0);
    assert_eq!(answer(&prover, "(kk (pp x x) x)"), "E0605: out of fuel before there was an answer");
    prover.fuel = u64::MAX;
    assert!(answer(&prover, "(kk (pp x x) x)").starts_with("E0606"));
}

#[test]
fn an_unknown_that_must_be_a_number_or_stands_twice_is_marked() {
    let rules = r#"sort e with numbers; form e: yes; form e: plus e e "{1} + {2}" left 6;
        judgment eval e e "{1} ⇓ {2}"; n: |- eval n n; y: |- eval yes yes;
        p: eval e1 n1, eval e2 n2 |- eval (plus e1 e2) n if computes + n1 n2 n;"#;
    let why = account(&prover_in("sums", rules), "yes + 1 ⇓ ?");
    assert!(why.contains("no rule concludes yes ⇓ ?number") && why.contains("yes ⇓ yes"), "{why}");
    let why = account(&prover_for("curry"), r"\x. x x : ?");
    assert!(why.contains("(x:?1 → ?2)(x) = ?1"), "{why}");
}

#[test]
fn a_substitution_of_the_wrong_sort_is_named() {
    let why = account(&prover_for("poly"), r"(\a:int. \z:a. z) 1 --> ?");
    assert!(why.contains("`a` stands for a term of another sort than 1"), "{why}");
}

#[test]
fn bound_names_are_not_blamed_where_no_renaming_would_do() {
    let why = account(&prover_for("curry"), r"(\x. x) (\y. \z. y) --> \z. \z. ?");
    assert!(why.contains("the goal is false") && !why.contains("bound names"), "{why}");
}

#[test]
fn a_value_is_not_called_stuck_nor_a_missing_result_a_normal_form() {
    let prover = Prover::default();
    assert!(answer(&prover, "diverge(1)").ends_with("because 1 is a number, and does not reduce"));
    assert!(answer(&prover, "diverge(1 + 2)").ends_with("because 1 + 2 ⟶* 3"));
    let waiting = answer(&prover, "(operator g (0 0 0)) g(1, 1) + 1 -->* ?");
    assert!(waiting.contains("undecided: operator `g` is not declared at (1, 1)"), "{waiting}");
}
