//! Reverse Substitution: from a derivation for `e[y:=v]`, one for `v` and one for `e`.
//!
//! The sources do one induction, combining values and lowering environments at every step. Here
//! all the copies of `v` are found first and combined once, so that each step is rebuilt once.

use foldhash::HashSet;
use reblessive::{Stack, Stk};

use super::environment::{lower_on, variable};
use super::inversion::{invert, place_of};
use super::{combine_values, lower, strengthen};
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::term::Term;

/// From `Γ ⊢ e[y:=v] : A`, with `v` a value, derivations of `∅ ⊢ v : B` and `Γ, y:B ⊢ e : A`.
pub fn reverse_substitution(
    proofs: &mut Proofs,
    derivation: Proof,
    y: Term,
    v: Term,
    e: Term,
) -> Proved<[Proof; 2]> {
    let model = Model::of(proofs, derivation);
    let empty = model.empty_env(&mut proofs.terms);
    let copies = copies(proofs, derivation, y, e)?;
    let closed: Vec<Proof> =
        copies.into_iter().map(|copy| strengthen(proofs, copy, empty)).collect::<Proved<_>>()?;
    let value = combine_values(proofs, model, empty, v, &closed)?;
    let (outer, meaning) = (proofs.sequent(derivation).env, proofs.sequent(value).meaning);
    let env = model.bind(&mut proofs.terms, y, meaning, outer);
    let body =
        Stack::new().enter(|stk| abstracted(stk, proofs, derivation, y, [env, e])).finish()?;
    Ok([value, body])
}

pub(super) fn occurs(proofs: &mut Proofs, y: Term, e: Term) -> Proved<bool> {
    let free = proofs.terms.free_variables(e)?;
    Ok(proofs.terms.contains(free, y))
}

/// The subderivations at the places where `e` has `y`.
fn copies(proofs: &mut Proofs, derivation: Proof, y: Term, e: Term) -> Proved<Vec<Proof>> {
    let (mut copies, mut seen, mut pending) =
        (Vec::new(), HashSet::default(), vec![(derivation, e)]);
    while let Some((derivation, e)) = pending.pop() {
        if !occurs(proofs, y, e)? || !seen.insert((derivation, e)) {
            continue;
        } else if e == y {
            copies.push(derivation);
            continue;
        }
        proofs.terms.spend(1)?;
        for premise in invert(proofs, derivation)?.premises.into_iter().rev() {
            let env = proofs.sequent(derivation).env;
            pending.extend(place_of(proofs, premise, env, e).map(|[_, part]| (premise.1, part)));
        }
    }
    Ok(copies)
}

/// The derivation with `y` in place of each copy of the value, in an environment that binds `y`.
async fn abstracted(
    stk: &mut Stk,
    proofs: &mut Proofs,
    derivation: Proof,
    y: Term,
    [env, e]: [Term; 2],
) -> Proved<Proof> {
    let (model, meaning) = (Model::of(proofs, derivation), proofs.sequent(derivation).meaning);
    if let Some(known) = proofs.find(model.judgment(), &[env, e, meaning]) {
        return Ok(known);
    } else if !occurs(proofs, y, e)? {
        return stk.run(|stk| lower_on(stk, proofs, derivation, env)).await;
    } else if e == y {
        // This use alone would bind `y` to its own meaning; the combined one is lower.
        let empty = model.empty_env(&mut proofs.terms);
        let own = model.bind(&mut proofs.terms, y, meaning, empty);
        let alone = variable(proofs, model, [own, y, meaning])?;
        return lower(proofs, alone, env);
    }
    let step = invert(proofs, derivation)?;
    let mut premises = Vec::with_capacity(step.premises.len());
    for premise in step.premises {
        premises.push(match place_of(proofs, premise, env, e) {
            Some(place) => stk.run(|stk| abstracted(stk, proofs, premise.1, y, place)).await?,
            None => premise.1,
        });
    }
    proofs.derive(step.rule, &[env, e, meaning], &premises)
}
