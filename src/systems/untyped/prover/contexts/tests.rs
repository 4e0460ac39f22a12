//! The contexts that are found, against the kernel.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::builtin::afp::{CTX_EQUIV, PRIM};
use crate::notation::{Alphabet, Printer};
use crate::report::distinction;
use crate::systems::untyped::prover::samples::{assert_valid, parse, random, store};

/// The words for what is found, once the kernel has accepted it.
fn told_apart(mut proofs: Proofs, [left, right]: [Term; 2], fuel: u64) -> Option<String> {
    let (proof, found) = distinguish(&mut proofs, &CTX_EQUIV, [left, right], fuel).unwrap()?;
    assert_eq!(proofs.judgment(proof).args(), [left, right]);
    let printer = Printer::new(proofs.system, &proofs.terms, Alphabet::Unicode, 70);
    let words = distinction(&found, &printer);
    assert_valid(proofs, &[proof], &words);
    Some(words)
}

fn words_for(sides: [&str; 2]) -> Option<String> {
    let mut proofs = store();
    let sides = sides.map(|side| parse(&mut proofs, side));
    told_apart(proofs, sides, 60_000)
}

#[test]
fn the_plainest_context_is_found() {
    for case in [
        "1 + 1 | 3 | the left gives 2 and the right 3",
        "λx. x | 1 | the left gives a function and the right 1",
        "Ω | λx. Ω | the left diverges and the right gives a function",
        "0 | 1 2 | the left gives 0 and the right goes wrong",
        "λa. λb. a | λa. λb. b | applied to 0 and 1, the left gives 0 and the right 1",
        "λx. x | λx. x + 0 | applied to `λx. x`, the left gives a function and the right goes wrong",
        "λx. f x | f | with `f` as 0, the left gives a function and the right 0",
        "λx. x = 7 | λx. 0 | applied to 7, the left gives 1 and the right 0",
        "λx. 70 < x | λx. 0 | applied to 71, the left gives 1 and the right 0",
        "λf. f 0 | λf. f 1 | applied to `λx. x`, the left gives 0 and the right 1",
        "x + y | x * y | with `x` as 0 and `y` as 1, the left gives 1 and the right 0",
        "λa. y | λa. a | with `y` as 0, applied to 1, the left gives 0 and the right 1",
        "λa b c d. c | λa b c d. d | applied to 0, 0, 0 and 1, the left gives 0 and the right 1",
        "λx. if x then 1 else GROWS | λx. 2 | applied to 1, the left gives 1 and the right 2",
        "λx. if x then 1 else 1 2 GROWS | λx. 2 | applied to 1, the left gives 1 and the right 2",
        "a+b+c+d+e+f+g+h+i | b+c+d+e+f+g+h+i | with `a` as 1 and every other free variable as 0, \
         the left gives 1 and the right 0",
    ] {
        let [left, right, words] = Vec::from_iter(case.split(" | "))[..] else { panic!("{case}") };
        assert_eq!(words_for([left, right]).as_deref(), Some(words), "{case}");
    }
    for sides in [
        ["f (g x)", "g (f x)"],
        ["λf. f 0 1", "λf. f 1 0"],
        ["λf. f (λx. x)", "λf. f (λx. 0)"],
        ["λf. (λy. f 0) (f 1)", "λf. (λy. f 0) (f (λx. x))"],
    ] {
        assert!(words_for(sides).is_some(), "{sides:?}");
    }
}

#[test]
fn nothing_is_found_for_what_is_equivalent_or_unknown() {
    for sides in [
        ["Ω", "1 2"],
        ["λx. Ω", "λx. 1 2"],
        ["x + y", "y + x"],
        ["λa b c d e. a", "λp q r s t. p"],
        ["GROWS", "1"],
        ["λx. GROWS", "λx. Ω"],
        ["λx. let rec f n = f (n * n) in f 2", "λx. Ω"],
    ] {
        assert_eq!(words_for(sides), None, "{sides:?}");
    }
}

#[test]
fn an_operator_outside_its_points_shows_nothing() {
    let mut proofs = store();
    let (op, x) = (proofs.terms.operator(b"op").unwrap(), proofs.terms.variable(b"x"));
    let sides = [proofs.terms.make(&PRIM, &[op, x, x]), parse(&mut proofs, "x * 0")];
    assert_eq!(told_apart(proofs, sides, 10_000), None);
}

#[test]
fn a_long_run_to_a_function_does_not_starve_its_contexts() {
    let slow = "let rec f n = if n then f (n - 1) else λx. x in f 300";
    assert!(words_for([slow, "λx. 0"]).is_some_and(|words| words.starts_with("applied to 1,")));
}

#[test]
fn each_context_is_listed_once() {
    for variables in 0..4 {
        let (mut candidates, mut listed) = (Candidates::new(variables, 3), BTreeSet::new());
        while let Some(candidate) = candidates.next() {
            assert!(listed.insert(candidate.choices.clone()));
            candidates.lengthen(candidate, 0);
        }
        assert_eq!(listed.len(), [1, 3, 9, 27][variables] * (1 + 3 + 9 + 27 + 81));
    }
}

#[test]
fn random_pairs_get_valid_derivations() {
    let mut found = 0;
    for seed in 0..400 {
        let (mut rng, mut proofs) = (Rng::with_seed(seed), store());
        let scope = [b"f", b"x"].map(|name| proofs.terms.variable(name));
        let sides = [(); 2].map(|()| {
            let body = random(&mut rng, &mut proofs.terms, &scope, 3);
            proofs.terms.make(&LAM, &[scope[1], body])
        });
        found += usize::from(told_apart(proofs, sides, 3_000).is_some());
    }
    assert!(found > 200, "{found}");
}

#[test]
fn equations_tell_apart_what_reduction_does() {
    let mut found = 0;
    for seed in 0..600 {
        let (mut rng, mut proofs) = (Rng::with_seed(seed), store());
        let programs = [(); 2].map(|()| random(&mut rng, &mut proofs.terms, &[], 3));
        let Some(runs) = Runs::of(&mut proofs, programs, 1_000) else { continue };
        let shown = [runs.by_element(&mut proofs, programs), runs.by_one_reduction(&mut proofs)];
        // Reduction gets a store of its own, so that neither way reuses the steps of the other.
        let (mut rng, mut apart) = (Rng::with_seed(seed), store());
        let same = [(); 2].map(|()| random(&mut rng, &mut apart.terms, &[], 3));
        let Ok(Some((_, observations))) = by_reduction(&mut apart, same, 1_000) else { continue };
        assert_eq!(runs.observations, observations, "seed {seed}");
        let shown = shown.map(|proof| proof.unwrap().unwrap_or_else(|| panic!("seed {seed}")));
        assert!(shown.iter().all(|&proof| proofs.judgment(proof).args() == programs));
        assert_valid(proofs, &shown, &format!("seed {seed}"));
        found += 1;
    }
    assert!(found > 200, "{found}");
}
