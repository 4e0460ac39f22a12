//! Equal denotations of terms with free variables: α, β, and moving a `let` outwards.

use super::environments::BELOW_ON;
use super::outcomes::CLOSED;
use crate::conditions::{SUBSTITUTES, condition};
use crate::rules::denotation::LOOKUP;
use crate::rules::judgment;
use crate::term::syntax::{ENV, EXP, LAM, VAR};
use crate::term::{Form, OutOfWork, Term, Terms, bottom_up};
use crate::{Condition, Test, Theory};

/// Equal in every environment that binds the variables of this one, to whatever values.
pub static DENOT_EQ_ON: Form =
    judgment("denot_eq_on", &[&ENV, &EXP, &EXP], "0dom {0:9} ⊢ E⟦{1}⟧ = E⟦{2}⟧");

static NOT_FREE: Condition = condition(
    "not_free",
    &[&VAR, &EXP],
    "0{0} ∉ FV({1})",
    Test::Predicate(|terms, a| terms.free_variables(a[1]).map(|free| !terms.contains(free, a[0]))),
);

static UNCAPTURED: Condition = condition(
    "uncaptured",
    &[&EXP, &VAR, &EXP],
    "0{0:9}[{1}:={2}] captures nothing",
    Test::Predicate(|terms, a| captures(terms, a[0], a[1], a[2]).map(|captures| !captures)),
);

/// Whether `x` is free in `e` under a `lam` that binds a free variable of `v`.
pub fn captures(terms: &mut Terms, e: Term, x: Term, v: Term) -> Result<bool, OutOfWork> {
    let (job, exposed) = (&UNCAPTURED.form, terms.free_variables(v)?);
    terms.free_variables(e)?;
    bottom_up(e, |part, needed| {
        let free = terms.free_variables(part)?;
        let is_open = terms.contains(free, x) && terms.recall(job, &[part, x, exposed]).is_none();
        let Some(node) = terms.node(part).filter(|_| is_open) else { return Ok(()) };
        let mut captures = node.form == &LAM && terms.contains(exposed, node.args[0]);
        for arg in node.args.into_iter().filter(|arg| arg.node_index().is_some()) {
            let free = terms.free_variables(arg)?;
            match terms.recall(job, &[arg, x, exposed]) {
                None if terms.contains(free, x) => needed.push(arg),
                known => captures |= known == Some(x),
            }
        }
        if needed.last() == Some(&part) {
            terms.remember(job, &[part, x, exposed], if captures { x } else { Term::NONE });
        }
        terms.spend(1)
    })?;
    Ok(terms.recall(job, &[e, x, exposed]) == Some(x))
}

pub static OPEN_TERMS: Theory = Theory {
    title: "Further lemmas on equal denotations",
    source: "Not in the AFP; proved in the alignment theory.",
    judgments: &[&DENOT_EQ_ON],
    conditions: &[&NOT_FREE, &UNCAPTURED, &SUBSTITUTES, &CLOSED, &LOOKUP, &BELOW_ON],
    rules: "
    denot_alpha:     ⊢ denot_eq (lam x e) (lam y e')
                       if not_free y (lam x e), uncaptured e x y, substitutes e x y e';
    denot_beta_lam:  ⊢ denot_eq (app (lam x e) (lam y e1)) e'
                       if uncaptured e x (lam y e1), substitutes e x (lam y e1) e';
    denot_both_empty:  denot_empty e1, denot_empty e2  ⊢ denot_eq e1 e2  if closed e1, closed e2;

    let_intro:       ⊢ denot_eq e (app (lam x x) e);
    let_app_left:    ⊢ denot_eq (app (app (lam x e1) e) e2) (app (lam x (app e1 e2)) e)
                       if not_free x e2;
    let_app_right:   ⊢ denot_eq (app e1 (app (lam x e2) e)) (app (lam x (app e1 e2)) e)
                       if not_free x e1;
    let_prim_left:   ⊢ denot_eq (op (app (lam x e1) e) e2) (app (lam x (op e1 e2)) e)
                       if not_free x e2;
    let_prim_right:  ⊢ denot_eq (op e1 (app (lam x e2) e)) (app (lam x (op e1 e2)) e)
                       if not_free x e1;
    let_if:          ⊢ denot_eq (if (app (lam x e1) e) e2 e3) (app (lam x (if e1 e2 e3)) e)
                       if not_free x e2, not_free x e3;

    on_beta_var:  ⊢ denot_eq_on R (app (lam x e) y) e'
                    if lookup R y d, uncaptured e x y, substitutes e x y e';
    on_intro:     denot_eq e1 e2                 ⊢ denot_eq_on R e1 e2;
    on_elim:      denot_eq_on (env) e1 e2        ⊢ denot_eq e1 e2;
    on_widen:     denot_eq_on R e1 e2            ⊢ denot_eq_on R' e1 e2
                                                   if below_on (app e1 e2) R R';
    on_sym:       denot_eq_on R e1 e2            ⊢ denot_eq_on R e2 e1;
    on_trans:     denot_eq_on R e1 e2,
                  denot_eq_on R e2 e3            ⊢ denot_eq_on R e1 e3;
    on_lam:       denot_eq_on (bind x d R) e e'  ⊢ denot_eq_on R (lam x e) (lam x e');
    on_app:       denot_eq_on R e1 e1',
                  denot_eq_on R e2 e2'           ⊢ denot_eq_on R (app e1 e2) (app e1' e2');
    on_prim:      denot_eq_on R e1 e1',
                  denot_eq_on R e2 e2'           ⊢ denot_eq_on R (op e1 e2) (op e1' e2');
    on_if:        denot_eq_on R e1 e1', denot_eq_on R e2 e2',
                  denot_eq_on R e3 e3'           ⊢ denot_eq_on R (if e1 e2 e3) (if e1' e2' e3');",
    ..Theory::LEMMAS
};
