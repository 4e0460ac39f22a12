//! Inversion: what a derivation says about the parts of its expression.

use crate::builtin::afp::LAM;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::{Model, Sequent, order};
use crate::term::Term;

/// What a premise is about, next to its conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The same expression, at another meaning.
    Same,
    /// This argument of the expression.
    Part(usize),
    /// The body of the `lam`, with its variable bound.
    Body,
    /// Subtyping or ⊑.
    Order,
}

/// A step by one of the rules that follow the syntax, or by `wt_sub` or `wt_inter`.
pub struct Inverted {
    pub rule: &'static str,
    pub premises: Vec<(Role, Proof)>,
}

/// `(λy. e) v` by the ordinary rules, from derivations for `v` and for `e` under `y`.
pub fn redex(proofs: &mut Proofs, argument: Proof, body: Proof) -> Proved<Inverted> {
    let model = Model::of(proofs, body);
    let Sequent { env, meaning: input, .. } = proofs.sequent(argument);
    let Sequent { env: inner_env, exp: e, meaning: output } = proofs.sequent(body);
    let y = proofs.terms.bindings(inner_env).next().map_or(Term::NONE, |binding| binding[0]);
    let lam = proofs.terms.make(&LAM, &[y, e]);
    let arrow = model.arrow(&mut proofs.terms, input, output);
    let function =
        proofs.derive(model.either(rule::wt_lam, rule::rlam), &[env, lam, arrow], &[body])?;
    let mut premises = vec![(Role::Part(0), function), (Role::Part(1), argument)];
    if model == Model::Tables {
        for meaning in [input, output] {
            premises.push((Role::Order, order(proofs, meaning, meaning)?));
        }
    }
    Ok(Inverted { rule: model.either(rule::wt_app, rule::rapp), premises })
}

/// The last step of a derivation. `wt_beta` and `rbeta` are taken as the application they stand for.
pub fn invert(proofs: &mut Proofs, derivation: Proof) -> Proved<Inverted> {
    use Role::{Body, Order, Part, Same};
    let (rule, premises) = (proofs.rule(derivation), proofs.premises(derivation));
    let roles: &[Role] = match rule {
        rule::wt_beta | rule::rbeta => {
            let &[_, value, body] = proofs.premises(premises[0]) else { unreachable!("a witness") };
            return redex(proofs, value, body);
        }
        rule::wt_sub => &[Same, Order],
        rule::wt_inter => &[Same],
        rule::wt_lam | rule::rlam => &[Body],
        rule::wt_app | rule::rapp => &[Part(0), Part(1), Order, Order],
        rule::wt_prim | rule::rprim => &[Part(1), Part(2)],
        rule::wt_ifnz | rule::rifnz => &[Part(0), Part(1)],
        rule::wt_ifz | rule::rifz => &[Part(0), Part(2)],
        _ => &[Order],
    };
    Ok(Inverted {
        rule,
        premises: roles.iter().copied().cycle().zip(premises.iter().copied()).collect(),
    })
}

/// The environment and expression that a premise has when its conclusion has `env` and `e`.
/// `e` must have the outermost form that the conclusion had.
pub fn place_of(
    proofs: &mut Proofs,
    (role, premise): (Role, Proof),
    env: Term,
    e: Term,
) -> Option<[Term; 2]> {
    match role {
        Role::Same => Some([env, e]),
        Role::Part(at) => Some([env, proofs.terms.node(e)?.args[at]]),
        Role::Body => {
            let [x, input, _] = proofs.terms.bindings(proofs.sequent(premise).env).next()?;
            let body = proofs.terms.args(e, &LAM)?[1];
            Some([Model::of(proofs, premise).bind(&mut proofs.terms, x, input, env), body])
        }
        Role::Order => None,
    }
}
