//! Intersection typing.

use super::judgment;
use crate::conditions::{COMPUTES, NONZERO, lookup};
use crate::term::Form;
use crate::term::syntax::{EXP, TY, TYENV, VAR};
use crate::{Condition, Theory};

pub static WT: Form = judgment("wt", &[&TYENV, &EXP, &TY], "0{0} ⊢ {1} : {2}");

static LOOKUP: Condition = lookup(&[&TYENV, &VAR, &TY]);

pub static TYPING: Theory = Theory {
    title: "Typing",
    source: "AFP theory InterTypeSystem, under the same names.",
    judgments: &[&WT],
    conditions: &[&LOOKUP, &COMPUTES, &NONZERO],
    rules: "
    wt_nat:                                ⊢ wt G n n;
    wt_var:                                ⊢ wt G x A                  if lookup G x A;
    wt_lam:   wt (bind x A G) e B          ⊢ wt G (lam x e) (-> A B);
    wt_app:   wt G e1 (-> A B), wt G e2 A  ⊢ wt G (app e1 e2) B;
    wt_top:                                ⊢ wt G (lam x e) top;
    wt_sub:   wt G e A, subtype A B        ⊢ wt G e B;
    wt_prim:  wt G e1 n1, wt G e2 n2       ⊢ wt G (op e1 e2) n         if computes op n1 n2 n;
    wt_ifz:   wt G e1 0, wt G e3 B         ⊢ wt G (if e1 e2 e3) B;
    wt_ifnz:  wt G e1 n, wt G e2 B         ⊢ wt G (if e1 e2 e3) B      if nonzero n;",
    ..Theory::RULES
};

pub static INTER_ON_LAM: Theory = Theory {
    title: "Intersection introduction, on a lam only",
    source: "AFP theory InterTypeSystem, under the same name.",
    rules: "wt_inter:  wt G (lam x e) A, wt G (lam x e) B  ⊢ wt G (lam x e) (and A B);",
    ..Theory::RULES
};

pub static INTER_ON_ANY: Theory = Theory {
    title: "Intersection introduction, on any expression",
    source: "Section 4 of the paper, as the rule of its Figure 3; not in the AFP.",
    rules: "wt_inter:  wt G e A, wt G e B  ⊢ wt G e (and A B);",
    ..Theory::RULES
};
