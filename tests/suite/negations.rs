//! Divergence, going wrong, equalities and `prove --refute`.

use certcheck::{Certificate, Error, Numbers, Prover};

use crate::agreement::agreed_outcome;
use crate::random_programs::{Exp, Interpreter, NoValue, Value, random_program};
use crate::support::{Folder, in_repository, read, run};

const OMEGA: &str = r"(\x. x x) (\x. x x)";
const GROWING: &str = "(let rec f n = f (n + 1) in f 0)";

fn prover(numbers: &str) -> Prover {
    let mut prover = Prover::default();
    prover.fuel = 3_000;
    prover.numbers = if numbers == "int" { Numbers::Int } else { Numbers::Nat };
    prover
}

/// Whether a goal is true, by the certificate of it or of its negation. `None` if there is neither.
/// The other of the two must be refused, with the exit code that says so.
fn truth(prover: &Prover, goal: &str) -> Option<bool> {
    let exit_code = |outcome: Result<Certificate, Error>| match outcome {
        Ok(certificate) => {
            let text = str::from_utf8(certificate.bytes()).unwrap();
            // The reference checker handles terms as trees.
            assert!(text.len() > 6_000 || agreed_outcome(text).verdict == "valid", "{goal}");
            0
        }
        Err(error) => {
            let code = error.report().map(|report| report.errors()[0].error_code());
            assert!(matches!(code, Some("E0604" | "E0605" | "E0609")), "{goal}: {error:?}");
            error.exit_code()
        }
    };
    match (exit_code(prover.decide(goal)), exit_code(prover.refute(goal))) {
        (0, 1) => Some(true),
        (1, 0) => Some(false),
        (2, 2) => None,
        codes => panic!("{goal}: {codes:?}"),
    }
}

fn assert_truths(cases: &[(&str, Option<bool>)]) {
    for &(goal, expected) in cases {
        let goal = goal.replace('Ω', &format!("({OMEGA})")).replace("GROWING", GROWING);
        assert_eq!(truth(&prover("nat"), &goal), expected, "{goal}");
    }
}

#[test]
fn how_a_run_ends() {
    assert_truths(&[
        ("diverge(Ω)", Some(true)),
        ("diverge let rec count n = count ((n + 1) mod 5) in count 0", Some(true)),
        ("diverge((1 2) Ω)", Some(true)),
        ("goes_wrong((1 2) Ω)", Some(false)),
        ("goes_wrong(1 2)", Some(true)),
        ("diverge(1 2)", Some(false)),
        ("goes_wrong(λx. y)", Some(false)),
        ("goes_wrong((λx. 1) (λx. y))", Some(true)),
        ("E⟦(λx. 1) (λx. y)⟧∅ = ∅", Some(false)),
        ("E⟦(λx. 1) y⟧∅ = ∅", Some(true)),
        ("E⟦Ω⟧ = ∅", Some(true)),
        ("E⟦(1 2) GROWING⟧∅ = ∅", Some(true)),
        ("E⟦1 + 2⟧∅ = ∅", Some(false)),
        ("diverge(GROWING)", None),
        ("(operator f (1 1 1)) goes_wrong(f(1, 2))", None),
        ("(operator f (1 1 1)) E⟦f(1, 2)⟧∅ = ∅", None),
    ]);
}

#[test]
fn typings_and_elements() {
    assert_truths(&[
        ("⊢ 1 + 2 : 4", Some(false)),
        ("⊢ 1 + 2 : 3", Some(true)),
        ("¬(⊢ 1 + 2 : 4)", Some(true)),
        ("⊢ Ω : 1", Some(false)),
        ("⊢ λx. y + 1 : 1 → 2", Some(false)),
        ("⊢ λx. x : (1 → 1) ∧ (2 → 3)", Some(false)),
        ("⊢ λx. if x then 1 else GROWING : (0 → 1) ∧ (2 → 3)", Some(false)),
        ("⊢ λf. f (λx. x) : ((1 → 2) → 3) → 3", Some(false)),
        ("y:(1 → 1) ⊢ (λx. λy. x) y 2 : 2", Some(false)),
        ("5 ∈ E⟦f 0 + f 0⟧(f:={(0, 1), (0, 2)})", Some(false)),
        ("3 ∈ E⟦f 0 + f 0⟧(f:={(0, 1), (0, 2)})", Some(true)),
        ("1 → 2 <: 1 → 3", Some(false)),
        ("(1 → ⊤) <:: (1 → 2 → 2)", Some(false)),
        ("{(1, 2)} ⊑ {(1, 3), (2, 2)}", Some(false)),
        ("1 ⊑ {}", Some(false)),
        ("⊢ GROWING : 1", None),
    ]);
}

