//! Downward closure of denotations, and building the table of a `lam`.

use super::inversion::invert;
use crate::builtin::afp::{ENTRY, LAM, REL_SEM};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::{Model, Sequent, order};
use crate::term::Term;

/// The derivation that was made for one entry of a table of `lam`, or for the arrow in its place.
pub fn body_for(
    proofs: &mut Proofs,
    model: Model,
    [env, lam]: [Term; 2],
    [input, output]: [Term; 2],
) -> Proof {
    let [x, body, _] = proofs.terms.args(lam, &LAM).expect("a lam");
    let inner = model.bind(&mut proofs.terms, x, input, env);
    proofs.find(model.judgment(), &[inner, body, output]).expect("each entry has been derived")
}

/// `e_lam_intro2`, for any number of entries at once: derives `[env, lam, table]`, when the body
/// has been derived for each entry. The cost goes by this table alone.
pub fn tabulate(proofs: &mut Proofs, conclusion: [Term; 3]) -> Proved<Proof> {
    let [env, lam, table] = conclusion;
    let set = proofs.terms.set_of(table).expect("a lam means a table");
    let mut bodies = Vec::new();
    for entry in proofs.terms.elements(set).collect::<Vec<Term>>() {
        proofs.terms.spend(1)?;
        let [input, output, _] = proofs.terms.args(entry, &ENTRY).expect("an entry");
        bodies.push(body_for(proofs, Model::Tables, [env, lam], [input, output]));
    }
    proofs.derive(rule::rlam, &conclusion, &bodies)
}

/// `e_sub`: from `d ∈ E⟦e⟧ρ`, the same of a `smaller ⊑ d`.
pub fn downward_closure(
    proofs: &mut Proofs,
    mut derivation: Proof,
    smaller: Term,
) -> Proved<Proof> {
    let mut conditionals = Vec::new();
    let innermost = loop {
        let Sequent { env, exp, .. } = proofs.sequent(derivation);
        let conclusion = [env, exp, smaller];
        if let Some(known) = proofs.find(&REL_SEM, &conclusion) {
            break known;
        } else if proofs.rule(derivation) == rule::rlam {
            break tabulate(proofs, conclusion)?;
        }
        let step = invert(proofs, derivation)?;
        let mut premises = Vec::from_iter(step.premises.iter().map(|premise| premise.1));
        let last = premises.pop().expect("only a number is below a number");
        if matches!(step.rule, rule::rifz | rule::rifnz) {
            conditionals.push((step.rule, conclusion, premises[0]));
            derivation = last;
        } else {
            // `rvar` and `rapp` end in a ⊑ with their meaning on the left.
            premises.push(order(proofs, smaller, proofs.sides(last).right)?);
            break proofs.derive(step.rule, &conclusion, &premises)?;
        }
    };
    conditionals.into_iter().rev().try_fold(innermost, |branch, (rule, conclusion, condition)| {
        proofs.derive(rule, &conclusion, &[condition, branch])
    })
}
