//! `(subtype ty ty)` and `(fsubtype ty ty)`

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, Fsubtype, Subtype};
use crate::reference::term::Node::{And, Arrow};
use crate::reference::term::{and, arrow};

pub fn holds_in_afp(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        ("sub_refl", Subtype(a, b), []) => a == b,
        ("sub_funty", Subtype(f, g), [Fsubtype(f1, g1)]) => (f1, g1) == (f, g),
        (
            "sub_fun",
            Fsubtype(f, g),
            [Subtype(a, a2), Subtype(a2_back, a_back), Subtype(b, b2), Subtype(b2_back, b_back)],
        ) => {
            (a_back, a2_back, b_back, b2_back) == (a, a2, b, b2)
                && *f == arrow(a, b)
                && *g == arrow(a2, b2)
        }
        ("sub_inter_l1", Fsubtype(both, f), []) => matches!(both.node(), And(l, _) if l == f),
        ("sub_inter_l2", Fsubtype(both, g), []) => matches!(both.node(), And(_, r) if r == g),
        ("sub_inter_r", Fsubtype(h, both), [Fsubtype(h1, f), Fsubtype(h2, g)]) => {
            (h1, h2) == (h, h) && *both == and(f, g)
        }
        ("sub_fun_top", Fsubtype(f, g), []) => f.is_arrow() && g.is_top(),
        ("sub_top_top", Fsubtype(f, g), []) => f.is_top() && g.is_top(),
        ("fsub_refl", Fsubtype(f, g), []) => f == g,
        ("sub_trans", Fsubtype(f, h), [Fsubtype(f1, g1), Fsubtype(g2, h2)]) => {
            (f1, g1, h2) == (f, g2, h)
        }
        _ => false,
    }
}

/// The rules of `intersect` and `coppo`, which agree wherever they share a name.
pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    let Subtype(lower, upper) = conclusion else { return false };
    match (rule, lower.node(), premises) {
        ("sub_fun_top", Arrow(..), []) => upper.is_top(),
        ("sub_fun", Arrow(a, b), [Subtype(a2, a1), Subtype(b1, b2)]) => {
            (a1, b1) == (a, b) && *upper == arrow(a2, b2)
        }
        ("sub_inter_l1", And(a, _), []) => upper == a,
        ("sub_inter_l2", And(_, b), []) => upper == b,
        ("sub_dist", And(f, g), []) => match (f.node(), g.node()) {
            (Arrow(c, a), Arrow(c2, b)) => c2 == c && *upper == arrow(c, &and(a, b)),
            _ => false,
        },
        ("sub_trans", _, [Subtype(a, b1), Subtype(b2, c)]) => (a, b1, c) == (lower, b2, upper),
        ("sub_nat", _, []) => lower.is_int() && upper == lower,
        ("sub_top_top", _, []) => lower.is_top() && upper.is_top(),
        ("sub_inter_r", _, [Subtype(c1, a), Subtype(c2, b)]) => {
            (c1, c2) == (lower, lower) && *upper == and(a, b)
        }
        ("sub_refl", _, []) => upper == lower,
        ("sub_idem", _, []) => *upper == and(lower, lower),
        ("sub_inter_mono", And(a, b), [Subtype(a1, a2), Subtype(b1, b2)]) => {
            (a1, b1) == (a, b) && *upper == and(a2, b2)
        }
        _ => false,
    }
}
