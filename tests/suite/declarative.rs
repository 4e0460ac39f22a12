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

#[test]
fn a_type_stays_open_under_two_binders() {
    let rules = r#"names var as x; sort ty as T ::= o | -> "T → T" right 2;
        sort tm as t ::= x | lam "λx. t" binds x in t; environment ctx as Γ ::= "x:T";
        judgment wt "Γ ⊢ t : T";
        var: Γ ⊢ x : T if x:T ∈ Γ;
        lam: Γ, x:T ⊢ t : T′ --- Γ ⊢ λx. t : T → T′;"#;
    let certificate = prover_in("open", rules).decide("λx. λy. x : ?").unwrap();
    assert!(certificate.remark().unwrap().contains("?1 → ?2 → ?1"));
}

#[test]
fn a_false_goal_names_the_condition_or_the_denial_that_fails() {
    let rules = r#"naturals nat as n; sort exp as e ::= n | dv "e / e" left 7;
        judgment step "e ⟶ e′"; judgment even "n even"; judgment odd "n odd";
        left: e₁ ⟶ e₁′ --- e₁ / e₂ ⟶ e₁′ / e₂;
        dv:  n₁ / n₂ ⟶ n if n₂ ≠ 0, n = n₁ div n₂;
        zero: 0 even;
        more: n even --- n + 2 even;
        odd: ¬(n even) --- n odd;"#;
    let prover = prover_in("reasons", rules);
    for (goal, reason) in [
        ("2 / 0 ⟶ ?", "`dv` needs n₂ ≠ 0"),
        ("1 even", "`more` has n + 2, which cannot be `1`"),
        ("4 odd", "`odd` needs 4 even to be false, but it holds"),
    ] {
        assert!(answer(&prover, goal).contains(reason), "{}", answer(&prover, goal));
    }
    assert_eq!(answer(&prover, "7 odd"), "7 odd");
}

#[test]
fn a_rule_that_fails_for_a_bound_name_leaves_a_run_its_speed() {
    let rules = r#"names var as x; sort tm as t ::= x | lam "λx. t" binds x in t | app "t t" left 8;
        judgment step "t ⟶ t′";
        beta: (λx. t) t′ ⟶ t[x:=t′];
        left: t₁ ⟶ t₂ --- t₁ t ⟶ t₂ t;
        eta: λx. t x ⟶ t;"#;
    let (mut prover, mut request) = (prover_in("eta", rules), certcheck::RunRequest::default());
    (prover.fuel, request.max_terms) = (1000, 300);
    let run = prover.reduce("(λx. x x x) (λx. x x x)", &request).unwrap();
    assert!(run.summary.ends_with("the run has reached its limit of terms\n"), "{}", run.summary);
}
