//! `(denot_eq exp exp)` and `(ctx_equiv exp exp)`

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, CtxEquiv, DenotEq, MultiStep, Reduce};
use crate::reference::term::Node::{App, If, Lam, Prim};

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let (left, right) = match (rule, conclusion, premises) {
        ("denot_sound_wrt_ctx_equiv", CtxEquiv(a, b), [DenotEq(a1, b1)]) => {
            return (a1, b1) == (a, b);
        }
        (_, DenotEq(left, right), _) => (left, right),
        _ => return false,
    };
    match (rule, left.node(), right.node(), premises) {
        ("denot_refl", _, _, []) => left == right,
        ("denot_sym", _, _, [DenotEq(a, b)]) => (a, b) == (right, left),
        ("denot_trans", _, _, [DenotEq(a, b1), DenotEq(b2, c)]) => (a, b1, c) == (left, b2, right),
        ("e_lam_cong", Lam(x, a), Lam(y, b), [DenotEq(a1, b1)]) => x == y && (a1, b1) == (a, b),
        ("e_app_cong", App(a, b), App(c, d), [DenotEq(a1, c1), DenotEq(b2, d2)]) => {
            (a1, c1, b2, d2) == (a, c, b, d)
        }
        ("e_prim_cong", Prim(f, a, b), Prim(g, c, d), [DenotEq(a1, c1), DenotEq(b2, d2)]) => {
            f == g && (a1, c1, b2, d2) == (a, c, b, d)
        }
        (
            "e_if_cong",
            If(a, b, c),
            If(d, e, f),
            [DenotEq(a1, d1), DenotEq(b2, e2), DenotEq(c3, f3)],
        ) => (a1, d1, b2, e2, c3, f3) == (a, d, b, e, c, f),
        ("eval_prim", Prim(op, a, b), _, [DenotEq(a1, n1), DenotEq(b2, n2)]) => {
            (a1, b2) == (a, b) && scope.arithmetic.computes(op, n1, n2, right)
        }
        ("eval_ifz", If(test, _, otherwise), _, [DenotEq(e1, n)]) => {
            (e1, otherwise) == (test, right) && n.is_zero()
        }
        ("eval_ifnz", If(test, then, _), _, [DenotEq(e1, n)]) => {
            (e1, then) == (test, right) && n.is_nonzero()
        }
        ("eval_app_lam", App(f, v), _, []) => {
            v.is_value() && matches!(f.node(), Lam(x, body) if body.substitute(x, v) == *right)
        }
        ("reduce_pres_denot", _, _, [Reduce(from, to)])
        | ("multi_reduce_pres_denot", _, _, [MultiStep(from, to)]) => (from, to) == (left, right),
        _ => false,
    }
}
