//! The AFP's lemmas on what keeps an element in a denotation, and three on other judgments.

use alloc::vec::Vec;

use super::environments::{BELOW, BELOW_ON, agree_on, changes, equivalent};
use crate::conditions::{SUBSTITUTES, VALUE, condition};
use crate::term::syntax::{ENV, EXP, PAIR, TABLE, VAL, VAR};
use crate::term::{OutOfWork, Term, Terms};
use crate::{Condition, Test, Theory};

static EQUIVALENT: Condition = equivalent(&[&ENV, &ENV]);
pub static AGREE_ON: Condition = agree_on(&[&EXP, &ENV, &ENV]);

static INSERTS: Condition = condition(
    "inserts",
    &[&PAIR, &VAL, &VAL],
    "0insert({0}, {1}) = {2}",
    Test::Function(|terms, a| {
        let entry = terms.make(&TABLE, &[a[0]]);
        terms.join(&TABLE, a[1], entry).map(Some)
    }),
);

static REPLACED: Condition = condition(
    "replaced",
    &[&EXP, &EXP, &ENV, &ENV, &VAL, &VAR],
    "0{5} is the variable replaced",
    Test::Function(replaced),
);

/// Guesses the `x` of `substitution`, which none of its judgments names. It tries a variable that
/// vanished from the expression, then one that the environments differ on, then an unused one. A
/// wrong guess cannot prove anything false, because the rule's other conditions are checked for it.
fn replaced(terms: &mut Terms, a: &[Term]) -> Result<Option<Term>, OutOfWork> {
    let (before, after, inner, outer, meaning) = (a[0], a[1], a[2], a[3], a[4]);
    let [free, still_free] = [terms.free_variables(before)?, terms.free_variables(after)?];
    if before != after {
        let variables: Vec<Term> = terms.elements(free).collect();
        terms.spend(variables.len() as u64)?;
        if let Some(gone) = variables.into_iter().find(|&x| !terms.contains(still_free, x)) {
            return Ok(Some(gone));
        }
    }
    if let Some(&(rebound, ..)) = changes(terms, inner, outer)?.first() {
        return Ok(Some(rebound));
    }
    let bound: Vec<Term> = terms.bindings(inner).map(|binding| binding[0]).collect();
    terms.spend(bound.len() as u64)?;
    Ok(bound
        .into_iter()
        .find(|&x| terms.lookup(inner, x) == Some(meaning) && !terms.contains(free, x)))
}

pub static DENOTATION: Theory = Theory {
    title: "Lemmas on order and denotation",
    source: "AFP theories ValuesFSetProps, ChangeEnv, DenotSoundFSet and DenotCompleteFSet, under the same names.",
    conditions: &[
        &BELOW,
        &BELOW_ON,
        &EQUIVALENT,
        &AGREE_ON,
        &INSERTS,
        &REPLACED,
        &VALUE,
        &SUBSTITUTES,
    ],
    rules: "
    val_le_refl:                                  ⊢ val_le d d;
    val_le_trans:    val_le a b, val_le b c       ⊢ val_le a c;
    e_sub:           rel_sem R e d, val_le d' d   ⊢ rel_sem R e d';
    change_env_le:   rel_sem R e d, val_le d' d   ⊢ rel_sem R' e d'  if below_on e R R';
    raise_env:       rel_sem R e d                ⊢ rel_sem R' e d   if below R R';
    env_swap:        rel_sem R e d                ⊢ rel_sem R' e d   if equivalent R R';
    env_strengthen:  rel_sem R e d                ⊢ rel_sem R' e d   if agree_on e R R';
    e_lam_intro2:    rel_sem R (lam x e) t, rel_sem (bind x a R) e b
                     ⊢ rel_sem R (lam x e) t'     if inserts (a b) t t';
    substitution:    rel_sem R' e b, rel_sem (env) v a
                     ⊢ rel_sem R e' b             if value v, replaced e e' R' R a x,
                                                  equivalent R' (bind x a R), substitutes e x v e';

    subject_reduction:              rel_sem R e d, reduce e e'       ⊢ rel_sem R e' d;
    preservation:                   rel_sem R e d, multi_step e e'   ⊢ rel_sem R e' d;
    reverse_step_pres_denot:        reduce e e', rel_sem R e' d      ⊢ rel_sem R e d;
    reverse_multi_step_pres_denot:  multi_step e e', rel_sem R e' d  ⊢ rel_sem R e d;",
    ..Theory::LEMMAS
};

pub static REDUCTION: Theory = Theory {
    title: "A lemma on reduction",
    source: "AFP theory BigStepLam, under the same name.",
    rules: "multi_step_trans:  multi_step e1 e2, multi_step e2 e3  ⊢ multi_step e1 e3;",
    ..Theory::LEMMAS
};

pub static SUBTYPING: Theory = Theory {
    title: "Lemmas on subtyping",
    source: "AFP theory EquivDenotInterTypes, under the same names.",
    rules: "
    sub_inter_left1:  fsubtype F H  ⊢ fsubtype (and F G) H;
    sub_inter_left2:  fsubtype G H  ⊢ fsubtype (and F G) H;",
    ..Theory::LEMMAS
};
