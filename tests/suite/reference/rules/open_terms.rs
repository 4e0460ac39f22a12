//! α, β for open arguments, moving a `let`, and `(denot_eq_on env exp exp)`.

use super::lemmas::rises_on;
use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, DenotEmpty, DenotEq, DenotEqOn};
use crate::reference::term::Node::{App, Bind, If, Lam, Prim, Var};
use crate::reference::term::{Term, app, lam};

pub const RULES: &str = "denot_alpha denot_beta_lam denot_both_empty let_intro let_app_left \
    let_app_right let_prim_left let_prim_right let_if on_beta_var on_intro on_elim on_widen on_sym \
    on_trans on_lam on_app on_prim on_if";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match conclusion {
        DenotEq(left, right) => holds_everywhere(rule, left, right, premises),
        DenotEqOn(r, left, right) => holds_on(rule, r, left, right, premises),
        _ => false,
    }
}

fn holds_everywhere(rule: &str, left: &Term, right: &Term, premises: &[&Judgment]) -> bool {
    match (rule, left.node(), right.node(), premises) {
        ("denot_alpha", Lam(x, body), Lam(y, renamed), []) => {
            !left.free_variables().contains(y.as_str())
                && substitutes_safely(body, x, &Var(y.clone()).into(), renamed)
        }
        ("denot_beta_lam", ..) => {
            premises.is_empty()
                && as_let(left)
                    .is_some_and(|(x, v, body)| v.is_lam() && substitutes_safely(body, x, v, right))
        }
        ("denot_both_empty", _, _, [DenotEmpty(a), DenotEmpty(b)]) => {
            (a, b) == (left, right) && a.is_closed() && b.is_closed()
        }
        ("on_elim", _, _, [DenotEqOn(r, a, b)]) => r.is_empty_env() && (a, b) == (left, right),
        ("let_intro", _, _, []) => as_let(right).is_some_and(|(x, bound, body)| {
            bound == left && matches!(body.node(), Var(y) if y == x)
        }),
        (_, _, _, []) => moves_let_inwards(rule, right).is_some_and(|moved| moved == *left),
        _ => false,
    }
}

/// The variable, what it is bound to and the body of `let x = bound in body`.
fn as_let(e: &Term) -> Option<(&str, &Term, &Term)> {
    let App(function, bound) = e.node() else { return None };
    let Lam(x, body) = function.node() else { return None };
    Some((x, bound, body))
}

/// `e` with its `let` around only the operand that `rule` names, if no other needs the variable.
fn moves_let_inwards(rule: &str, e: &Term) -> Option<Term> {
    let (x, bound, body) = as_let(e)?;
    let around = |operand| app(&lam(x, operand), bound);
    let outside = |other: &Term| (!other.free_variables().contains(x)).then(|| other.clone());
    let moved = match (rule, body.node()) {
        ("let_app_left", App(a, b)) => App(around(a), outside(b)?),
        ("let_app_right", App(a, b)) => App(outside(a)?, around(b)),
        ("let_prim_left", Prim(op, a, b)) => Prim(op.clone(), around(a), outside(b)?),
        ("let_prim_right", Prim(op, a, b)) => Prim(op.clone(), outside(a)?, around(b)),
        ("let_if", If(a, b, c)) => If(around(a), outside(b)?, outside(c)?),
        _ => return None,
    };
    Some(moved.into())
}

fn holds_on(rule: &str, r: &Term, left: &Term, right: &Term, premises: &[&Judgment]) -> bool {
    let are = |pairs: &[(&Term, &Term)]| {
        let wanted = pairs.iter().map(|&(a, b)| DenotEqOn(r.clone(), a.clone(), b.clone()));
        Vec::from_iter(wanted).iter().eq(premises.iter().copied())
    };
    match (rule, left.node(), right.node(), premises) {
        ("on_beta_var", _, _, []) => as_let(left).is_some_and(|(x, v, body)| {
            matches!(v.node(), Var(y) if r.lookup(y).is_some())
                && substitutes_safely(body, x, v, right)
        }),
        ("on_intro", _, _, [DenotEq(a, b)]) => (a, b) == (left, right),
        ("on_widen", _, _, [DenotEqOn(r1, a, b)]) => {
            (a, b) == (left, right) && rises_on(&a.free_variables() | &b.free_variables(), r1, r)
        }
        ("on_sym", ..) => are(&[(right, left)]),
        ("on_trans", _, _, [DenotEqOn(_, _, middle), _]) => are(&[(left, middle), (middle, right)]),
        ("on_lam", Lam(x, a), Lam(y, b), [DenotEqOn(r1, a1, b1)]) => {
            (y, a1, b1) == (x, a, b) && matches!(r1.node(), Bind(z, _, rest) if (z, rest) == (x, r))
        }
        ("on_app", App(a, b), App(c, d), _) => are(&[(a, c), (b, d)]),
        ("on_prim", Prim(f, a, b), Prim(g, c, d), _) => f == g && are(&[(a, c), (b, d)]),
        ("on_if", If(a, b, c), If(d, e, f), _) => are(&[(a, d), (b, e), (c, f)]),
        _ => false,
    }
}

/// Whether `e[x:=v]` is `result`, with every free variable of each copy of `v` still free.
fn substitutes_safely(e: &Term, x: &str, v: &Term, result: &Term) -> bool {
    let exposed = v.free_variables();
    binders_above(e, x).iter().flatten().all(|binder| !exposed.contains(binder))
        && e.substitute(x, v) == *result
}

/// For each free occurrence of `x`, the variables that are bound there.
fn binders_above<'e>(e: &'e Term, x: &str) -> Vec<Vec<&'e str>> {
    let inside = |part| binders_above(part, x);
    match e.node() {
        Var(y) if y == x => vec![Vec::new()],
        Lam(y, body) if y != x => {
            inside(body).into_iter().map(|binders| [binders, vec![y.as_str()]].concat()).collect()
        }
        App(a, b) | Prim(_, a, b) => [a, b].into_iter().flat_map(inside).collect(),
        If(a, b, c) => [a, b, c].into_iter().flat_map(inside).collect(),
        _ => Vec::new(),
    }
}
