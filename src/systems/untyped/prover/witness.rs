//! The completeness proof, run as an algorithm: reduce to a value, give the value a meaning, and
//! carry that meaning back through every step.

use super::lemmas::{Expansions, meaning_of_value, reverse_multi_step};
use super::{Model, reduction};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

/// A derivation of `complete_wt` or `complete_sem`, and the `wt_beta` or `rbeta` step of each β of
/// the run, in its order. `program` must be known to have a value.
pub fn witness(proofs: &mut Proofs, model: Model, program: Term) -> Proved<(Proof, Vec<Proof>)> {
    let run = reduction(proofs, program)?;
    let (value, empty) = (proofs.ends(run).after, model.empty_env(&mut proofs.terms));
    let at_end = meaning_of_value(proofs, model, empty, value)?;
    let mut expansions = Expansions::default();
    let at_start = reverse_multi_step(proofs, run, at_end, &mut expansions)?;
    let conclusion = [program, value, proofs.sequent(at_end).meaning];
    let complete = proofs.derive(
        model.either(rule::complete_wt, rule::complete_sem),
        &conclusion,
        &[run, at_end, at_start],
    )?;
    expansions.reverse();
    Ok((complete, expansions))
}
