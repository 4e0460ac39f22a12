//! Moves a derivation into another environment.

use reblessive::{Stack, Stk};

use super::inversion::{invert, place_of};
use crate::builtin::afp::SUBTYPE;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::{Model, Sequent, order, subtyping};
use crate::term::Term;

/// Environment Lowering. `env` must give each variable that the derivation uses a subtype of its
/// old type, or a table above its old one.
pub fn lower(proofs: &mut Proofs, derivation: Proof, env: Term) -> Proved<Proof> {
    Stack::new().enter(|stk| lower_on(stk, proofs, derivation, env)).finish()
}

/// Environment Strengthening. `env` must agree with the old environment on the free variables,
/// which makes this the case of lowering that adds no step.
pub fn strengthen(proofs: &mut Proofs, derivation: Proof, env: Term) -> Proved<Proof> {
    lower(proofs, derivation, env)
}

pub(super) async fn lower_on(
    stk: &mut Stk,
    proofs: &mut Proofs,
    derivation: Proof,
    env: Term,
) -> Proved<Proof> {
    let model = Model::of(proofs, derivation);
    let Sequent { exp: e, meaning, .. } = proofs.sequent(derivation);
    if let Some(known) = proofs.find(model.judgment(), &[env, e, meaning]) {
        return Ok(known);
    } else if e.is_variable() {
        return variable(proofs, model, [env, e, meaning]);
    }
    let step = invert(proofs, derivation)?;
    let mut premises = Vec::with_capacity(step.premises.len());
    for premise in step.premises {
        premises.push(match place_of(proofs, premise, env, e) {
            Some([env, _]) => stk.run(|stk| lower_on(stk, proofs, premise.1, env)).await?,
            None => premise.1,
        });
    }
    proofs.derive(step.rule, &[env, e, meaning], &premises)
}

/// Derives `[env, x, wanted]`, where `env` binds `x` to something at least as informative.
pub fn variable(proofs: &mut Proofs, model: Model, conclusion: [Term; 3]) -> Proved<Proof> {
    let [env, x, wanted] = conclusion;
    let bound =
        proofs.terms.lookup(env, x).expect("the new environment binds what the old one did");
    if model == Model::Tables {
        let below = order(proofs, wanted, bound)?;
        return proofs.derive(rule::rvar, &conclusion, &[below]);
    }
    let exact = proofs.derive(rule::wt_var, &[env, x, bound], &[])?;
    if bound == wanted {
        return Ok(exact);
    }
    let subtype = subtyping(proofs, &SUBTYPE, bound, wanted)?;
    proofs.derive(rule::wt_sub, &conclusion, &[exact, subtype])
}
