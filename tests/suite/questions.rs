//! Goals with `?`: the theorem has the answers filled in.

use certcheck::{Error, Numbers, Prover, System};

use crate::agreement::agreed_outcome;
use crate::random_programs::{Interpreter, NoValue, Value, random_program};
use crate::support::run;

pub const FACT: &str = "let rec fact n = if n then n * fact (n - 1) else 1 in";
pub const OMEGA: &str = "(λx. x x) (λx. x x)";
const SYSTEMS: [&str; 3] = ["afp", "intersect", "coppo"];

pub fn prover(system: &str) -> Prover {
    let mut prover = Prover::default();
    (prover.system, prover.fuel) = (System::named(system).unwrap(), 100_000);
    prover
}

/// The theorem, which the reference checker must accept too.
fn answer(prover: &Prover, goal: &str) -> Result<String, Error> {
    let certificate = prover.decide(goal)?;
    let text = std::str::from_utf8(certificate.bytes()).unwrap();
    assert!(!text.contains('?'), "{text}");
    assert_eq!(agreed_outcome(text).verdict, "valid");
    Ok(certificate.report().theorems()[0].statement().to_owned())
}

/// Each `?` of a goal is to be the answer at its place in the list.
#[track_caller]
fn assert_answers(systems: &[&str], cases: &[(&str, &[&str])]) {
    for (system, (goal, answers)) in
        systems.iter().flat_map(|it| cases.iter().map(move |c| (it, c)))
    {
        let filled = answers.iter().fold(goal.to_string(), |goal, it| goal.replacen('?', it, 1));
        let [found, expected] = [goal, filled.as_str()].map(|goal| {
            answer(&prover(system), goal).unwrap_or_else(|it| panic!("{goal} in {system}: {it}"))
        });
        // The entries of a table may be printed in either order.
        let sorted = |text: &str| {
            let mut pieces = Vec::from_iter(text.split(['{', '}']).flat_map(|it| it.split("), (")));
            pieces.iter_mut().for_each(|piece| *piece = piece.trim_matches(['(', ')']));
            pieces.sort_unstable();
            pieces.join("|")
        };
        assert_eq!(sorted(&found), sorted(&expected), "{goal} in {system}");
    }
}

#[track_caller]
fn assert_fails(system: &str, goal: &str, exit_code: u8, reason: &str) {
    let error = answer(&prover(system), goal).expect_err(goal);
    assert!(
        error.exit_code() == exit_code && error.to_string().contains(reason),
        "{goal}: {error}"
    );
}

#[test]
fn types_are_found() {
    assert_answers(
        &SYSTEMS,
        &[
            (&format!("⊢ {FACT} fact 5 : ?"), &["120"]),
            (&format!("⊢ {FACT} fact : (3 → ?) ∧ (4 → 24)"), &["6"]),
            ("⊢ λx. x * x : (3 → ?) ∧ (4 → ?)", &["9", "16"]),
            ("⊢ λx. λy. x * y : 2 → 3 → ?", &["6"]),
            ("⊢ λx. λy. x * y : 2 → (3 → ?) ∧ (4 → ?)", &["6", "8"]),
            ("⊢ λf. f 1 + 1 : (1 → 5) → ?", &["6"]),
            ("⊢ λx. x : ?", &["⊤"]),
            ("⊢ λx. λy. x : 1 → ?", &["⊤"]),
            ("⊢ λx. x : ? ∧ (1 → ?)", &["⊤", "1"]),
            ("f:(1 → 2) ⊢ f : ?", &["1 → 2"]),
            ("f:((0 → 1 → 1) ∧ (0 → 2 → 7)) ⊢ f 0 : 2 → ?", &["7"]),
            ("(3 → 9) ∧ (4 → 16) <: 3 → ?", &["9"]),
            ("? <: 3 → 9", &["3 → 9"]),
            ("3 <: ?", &["3"]),
        ],
    );
    assert_answers(&["afp"], &[("(3 → 9) ∧ (4 → 16) <:: 4 → ?", &["16"])]);
    assert_answers(
        &["intersect", "coppo"],
        &[
            ("(0 → 1) ∧ (0 → 2) <: 0 → ?", &["1 ∧ 2"]),
            ("⊤ → 1 <: (0 → 0) → ?", &["1"]),
            ("x:(1 ∧ 2) ⊢ λy. if x - 1 then λz. z else 5 : 0 → 5 ∧ (3 → ?)", &["3"]),
        ],
    );
}

