//! Big-step evaluation with closures.

use super::judgment;
use crate::conditions::{COMPUTES, NONZERO, lookup};
use crate::term::Form;
use crate::term::syntax::{BENV, BVAL, EXP, VAR};
use crate::{Condition, Theory};

pub static EVAL: Form = judgment("eval", &[&BENV, &EXP, &BVAL], "0{0} ⊢ {1} ⇓ {2}");

static LOOKUP: Condition = lookup(&[&BENV, &VAR, &BVAL]);

pub static BIG_STEP: Theory = Theory {
    title: "Big-step evaluation",
    source: "AFP theory BigStepLam, under the same names.",
    judgments: &[&EVAL],
    conditions: &[&LOOKUP, &COMPUTES, &NONZERO],
    rules: "
    eval_nat:                               ⊢ eval R n n;
    eval_var:                               ⊢ eval R x w              if lookup R x w;
    eval_lam:                               ⊢ eval R (lam x e) (closure x e R);
    eval_app:   eval R e1 (closure x e R'), eval R e2 a,
                eval (bind x a R') e w      ⊢ eval R (app e1 e2) w;
    eval_prim:  eval R e1 n1, eval R e2 n2  ⊢ eval R (op e1 e2) n     if computes op n1 n2 n;
    eval_if0:   eval R e1 0, eval R e3 w    ⊢ eval R (if e1 e2 e3) w;
    eval_if1:   eval R e1 n, eval R e2 w    ⊢ eval R (if e1 e2 e3) w  if nonzero n;",
    ..Theory::RULES
};
