//! The order on tables, and membership in a denotation.

use super::judgment;
use crate::conditions::{COMPUTES, MEMBER, NONZERO, SUBSET, lookup};
use crate::term::Form;
use crate::term::syntax::{ENV, EXP, VAL, VAR};
use crate::{Condition, Theory};

pub static VAL_LE: Form = judgment("val_le", &[&VAL, &VAL], "0{0} ⊑ {1}");
pub static REL_SEM: Form = judgment("rel_sem", &[&ENV, &EXP, &VAL], "0{2} ∈ E⟦{1}⟧{0:9}");

pub static LOOKUP: Condition = lookup(&[&ENV, &VAR, &VAL]);

pub static DENOTATION: Theory = Theory {
    title: "Order and denotation",
    source: "AFP theories ValuesFSet and RelationalSemFSet, under the same names.",
    judgments: &[&VAL_LE, &REL_SEM],
    conditions: &[&LOOKUP, &COMPUTES, &NONZERO, &SUBSET, &MEMBER],
    rules: "
    vnat_le:                                   ⊢ val_le n n;
    vfun_le:                                   ⊢ val_le t1 t2               if subset t1 t2;
    rnat:                                      ⊢ rel_sem R n n;
    rprim:   rel_sem R e1 n1, rel_sem R e2 n2  ⊢ rel_sem R (op e1 e2) n     if computes op n1 n2 n;
    rvar:    val_le d d'                       ⊢ rel_sem R x d              if lookup R x d';
    rlam:    rel_sem (bind x a R) e b
             for table (a b) in t              ⊢ rel_sem R (lam x e) t;
    rapp:    rel_sem R e1 t, rel_sem R e2 d2,
             val_le a d2, val_le d b           ⊢ rel_sem R (app e1 e2) d    if member (a b) t;
    rifnz:   rel_sem R e1 n, rel_sem R e2 d    ⊢ rel_sem R (if e1 e2 e3) d  if nonzero n;
    rifz:    rel_sem R e1 0, rel_sem R e3 d    ⊢ rel_sem R (if e1 e2 e3) d;",
    ..Theory::RULES
};
