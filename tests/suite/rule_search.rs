//! The search over the rules of any system.

use certcheck::{Certificate, Numbers, Prover, System};

use crate::random_programs::random_program;
use crate::support::{answer, example_prover, prover_in};

const UNARY: &str = r#"sort nat; form nat: z; form nat: s nat;
    judgment add nat nat nat "{1} + {2} = {3}";
    zero: |- add z b b;
    more: add a b c |- add (s a) b (s c);"#;

#[test]
fn evaluation_agrees_with_the_prover_of_afp() {
    let (mut copy, mut own, mut proved) = (prover_in("copy", "extends afp;"), Prover::default(), 0);
    (copy.fuel, own.fuel) = (300_000, 3000);
    for seed in 0..300 {
        let (program, numbers) = random_program(seed);
        own.numbers = if numbers == "int" { Numbers::Int } else { Numbers::Nat };
        copy.numbers = own.numbers;
        let goal = format!("(eval (env) {} ?)", program.sexp());
        match (own.decide(&goal), copy.decide(&goal)) {
            (Ok(one), Ok(other)) => {
                let theorem = |it: &Certificate| it.report().theorems()[0].statement().to_owned();
                assert_eq!(theorem(&one), theorem(&other));
                proved += 1;
            }
            (Err(one), Err(other)) => {
                assert!(one.exit_code() == 2 || other.exit_code() == 1, "{goal}")
            }
            (one, other) => assert!(one.is_err_and(|it| it.exit_code() == 2), "{goal}: {other:?}"),
        }
    }
    assert!(proved > 100, "{proved}");
}

#[test]
fn reachability_agrees_with_a_closure_of_the_edges() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20 {
        let edges = Vec::from_iter((0..8).map(|_| (random.usize(..6), random.usize(..6))));
        let axioms =
            edges.iter().enumerate().map(|(at, (a, b))| format!("e{at}: |- path {a} {b};"));
        let rules = "judgment path number number; join: path a b, path b c |- path a c;";
        let prover = prover_in("graph", &(rules.to_owned() + &String::from_iter(axioms)));
        let mut reaches = [[false; 6]; 6];
        edges.iter().for_each(|&(a, b)| reaches[a][b] = true);
        for (via, a, b) in (0..216).map(|at| (at / 36, at / 6 % 6, at % 6)) {
            reaches[a][b] |= reaches[a][via] && reaches[via][b];
        }
        for (a, b) in (0..36).map(|at| (at / 6, at % 6)) {
            let found = answer(&prover, &format!("path({a}, {b})"));
            assert!(
                found.starts_with(if reaches[a][b] { "path" } else { "E0604" }),
                "{edges:?}: {found}"
            );
        }
    }
}

#[test]
fn a_question_may_stand_anywhere() {
    let prover = prover_in("unary", UNARY);
    for (goal, theorem) in [
        ("s(z) + s(z) = ?", "s(z) + s(z) = s(s(z))"),
        ("? + s(z) = s(s(z))", "s(z) + s(z) = s(s(z))"),
        ("s(?) + ? = ?", "s(z) + z = s(z)"),
        (
            "? + s(s(z)) = s(z)",
            "E0604: the goal is false, because no rule concludes ? + s(s(z)) = z",
        ),
    ] {
        assert_eq!(answer(&prover, goal), theorem);
    }
    let stlc = example_prover("stlc");
    assert_eq!(answer(&stlc, "(wt (env) (lam ? int ?) ?)"), "∅ ⊢ λx:int. 0 : int → int");
    assert!(answer(&stlc, "λf:?. f f : ?").starts_with("E0604"), "no type contains itself");
}

#[test]
fn an_endless_branch_hides_nothing() {
    let prover = prover_in(
        "endless",
        "judgment climbs number; judgment falls number; judgment goal number; judgment any number;
         up:    climbs n' |- climbs n if computes + n 1 n';
         down:  falls n'  |- falls n  if nonzero n, computes - n 1 n';
         floor:           |- falls 0;
         first:  climbs 0 |- goal 1;
         second: falls 3000 |- goal 1;
         start: |- any 0;
         next: any n |- any n' if computes + n 1 n';
         third: climbs 0 |- goal 2;
         late: any n |- goal 2 if computes = n 500 1;",
    );
    assert_eq!([1, 2].map(|n| answer(&prover, &format!("goal({n})"))), ["goal(1)", "goal(2)"]);
}

#[test]
fn a_subgoal_is_searched_once() {
    let mut prover = prover_in(
        "fibonacci",
        "judgment fib number number;
         small: |- fib n n if computes < n 2 1;
         large: fib n1 a, fib n2 b |- fib n c
                if computes < n 2 0, computes - n 1 n1, computes - n 2 n2, computes + a b c;",
    );
    prover.fuel = 10_000;
    assert_eq!(answer(&prover, "fib(90, ?)"), "fib(90, 2880067194370816120)");
}

#[test]
fn a_long_loop_takes_fuel_in_proportion() {
    let mut prover = example_prover("imp");
    for turns in [100, 10_000] {
        prover.fuel = 200 * turns;
        let goal = format!("<while i do i := i - 1 end, (i |-> {turns})> => ?");
        assert!(answer(&prover, &goal).ends_with("⇒ (i ↦ 0)"));
    }
}

