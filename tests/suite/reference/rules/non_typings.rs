//! The element of a type, and through it `not_subtype`, `not_fsubtype` and `not_wt`.

use std::collections::BTreeSet;

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, Eltof, EltofEnv, NotFsubtype, NotRelSem, NotSubtype, NotValLe, NotWt,
};
use crate::reference::term::Node::{And, Arrow, Bind, Int, Table, Top};
use crate::reference::term::{Term, bind};

pub const RULES: &str =
    "eltof_nat eltof_top eltof_arrow eltof_and eltof_nil eltof_cons not_sub not_fsub not_type";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        (_, Eltof(ty, element), _) => is_element_of(rule, ty, element, premises),
        ("eltof_nil", EltofEnv(g, r), []) => g.is_empty_env() && r.is_empty_env(),
        ("eltof_cons", EltofEnv(g, r), [Eltof(ty, element), EltofEnv(g2, r2)]) => {
            let Bind(x, ..) = g.node() else { return false };
            *g == bind(x, ty, g2) && *r == bind(x, element, r2)
        }
        // A subtype says more, so its element is the larger.
        ("not_sub", NotSubtype(a, b), [Eltof(a1, of_a), Eltof(b2, of_b), NotValLe(low, high)]) => {
            (a1, b2, low, high) == (a, b, of_b, of_a)
        }
        ("not_fsub", NotFsubtype(f, g), [NotSubtype(f1, g1)]) => (f1, g1) == (f, g),
        ("not_type", NotWt(g, e, a), [EltofEnv(g1, r), Eltof(a2, d), NotRelSem(r3, e3, d3)]) => {
            (g1, a2, r3, e3, d3) == (g, a, r, e, d)
        }
        _ => false,
    }
}

fn is_element_of(rule: &str, ty: &Term, element: &Term, premises: &[&Judgment]) -> bool {
    match (rule, ty.node(), element.node(), premises) {
        ("eltof_nat", Int(n), Int(m), []) => n == m,
        ("eltof_top", Top, Table(entries), []) => entries.is_empty(),
        ("eltof_arrow", Arrow(a, b), Table(entries), [Eltof(a1, input), Eltof(b2, output)]) => {
            (a1, b2) == (a, b) && *entries == BTreeSet::from([(input.clone(), output.clone())])
        }
        ("eltof_and", And(f, g), Table(entries), [Eltof(f1, of_f), Eltof(g2, of_g)]) => {
            let (Table(of_f), Table(of_g)) = (of_f.node(), of_g.node()) else { return false };
            (f1, g2) == (f, g) && *entries == of_f | of_g
        }
        _ => false,
    }
}
