//! That an element is not in a denotation, and so that a typing or a subtyping does not hold.

use super::outcomes::CLOSED;
use super::preservation::AGREE_ON;
use crate::conditions::{EMPTY, MEMBER, SUBSTITUTES, condition};
use crate::rules::denotation::LOOKUP;
use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::{ENV, EXP, LAM, PAIR, TABLE, TY, TYENV, VAL, VAR};
use crate::{Condition, Test, Theory};

pub static NOT_VAL_LE: Form = judgment("not_val_le", &[&VAL, &VAL], "0¬({0} ⊑ {1})");
pub static NOT_REL_SEM: Form =
    judgment("not_rel_sem", &[&ENV, &EXP, &VAL], "0¬({2} ∈ E⟦{1}⟧{0:9})");
pub static EMPTY_IN: Form = judgment("empty_in", &[&ENV, &EXP], "0nothing ∈ E⟦{1}⟧{0:9}");
/// An entry's input does not fit the argument, or its output does not lead to the element.
pub static ENTRY_FAILS: Form = judgment(
    "entry_fails",
    &[&ENV, &VAL, &VAL, &EXP, &EXP, &VAL],
    "0¬({1} ∈ E⟦{3}⟧{0:9} and a table in E⟦{4}⟧{0:9} has ({2}, {5}))",
);

pub static NOT_SUBTYPE: Form = judgment("not_subtype", &[&TY, &TY], "0¬({0} <: {1})");
pub static NOT_FSUBTYPE: Form = judgment("not_fsubtype", &[&TY, &TY], "0¬({0} <:: {1})");
pub static NOT_WT: Form = judgment("not_wt", &[&TYENV, &EXP, &TY], "0¬({0} ⊢ {1} : {2})");
pub static ELTOF: Form = judgment("eltof", &[&TY, &VAL], "0eltof({0}) = {1}");
pub static ELTOF_ENV: Form = judgment("eltof_env", &[&TYENV, &ENV], "0eltof({0}) = {1:9}");

static NOT_BELOW: Condition = condition(
    "not_below",
    &[&VAL, &VAL],
    "0{0} is not below {1}",
    Test::Predicate(|terms, a| Ok(a[0] != a[1] && !terms.is_part_of(a[0], a[1])?)),
);

static UNBOUND: Condition = condition(
    "unbound",
    &[&ENV, &VAR],
    "0{1} ∉ dom {0:9}",
    Test::Predicate(|terms, a| Ok(terms.lookup(a[0], a[1]).is_none())),
);

/// A `lam`, or a variable with a table. In `not_in_call` it makes sure that `t` is a table.
static FUNCTION: Condition = condition(
    "function",
    &[&ENV, &EXP],
    "0{1:8} is a function in {0:9}",
    Test::Predicate(|terms, a| {
        let bound = a[1].is_variable().then(|| terms.lookup(a[0], a[1])).flatten();
        Ok(terms.args(a[1], &LAM).is_some() || bound.is_some_and(|d| !d.is_number()))
    }),
);

static SINGLETON: Condition = condition(
    "singleton",
    &[&PAIR, &VAL],
    "0{1} has only {0}",
    Test::Function(|terms, a| Ok(Some(terms.make(&TABLE, &[a[0]])))),
);

static UNITES: Condition = condition(
    "unites",
    &[&VAL, &VAL, &VAL],
    "0{0} ∪ {1} = {2}",
    Test::Function(|terms, a| terms.join(&TABLE, a[0], a[1]).map(Some)),
);

pub static DENOTATION: Theory = Theory {
    title: "Lemmas on what is not in a denotation",
    source: "Not in the AFP; proved in the alignment theory.",
    judgments: &[&NOT_VAL_LE, &NOT_REL_SEM, &EMPTY_IN, &ENTRY_FAILS],
    conditions: &[
        &NOT_BELOW,
        &UNBOUND,
        &FUNCTION,
        &CLOSED,
        &LOOKUP,
        &MEMBER,
        &SUBSTITUTES,
        &AGREE_ON,
    ],
    rules: "
    not_le:  ⊢ not_val_le d d'  if not_below d d';

    empty_var:                       ⊢ empty_in R x              if unbound R x;
    empty_call:                      ⊢ empty_in R (app n e);
    empty_left:                      ⊢ empty_in R (op e1 e2)     if function R e1;
    empty_right:                     ⊢ empty_in R (op e1 e2)     if function R e2;
    empty_if:                        ⊢ empty_in R (if e1 e2 e3)  if function R e1;
    empty_argument:  empty_in R e2   ⊢ empty_in R (app e1 e2);
    empty_closed:    denot_empty e   ⊢ empty_in R e              if closed e;
    empty_equal:     denot_eq_on R e e', empty_in R e'  ⊢ empty_in R e;
    empty_elim:      empty_in (env) e                   ⊢ denot_empty e;

    not_in_nat:      not_val_le d n                ⊢ not_rel_sem R n d;
    not_in_var:      not_val_le d d'               ⊢ not_rel_sem R x d          if lookup R x d';
    not_in_lam_nat:                                ⊢ not_rel_sem R (lam x e) n;
    not_in_lam:      not_rel_sem (bind x a R) e b  ⊢ not_rel_sem R (lam x e) t  if member (a b) t;
    not_in_empty:    empty_in R e                  ⊢ not_rel_sem R e d;
    not_in_equal:    denot_eq_on R e e',
                     not_rel_sem R e' d            ⊢ not_rel_sem R e d;
    not_in_env:      not_rel_sem R e d             ⊢ not_rel_sem R' e d         if agree_on e R R';
    not_in_subst:    not_rel_sem R e' d            ⊢ not_rel_sem (bind x n R) e d
                                                     if substitutes e x n e';

    entry_input:     not_rel_sem R e a             ⊢ entry_fails R a b e e' d;
    entry_output:    not_rel_sem (bind y b R) e' d ⊢ entry_fails R a b e (lam y e') d;
    not_in_call:     entry_fails R a b e (lam y e') d for table (a b) in t
                     ⊢ not_rel_sem R (app (lam y e') (app x e)) d  if function R x, lookup R x t;",
    ..Theory::LEMMAS
};

pub static TYPING: Theory = Theory {
    title: "Lemmas on what has no typing",
    source: "One half of the paper's Proposition 3 and Theorem 1, which the AFP has only for list-based tables; proved in the alignment theory.",
    judgments: &[&NOT_SUBTYPE, &NOT_FSUBTYPE, &NOT_WT, &ELTOF, &ELTOF_ENV],
    conditions: &[&EMPTY, &SINGLETON, &UNITES],
    rules: "
    eltof_nat:                              ⊢ eltof n n;
    eltof_top:                              ⊢ eltof top t        if empty t;
    eltof_arrow:  eltof A a, eltof B b      ⊢ eltof (-> A B) t   if singleton (a b) t;
    eltof_and:    eltof F t1, eltof G t2    ⊢ eltof (and F G) t  if unites t1 t2 t;
    eltof_nil:                              ⊢ eltof_env (env) (env);
    eltof_cons:   eltof A a, eltof_env G R  ⊢ eltof_env (bind x A G) (bind x a R);

    not_sub:   eltof A a, eltof B b, not_val_le b a         ⊢ not_subtype A B;
    not_fsub:  not_subtype F G                              ⊢ not_fsubtype F G;
    not_type:  eltof_env G R, eltof A d, not_rel_sem R e d  ⊢ not_wt G e A;",
    ..Theory::LEMMAS
};
