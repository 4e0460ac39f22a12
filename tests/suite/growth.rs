//! Certificates grow with the program, and not with its square.

use certcheck::{Certificate, Prover};

use crate::questions::OMEGA;

fn chain(term: &str, length: usize) -> String {
    format!("({})", vec![term; length].join(" + "))
}

/// Functions that are all defined together, of which each calls the one before.
fn group(count: usize) -> String {
    let others = String::from_iter((1..count).map(|k| format!(" and f{k} n = f{} n", k - 1)));
    format!("(let rec f0 n = 0{others} in f{} 0)", count - 1)
}

/// For four times the size. A quadratic certificate would be 16 times as long.
#[track_caller]
fn assert_near_linear(what: &str, size: usize, make: impl Fn(usize) -> Certificate) {
    let [small, large] = [size, 4 * size].map(|size| make(size).bytes().len());
    assert!(large < 6 * small, "{what}: {small} bytes, and then {large}");
}

#[test]
fn refuting_on_a_deep_term_is_linear() {
    for goal in [
        "DEEP ≃ 0",
        "0 ≃ DEEP",
        "DEEP ≃ λx. x",
        "λx. x 0 ≃ DEEP",
        "(λy. λx. x) DEEP ≃ 0",
        "DEEP + (1 2) ≃ 0",
        "0 ≃ (1 2) + DEEP",
        "DEEP + Ω ≃ 0",
        "λx. DEEP ≃ λx. 0",
        "DEEP + y ≃ y",
        "E⟦DEEP⟧ = E⟦DEEP + 1⟧",
        "E⟦1 2⟧ = E⟦DEEP⟧",
        "E⟦λf. f (DEEP + y)⟧ = E⟦λf. f DEEP⟧",
        "E⟦DEEP⟧∅ = ∅",
        "⊢ DEEP : 7",
        "⊢ λf. CALLS : (1 → 1) → 7",
    ] {
        assert_near_linear(goal, 300, |size| {
            let goal = goal.replace("DEEP", &chain("1", size)).replace('Ω', OMEGA);
            let goal = goal.replace("CALLS", &chain("f 1", size));
            Prover::default().refute(&goal).unwrap()
        });
    }
}

#[test]
fn proving_that_a_deep_term_has_no_value_is_linear() {
    for goal in ["E⟦DEEP 1⟧∅ = ∅", "E⟦DEEP + Ω⟧∅ = ∅", "(1 2) + DEEP ≃ Ω", "diverge(DEEP + Ω)"]
    {
        assert_near_linear(goal, 300, |size| {
            let goal = goal.replace("DEEP", &chain("1", size)).replace('Ω', OMEGA);
            Prover::default().decide(&goal).unwrap()
        });
    }
}

#[test]
fn the_side_with_the_shorter_reduction_is_reduced() {
    // The loop takes more reductions than the shorter chain, but fewer steps to derive.
    let count = "(let rec f n = if n then f (n - 1) else 0 in f 200)";
    assert_near_linear("a chain and a loop", 300, |size| {
        Prover::default().refute(&format!("{} ≃ {count}", chain("1", size))).unwrap()
    });
}

#[test]
fn a_long_run_is_still_described() {
    for (right, words) in [
        ("0", "the left gives 300 and the right 0"),
        ("λx. x", "the left gives 300 and the right a function"),
        ("1 2", "the left gives 300 and the right goes wrong"),
        (&format!("(1 2) + {OMEGA}"), "the left gives 300 and the right diverges"),
        (OMEGA, "the left gives 300 and the right diverges"),
    ] {
        let error =
            Prover::default().decide(&format!("{} ≃ {right}", chain("1", 300))).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_large_group_of_functions_is_not_copied_for_each_call() {
    let prover = Prover::default();
    for goal in ["⊢ GROUP : 7", "GROUP ≃ 7", "GROUP 1 ≃ 7"] {
        assert_near_linear(goal, 100, |size| {
            prover.refute(&goal.replace("GROUP", &group(size))).unwrap()
        });
    }
    assert_near_linear("optimize", 100, |size| {
        let certificate = prover.optimize(group(size), 3).unwrap();
        let optimized = certificate.claims().next().unwrap().judgment().args().pop().unwrap();
        assert_eq!(optimized.to_program(100).as_deref(), Some("0"));
        certificate
    });
}

#[test]
fn each_call_in_a_large_group_finds_its_own_function() {
    let others = String::from_iter((1..40).map(|k| format!(" and f{k} n = n + y + {k}")));
    for k in 0..40 {
        let goal = format!("λy. let rec f0 n = n + y + 0{others} in f{k} y ≃ λy. y + y + {k}");
        let certificate = Prover::default().decide(&goal).unwrap();
        assert_eq!(certificate.report().verdict(), certcheck::Verdict::Valid);
    }
}

#[test]
fn a_call_is_followed_out_of_every_kind_of_layer() {
    let layers = [
        "(□) + z1",
        "f 1 * (□)",
        "if □ then f 1 else 0",
        "(λx. x + 0) (□)",
        "(if □ then f else 0) 1",
    ];
    let mut body = "f 1".to_owned();
    for layer in layers.iter().cycle().take(30) {
        body = layer.replace('□', &body);
        let goal = format!("⊢ λf. λz1. {body} : (1 → 1) → 0 → 7");
        let certificate = Prover::default().refute(&goal).unwrap();
        assert_eq!(certificate.report().verdict(), certcheck::Verdict::Valid);
    }
}
