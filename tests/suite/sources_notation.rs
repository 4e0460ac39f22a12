//! Goals as the paper and the blog post print them, and a `?` as an input.

use certcheck::{Prover, System};

use crate::support::answer;

#[track_caller]
fn answers(prover: &Prover, rows: &[(&str, &str)]) {
    for (goal, wanted) in rows {
        assert_eq!(answer(prover, goal), *wanted, "{goal}");
    }
}

#[test]
fn each_spelling_stands_for_what_the_manual_says() {
    let omega = "(λx. x x) (λx. x x)";
    answers(
        &Prover::default(),
        &[
            ("E⟦(λx. x + 1) 2⟧∅ = E⟦3⟧∅", "E⟦(λx. x + 1) 2⟧ = E⟦3⟧"),
            ("E⟦let x = 1 in x⟧ρ = E⟦1⟧ρ", "E⟦(λx. x) 1⟧ = E⟦1⟧"),
            ("E⟦1 + 2⟧∅ = {3}", "E⟦1 + 2⟧ = E⟦3⟧"),
            ("E⟦1 + 2⟧∅ ≠ {4}", "¬(E⟦1 + 2⟧ = E⟦4⟧)"),
            ("E⟦λx. x⟧ ≠ E⟦λx. 1⟧", "¬(E⟦λx. x⟧ = E⟦λx. 1⟧)"),
            ("E[[1]]{} != E[[2]]{}", "¬(E⟦1⟧ = E⟦2⟧)"),
            ("E⟦1⟧∅ ≠ ∅", "¬(E⟦1⟧∅ = ∅)"),
            ("4 ∉ E⟦1 + 2⟧∅", "¬(4 ∈ E⟦1 + 2⟧∅)"),
            ("4 not in E[[1 + 2]]", "¬(4 ∈ E⟦1 + 2⟧∅)"),
            ("∅ ⊬ 1 : 2", "¬(∅ ⊢ 1 : 2)"),
            ("E⟦λx. x⟧ρ ≠ ∅", "¬(E⟦λx. x⟧∅ = ∅)"),
            ("E⟦3⟧ρ = {3}", "E⟦3⟧ = E⟦3⟧"),
            ("{3} = E⟦1 + 2⟧∅", "E⟦1 + 2⟧ = E⟦3⟧"),
            ("? ∈ E⟦1 + 2⟧ρ", "3 ∈ E⟦1 + 2⟧∅"),
            ("(3, 4) ∈ E⟦λx. x + 1⟧∅", "{(3, 4)} ∈ E⟦λx. x + 1⟧∅"),
            ("{(1,7)} ≠ {(1,7), (2,0)}", "¬({(1, 7), (2, 0)} ⊑ {(1, 7)})"),
            ("typof({(1,2)}) = ?", "1 → 2 <: 1 → 2"),
            ("tabof(⊤) = ∅", "{} ⊑ {}"),
            ("¬(1 ↑)", "¬diverge(1)"),
            ("¬((1,2) ∈ ∅)", "¬({(1, 2)} ⊑ {})"),
            ("1 ≄ 2", "¬(1 ≃ 2)"),
            (&format!("{omega} ↑"), &format!("diverge({omega})")),
            ("1 + 2 ↓ 3", "∅ ⊢ 1 + 2 ⇓ 3"),
            ("1 + 2 ⇓", "∅ ⊢ 1 + 2 ⇓ 3"),
            ("(λx. x + 1) 2 ⟼* ?", "(λx. x + 1) 2 ⟶* 3"),
            ("1 + 2 ⟶^* ?", "1 + 2 ⟶* 3"),
            ("1 ∈ E⟦x⟧∅(x:=1)", "1 ∈ E⟦x⟧(x:=1)"),
            ("2 ∈ E⟦x⟧(x:=1)(x:=2)", "2 ∈ E⟦x⟧(x:=1, x:=2)"),
            ("∅(x:=1) ⊢ x ⇒ ?", "x:=1 ⊢ x ⇓ 1"),
            ("⊤ :> 1 → 2", "1 → 2 <: ⊤"),
            ("{(1,7), (2,0)} ⊒ {(1,7)}", "{(1, 7)} ⊑ {(1, 7), (2, 0)}"),
            ("{(1,7)} ⊑ {(1,7)} ⊔ {(2,0)}", "{(1, 7)} ⊑ {(1, 7), (2, 0)}"),
            ("{(1,7)} ⊆ {(1,7)} ∪ {(2,0)}", "{(1, 7)} ⊑ {(1, 7), (2, 0)}"),
            ("(1,7) ∈ {(1,7), (2,0)}", "{(1, 7)} ⊑ {(1, 7), (2, 0)}"),
            ("(1,7) ∉ {}", "¬({(1, 7)} ⊑ {})"),
            ("1 ⊔ 1 ⋢ 2", "¬(1 ⊑ 2)"),
            (
                "{(1,7)} ∪ {(2,0)} ∈ E⟦λy. if y = 1 then 7 else 0⟧∅",
                "{(1, 7), (2, 0)} ∈ E⟦λy. if y = 1 then 7 else 0⟧∅",
            ),
            ("∅ ⊢ [y:=λx. x + 1](y 0 + y 1) : ?", "∅ ⊢ (λx. x + 1) 0 + (λx. x + 1) 1 : 3"),
            ("(λx. x + 1) 2 ⟶ (x + 1)[2/x]", "(λx. x + 1) 2 ⟶ 2 + 1"),
            ("+(1, 2) : ?", "∅ ⊢ 1 + 2 : 3"),
            ("typof({(1,2)}) <: 1 → 2", "1 → 2 <: 1 → 2"),
            ("typof(∅(x:=1)) ⊢ x : typof(1)", "x:1 ⊢ x : 1"),
            ("eltof(⊤) ∈ E⟦x⟧eltof(x:(1 → 2))", "{} ∈ E⟦x⟧(x:={(1, 2)})"),
            ("eltof(typof({(1,2)})) = ?", "eltof(1 → 2) = {(1, 2)}"),
        ],
    );
}

