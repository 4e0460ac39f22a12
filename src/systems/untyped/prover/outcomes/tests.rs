//! Endings against the kernel, and against the trial machine.

use fastrand::Rng;

use super::*;
use crate::builtin::afp::{APP, PRIM};
use crate::search::DEFAULT_FUEL;
use crate::search::unknowns::any_result;
use crate::systems::untyped::prover::goal::small_step::{many_steps, one_step};
use crate::systems::untyped::prover::samples::{assert_valid, parse, random, store};
use crate::systems::untyped::prover::trial::{Sight, glance};
use crate::systems::untyped::prover::value;

const FUEL: u64 = 300;

fn kind(ending: Ending) -> (&'static str, Proof) {
    match ending {
        Ending::Value(proof) => ("value", proof),
        Ending::Wrong(proof) => ("wrong", proof),
        Ending::Diverges(proof) => ("diverges", proof),
    }
}

#[test]
fn each_ending_has_its_derivation() {
    for (text, expected) in [
        ("1 + 2", "value"),
        (r"(\x. x) (\y. y)", "value"),
        (r"if 1 then \x. y else Ω", "value"),
        ("1 2", "wrong"),
        ("x", "wrong"),
        (r"(\x. 1) (\y. z)", "wrong"),
        (r"(\x. Ω) y", "wrong"),
        ("(1 2) (3 + 4)", "wrong"),
        ("Ω", "diverges"),
        ("(1 2) Ω", "diverges"),
        ("x + Ω", "diverges"),
        ("1 + (if Ω then 2 else 3)", "diverges"),
        ("let rec f n = f (if n = 4 then 0 else n + 1) in 1 + f 0", "diverges"),
        ("let rec f n = if n then 1 + f (n - 1) else Ω in f 5", "diverges"),
        (r"(\s. s s 0) (\s k. s s (\x. x))", "diverges"),
        ("GROWS + Ω", "diverges"),
        (r"(\x. x x Ω) (\x. x x Ω)", "diverges"),
    ] {
        let mut proofs = store();
        let e = parse(&mut proofs, text);
        let (found, proof) = kind(ending(&mut proofs, e, FUEL).unwrap());
        assert_eq!((found, proofs.judgment(proof).args[0]), (expected, e), "{text}");
        assert_valid(proofs, &[proof], text);
    }
}

#[test]
fn what_grows_is_unknown() {
    for text in ["GROWS", "(1 2) GROWS", r"(\x. 1 + x x) (\x. 1 + x x)"] {
        let mut proofs = store();
        let e = parse(&mut proofs, text);
        assert_eq!(ending(&mut proofs, e, FUEL), Err(Failure::OutOfFuel), "{text}");
    }
}

#[test]
fn an_operator_outside_its_points_is_not_stuck() {
    let mut proofs = store();
    let (op, one) = (proofs.terms.operator(b"op").unwrap(), proofs.terms.int(1));
    let unknown = proofs.terms.make(&PRIM, &[op, one, one]);
    assert_eq!(stuck(&mut proofs, unknown), Ok(None));
    assert!(matches!(ending(&mut proofs, unknown, FUEL), Err(Failure::Undecided(_))));
    assert!(matches!(no_meaning(&mut proofs, unknown, FUEL), Err(Failure::Undecided(_))));
    let omega = parse(&mut proofs, "Ω");
    let both = proofs.terms.make(&APP, &[unknown, omega]);
    let Ok(Ending::Diverges(proof)) = ending(&mut proofs, both, FUEL) else { panic!() };
    assert_valid(proofs, &[proof], "it diverges anyway");
}

#[test]
fn a_cycle_that_a_trial_run_has_seen_may_outgrow_the_room() {
    let mut proofs = store();
    // As after many holes that were too hard, which leaves only a few megabytes.
    proofs.searches_stopped = 8;
    let e = parse(&mut proofs, "let rec f n = f (if n = 999 then 0 else n + 1) in f 0");
    let proof = no_meaning(&mut proofs, e, DEFAULT_FUEL).unwrap().unwrap();
    assert_valid(proofs, &[proof], "a counter");
}

#[test]
fn a_deep_term_needs_no_native_stack() {
    for core in ["1 2", "Ω"] {
        let mut proofs = store();
        let core = parse(&mut proofs, core);
        let e = (0..20_000).fold(core, |e, _| proofs.terms.make(&APP, &[e, e]));
        let proof = no_meaning(&mut proofs, e, FUEL).unwrap().unwrap();
        assert_valid(proofs, &[proof], "a deep term");
    }
}

#[test]
fn random_expressions_end_as_their_trial_runs_do() {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for seed in 0..1_500 {
        let (mut rng, mut proofs, is_closed) = (Rng::with_seed(seed), store(), seed % 3 > 0);
        let scope = Vec::from_iter((!is_closed).then(|| proofs.terms.variable(b"x")));
        let e = random(&mut rng, &mut proofs.terms, &scope, 4);
        let any = any_result(&mut proofs.terms);
        let is_stuck = stuck(&mut proofs, e).unwrap();
        assert_eq!(is_stuck.is_none(), one_step(&mut proofs, e, any).unwrap().is_some());
        let trial = is_closed.then(|| value(&mut proofs, untyped, e, FUEL));
        let Ok(found) = ending(&mut proofs, e, FUEL) else {
            assert!(matches!(trial, None | Some(Ok(None) | Err(Failure::OutOfFuel))), "{seed}");
            continue;
        };
        let (name, proof) = kind(found);
        *counts.entry(name).or_default() += 1;
        let mut roots = Vec::from_iter(is_stuck.into_iter().chain([proof]));
        for (form, holds) in [(&DIVERGE, name == "diverges"), (&GOES_WRONG, name == "wrong")] {
            let answer = outcome(&mut proofs, Judgment::new(form, &[e]), FUEL).unwrap();
            let (Ok(proof) | Err(proof)) = answer;
            assert_eq!([answer.is_ok(), proofs.judgment(proof).form == form], [holds; 2], "{seed}");
            roots.push(proof);
        }
        match trial {
            Some(Ok(Some(value))) => assert_eq!(proofs.ends(proof).after, value, "{seed}"),
            Some(Err(Failure::Diverges)) => {
                assert_eq!((name, many_steps(&mut proofs, e, any, FUEL)), ("diverges", Ok(None)));
                *counts.entry("seen to repeat").or_default() += 1;
            }
            _ => {}
        }
        if is_closed {
            let empty = no_meaning(&mut proofs, e, FUEL).unwrap();
            assert_eq!(empty.is_none(), name == "value", "{seed}");
            let sight = glance(&mut proofs, e, FUEL).sight;
            assert!(sight.is_none_or(|it| (it == Sight::NoValue) == empty.is_some()), "{seed}");
            roots.extend(empty);
        }
        assert_valid(proofs, &roots, &format!("seed {seed}"));
    }
    assert!(counts.len() == 4 && counts.values().all(|&count| count > 30), "{counts:?}");
}
