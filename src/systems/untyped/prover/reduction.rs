//! Small-step derivations, leftmost first.

use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::rule;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{Form, Term};

/// The rules that reduce inside an expression: each one's form, and the argument that steps.
pub const CONGRUENCES: [(&str, &Form, usize); 5] = [
    (rule::app_left, &APP, 0),
    (rule::app_right, &APP, 1),
    (rule::prim_left, &PRIM, 1),
    (rule::prim_right, &PRIM, 2),
    (rule::if_cond, &IF, 0),
];

/// Whether `e` is a call, an operation or a branch. It may still be stuck.
pub fn is_reducible(proofs: &Proofs, e: Term) -> bool {
    proofs.terms.node(e).is_some_and(|node| node.form != &LAM)
}

/// Reduces `e` itself, whose operands are values.
pub fn contract(proofs: &mut Proofs, e: Term) -> Proved<Option<Proof>> {
    let terms = &mut proofs.terms;
    let (rule, result) = if let Some([function, v, _]) = terms.args(e, &APP) {
        let Some([x, body, _]) = terms.args(function, &LAM) else { return Ok(None) };
        (rule::beta, Some(terms.subst(body, x, v)?))
    } else if let Some([operator, left, right]) = terms.args(e, &PRIM) {
        (rule::delta, proofs.operate([operator, left, right])?)
    } else {
        match terms.args(e, &IF) {
            Some([Term::ZERO, _, second]) => (rule::if_zero, Some(second)),
            Some([n, first, _]) if n.is_number() => (rule::if_nz, Some(first)),
            _ => return Ok(None),
        }
    };
    result.map(|result| proofs.derive(rule, &[e, result], &[])).transpose()
}

/// `e ⟶ e'`, for a closed `e` that is no value.
fn step(proofs: &mut Proofs, mut e: Term) -> Proved<Proof> {
    let mut context = Vec::new();
    while let Some(node) = proofs.terms.node(e)
        && let Some(&(rule, _, at)) = CONGRUENCES
            .iter()
            .find(|&&(_, form, at)| form == node.form && is_reducible(proofs, node.args[at]))
    {
        context.push((rule, e, node, at));
        e = node.args[at];
    }
    let mut proof = contract(proofs, e)?.ok_or_else(|| Failure::stuck_at(e))?;
    for (rule, before, mut node, at) in context.into_iter().rev() {
        node.args[at] = proofs.ends(proof).after;
        let after = proofs.terms.make(node.form, &node.args);
        proof = proofs.derive(rule, &[before, after], &[proof])?;
    }
    Ok(proof)
}

/// `e ⟶* last`, from the steps that lead there.
pub fn chain(proofs: &mut Proofs, steps: &[Proof], last: Term) -> Proved<Proof> {
    let end = proofs.derive(rule::ms_nil, &[last, last], &[])?;
    steps.iter().rev().try_fold(end, |rest, &step| {
        proofs.derive(rule::ms_cons, &[proofs.ends(step).before, last], &[step, rest])
    })
}

/// `program ⟶* value`, for a closed program that is known to have a value.
pub fn reduction(proofs: &mut Proofs, program: Term) -> Proved<Proof> {
    let (mut steps, mut current) = (Vec::new(), program);
    while is_reducible(proofs, current) {
        let next = step(proofs, current)?;
        current = proofs.ends(next).after;
        steps.push(next);
    }
    chain(proofs, &steps, current)
}
