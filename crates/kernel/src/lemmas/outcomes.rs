//! How a run ends, or that it does not: stuck terms, going wrong and divergence.

use crate::conditions::condition;
use crate::rules::judgment;
use crate::term::syntax::{APP, EXP, IF, LAM, PRIM};
use crate::term::{Form, OutOfWork, Term, Terms};
use crate::{Condition, Test, Theory};

pub static STUCK: Form = judgment("stuck", &[&EXP], "0stuck({0})");
pub static DIVERGE: Form = judgment("diverge", &[&EXP], "0diverge({0})");
pub static GOES_WRONG: Form = judgment("goes_wrong", &[&EXP], "0goes_wrong({0})");
pub static DENOT_EMPTY: Form = judgment("denot_empty", &[&EXP], "0E⟦{0}⟧∅ = ∅");
pub static NOT_DIVERGE: Form = judgment("not_diverge", &[&EXP], "0¬diverge({0})");
pub static NOT_GOES_WRONG: Form = judgment("not_goes_wrong", &[&EXP], "0¬goes_wrong({0})");
pub static NOT_DENOT_EMPTY: Form = judgment("not_denot_empty", &[&EXP], "0¬(E⟦{0}⟧∅ = ∅)");

pub static CLOSED: Condition = condition(
    "closed",
    &[&EXP],
    "0{0:8} is closed",
    Test::Predicate(|terms, a| Ok(terms.free_variables(a[0])? == Term::NONE)),
);

static UNFINISHED: Condition = condition(
    "unfinished",
    &[&EXP],
    "0{0:8} is no number and no lam",
    Test::Predicate(|terms, a| Ok(!a[0].is_number() && terms.args(a[0], &LAM).is_none())),
);

static NO_REDEX: Condition = condition(
    "no_redex",
    &[&EXP],
    "0{0:8} is no redex",
    Test::Predicate(|terms, a| Ok(!is_redex(terms, a[0])?)),
);

/// A declared operator stands for a total function, so it reduces even where it is not declared.
pub fn is_redex(terms: &mut Terms, e: Term) -> Result<bool, OutOfWork> {
    if let Some([function, argument, _]) = terms.args(e, &APP) {
        Ok(terms.args(function, &LAM).is_some() && terms.is_value(argument)?)
    } else if let Some([_, left, right]) = terms.args(e, &PRIM) {
        Ok(left.is_number() && right.is_number())
    } else {
        Ok(terms.args(e, &IF).is_some_and(|[condition, ..]| condition.is_number()))
    }
}

pub static OUTCOMES: Theory = Theory {
    title: "Lemmas on divergence and going wrong",
    source: "The judgments are those of AFP theory SmallStepLam, and the two rules for `denot_empty` are in DenotCongruenceFSet. The others are proved in the alignment theory, from the diamond property of reduction.",
    judgments: &[
        &STUCK,
        &DIVERGE,
        &GOES_WRONG,
        &DENOT_EMPTY,
        &NOT_DIVERGE,
        &NOT_GOES_WRONG,
        &NOT_DENOT_EMPTY,
    ],
    conditions: &[&CLOSED, &UNFINISHED, &NO_REDEX],
    rules: "
    stuck_nat:                       ⊢ stuck n;
    stuck_var:                       ⊢ stuck x;
    stuck_lam:                       ⊢ stuck (lam x e);
    stuck_app:   stuck e1, stuck e2  ⊢ stuck (app e1 e2)    if no_redex (app e1 e2);
    stuck_prim:  stuck e1, stuck e2  ⊢ stuck (op e1 e2)     if no_redex (op e1 e2);
    stuck_if:    stuck e1            ⊢ stuck (if e1 e2 e3)  if no_redex (if e1 e2 e3);

    goes_wrong_stuck:        multi_step e e', stuck e'  ⊢ goes_wrong e   if unfinished e';
    diverge_cycle:           multi_step e e1, reduce e1 e2,
                             multi_step e2 e1           ⊢ diverge e;
    diverge_denot_empty:     diverge e                  ⊢ denot_empty e  if closed e;
    goes_wrong_denot_empty:  goes_wrong e               ⊢ denot_empty e  if closed e;

    not_diverge_stuck:  multi_step e e', stuck e'  ⊢ not_diverge e;
    not_wrong_nat:      multi_step e n             ⊢ not_goes_wrong e;
    not_wrong_lam:      multi_step e (lam x e')    ⊢ not_goes_wrong e;
    not_wrong_diverge:  diverge e                  ⊢ not_goes_wrong e;
    not_empty_element:  rel_sem (env) e d          ⊢ not_denot_empty e;",
    ..Theory::LEMMAS
};