#[test]
fn tables_are_found() {
    assert_answers(
        &["afp"],
        &[
            ("{(2, ?), (5, ?)} ∈ E⟦λn. n * 3⟧∅", &["6", "15"]),
            ("? ∈ E⟦f x⟧(f:={(1, 2)}, x:=1)", &["2"]),
            ("? ∈ E⟦λx. x⟧∅", &["{}"]),
            ("{(1, {(2, ?)})} ∈ E⟦λx. λy. x + y⟧∅", &["3"]),
            ("{(3, ?)} ⊑ {(1, 2), (3, 4)}", &["4"]),
            ("{(3, 4)} ⊑ ?", &["{(3, 4)}"]),
            // An entry's output is compared exactly, so each of its entries needs a `?` of its own.
            ("{(0, {(1, ?), (1, ?)})} ⊑ {(0, {(1, 2), (1, 3)})}", &["2", "3"]),
            ("{(0, {(1, ?), (1, {(5, ?)})})} ⊑ {(0, {(1, {(5, 6)}), (1, 3)})}", &["3", "6"]),
        ],
    );
    assert_fails("afp", "{(0, {(1, ?)})} ⊑ {(0, {(1, 2), (1, 3)})}", 1, "not to exactly");
    let in_order = answer(&prover("afp"), "{(2, ?), (5, ?)} ∈ E⟦λn. n * 3⟧∅").unwrap();
    assert!(in_order.starts_with("{(2, 6), (5, 15)}"), "{in_order}");
}

#[test]
fn several_unknowns_agree_on_one_choice() {
    let env = "(f:={(0, 10), (0, 20)}, g:={(0, {(1, 1)}), (0, {(2, 2)}), (0, {(1, 3), (2, 4)})})";
    assert_answers(
        &["afp"],
        &[
            (&format!("{{(1, ?), (2, ?)}} ∈ E⟦g 0⟧{env}"), &["3", "4"]),
            (&format!("{{(1, ?), (2, 22)}} ∈ E⟦(λy. λz. y + z) (f 0)⟧{env}"), &["21"]),
            (&format!("{{(1, ?), (2, 12)}} ∈ E⟦(λy. λz. y + z) (f 0)⟧{env}"), &["11"]),
            // A choice that never ends hides no other.
            (&format!("? ∈ E⟦if f 0 - 10 then 5 else {OMEGA}⟧{env}"), &["5"]),
        ],
    );
    let apart = "{(1, ?), (2, ?)} ∈ E⟦g 0⟧(g:={(0, {(1, 1)}), (0, {(2, 2)})})";
    assert_fails("afp", apart, 1, "none of these has");
}

#[test]
fn values_and_reducts_are_found() {
    assert_answers(
        &SYSTEMS,
        &[
            ("∅ ⊢ 6 * 7 ⇓ ?", &["42"]),
            ("∅ ⊢ (λx. λy. x) 1 ⇓ ?", &["⟨λy. x, (x:=1)⟩"]),
            ("(1 + 1) + (2 + 2) ⟶ ?", &["2 + (2 + 2)"]),
            ("1 2 + (2 + 2) ⟶ ?", &["1 2 + 4"]),
            ("(λx. λy. x) (1 + 1) ⟶* ?", &["λy. 2"]),
            ("z + (1 + 1) ⟶* ?", &["z + 2"]),
        ],
    );
}

#[test]
fn witnesses_are_found() {
    assert_answers(
        &SYSTEMS,
        &[
            ("(complete_wt (* 6 7) ? ?)", &["42", "42"]),
            ("(complete_wt (app (lam x x) (lam y y)) ? (-> 1 ?))", &["(lam y y)", "1"]),
            ("(rev_subst_wt (env) y (lam x x) (app y 1) ? ?)", &["1", "(-> 1 1)"]),
            ("(rev_subst_wt (env) y (lam x x) (app y 1) ? (-> 1 ?))", &["1", "1"]),
        ],
    );
    assert_answers(
        &["afp"],
        &[
            ("(complete_sem (* 6 7) ? ?)", &["42", "42"]),
            ("(rev_subst_sem (env) y (lam x x) (app y 1) ? ?)", &["1", "(table (1 1))"]),
        ],
    );
    // True with `2 → 1` for the `?`, so it must not be called false.
    let curried = "(rev_subst_wt (env) y (lam a (lam b a)) (app (app y 1) 2) 1 (-> 1 ?))";
    assert_fails("afp", curried, 2, "give its inputs");
}

#[test]
fn only_results_and_inputs_can_be_asked_for() {
    for (goal, place) in [
        ("x:? ⊢ λy. x : ? → 1", "in an environment"),
        ("x:? ⊢ x : 1", "in an environment"),
        ("⊢ ? + 1 : 2", "in the program"),
        ("1 + 1 + 2 ⟶ ? + 2", "for a part of"),
        ("1 → ? <: 1 → 2", "in the side"),
        ("? <: ?", "in the side"),
    ] {
        assert_fails("afp", goal, 2, &format!("a `?` cannot stand {place}"));
    }
    run(&["prove", "--goal", "x:? ⊢ x : 1"]).fails(2, "asks for a result");
}

