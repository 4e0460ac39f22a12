//! Reverse Single-Step and Reverse Multi-Step: what an expression reduces to has no meaning that
//! the expression lacks.

use reblessive::{Stack, Stk};

use super::inversion::{Role, invert, redex};
use super::{reverse_substitution, strengthen};
use crate::builtin::afp::{APP, LAM};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::reduction::CONGRUENCES;
use crate::systems::untyped::prover::{Model, Sequent};
use crate::term::Term;

/// The `wt_beta` or `rbeta` steps that were made, the last β first.
pub type Expansions = Vec<Proof>;

/// The `reduce` steps of a `multi_step` derivation, in order.
pub fn single_steps(proofs: &Proofs, run: Proof) -> Vec<Proof> {
    let rest = |&run: &Proof| proofs.premises(run).get(1).copied();
    std::iter::successors(Some(run), rest)
        .filter_map(|run| proofs.premises(run).first().copied())
        .collect()
}

/// From `e ⟶* e'` and a derivation for `e'`, one for `e`.
pub fn reverse_multi_step(
    proofs: &mut Proofs,
    run: Proof,
    after: Proof,
    expansions: &mut Expansions,
) -> Proved<Proof> {
    single_steps(proofs, run)
        .into_iter()
        .rev()
        .try_fold(after, |after, step| reverse_step(proofs, step, after, expansions))
}

/// From `e ⟶ e'` and a derivation for `e'`, one for `e`.
pub fn reverse_step(
    proofs: &mut Proofs,
    step: Proof,
    after: Proof,
    expansions: &mut Expansions,
) -> Proved<Proof> {
    Stack::new().enter(|stk| reverse(stk, proofs, step, after, expansions)).finish()
}

async fn reverse(
    stk: &mut Stk,
    proofs: &mut Proofs,
    step: Proof,
    after: Proof,
    expansions: &mut Expansions,
) -> Proved<Proof> {
    let (model, Sequent { env, meaning, .. }) = (Model::of(proofs, after), proofs.sequent(after));
    let conclusion = [env, proofs.ends(step).before, meaning];
    let [first, second, third] =
        proofs.terms.node(conclusion[1]).expect("what reduces is compound").args;
    match proofs.rule(step) {
        rule::beta => return expand_beta(proofs, conclusion, after, expansions),
        rule::if_zero | rule::if_nz => {
            let condition = model.number(proofs, env, first)?;
            return proofs.derive_exactly(
                model.branch_rule(first),
                &conclusion,
                &[condition, after],
            );
        }
        _ => {}
    }
    let inverted = invert(proofs, after)?;
    if matches!(inverted.rule, rule::wt_nat | rule::rnat) {
        let operands = [model.number(proofs, env, second)?, model.number(proofs, env, third)?];
        return proofs.derive(model.either(rule::wt_prim, rule::rprim), &conclusion, &operands);
    } else if let (rule::wt_inter, Some(known)) =
        (inverted.rule, proofs.find(model.judgment(), &conclusion))
    {
        // Only `wt_inter` has two premises about one expression, so only here can work repeat.
        return Ok(known);
    }
    let stepping = CONGRUENCES
        .iter()
        .find(|congruence| congruence.0 == proofs.rule(step))
        .map(|congruence| congruence.2);
    let mut premises = Vec::with_capacity(inverted.premises.len());
    for (role, premise) in inverted.premises {
        let step = match role {
            Role::Same => Some(step),
            Role::Part(at) if Some(at) == stepping => Some(proofs.premises(step)[0]),
            _ => None,
        };
        premises.push(match step {
            Some(step) => stk.run(|stk| reverse(stk, proofs, step, premise, expansions)).await?,
            None => premise,
        });
    }
    proofs.derive_exactly(inverted.rule, &conclusion, &premises)
}

/// Derives `[env, (λy. e) v, meaning]` from a derivation for `e[y:=v]`.
fn expand_beta(
    proofs: &mut Proofs,
    conclusion: [Term; 3],
    after: Proof,
    expansions: &mut Expansions,
) -> Proved<Proof> {
    let (model, [env, call, meaning]) = (Model::of(proofs, after), conclusion);
    let [lam, v, _] = proofs.terms.args(call, &APP).expect("a β-redex");
    let [y, e, _] = proofs.terms.args(lam, &LAM).expect("a β-redex");
    let [value, body] = reverse_substitution(proofs, after, y, v, e)?;
    if env != model.empty_env(&mut proofs.terms) {
        // The rules that show the witness are for the empty environment only.
        let argument = strengthen(proofs, value, env)?;
        let call = redex(proofs, argument, body)?;
        return proofs.derive(
            call.rule,
            &conclusion,
            &Vec::from_iter(call.premises.iter().map(|premise| premise.1)),
        );
    }
    let witness = [env, y, v, e, meaning, proofs.sequent(value).meaning];
    let witness = proofs.derive_exactly(
        model.either(rule::rev_subst_wt, rule::rev_subst_sem),
        &witness,
        &[after, value, body],
    )?;
    let expansion =
        proofs.derive_exactly(model.either(rule::wt_beta, rule::rbeta), &conclusion, &[witness])?;
    expansions.push(expansion);
    Ok(expansion)
}
