//! Meanings of values.

use foldhash::HashMap;

use crate::builtin::afp::AND;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::term::Term;

/// Every value has a meaning: a number itself, and a `lam` `top` or the empty table.
pub fn meaning_of_value(proofs: &mut Proofs, model: Model, env: Term, v: Term) -> Proved<Proof> {
    if v.is_number() {
        return model.number(proofs, env, v);
    }
    let least = model.combine(&mut proofs.terms, Vec::new())?.meaning;
    proofs.derive(model.either(rule::wt_top, rule::rlam), &[env, v, least], &[])
}

/// Combine Values: from derivations for `v` in `env`, one whose meaning is below all their types,
/// or above all their tables.
pub fn combine_values(
    proofs: &mut Proofs,
    model: Model,
    env: Term,
    v: Term,
    derivations: &[Proof],
) -> Proved<Proof> {
    if v.is_number() || derivations.is_empty() {
        return meaning_of_value(proofs, model, env, v);
    }
    let by_meaning: HashMap<Term, Proof> =
        derivations.iter().map(|&proof| (proofs.sequent(proof).meaning, proof)).collect();
    let combined = model.combine(&mut proofs.terms, by_meaning.keys().copied().collect())?;
    let parts: Vec<Proof> = combined.uses.iter().map(|meaning| by_meaning[meaning]).collect();
    if model == Model::Types {
        return intersect(proofs, &parts);
    }
    // A `lam` has only `rlam`, and the premises for one entry all state the same judgment.
    let mut bodies: Vec<Proof> =
        parts.iter().flat_map(|&part| proofs.premises(part)).copied().collect();
    bodies.sort_by_key(|&body| proofs.sequent(body));
    bodies.dedup_by_key(|body| proofs.sequent(*body));
    proofs.derive(rule::rlam, &[env, v, combined.meaning], &bodies)
}

/// A balanced tree of `wt_inter`.
fn intersect(proofs: &mut Proofs, parts: &[Proof]) -> Proved<Proof> {
    if let [only] = parts {
        return Ok(*only);
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    let halves = [intersect(proofs, left)?, intersect(proofs, right)?];
    let [first, second] = halves.map(|half| proofs.sequent(half));
    let both = proofs.terms.make(&AND, &[first.meaning, second.meaning]);
    proofs.derive(rule::wt_inter, &[first.env, first.exp, both], &halves)
}
