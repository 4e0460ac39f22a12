//! Negated typing and subtyping, by way of the table that each type stands for.

use super::{not_below, not_member};
use crate::builtin::afp::{AND, ARROW, BIND_TY, BIND_VAL, ELTOF, NO_TYS, NO_VALS};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Elements;
use crate::term::{Term, bottom_up};

/// `not_subtype left right`, unless it is one.
pub fn not_subtype(proofs: &mut Proofs, left: Term, right: Term) -> Proved<Option<Proof>> {
    let mut elements = Elements::default();
    let sides = [eltof(proofs, &mut elements, left)?, eltof(proofs, &mut elements, right)?];
    let [whole, part] = sides.map(|side| proofs.sides(side).right);
    let Some(stray) = not_below(proofs, part, whole)? else { return Ok(None) };
    proofs.derive(rule::not_sub, &[left, right], &[sides[0], sides[1], stray]).map(Some)
}

/// `not_wt env e ty`, unless it has that type.
pub fn not_typed(proofs: &mut Proofs, goal: [Term; 3], fuel: u64) -> Proved<Option<Proof>> {
    let ([env, e, ty], mut elements) = (goal, Elements::default());
    let (of_env, of_type) =
        (eltof_env(proofs, &mut elements, env)?, eltof(proofs, &mut elements, ty)?);
    let [tables, d] = [of_env, of_type].map(|it| proofs.sides(it).right);
    let Some(absent) = not_member(proofs, [tables, e, d], fuel)? else { return Ok(None) };
    proofs.derive(rule::not_type, &goal, &[of_env, of_type, absent]).map(Some)
}

pub fn eltof(proofs: &mut Proofs, elements: &mut Elements, whole: Term) -> Proved<Proof> {
    let mut known = |proofs: &mut Proofs, ty: Term| -> Proved<([Term; 2], Option<Proof>)> {
        let goal = [ty, elements.of_type(&mut proofs.terms, ty)?];
        Ok((goal, proofs.find(&ELTOF, &goal)))
    };
    bottom_up(whole, |ty, needed| {
        let (goal, None) = known(proofs, ty)? else { return Ok(()) };
        let (rule, parts) = match proofs.terms.node(ty) {
            Some(node) if node.form == &ARROW => (rule::eltof_arrow, node.args[..2].to_vec()),
            Some(node) if node.form == &AND => (rule::eltof_and, node.args[..2].to_vec()),
            Some(_) => (rule::eltof_top, Vec::new()),
            None => (rule::eltof_nat, Vec::new()),
        };
        let premises = parts.iter().map(|&part| Ok(known(proofs, part)?.1));
        match premises.collect::<Proved<Option<Vec<Proof>>>>()? {
            Some(premises) => _ = proofs.derive(rule, &goal, &premises)?,
            None => needed.extend(parts),
        }
        Proved::Ok(())
    })?;
    Ok(known(proofs, whole)?.1.expect("just derived"))
}

fn eltof_env(proofs: &mut Proofs, elements: &mut Elements, whole: Term) -> Proved<Proof> {
    let empty = [&NO_TYS, &NO_VALS].map(|form| proofs.terms.make(form, &[]));
    let mut proof = proofs.derive(rule::eltof_nil, &empty, &[])?;
    for [x, ty, rest] in Vec::from_iter(proofs.terms.bindings(whole)).into_iter().rev() {
        let of_type = eltof(proofs, elements, ty)?;
        let [d, tables] = [of_type, proof].map(|it| proofs.sides(it).right);
        let envs = [
            proofs.terms.make(&BIND_TY, &[x, ty, rest]),
            proofs.terms.make(&BIND_VAL, &[x, d, tables]),
        ];
        proof = proofs.derive(rule::eltof_cons, &envs, &[of_type, proof])?;
    }
    Ok(proof)
}
