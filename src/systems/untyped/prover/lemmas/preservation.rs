//! Substitution, subject reduction and preservation: reducing an expression loses no meaning.

use reblessive::{Stack, Stk};

use super::closure::{body_for, downward_closure};
use super::environment::lower_on;
use super::inversion::{Role, invert, place_of};
use super::reverse_reduction::single_steps;
use crate::builtin::afp::REL_SEM;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::reduction::CONGRUENCES;
use crate::systems::untyped::prover::{Model, Sequent};
use crate::term::Term;

/// From `b ∈ E⟦e⟧ρ(x:=a)` and a derivation that gives the value `v` at least `a`, a derivation of
/// `b ∈ E⟦e[x:=v]⟧ρ`. `place` is `ρ` and `e[x:=v]`.
pub fn substitution(
    proofs: &mut Proofs,
    derivation: Proof,
    value: Proof,
    place: [Term; 2],
) -> Proved<Proof> {
    Stack::new().enter(|stk| substituted(stk, proofs, derivation, value, place)).finish()
}

/// It is not told which variable is replaced. A variable that differs in `after` must be that one.
async fn substituted(
    stk: &mut Stk,
    proofs: &mut Proofs,
    derivation: Proof,
    value: Proof,
    [env, after]: [Term; 2],
) -> Proved<Proof> {
    let Sequent { exp: before, meaning, .. } = proofs.sequent(derivation);
    if let Some(known) = proofs.find(&REL_SEM, &[env, after, meaning]) {
        return Ok(known);
    } else if before == after {
        return lower_on(stk, proofs, derivation, env).await;
    } else if before.is_variable() {
        let used = downward_closure(proofs, value, meaning)?;
        return lower_on(stk, proofs, used, env).await;
    }
    let step = invert(proofs, derivation)?;
    let mut premises = Vec::with_capacity(step.premises.len());
    for premise in step.premises {
        premises.push(match place_of(proofs, premise, env, after) {
            Some(place) => stk.run(|stk| substituted(stk, proofs, premise.1, value, place)).await?,
            None => premise.1,
        });
    }
    proofs.derive(step.rule, &[env, after, meaning], &premises)
}

/// From `d ∈ E⟦e⟧ρ` and `e ⟶ e'`, a derivation of `d ∈ E⟦e'⟧ρ`.
pub fn subject_reduction(proofs: &mut Proofs, derivation: Proof, step: Proof) -> Proved<Proof> {
    Stack::new().enter(|stk| reduced(stk, proofs, derivation, step)).finish()
}

/// The same, for `e ⟶* e'`.
pub fn preservation(proofs: &mut Proofs, derivation: Proof, run: Proof) -> Proved<Proof> {
    single_steps(proofs, run)
        .into_iter()
        .try_fold(derivation, |derivation, step| subject_reduction(proofs, derivation, step))
}

async fn reduced(
    stk: &mut Stk,
    proofs: &mut Proofs,
    derivation: Proof,
    step: Proof,
) -> Proved<Proof> {
    let (Sequent { env, meaning, .. }, after) =
        (proofs.sequent(derivation), proofs.ends(step).after);
    if let Some(known) = proofs.find(&REL_SEM, &[env, after, meaning]) {
        return Ok(known);
    }
    let inverted = invert(proofs, derivation)?;
    let mut premises = Vec::from_iter(inverted.premises.iter().map(|premise| premise.1));
    match proofs.rule(step) {
        rule::delta => Model::Tables.number(proofs, env, after),
        rule::if_zero | rule::if_nz => Ok(premises[1]),
        rule::beta => {
            let [function, argument, input, output] = premises[..] else {
                unreachable!("an `rapp`")
            };
            let lam = proofs.sequent(function).exp;
            let entry = [proofs.sides(input).left, proofs.sides(output).right];
            let body = body_for(proofs, Model::Tables, [env, lam], entry);
            let result = substituted(stk, proofs, body, argument, [env, after]).await?;
            downward_closure(proofs, result, meaning)
        }
        rule => {
            let (.., stepping) =
                CONGRUENCES.into_iter().find(|known| known.0 == rule).expect("a congruence");
            let is_stepping = |premise: &(Role, Proof)| premise.0 == Role::Part(stepping);
            let at = inverted.premises.iter().position(is_stepping).expect("an operand");
            let inner = proofs.premises(step)[0];
            premises[at] = stk.run(|stk| reduced(stk, proofs, premises[at], inner)).await?;
            proofs.derive(inverted.rule, &[env, after, meaning], &premises)
        }
    }
}
