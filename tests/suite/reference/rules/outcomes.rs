//! `stuck`, `diverge`, `goes_wrong`, `denot_empty`, and the negations of the last three.

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, DenotEmpty, Diverge, GoesWrong, MultiStep, NotDenotEmpty, NotDiverge, NotGoesWrong,
    Reduce, RelSem, Stuck,
};
use crate::reference::term::Node::{App, If, Int, Lam, Prim, Var};
use crate::reference::term::Term;

pub const RULES: &str = "stuck_nat stuck_var stuck_lam stuck_app stuck_prim stuck_if \
    goes_wrong_stuck diverge_cycle diverge_denot_empty goes_wrong_denot_empty not_diverge_stuck \
    not_wrong_nat not_wrong_lam not_wrong_diverge not_empty_element";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        (_, Stuck(e), _) => is_stuck(rule, e, premises),
        ("goes_wrong_stuck", GoesWrong(e), [MultiStep(from, to), Stuck(last)]) => {
            // The AFP's `isval` does not ask that a function be closed.
            (from, to) == (e, last) && !last.is_int() && !last.is_lam()
        }
        ("diverge_cycle", Diverge(e), [MultiStep(e1, a1), Reduce(a2, b2), MultiStep(b3, a3)]) => {
            (e1, a2, b3, a3) == (e, a1, b2, a1)
        }
        ("diverge_denot_empty", DenotEmpty(e), [Diverge(e1)])
        | ("goes_wrong_denot_empty", DenotEmpty(e), [GoesWrong(e1)]) => e1 == e && e.is_closed(),
        ("not_diverge_stuck", NotDiverge(e), [MultiStep(from, to), Stuck(last)]) => {
            (from, to) == (e, last)
        }
        ("not_wrong_nat", NotGoesWrong(e), [MultiStep(from, to)]) => from == e && to.is_int(),
        ("not_wrong_lam", NotGoesWrong(e), [MultiStep(from, to)]) => from == e && to.is_lam(),
        ("not_wrong_diverge", NotGoesWrong(e), [Diverge(e1)]) => e1 == e,
        ("not_empty_element", NotDenotEmpty(e), [RelSem(r, e1, _)]) => e1 == e && r.is_empty_env(),
        _ => false,
    }
}

/// No part may reduce, and `beta`, `delta`, `if_zero` and `if_nz` may not apply to the whole.
fn is_stuck(rule: &str, e: &Term, premises: &[&Judgment]) -> bool {
    match (rule, e.node(), premises) {
        ("stuck_nat", Int(_), []) | ("stuck_var", Var(_), []) | ("stuck_lam", Lam(..), []) => true,
        ("stuck_app", App(f, arg), [Stuck(e1), Stuck(e2)]) => {
            (e1, e2) == (f, arg) && !(f.is_lam() && arg.is_value())
        }
        ("stuck_prim", Prim(_, left, right), [Stuck(e1), Stuck(e2)]) => {
            (e1, e2) == (left, right) && !(left.is_int() && right.is_int())
        }
        ("stuck_if", If(test, ..), [Stuck(e1)]) => e1 == test && !test.is_int(),
        _ => false,
    }
}
