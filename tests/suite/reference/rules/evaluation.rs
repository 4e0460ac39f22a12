//! `(eval benv exp bval)`

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, Eval};
use crate::reference::term::Node::{App, Closure, If, Lam, Prim, Var};
use crate::reference::term::bind;

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let Eval(r, e, w) = conclusion else { return false };
    match (rule, e.node(), premises) {
        ("eval_nat", _, []) => e.is_int() && w == e,
        ("eval_var", Var(x), []) => r.maps(x, w),
        ("eval_lam", Lam(x, body), []) => *w.node() == Closure(x.clone(), body.clone(), r.clone()),
        ("eval_app", App(f, arg), [Eval(r1, e1, closure), Eval(r2, e2, a), Eval(r3, e3, w3)]) => {
            let Closure(x, body, captured) = closure.node() else { return false };
            (r1, e1, r2, e2, e3, w3) == (r, f, r, arg, body, w) && *r3 == bind(x, a, captured)
        }
        ("eval_prim", Prim(op, left, right), [Eval(r1, e1, n1), Eval(r2, e2, n2)]) => {
            (r1, e1, r2, e2) == (r, left, r, right) && scope.arithmetic.computes(op, n1, n2, w)
        }
        ("eval_if0", If(test, _, otherwise), [Eval(r1, e1, n), Eval(r2, e3, w2)]) => {
            (r1, e1, r2, e3, w2) == (r, test, r, otherwise, w) && n.is_zero()
        }
        ("eval_if1", If(test, then, _), [Eval(r1, e1, n), Eval(r2, e2, w2)]) => {
            (r1, e1, r2, e2, w2) == (r, test, r, then, w) && n.is_nonzero()
        }
        _ => false,
    }
}