#[test]
fn a_whole_meaning_is_that_of_the_value_or_empty() {
    answers(
        &Prover::default(),
        &[
            ("E⟦(λx. x + 1) 2⟧∅ = ?", "E⟦(λx. x + 1) 2⟧ = E⟦3⟧"),
            ("E⟦(λx. x) (λy. y)⟧∅ = ?", "E⟦(λx. x) (λy. y)⟧ = E⟦λy. y⟧"),
            ("E⟦1 2⟧∅ = ?", "E⟦1 2⟧∅ = ∅"),
            ("E⟦(λx. x x) (λx. x x)⟧∅ = ?", "E⟦(λx. x x) (λx. x x)⟧∅ = ∅"),
        ],
    );
}

#[test]
fn an_equivalence_is_a_theorem_for_each_direction() {
    let prover = Prover::default();
    let statements = |certificate: certcheck::Certificate| {
        let theorem = |it: &certcheck::Theorem| format!("{}: {}", it.name(), it.statement());
        Vec::from_iter(certificate.report().theorems().iter().map(theorem))
    };
    assert_eq!(
        statements(prover.decide("(1 → 2) ∧ (3 → 4) ≈ (3 → 4) ∧ (1 → 2)").unwrap()),
        [
            "goal: (1 → 2) ∧ (3 → 4) <: (3 → 4) ∧ (1 → 2)",
            "converse: (3 → 4) ∧ (1 → 2) <: (1 → 2) ∧ (3 → 4)"
        ]
    );
    assert_eq!(statements(prover.refute("1 → 2 ≈ ⊤").unwrap()), ["refutation: ¬(⊤ <: 1 → 2)"]);
    assert_eq!(statements(prover.refute("1 2 ⇓").unwrap()), ["refutation: E⟦1 2⟧∅ = ∅"]);
    assert!(answer(&prover, "1 → 2 ≈ ⊤").starts_with("E0604"));
    assert!(answer(&prover, "{(1,7)} = {(1,7), (2,0)}").starts_with("E0604"));
}

