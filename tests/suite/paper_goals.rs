//! Goals in the notation of the paper, and questions.

use certcheck::{Numbers, Prover};

use crate::support::{Folder, in_repository, run};

fn theorem(goal: &str) -> String {
    let mut prover = Prover::default();
    prover.numbers = Numbers::Int;
    let certificate = prover.decide(goal).unwrap_or_else(|error| panic!("{goal}: {error}"));
    certificate.report().theorems()[0].statement().to_owned()
}

#[test]
fn conveniences_mean_what_the_manual_says() {
    for (goal, meant) in [
        (r"|- (\x y. x) 1 2 : 1", "∅ ⊢ (λx. λy. x) 1 2 : 1"),
        ("let x = 1 in x + x : 2", "∅ ⊢ (λx. x + x) 1 : 2"),
        ("(fun x -> x) 1 -->* 1", "(λx. x) 1 ⟶* 1"),
        ("2 in E[[let x = 2 in x]]", "2 ∈ E⟦(λx. x) 2⟧∅"),
        ("if true then 1 else 2 => 1", "∅ ⊢ if 1 then 1 else 2 ⇓ 1"),
        ("true:0 ⊢ true : 0", "true:0 ⊢ true : 0"),
        ("0 ∈ E⟦let x = true in x⟧(true:=0)", "0 ∈ E⟦(λx. x) true⟧(true:=0)"),
        (r#"λx. "true" : ⊤"#, r#"∅ ⊢ λx. "true" : ⊤"#),
        ("(1 → 1) ∧ (2 → 2) ∧ ⊤ <: ⊤", "((1 → 1) ∧ (2 → 2)) ∧ ⊤ <: ⊤"),
        ("x:1, f:1->2 |- f x : 2.", "x:1, f:(1 → 2) ⊢ f x : 2"),
        ("{1 ↦ 2} ∈ ⟦λy. x⟧[x:=2]", "{(1, 2)} ∈ E⟦λy. x⟧(x:=2)"),
        ("fun x -> x -->* ?", "λx. x ⟶* λx. x"),
        ("(def + 1) * (1 + 1) ⟶ ?", "(def + 1) * (1 + 1) ⟶ (def + 1) * 2"),
        (r"g:=<\true. true, {}> |- let z = 3 in g z => ?", "g:=⟨λtrue. true, ∅⟩ ⊢ (λz. g z) 3 ⇓ 3"),
        ("-1 - -2 --> 1", "-1 - -2 ⟶ 1"),
        ("x:1 ⊢ x -1 : 0", "x:1 ⊢ x - 1 : 0"),
        ("(def $id exp (lam x x)) $id 1 : 1", "∅ ⊢ (λx. x) 1 : 1"),
        ("(operator gcd (4 6 2)) gcd(4, 6) ⟶ 2", "gcd(4, 6) ⟶ 2"),
        ("\u{5d0}:1 ⊢ 1 : 1", r#""\u{5d0}":1 ⊢ 1 : 1"#),
        ("(wt (env (? 1)) ? 1)", r#""?":1 ⊢ "?" : 1"#),
    ] {
        assert_eq!(theorem(goal), meant);
    }
}

#[test]
fn pasted_look_alikes_are_read() {
    for (goal, meant) in [
        ("Ø ` 𝜆𝑥. 𝑥 − 1 ∶ 1 → 0", "∅ ⊢ λx. x - 1 : 1 → 0"),
        ("{(2, 6)} ∈ EJ𝜆𝑛. 𝑛 × 3K⌀", "{(2, 6)} ∈ E⟦λn. n * 3⟧∅"),
        ("∅ ∊ ℰ〚λﬁ. ﬁ〛", "{} ∈ E⟦λfi. fi⟧∅"),
        ("2\u{a0}∗\u{2009}3\u{200b} −→∗\r\n6", "2 * 3 ⟶* 6"),
        ("\u{feff}1 ≤ 2 → 1", "1 <= 2 ⟶ 1"),
        ("3 in EJx + 1K(x:=2, K:=1)", "3 ∈ E⟦x + 1⟧(x:=2, K:=1)"),
        ("(1 → 2) ^ T <: >", "(1 → 2) ∧ ⊤ <: ⊤"),
    ] {
        assert_eq!(theorem(goal), meant);
    }
}

#[test]
fn a_mistake_is_named_and_placed() {
    for (goal, code, column, message) in [
        ("⊢ 𝑥 + : 3", "E0607", 7, "expected an expression, found `:`"),
        ("(1 + 2 : 3", "E0607", 8, "expected `)`, found `:`"),
        ("1 <: 1 2", "E0607", 8, "expected the end of the goal, found `2`"),
        ("1 + 2 :", "E0607", 8, "expected a type, found the end of the goal"),
        ("", "E0607", 1, "expected a judgment"),
        ("x:1 ⊢ x : 1 → 2 ∧ 3 → 4", "E0607", 15, "takes only function types"),
        ("gcd(4, 6) ⟶ 2", "E0607", 1, "the operator `gcd` is not declared"),
        ("$f 1 : 1", "E0607", 1, "there is no `def` called `$f`"),
        ("⊢ 2 - -1 : 3", "E0607", 7, "the numbers are `nat`"),
        (r#""1x" : 1"#, "E0607", 1, "`1x` cannot name a variable"),
        ("⊢ x[x:=1] : 1 via y : 1", "E0607", 19, "the same as it was before"),
        ("let x = 5 in x --3 : ?", "E0607", 1, "expected"),
        (r#"if true then 1 else "true" : ?"#, "E0607", 1, "`true` cannot share"),
        ("1① : ?", "E0607", 2, "expected"),
        ("(wt (env) 1 x)", "E0201", 13, "expected a term of sort `ty`"),
        ("(wtt (env) 1 1)", "E0202", 2, "unknown judgment `wtt`"),
    ] {
        let error = Prover::default().decide(goal).unwrap_err();
        let problem = &error.report().unwrap().errors()[0];
        assert_eq!((problem.error_code(), problem.column()), (code, column), "{goal}: {error}");
        assert!(problem.message().contains(message), "{goal}: {error}");
    }
    run(&["prove", "--goal", "⊢ λx. …#1a2b : ⊤"]).fails(1, "must be written out");
}

#[test]
fn deep_goals_are_read_and_too_deep_ones_refused() {
    let nested = |depth| format!("{}1{} : 1", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(theorem(&nested(5_000)), "∅ ⊢ 1 : 1");
    let mut prover = Prover::default();
    (prover.options.limits.max_depth, prover.options.limits.max_digits) = (100, 3);
    for (goal, code) in [(nested(100), "E0504"), ("1 <: 1000".to_owned(), "E0505")] {
        let error = prover.decide(&goal).unwrap_err();
        assert_eq!(error.report().unwrap().errors()[0].error_code(), code, "{error}");
    }
}

#[test]
fn questions_are_answered_with_certificates_and_printed() {
    let (folder, program) = (Folder::new(), in_repository("certs/programs/factorial.lam"));
    for (goal, answer) in [
        ("⊢ fact 5 : ?", " 5 : 120"),
        ("⊢ λx. x * x : (3 → ?) ∧ (4 → ?)", "∅ ⊢ λx. x * x : (3 → 9) ∧ (4 → 16)"),
        ("{(2, ?), (5, ?)} ∈ E⟦λn. n * 3⟧∅", "{(2, 6), (5, 15)} ∈ E⟦λn. n * 3⟧∅"),
        ("∅ ⊢ 6 * 7 ⇓ ?", "∅ ⊢ 6 * 7 ⇓ 42"),
        ("fact:1 ⊢ fact : ?", "fact:1 ⊢ fact : 1"),
        ("(multi_step (app fact 3) ?)", " 3 ⟶* 6"),
    ] {
        let args = ["prove", program.to_str().unwrap(), "--goal", goal, "-o", "a.cert"];
        let printed = folder.run(&args).succeeds().stdout;
        assert!(printed.ends_with(&format!("{answer}\n")), "{printed}");
        let checked = folder.run(&["a.cert"]).succeeds().stdout;
        assert!(checked.ends_with(&format!("  goal: {printed}")), "{checked}");
    }
    let alone = run(&["prove", "--goal", "1 : ?"]).succeeds().stdout;
    assert!(alone.starts_with("(certificate") && alone.ends_with("))\n"), "{alone}");
}

#[test]
fn a_mistake_is_shown_in_the_text_that_has_it() {
    let folder = Folder::new();
    folder.write("good.lam", "let one = 1");
    folder.write("bad.lam", "let one = two");
    folder.run(&["prove", "bad.lam", "--goal", "one : ?"]).fails(1, "[bad.lam:1:11]");
    folder.run(&["prove", "good.lam", "--goal", "one : : ?"]).fails(1, "[--goal:1:7]");
    folder.write("defs", "let one = 1");
    folder.run(&["prove", "defs", "--goal", "one : ?", "-o", "defs"]).fails(2, "names the input");
}
