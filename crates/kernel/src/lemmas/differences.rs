//! That two expressions differ: in what a context observes of them, or in an element.

use super::outcomes::CLOSED;
use crate::Theory;
use crate::conditions::VALUE;
use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::EXP;

pub static NOT_DENOT_EQ: Form = judgment("not_denot_eq", &[&EXP, &EXP], "0¬(E⟦{0}⟧ = E⟦{1}⟧)");
pub static NOT_CTX_EQUIV: Form = judgment("not_ctx_equiv", &[&EXP, &EXP], "0¬({0} ≃ {1})");

/// The first three rules compare observations. Each `context_` rule adds a layer of the context.
pub static DIFFERENCES: Theory = Theory {
    title: "Lemmas on expressions that differ",
    source: "Negations of the judgments of AFP theory DenotCongruenceFSet; proved in the alignment theory.",
    judgments: &[&NOT_DENOT_EQ, &NOT_CTX_EQUIV],
    conditions: &[&CLOSED, &VALUE],
    rules: "
    observe_nats:   multi_step e1 n1, multi_step e2 n2, not_val_le n1 n2
                    ⊢ not_ctx_equiv e1 e2  if closed e1, closed e2;
    observe_lam:    multi_step e1 n, multi_step e2 (lam x e)
                    ⊢ not_ctx_equiv e1 e2  if closed e1, closed e2;
    observe_empty:  multi_step e1 v, denot_empty e2
                    ⊢ not_ctx_equiv e1 e2  if closed e1, closed e2, value v;
    observe_sym:    not_ctx_equiv e1 e2  ⊢ not_ctx_equiv e2 e1;

    context_lam:         not_ctx_equiv (lam x e) (lam x e')        ⊢ not_ctx_equiv e e';
    context_app_left:    not_ctx_equiv (app e e2) (app e' e2)      ⊢ not_ctx_equiv e e';
    context_app_right:   not_ctx_equiv (app e1 e) (app e1 e')      ⊢ not_ctx_equiv e e';
    context_prim_left:   not_ctx_equiv (op e e2) (op e' e2)        ⊢ not_ctx_equiv e e';
    context_prim_right:  not_ctx_equiv (op e1 e) (op e1 e')        ⊢ not_ctx_equiv e e';
    context_if:          not_ctx_equiv (if e e2 e3) (if e' e2 e3)  ⊢ not_ctx_equiv e e';
    context_then:        not_ctx_equiv (if e1 e e3) (if e1 e' e3)  ⊢ not_ctx_equiv e e';
    context_else:        not_ctx_equiv (if e1 e2 e) (if e1 e2 e')  ⊢ not_ctx_equiv e e';

    not_eq_context:  not_ctx_equiv e1 e2                    ⊢ not_denot_eq e1 e2;
    not_eq_element:  rel_sem R e1 d, not_rel_sem R e2 d     ⊢ not_denot_eq e1 e2;
    not_eq_sym:      not_denot_eq e1 e2                     ⊢ not_denot_eq e2 e1;",
    ..Theory::LEMMAS
};
