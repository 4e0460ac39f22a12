//! `(well_typed tyenv exp ty)` and `(in_type val ty)`

use super::indices::{lookup, subst};
use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, InType, RelSem, Wt};
use crate::reference::term::Node::{
    Abs, App, Fix, Forall, If, Inst, IntType, Prim, TyBind, TypedLam, Var,
};
use crate::reference::term::{Term, arrow, bind};

pub const RULES: &str =
    "wtnat wtvar wtapp wtlam wtfix wtabs wtinst wtprim wtif welltyped_dont_go_wrong";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let Wt(g, e, t) = conclusion else { return soundness_holds(rule, conclusion, premises) };
    let int = &Term::from(IntType);
    let here = |e: &Term, t: &Term| Wt(g.clone(), e.clone(), t.clone());
    match (rule, e.node(), premises) {
        ("wtnat", _, []) => e.is_int() && t == int,
        ("wtvar", Var(x), []) => lookup(g, x).as_ref() == Some(t),
        ("wtapp", App(f, arg), [first, Wt(g2, e2, a)]) => {
            **first == here(f, &arrow(a, t)) && (g2, e2) == (g, arg)
        }
        ("wtlam", TypedLam(x, a, body), [Wt(g1, e1, b)]) => {
            (g1, e1, t) == (&bind(x, a, g), body, &arrow(a, b))
        }
        ("wtfix", Fix(x, a, body), [Wt(g1, e1, b)]) => {
            a.is_arrow() && (g1, e1, b, t) == (&bind(x, a, g), body, a, a)
        }
        ("wtabs", Abs(body), [Wt(g1, e1, a)]) => {
            (g1, e1, t) == (&TyBind(g.clone()).into(), body, &Forall(a.clone()).into())
        }
        ("wtinst", Inst(f, b), [Wt(g1, e1, all)]) => {
            (g1, e1) == (g, f) && matches!(all.node(), Forall(a) if subst(0, b, a) == *t)
        }
        ("wtprim", Prim(_, left, right), _) => {
            t == int && premises == [&here(left, int), &here(right, int)]
        }
        ("wtif", If(test, then, otherwise), _) => {
            premises == [&here(test, int), &here(then, t), &here(otherwise, t)]
        }
        _ => false,
    }
}

fn soundness_holds(rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        ("welltyped_dont_go_wrong", InType(d, a), [Wt(g, e1, a1), RelSem(r, e2, d2)]) => {
            g.is_empty_env() && r.is_empty_env() && (e1, a1, d2) == (e2, a, d)
        }
        _ => false,
    }
}
