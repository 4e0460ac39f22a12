//! Equal denotations and contextual equivalence. These speak of all environments and contexts, so
//! they have no derivations in the other rules.

use crate::Theory;
use crate::conditions::{COMPUTES, NONZERO, SUBSTITUTES, VALUE};
use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::EXP;

pub static DENOT_EQ: Form = judgment("denot_eq", &[&EXP, &EXP], "0E⟦{0}⟧ = E⟦{1}⟧");
pub static CTX_EQUIV: Form = judgment("ctx_equiv", &[&EXP, &EXP], "0{0} ≃ {1}");

pub static EQUALITIES: Theory = Theory {
    title: "Lemmas on equal denotations",
    source: "AFP theories DenotCompleteFSet, DenotCongruenceFSet and DenotEqualitiesFSet, under the same names; the first three are laws of equality.",
    judgments: &[&DENOT_EQ, &CTX_EQUIV],
    conditions: &[&COMPUTES, &NONZERO, &VALUE, &SUBSTITUTES],
    rules: "
    denot_refl:                                     ⊢ denot_eq e e;
    denot_sym:    denot_eq e1 e2                    ⊢ denot_eq e2 e1;
    denot_trans:  denot_eq e1 e2, denot_eq e2 e3    ⊢ denot_eq e1 e3;
    e_lam_cong:   denot_eq e e'                     ⊢ denot_eq (lam x e) (lam x e');
    e_app_cong:   denot_eq e1 e1', denot_eq e2 e2'  ⊢ denot_eq (app e1 e2) (app e1' e2');
    e_prim_cong:  denot_eq e1 e1', denot_eq e2 e2'  ⊢ denot_eq (op e1 e2) (op e1' e2');
    e_if_cong:    denot_eq e1 e1', denot_eq e2 e2',
                  denot_eq e3 e3'                   ⊢ denot_eq (if e1 e2 e3) (if e1' e2' e3');
    eval_prim:    denot_eq e1 n1, denot_eq e2 n2    ⊢ denot_eq (op e1 e2) n  if computes op n1 n2 n;
    eval_ifz:     denot_eq e1 0                     ⊢ denot_eq (if e1 e2 e3) e3;
    eval_ifnz:    denot_eq e1 n                     ⊢ denot_eq (if e1 e2 e3) e2  if nonzero n;
    eval_app_lam: ⊢ denot_eq (app (lam x e) v) e'   if value v, substitutes e x v e';

    denot_sound_wrt_ctx_equiv:  denot_eq e1 e2      ⊢ ctx_equiv e1 e2;
    reduce_pres_denot:          reduce e e'         ⊢ denot_eq e e';
    multi_reduce_pres_denot:    multi_step e e'     ⊢ denot_eq e e';",
    ..Theory::LEMMAS
};