#[test]
fn the_ways_to_choose_among_entries_meet_again() {
    let goal = format!("100 ∈ E⟦{}⟧(f:={{(0, 1), (0, 2)}})", ["f 0"; 24].join(" + "));
    let certificate = Prover::default().refute(&goal).unwrap();
    assert!(certificate.report().step_count() < 50_000, "{certificate:?}");
}

#[test]
fn equalities() {
    let fact = |zero: &str| format!("(let rec f n = if n = 0 then {zero} else n * f (n - 1) in f)");
    assert_truths(&[
        ("E⟦1⟧ = E⟦1⟧", Some(true)),
        ("λx. x ≃ λy. y", Some(true)),
        ("λx. λy. x ≃ λy. λx. y", Some(true)),
        ("E⟦λy. (λx. x + 1) y⟧ = E⟦λy. y + 1⟧", Some(true)),
        ("E⟦(λx. λy. x) (λz. y)⟧ = E⟦λa. λz. y⟧", Some(true)),
        ("λy. (λx. λy. x) y ≃ λy. λy. y", Some(false)),
        ("Ω ≃ 1 2", Some(true)),
        ("λx. Ω ≃ λx. 1 + (λx. x)", Some(true)),
        (&format!("{} 5 ≃ 120", fact("1")), Some(true)),
        (&format!("{} ≃ {}", fact("1"), fact("2 - 1")), Some(true)),
        (&format!("{} ≃ {}", fact("1"), fact("2")), Some(false)),
        ("λa. λb. a ≃ λa. λb. b", Some(false)),
        ("E⟦λx. x⟧ = E⟦λx. x + 0⟧", Some(false)),
        ("E⟦(λx. 1) y⟧ = E⟦1⟧", Some(false)),
        ("E⟦λx. f x⟧ = E⟦f⟧", Some(false)),
        ("E⟦λf. let x = f 1 in x⟧ = E⟦λf. f 1⟧", Some(true)),
        ("E⟦λx. 2⟧ = E⟦λx. (λx. 2) z⟧", Some(false)),
        ("E⟦x⟧ = E⟦(λa. x) y⟧", Some(false)),
        ("Ω ≃ 1", Some(false)),
        ("λx. x + 1 ≃ λx. 1 + x", None),
    ]);
}

#[test]
fn the_command_prints_the_negation_and_the_context() {
    let (folder, goal) = (Folder::new(), r"\a b. a ~= \a b. b");
    let context = "applied to 0 and 1, the left gives 0 and the right 1";
    let ran = folder.run(&["prove", "--refute", "--goal", goal, "-o", "a.cert"]).succeeds();
    assert_eq!(ran.stdout, format!("¬(λa. λb. a ≃ λa. λb. b)\n{context}\n"));
    assert!(folder.run(&["a.cert"]).succeeds().stdout.contains("observe_nats"));
    folder.run(&["--no-lemmas", "a.cert"]).fails(1, "E0317");
    let piped = run(&["prove", "--refute", "--goal", goal]).succeeds();
    assert!(piped.stdout == folder.text("a.cert") && piped.stderr.trim_end() == context);
    run(&["prove", "--goal", goal]).fails(1, &format!("false, because {context}"));
    run(&["prove", "--goal", "stuck(1 + 2)"]).fails(1, "because 1 + 2 ⟶ 3");
    run(&["prove", "--goal", "diverge(1 + 2)"]).fails(1, "because 1 + 2 ⟶* 3");
    run(&["prove", "--goal", &format!("1 + {OMEGA} : 1")]).fails(1, "which diverges");
    run(&["prove", "--goal", &format!("(1 2) ({OMEGA}) : 1")]).fails(1, "nothing ∈ E⟦1 2⟧∅");
    run(&["prove", "--goal", "(goes_wrong (+ 1 ?))"]).fails(2, "E0608");
    run(&["prove", "--refute", "--goal", "1 : ?"]).fails(2, "E0608");
    run(&["prove", "--refute", "--goal", "1 : 2", "--system", "coppo"]).fails(2, "E0610");
    run(&["prove", "--refute", "--goal", "1 + 2 ⟶ 3"]).fails(1, "E0609");
}

