//! `(val_le val val)` and `(rel_sem env exp val)`

use std::collections::BTreeSet;

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, RelSem, ValLe};
use crate::reference::term::Node::{App, Bind, If, Lam, Prim, Table, Var};

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let RelSem(r, e, d) = conclusion else { return order_holds(rule, conclusion, premises) };
    match (rule, e.node(), premises) {
        ("rnat", _, []) => e.is_int() && d == e,
        ("rprim", Prim(op, left, right), [RelSem(r1, e1, n1), RelSem(r2, e2, n2)]) => {
            (r1, e1, r2, e2) == (r, left, r, right) && scope.arithmetic.computes(op, n1, n2, d)
        }
        ("rvar", Var(x), [ValLe(lower, upper)]) => lower == d && r.maps(x, upper),
        ("rlam", Lam(x, body), _) => {
            let Table(entries) = d.node() else { return false };
            let mut proved = BTreeSet::new();
            for premise in premises {
                let RelSem(extended, e1, b) = premise else { return false };
                let Bind(x1, a, r1) = extended.node() else { return false };
                if (x1, r1, e1) != (x, r, body) || !proved.insert((a.clone(), b.clone())) {
                    return false;
                }
            }
            proved == *entries
        }
        (
            "rapp",
            App(f, arg),
            [RelSem(r1, e1, t), RelSem(r2, e2, d2), ValLe(a, d3), ValLe(d4, b)],
        ) => {
            (r1, e1, r2, e2, d3, d4) == (r, f, r, arg, d2, d)
                && matches!(t.node(), Table(entries) if entries.contains(&(a.clone(), b.clone())))
        }
        ("rifnz", If(test, then, _), [RelSem(r1, e1, n), RelSem(r2, e2, d2)]) => {
            (r1, e1, r2, e2, d2) == (r, test, r, then, d) && n.is_nonzero()
        }
        ("rifz", If(test, _, otherwise), [RelSem(r1, e1, n), RelSem(r2, e3, d2)]) => {
            (r1, e1, r2, e3, d2) == (r, test, r, otherwise, d) && n.is_zero()
        }
        _ => false,
    }
}

fn order_holds(rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let ValLe(lower, upper) = conclusion else { return false };
    match (rule, lower.node(), upper.node(), premises) {
        ("vnat_le", _, _, []) => lower.is_int() && upper == lower,
        ("vfun_le", Table(t1), Table(t2), []) => t1.is_subset(t2),
        _ => false,
    }
}
