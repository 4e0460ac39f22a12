//! `(reduce exp exp)` and `(multi_step exp exp)`

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, MultiStep, Reduce};
use crate::reference::term::Node::{App, If, Lam, Prim};

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let Reduce(from, to) = conclusion else { return sequence_holds(rule, conclusion, premises) };
    match (rule, from.node(), to.node(), premises) {
        ("beta", App(f, v), _, []) => {
            v.is_value() && matches!(f.node(), Lam(x, body) if body.substitute(x, v) == *to)
        }
        ("app_left", App(a, b), App(a2, b2), [Reduce(p, q)]) => (p, q, b2) == (a, a2, b),
        ("app_right", App(a, b), App(a2, b2), [Reduce(p, q)]) => (p, q, a2) == (b, b2, a),
        ("delta", Prim(op, n1, n2), _, []) => scope.arithmetic.computes(op, n1, n2, to),
        ("prim_left", Prim(op, a, b), Prim(op2, a2, b2), [Reduce(p, q)]) => {
            (op2, p, q, b2) == (op, a, a2, b)
        }
        ("prim_right", Prim(op, a, b), Prim(op2, a2, b2), [Reduce(p, q)]) => {
            (op2, p, q, a2) == (op, b, b2, a)
        }
        ("if_zero", If(n, _, otherwise), _, []) => n.is_zero() && to == otherwise,
        ("if_nz", If(n, then, _), _, []) => n.is_nonzero() && to == then,
        ("if_cond", If(a, b, c), If(a2, b2, c2), [Reduce(p, q)]) => (p, q, b2, c2) == (a, a2, b, c),
        _ => false,
    }
}

fn sequence_holds(rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let MultiStep(from, to) = conclusion else { return false };
    match (rule, premises) {
        ("ms_nil", []) => from == to,
        ("ms_cons", [Reduce(e1, e2), MultiStep(next, e3)]) => (e1, next, e3) == (from, e2, to),
        _ => false,
    }
}