#[test]
fn without_an_answer_a_goal_is_false_or_open() {
    for goal in
        ["⊢ 1 2 : ?", "? ∈ E⟦1 2⟧∅", "∅ ⊢ 1 2 ⇓ ?", "1 2 ⟶ ?", "(complete_wt (app 1 2) ? ?)"]
    {
        assert_fails("afp", goal, 1, "the number 1 is called as a function");
    }
    assert_fails("afp", "⊢ 1 : ? ∧ ?", 1, "the goal is false");
    for goal in ["⊢ Ω : ?", "⊢ λy. Ω : 1 → ?"] {
        assert_fails("afp", &goal.replace('Ω', OMEGA), 2, "out of fuel");
    }
    for goal in ["∅ ⊢ Ω ⇓ ?", "Ω ⟶* ?"] {
        assert_fails("afp", &goal.replace('Ω', OMEGA), 1, "never ends");
        let grows = goal.replace('Ω', "(let rec f n = f (n + 1) in f 0)");
        assert_fails("afp", &grows, 2, "out of fuel");
    }
}

#[test]
fn a_deep_question_needs_no_native_stack() {
    let (lams, arrows) = ("(lam x ".repeat(3_000), "(-> 1 ".repeat(3_000));
    let close = ")".repeat(3_000);
    for goal in [
        format!("(wt (env) {lams}x{close} {arrows}?{close})"),
        format!("(subtype {arrows}1{close} {arrows}?{close})"),
    ] {
        prover("afp").decide(&goal).unwrap();
    }
}

#[test]
fn answers_are_those_of_the_plain_interpreter() {
    let (mut numbers_found, mut stuck) = (0, 0);
    for seed in 0..120 {
        let (program, numbers) = random_program(seed);
        let value = Interpreter { numbers, fuel: 200 }.eval(&program, &[]);
        let (system, form, any_function) = [
            ("afp", "wt (env)", "⊤"),
            ("afp", "rel_sem (env)", "{}"),
            ("intersect", "wt (env)", "⊤"),
            ("coppo", "wt (env)", "⊤"),
            ("afp", "eval (env)", "⟩"),
            ("afp", "multi_step", "⟶* λ"),
            ("coppo", "eval (env)", "⟩"),
            ("afp", "rel_sem (env)", "{}"),
        ][usize::try_from(seed % 8).unwrap()];
        let mut prover = prover(system);
        prover.numbers = if numbers == "int" { Numbers::Int } else { Numbers::Nat };
        let goal = |result: &str| format!("({form} {} {result})", program.sexp());
        match value {
            Ok(Value::Number(n)) => {
                let [found, expected] = ["?", &n.to_string()].map(|it| answer(&prover, &goal(it)));
                assert_eq!(found.unwrap(), expected.unwrap(), "seed {seed}");
                numbers_found += 1;
            }
            Ok(Value::Closure(..)) => {
                let found = answer(&prover, &goal("?")).unwrap();
                assert!(found.contains(any_function), "seed {seed}: {found}");
            }
            Err(NoValue::Stuck) if form != "multi_step" => {
                assert_eq!(answer(&prover, &goal("?")).unwrap_err().exit_code(), 1, "seed {seed}");
                stuck += 1;
            }
            Err(_) => {}
        }
    }
    assert!(numbers_found > 50 && stuck > 5, "{numbers_found}, {stuck}");
}

#[test]
fn the_results_that_a_declared_operator_lacks_are_printed_on_request() {
    let missing = |points: &str, goal: &str| {
        let goal = format!("(operator f {points}) {goal}");
        let run = crate::support::run(&["prove", "--missing-points", "--goal", &goal]);
        (run.code, run.stdout)
    };
    let e = "(f (f 1 2) 100000000000000000000)";
    for goal in ["(wt (env) E ?)", "(eval (env) E ?)", "(multi_step E 7)", "(denot_eq E 7)"] {
        let goal = goal.replace('E', e);
        assert_eq!(missing("", &goal).1, "f 1 2\n", "{goal}");
        assert_eq!(missing("(1 2 3)", &goal).1, "f 3 100000000000000000000\n", "{goal}");
        assert_eq!(missing("(1 2 3) (3 100000000000000000000 7)", &goal).0, 0, "{goal}");
    }
    assert_eq!(missing("", "(diverge (f 1 2))"), (2, "f 1 2\n".to_owned()));
    assert_eq!(missing("", "(wt (env) (f (lam x x) 2) 1)"), (1, String::new()));
}
