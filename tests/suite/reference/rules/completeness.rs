//! Reverse substitution and completeness, for types and for denotations.

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, CompleteSem, CompleteWt, MultiStep, RelSem, RevSubstSem, RevSubstWt, Wt,
};
use crate::reference::term::Node::{App, Lam};
use crate::reference::term::bind;

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        (
            "rev_subst_wt",
            RevSubstWt(g, y, v, e, a, b),
            [Wt(g1, e1, a1), Wt(g2, e2, b2), Wt(g3, e3, a3)],
        )
        | (
            "rev_subst_sem",
            RevSubstSem(g, y, v, e, a, b),
            [RelSem(g1, e1, a1), RelSem(g2, e2, b2), RelSem(g3, e3, a3)],
        ) => {
            v.is_value()
                && (g1, e1, a1) == (g, &e.substitute(y, v), a)
                && (g2.is_empty_env() && (e2, b2) == (v, b))
                && (g3, e3, a3) == (&bind(y, b, g), e, a)
        }
        (
            "complete_wt",
            CompleteWt(e, v, a),
            [MultiStep(e1, v1), Wt(g2, v2, a2), Wt(g3, e3, a3)],
        )
        | (
            "complete_sem",
            CompleteSem(e, v, a),
            [MultiStep(e1, v1), RelSem(g2, v2, a2), RelSem(g3, e3, a3)],
        ) => {
            v.is_value()
                && g2.is_empty_env()
                && g3.is_empty_env()
                && (e1, v1, v2, a2, e3, a3) == (e, v, v, a, e, a)
        }
        ("wt_beta", Wt(g, redex, a), [RevSubstWt(g1, y, v, e, a1, _)])
        | ("rbeta", RelSem(g, redex, a), [RevSubstSem(g1, y, v, e, a1, _)]) => {
            g.is_empty_env()
                && g1.is_empty_env()
                && a1 == a
                && *redex.node() == App(Lam(y.clone(), e.clone()).into(), v.clone())
        }
        _ => false,
    }
}