#[test]
fn corollary_1_and_the_point_of_section_3_2() {
    run(&["tests/faults/corollary_1.cert"]).succeeds();
    let checked = run(&["certs/paper/parallel_or.cert"]).succeeds().stdout;
    assert!(checked.contains("  T_0_is_not_T_1: ¬(E⟦λf. if "), "{checked}");
    let holes = read(&in_repository("certs/paper/parallel_or.holes"));
    assert!(holes.contains("(theorem T_0_is_not_T_1 (not_denot_eq $T_0 $T_1) "));
}

/// A number, `⊤` for a function or `⊥` if it is stuck, where the plain interpreter gets that far.
fn observed(program: &Exp, numbers: &'static str) -> Option<String> {
    match (Interpreter { numbers, fuel: 100 }).eval(program, &[]) {
        Ok(Value::Number(n)) => Some(n.to_string()),
        Ok(Value::Closure(..)) => Some("⊤".to_owned()),
        Err(NoValue::Stuck) => Some("⊥".to_owned()),
        Err(NoValue::OutOfFuel) => None,
    }
}

#[test]
fn what_the_interpreter_settles_is_certified_and_its_negation_is_not() {
    let mut stuck = 0;
    for seed in 0..150 {
        let (program, numbers) = random_program(seed);
        let (prover, seen) = (prover(numbers), observed(&program, numbers));
        let ask = |goal: &str| truth(&prover, &goal.replace('P', &program.to_string()));
        let [diverges, goes_wrong] = ["diverge(P)", "goes_wrong(P)"].map(ask);
        let answers = ["E⟦P⟧∅ = ∅", "P : 1", "{} ∈ E⟦P⟧"].map(ask);
        let Some(seen) = seen else { continue };
        assert_eq!(answers, ["⊥", "1", "⊤"].map(|it| Some(seen == it)), "{program}");
        if seen == "⊥" {
            // The interpreter stops at the first part that is stuck, and another may diverge.
            assert_eq!(diverges, goes_wrong.map(|it| !it), "{program}");
            stuck += usize::from(goes_wrong == Some(true));
        } else {
            assert_eq!([diverges, goes_wrong], [Some(false); 2], "{program}");
        }
    }
    assert!(stuck > 10, "{stuck}");
}

#[test]
fn pairs_are_equivalent_exactly_when_the_interpreter_sees_the_same() {
    let mut counts = [0; 2];
    for seed in 0..120 {
        let [(left, numbers), (right, _)] = [seed, seed + 3].map(random_program);
        let seen = [&left, &right].map(|program| observed(program, numbers));
        let goal = if seed % 2 == 0 { "L ≃ R" } else { "E⟦L⟧ = E⟦R⟧" };
        let goal = goal.replace('L', &left.to_string()).replace('R', &right.to_string());
        let answer = truth(&prover(numbers), &goal);
        if let [Some(left), Some(right)] = seen
            && (left != "⊤" || right != "⊤")
        {
            assert_eq!(answer, Some(left == right), "{goal}");
            counts[usize::from(left == right)] += 1;
        }
    }
    assert!(counts[0] > 40 && counts[1] > 8, "{counts:?}");
}