#[test]
fn a_spelling_that_would_ask_something_else_is_refused() {
    for (goal, why) in [
        ("E⟦x⟧∅ = E⟦y⟧∅", "only of a closed expression"),
        ("E⟦1⟧∅ ⊆ E⟦1⟧∅", "no judgment says that one meaning is a part of another"),
        ("E⟦λx. x⟧∅ = {{}}", "only a number can be given as a whole meaning"),
        ("[y:=x](λx. y) ⟶ ?", "would capture a variable"),
        ("1 ⊔ 2 ⊑ 1", "only tables or equal numbers"),
        ("1 ∈ E⟦x⟧ρ", "only of a closed expression"),
        ("¬(⊤ ≈ ⊤)", "use `--refute`"),
        ("1 ⊆ 1", "compares tables"),
        ("typof({(1, ?)}) <: ⊤", "a `?` cannot stand here"),
        ("1 → ? ≈ 1 → 2", "a `?` cannot stand in an equivalence"),
    ] {
        let refusal = answer(&Prover::default(), goal);
        assert!(refusal.starts_with("E0607") && refusal.contains(why), "{goal}: {refusal}");
    }
}

#[test]
fn a_small_input_is_found_and_the_lack_of_one_is_no_refutation() {
    let prover = Prover::default();
    answers(
        &prover,
        &[
            ("λx. x + 1 : ? → 5", "∅ ⊢ λx. x + 1 : 4 → 5"),
            ("λx. x + 1 : ? → 5000", "∅ ⊢ λx. x + 1 : 4999 → 5000"),
            ("λx y. x * y : ? → ? → 12", "∅ ⊢ λx. λy. x * y : 4 → 3 → 12"),
            ("λf. f 3 : ? → 7", "∅ ⊢ λf. f 3 : (3 → 7) → 7"),
            ("λf. f 3 : (? → 7) → ?", "∅ ⊢ λf. f 3 : (3 → 7) → 7"),
            ("{(?, 9)} ∈ E⟦λx. x * x⟧∅", "{(3, 9)} ∈ E⟦λx. x * x⟧∅"),
            ("(3 → 9) ∧ (40 → 16) <: ? → 16", "(3 → 9) ∧ (40 → 16) <: 40 → 16"),
        ],
    );
    let after_a_loop =
        answer(&prover, "let rec up n = up (n + 1) in λx. if x then x else up 0 : ? → ?");
    assert!(after_a_loop.ends_with(": 1 → 1"), "{after_a_loop}");
    let sum = answer(&prover, "let rec f n = if n = 0 then 0 else n + f (n - 1) in f : ? → 5050");
    assert!(sum.ends_with(": 100 → 5050"), "{sum}");
    let remark = prover.decide("λx. x : ? → ?").unwrap().remark().unwrap().to_owned();
    assert!(remark.ends_with("so other answers may hold too"), "{remark}");
    let none = answer(&prover, "λx. x * x : ? → 2");
    assert!(none.starts_with("E0605") && none.contains("no small input was found"), "{none}");
}

#[test]
fn a_goal_of_system_f_may_name_its_type_variables() {
    let mut prover = Prover::default();
    prover.system = System::named("system-f").unwrap();
    answers(
        &prover,
        &[
            (r"(/\a. \x:a. x) : ?", "∅ ⊢ Λ. λx:0. x : ∀(0 → 0)"),
            ("f:(∀a. a → a) ⊢ f [int] : ?", "f:(∀(0 → 0)) ⊢ f [int] : int → int"),
            ("Λa. λx:a. x : ∀a. a → ?", "∅ ⊢ Λ. λx:0. x : ∀(0 → 0)"),
            ("Λλx:0. x : ?", "∅ ⊢ Λ. λx:0. x : ∀(0 → 0)"),
            ("1 ∈ E⟦(Λa. x) [int]⟧(x:=1)", "1 ∈ E⟦(Λ. x) [int]⟧(x:=1)"),
            (r"(/\a. \x:a. x) : forall b. b -> b", "∅ ⊢ Λ. λx:0. x : ∀(0 → 0)"),
            (
                r"f:(int -> int) |- let g = f in g 1 : ?",
                "f:(int → int) ⊢ (λg:int → int. g 1) f : int",
            ),
        ],
    );
}
