//! `(not_denot_eq exp exp)` and `(not_ctx_equiv exp exp)`

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, DenotEmpty, MultiStep, NotCtxEquiv, NotDenotEq, NotRelSem, NotValLe, RelSem,
};
use crate::reference::term::Node::{App, If, Lam, Prim};
use crate::reference::term::{Term, app, lam};

pub const RULES: &str = "observe_nats observe_lam observe_empty observe_sym context_lam \
    context_app_left context_app_right context_prim_left context_prim_right context_if \
    context_then context_else not_eq_context not_eq_element not_eq_sym";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        ("observe_sym", NotCtxEquiv(a, b), [NotCtxEquiv(b1, a1)])
        | ("not_eq_sym", NotDenotEq(a, b), [NotDenotEq(b1, a1)])
        | ("not_eq_context", NotDenotEq(a, b), [NotCtxEquiv(a1, b1)]) => (a1, b1) == (a, b),
        ("not_eq_element", NotDenotEq(a, b), [RelSem(r1, a1, d1), NotRelSem(r2, b2, d2)]) => {
            (a1, b2, r2, d2) == (a, b, r1, d1)
        }
        (_, NotCtxEquiv(a, b), [NotCtxEquiv(left, right)]) => {
            let plugged = |hole| replace_part(rule, left, hole);
            plugged(a).as_ref() == Some(left) && plugged(b).as_ref() == Some(right)
        }
        (_, NotCtxEquiv(a, b), _) => {
            a.is_closed() && b.is_closed() && are_observed_apart(rule, a, b, premises)
        }
        _ => false,
    }
}

fn are_observed_apart(rule: &str, a: &Term, b: &Term, premises: &[&Judgment]) -> bool {
    match (rule, premises) {
        ("observe_nats", [MultiStep(a1, m), MultiStep(b2, n), NotValLe(m3, n3)]) => {
            (a1, b2, m3, n3) == (a, b, m, n) && m.is_int() && n.is_int()
        }
        ("observe_lam", [MultiStep(a1, n), MultiStep(b2, f)]) => {
            (a1, b2) == (a, b) && n.is_int() && f.is_lam()
        }
        ("observe_empty", [MultiStep(a1, v), DenotEmpty(b2)]) => (a1, b2) == (a, b) && v.is_value(),
        _ => false,
    }
}

/// `whole`, with `part` where the context that `rule` names has its hole.
fn replace_part(rule: &str, whole: &Term, part: &Term) -> Option<Term> {
    Some(match (rule, whole.node()) {
        ("context_lam", Lam(x, _)) => lam(x, part),
        ("context_app_left", App(_, b)) => app(part, b),
        ("context_app_right", App(a, _)) => app(a, part),
        ("context_prim_left", Prim(op, _, b)) => Prim(op.clone(), part.clone(), b.clone()).into(),
        ("context_prim_right", Prim(op, a, _)) => Prim(op.clone(), a.clone(), part.clone()).into(),
        ("context_if", If(_, b, c)) => If(part.clone(), b.clone(), c.clone()).into(),
        ("context_then", If(a, _, c)) => If(a.clone(), part.clone(), c.clone()).into(),
        ("context_else", If(a, b, _)) => If(a.clone(), b.clone(), part.clone()).into(),
        _ => return None,
    })
}
