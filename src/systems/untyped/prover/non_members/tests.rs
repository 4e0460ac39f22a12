//! Refutations and equalities of random open terms, against the search and the kernel.

use crate::builtin::afp::{APP, DENOT_EQ, LAM, REL_SEM};
use crate::kernel::{Judgment, Lemmas, Verdict};
use crate::search::{Failure, Proof};
use crate::systems::untyped::prover::goal::{disprove, opposite};
use crate::systems::untyped::prover::random_goals::{FUEL, Goals};
use crate::systems::untyped::prover::{Model, settle};

fn assert_valid(goals: Goals, proof: Proof, seed: u64) {
    let findings = goals.proofs.into_certificate(&[proof]).check(Lemmas::Allowed).unwrap();
    assert_eq!(findings.verdict(), Verdict::Valid, "seed {seed}: {findings:?}");
}

#[test]
fn a_goal_is_refuted_exactly_if_the_search_finds_no_derivation() {
    let (mut proved, mut refuted, mut unknown) = (0, 0, 0);
    for seed in 0..12_000 {
        let mut goals = Goals::new(seed);
        let (goal, _) = goals.goal();
        if opposite(&goals.proofs, goal).is_none() {
            continue;
        }
        let search = settle(&mut goals.proofs, goal, FUEL);
        match (search, disprove(&mut goals.proofs, goal, FUEL)) {
            (Ok(_), Ok(None)) => proved += 1,
            (Err(Failure::Refuted(_) | Failure::Undeclared(_)), Ok(Some(proof))) => {
                refuted += 1;
                assert_eq!(opposite(&goals.proofs, goal), Some(goals.proofs.judgment(proof)));
                assert_valid(goals, proof, seed);
            }
            (_, Err(Failure::Undecided(reason))) if reason == super::UNDECLARED => unknown += 1,
            outcomes => panic!("seed {seed}: {outcomes:?} for {}", goals.shown(&goal)),
        }
    }
    assert!(proved > 200 && refuted > 2_000 && unknown < 100, "{proved} {refuted} {unknown}");
}

#[test]
fn what_is_proved_equal_has_the_same_elements() {
    let (mut equal, mut shared) = (0, 0);
    for seed in 0..3_000 {
        let mut goals = Goals::new(seed);
        if goals.model != Model::Tables {
            continue;
        }
        // A redex and what naive substitution makes of it, so that capture and unbound variables occur.
        let (x, body, argument, y) =
            (goals.variable(), goals.exp(3), goals.exp(1), goals.variable());
        let terms = &mut goals.proofs.terms;
        let function = terms.make(&LAM, &[x, body]);
        let sides =
            [terms.make(&APP, &[function, argument]), terms.subst(body, x, argument).unwrap()];
        let sides =
            sides.map(|side| if seed % 2 == 0 { terms.make(&LAM, &[y, side]) } else { side });
        let Ok(proof) = settle(&mut goals.proofs, Judgment::new(&DENOT_EQ, &sides), FUEL) else {
            continue;
        };
        equal += 1;
        for _ in 0..12 {
            let (env, d) = (goals.env(), goals.meaning(2));
            let has = |e| settle(&mut goals.proofs, Judgment::new(&REL_SEM, &[env, e, d]), FUEL);
            match sides.map(has) {
                [Ok(_), Ok(_)] => shared += 1,
                [Ok(_), Err(Failure::Refuted(_))] | [Err(Failure::Refuted(_)), Ok(_)] => {
                    panic!("seed {seed}: {}", goals.shown(&goals.proofs.judgment(proof)));
                }
                _ => {}
            }
        }
        assert_valid(goals, proof, seed);
    }
    assert!(equal > 200 && shared > 100, "{equal} {shared}");
}
