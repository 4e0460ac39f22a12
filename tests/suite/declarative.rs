//! Goals that need transitivity, instantiation or arithmetic, and searches that must end.

use crate::closed_tables::calculus;
use crate::support::{answer, example_prover, prover_in};

#[test]
fn declarative_goals_take_a_fraction_of_the_default_fuel() {
    let goals = [
        (calculus("bcd"), "(a → b) ∩ (c → d) ≤ a ∩ c → b ∩ d"),
        (calculus("bcd"), "(a → b) ∩ (a → c) ∩ (a → d) ≤ a → b ∩ c ∩ d"),
        (calculus("bcd"), "(a → b → c) ∩ (d → b → e) ≤ a ∩ d → b → c ∩ e"),
        (calculus("bcd"), "(a → b) ∩ (c → d) ∩ (e → f) ≤ a ∩ c ∩ e → b ∩ d ∩ f"),
        (calculus("hm"), "let id = λx. x in id id 1 : int"),
        (calculus("hm"), "let k = λx. λy. x in ⟨k 1 true, k true 1⟩ : ?"),
        (example_prover("hm"), "let id = λx. x in id id 1 : int"),
        (calculus("curry"), "? : (a → b → c) → (a → b) → a → c"),
        (calculus("records"), "{a:Nat, b:Nat, c:Nat, d:Nat} <: {d:Nat, c:Top, b:Nat, a:Nat}"),
        (calculus("lone"), "nondet ? at ?"),
    ];
    for (mut prover, goal) in goals {
        prover.fuel /= 2;
        prover.decide(goal).unwrap_or_else(|error| panic!("{goal}: {error}"));
    }
    for mut prover in [calculus("hm"), example_prover("hm")] {
        prover.fuel = 100_000;
        assert!(answer(&prover, "let id = λx. x in ⟨id 1, id true⟩ : ?").ends_with(": int × bool"));
    }
}

#[test]
fn a_finite_search_ends() {
    for (name, goal) in [("lights", "ends(red)"), ("slow", "jr(ka, kd)"), ("slow", "jr(?, kd)")] {
        let mut prover = calculus(name);
        prover.fuel = 3000;
        assert!(answer(&prover, goal).starts_with("E0604"), "{goal}");
    }
    let all = calculus("lights").answers("reach(?, ?)", 99).unwrap();
    assert!(all.count == 9 && all.is_certified);
}

#[test]
fn simple_arithmetic_is_solved() {
    let look = calculus("look");
    for (goal, found) in [
        ("big(?)", "big(1001)"),
        ("sq(?, 1600)", "sq(40, 1600)"),
        ("apart(?, ?, ?)", "apart(x, y, z)"),
    ] {
        assert_eq!(answer(&look, goal), found);
    }
    let rules = r#"naturals nat as n, k; judgment step "n ⟶ n′"; judgment line "n gives n′"; judgment parts "n, k of n′";
        judgment within "n within";
        down: n + 2 ⟶ n;
        line: n gives 3 × n - 7;
        parts: n, k of n × k  if n ≤ k;
        within: n within  if n > 5000, n < 5004;"#;
    let prover = prover_in("sums", rules);
    for (goal, count) in
        [("1000 ⟶ ?", 1), ("? gives 2993", 1), ("? gives 0", 3), ("?, ? of 36", 5), ("? within", 3)]
    {
        let answers = prover.answers(goal, 99).unwrap();
        assert_eq!((answers.count, answers.is_complete), (count, true), "{goal}");
    }
    for goal in ["1 ⟶ ?", "? gives 2994"] {
        assert!(answer(&prover, goal).starts_with("E0604"), "{goal}");
    }
    assert!(answer(&look, "sq(?, 1601)").starts_with("E0604"));
}
