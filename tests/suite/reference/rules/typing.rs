//! `(wt tyenv exp ty)`

use crate::reference::grammar::{Scope, System};
use crate::reference::term::Judgment::{self, Subtype, Wt};
use crate::reference::term::Node::{App, Arrow, If, Lam, Prim, Var};
use crate::reference::term::{and, arrow, bind};

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let Wt(g, e, t) = conclusion else { return false };
    match (rule, e.node(), premises) {
        ("wt_nat", _, []) => e.is_int() && t == e,
        ("wt_var", Var(x), []) => g.maps(x, t),
        ("wt_lam", Lam(x, body), [Wt(g1, e1, b)]) => {
            let Arrow(a, result) = t.node() else { return false };
            (g1, e1, b) == (&bind(x, a, g), body, result)
        }
        ("wt_app", App(f, arg), [Wt(g1, e1, t1), Wt(g2, e2, a)]) => {
            (g1, e1, g2, e2) == (g, f, g, arg) && *t1 == arrow(a, t)
        }
        ("wt_top", Lam(..), []) => t.is_top(),
        ("wt_inter", _, [Wt(g1, e1, a), Wt(g2, e2, b)]) => {
            (g1, e1, g2, e2) == (g, e, g, e)
                && *t == and(a, b)
                && (e.is_lam() || scope.system == System::Coppo)
        }
        ("wt_sub", _, [Wt(g1, e1, a), Subtype(from, to)]) => (g1, e1, from, to) == (g, e, a, t),
        ("wt_prim", Prim(op, left, right), [Wt(g1, e1, n1), Wt(g2, e2, n2)]) => {
            (g1, e1, g2, e2) == (g, left, g, right) && scope.arithmetic.computes(op, n1, n2, t)
        }
        ("wt_ifz", If(test, _, otherwise), [Wt(g1, e1, n), Wt(g2, e3, b)]) => {
            (g1, e1, g2, e3, b) == (g, test, g, otherwise, t) && n.is_zero()
        }
        ("wt_ifnz", If(test, then, _), [Wt(g1, e1, n), Wt(g2, e2, b)]) => {
            (g1, e1, g2, e2, b) == (g, test, g, then, t) && n.is_nonzero()
        }
        _ => false,
    }
}