#[test]
fn what_had_to_be_guessed_is_never_called_false() {
    let mut prover = prover_in(
        "guess",
        "sort set; form set: set number ...; judgment root number number; judgment all set;
         judgment five number; judgment rest number number;
         modulo: |- rest n1 n if computes mod n1 7777 n0, computes + n0 1 n, computes + n1 n0 n2, nonzero n2, computes mod n2 2 1;
         square: |- root n1 n if computes * n1 n1 n;
         each: root 2 n for set n in t |- all t;
         large: all t |- five 5 if member 5 t;",
    );
    assert_eq!(answer(&prover, "root(?, 49)"), "root(7, 49)");
    assert!(answer(&prover, "rest(?, 1000)").starts_with("E0605: the goal is undecided"));
    assert_eq!(answer(&prover, "all({?, ?})"), "all({4})");
    assert!(answer(&prover, "five(5)").starts_with("E0605: the goal is undecided"));
    prover = prover_in(
        "least",
        "sort set; form set: set number ...; sort box; form box: box set;
         judgment has set; judgment j set; m: |- has t if member 1 t;
         other: has t |- j t0 if differs (box t) (box t0);",
    );
    assert!(answer(&prover, "j({1})").starts_with("E0605: the goal is undecided"));
    prover = prover_in("deep", &format!("{UNARY} judgment grows nat; on: grows (s a) |- grows a;"));
    assert!(answer(&prover, "grows(?)").contains("grew too large"));
}

#[test]
fn an_answer_is_one_that_a_file_can_have() {
    let copy = prover_in("copy", "extends afp;");
    assert_eq!(answer(&copy, "? <:: ?"), "⊤ ∧ ⊤ <:: ⊤");
    assert!(answer(&copy, "1 <: 2").starts_with("E0604"));
    let mut indices =
        prover_in("indices", "sort i with indices; judgment j number i; same: |- j n n;");
    indices.numbers = Numbers::Int;
    assert!(answer(&indices, "j(-1, ?)").starts_with("E0604"));

    let forbidding = prover_in(
        "forbidding",
        "sort e with numbers, variables; form e: and e e; forbid numbers in and;
         judgment inner e; judgment negative e; judgment put e e;
         a: |- inner e if closed (and e e);
         b: |- negative -1;
         c: |- put (and x x) e if substitutes (and x x) x 1 e;",
    );
    assert_eq!(answer(&forbidding, "inner(1)"), "inner(1)");
    for goal in ["negative(?)", "put(and(x, x), ?)"] {
        assert!(answer(&forbidding, goal).starts_with("E0604"), "{goal}");
    }
}

#[test]
fn failures_are_explained() {
    let (stlc, mut pairs) = (example_prover("stlc"), example_prover("pairs"));
    pairs.fuel = 50_000;
    let explained = [
        (&stlc, "(λx:int. x + 1) (λy:int. y) : ?"),
        (&stlc, "λx:int. y : ?"),
        (&stlc, "(λx:int. x x) (λx:int. x x) ⇓ ?"),
        (&stlc, "(λf:int. λy:int. f) (λx:int. y) ⇓ ?"),
        (&stlc, "1 + 2 ⇓ 4"),
        (&pairs, "fst <1, 2> + 1 : 3"),
    ]
    .map(|(prover, goal)| {
        let error = prover.decide(goal).unwrap_err();
        let problem = &error.report().unwrap().errors()[0];
        format!("{goal}\nexit {}: {problem}\n{}\n", error.exit_code(), problem.details().join("\n"))
    });
    insta::assert_snapshot!(explained.join("\n"));
    assert_eq!(stlc.refute("1 : int").unwrap_err().exit_code(), 1);
    assert_eq!(stlc.refute("1 ⇓ 2").unwrap().report().theorems()[0].statement(), "¬(1 ⇓ 2)");
}

#[test]
fn built_in_systems_without_a_prover_for_goals_are_searched_too() {
    for (system, goal, theorem) in [
        ("system-f", "(Λ. λx:0. x) [int] : ?", "∅ ⊢ (Λ. λx:0. x) [int] : int → int"),
        ("engeler", "? ∈ E⟦(λx. x + 1) 2⟧", "3 ∈ E⟦(λx. x + 1) 2⟧∅"),
        ("plotkin", "? ∈ E⟦(λx. x + 1) 2⟧", "3 ∈ E⟦(λx. x + 1) 2⟧∅"),
    ] {
        let mut prover = Prover::default();
        prover.system = System::named(system).unwrap();
        assert_eq!(answer(&prover, goal), theorem);
    }
}

#[test]
fn natural_deduction_finds_its_eliminations() {
    let prover = prover_in(
        "logic",
        r#"sort prop with variables; sort list;
        form prop: false "⊥"; form prop: imp prop prop "{1} → {2}" right 2;
        form prop: or prop prop "{1} ∨ {2}" left 3; form prop: and prop prop "{1} ∧ {2}" left 4;
        form list: nil "·"; form list: snoc list prop "{1}, {2}" left 0;
        judgment has list prop; judgment pf list prop "{1} ⊢ {2}";
        last: |- has (snoc G A) A;
        earlier: has G A |- has (snoc G B) A;
        hyp: has G A |- pf G A;
        and_i: pf G A, pf G B |- pf G (and A B);
        and_1: pf G (and A B) |- pf G A;
        and_2: pf G (and A B) |- pf G B;
        or_1: pf G A |- pf G (or A B);
        or_2: pf G B |- pf G (or A B);
        or_e: pf G (or A B), pf (snoc G A) C, pf (snoc G B) C |- pf G C;
        imp_i: pf (snoc G A) B |- pf G (imp A B);
        imp_e: pf G (imp A B), pf G A |- pf G B;
        absurd: pf G false |- pf G A;"#,
    );
    for goal in [
        "·, p, p → q ⊢ q",
        "· ⊢ p ∧ q → q ∧ p",
        "· ⊢ p ∨ q → q ∨ p",
        "· ⊢ p → (p → ⊥) → q",
        "· ⊢ (p → q) → (q → r) → p → r",
        "· ⊢ (p ∧ q → r) → p → q → r",
    ] {
        assert_eq!(answer(&prover, goal), goal);
    }
}
