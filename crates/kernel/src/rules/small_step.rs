//! Small-step reduction.

use super::judgment;
use crate::Theory;
use crate::conditions::{COMPUTES, NONZERO, SUBSTITUTES, VALUE};
use crate::term::Form;
use crate::term::syntax::EXP;

pub static REDUCE: Form = judgment("reduce", &[&EXP, &EXP], "0{0} ⟶ {1}");
pub static MULTI_STEP: Form = judgment("multi_step", &[&EXP, &EXP], "0{0} ⟶* {1}");

pub static SMALL_STEP: Theory = Theory {
    title: "Reduction",
    source: "AFP theory SmallStepLam, under the same names.",
    judgments: &[&REDUCE, &MULTI_STEP],
    conditions: &[&VALUE, &SUBSTITUTES, &COMPUTES, &NONZERO],
    rules: "
    beta:                       ⊢ reduce (app (lam x e) v) e'  if value v, substitutes e x v e';
    app_left:    reduce e1 e1'  ⊢ reduce (app e1 e2) (app e1' e2);
    app_right:   reduce e2 e2'  ⊢ reduce (app e1 e2) (app e1 e2');
    delta:                      ⊢ reduce (op n1 n2) n          if computes op n1 n2 n;
    prim_left:   reduce e1 e1'  ⊢ reduce (op e1 e2) (op e1' e2);
    prim_right:  reduce e2 e2'  ⊢ reduce (op e1 e2) (op e1 e2');
    if_zero:                    ⊢ reduce (if 0 e2 e3) e3;
    if_nz:                      ⊢ reduce (if n e2 e3) e2       if nonzero n;
    if_cond:     reduce e1 e1'  ⊢ reduce (if e1 e2 e3) (if e1' e2 e3);

    ms_nil:                                   ⊢ multi_step e e;
    ms_cons:  reduce e1 e2, multi_step e2 e3  ⊢ multi_step e1 e3;",
    ..Theory::RULES
};
