//! The order on elements, and membership in a denotation.

use super::syntax::{THUNK, WRONG};
use crate::conditions::{COMPUTES, EMPTY, MEMBER, NONZERO, SUBSET, condition, lookup};
use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::{ENV, EXP, VAL, VAR};
use crate::{Condition, Test, Theory};

pub static VAL_LE: Form = judgment("val_le", &[&VAL, &VAL], "0{0} ⊑ {1}");
pub static DENOTES: Form = judgment("denotes", &[&ENV, &EXP, &VAL], "0{2} ∈ E⟦{1}⟧{0:9}");
pub static ITERATE: Form =
    judgment("iterate", &[&ENV, &VAR, &EXP, &VAL], "0{3} ∈ iterate({1}, E⟦{2}⟧, {0:9})");

static LOOKUP: Condition = lookup(&[&ENV, &VAR, &VAL]);

static NOT_WRONG: Condition = condition(
    "not_wrong",
    &[&VAL],
    "0{0} ≠ wrong",
    Test::Predicate(|terms, a| Ok(terms.args(a[0], &WRONG).is_none())),
);

static NOT_TABLE: Condition = condition(
    "not_table",
    &[&VAL],
    "0{0} is not a table",
    Test::Predicate(|terms, a| Ok(terms.set_of(a[0]).is_none())),
);

static NOT_THUNK: Condition = condition(
    "not_thunk",
    &[&VAL],
    "0{0} is not a thunk",
    Test::Predicate(|terms, a| Ok(terms.args(a[0], &THUNK).is_none())),
);

static NOT_NUMBER: Condition = condition(
    "not_number",
    &[&VAL],
    "0{0} is not a number",
    Test::Predicate(|_, a| Ok(!a[0].is_number())),
);

static NOT_NUMBERS: Condition = condition(
    "not_numbers",
    &[&VAL, &VAL],
    "0{0} or {1} is not a number",
    Test::Predicate(|_, a| Ok(!(a[0].is_number() && a[1].is_number()))),
);

pub static ORDER: Theory = Theory {
    title: "Order in System F",
    source: "AFP theory SystemF: the equations of val_le that give True, but for that of Abs None.",
    judgments: &[&VAL_LE],
    conditions: &[&SUBSET],
    rules: "
    le_nat:                 ⊢ val_le n n;
    le_table:               ⊢ val_le t1 t2  if subset t1 t2;
    le_thunk:  val_le d d'  ⊢ val_le (thunk d) (thunk d');
    le_wrong:               ⊢ val_le wrong wrong;",
    ..Theory::RULES
};

pub static DENOTATION: Theory = Theory {
    title: "Denotation in System F",
    source: "AFP theory SystemF: the rules of iterate, and the equations of E, each rule named after its equation. Abs None is left out.",
    judgments: &[&DENOTES, &ITERATE],
    conditions: &[&LOOKUP, &MEMBER, &EMPTY, &NOT_WRONG, &NOT_TABLE, &NOT_THUNK],
    rules: "
    Enat:                                       ⊢ denotes R n n;
    Evar:            val_le d d'                ⊢ denotes R x d  if lookup R x d';
    Elam:            denotes (bind x a R) e b
                     for table (a b) in t       ⊢ denotes R (lam x A e) t;
    Eapp:            denotes R e1 t, denotes R e2 d2, val_le a d2, val_le d b
                                                ⊢ denotes R (app e1 e2) d
                                                  if not_wrong d2, member (a b) t;
    Eapp_wrong_fun:  denotes R e1 wrong         ⊢ denotes R (app e1 e2) wrong;
    Eapp_wrong_arg:  denotes R e1 d1,
                     denotes R e2 wrong         ⊢ denotes R (app e1 e2) wrong  if not_wrong d1;
    Eapp_not_table:  denotes R e1 d1,
                     denotes R e2 d2            ⊢ denotes R (app e1 e2) wrong
                                                  if not_wrong d1, not_wrong d2, not_table d1;
    Efix:            iterate R x e d            ⊢ denotes R (fix x A e) d;
    iterate_none:                               ⊢ iterate R x e t  if empty t;
    iterate_again:   iterate R x e d,
                     denotes (bind x d R) e d'  ⊢ iterate R x e d';
    Eabs:            denotes R e d              ⊢ denotes R (abs e) (thunk d);
    Einst:           denotes R e (thunk d'),
                     val_le d d'                ⊢ denotes R (inst e A) d;
    Einst_wrong:     denotes R e d              ⊢ denotes R (inst e A) wrong  if not_thunk d;",
    ..Theory::RULES
};

pub static ARITHMETIC: Theory = Theory {
    title: "Denotation of arithmetic and the conditional in System F",
    source: "Not in the AFP. Arithmetic is that of the paper's Figure 10; the conditional is that of its Figure 8, made to go wrong on what is not a number.",
    conditions: &[&COMPUTES, &NONZERO, &NOT_WRONG, &NOT_NUMBER, &NOT_NUMBERS],
    rules: "
    Eprim:              denotes R e1 n1,
                        denotes R e2 n2     ⊢ denotes R (op e1 e2) n      if computes op n1 n2 n;
    Eprim_wrong_left:   denotes R e1 wrong  ⊢ denotes R (op e1 e2) wrong;
    Eprim_wrong_right:  denotes R e1 d1,
                        denotes R e2 wrong  ⊢ denotes R (op e1 e2) wrong  if not_wrong d1;
    Eprim_not_numbers:  denotes R e1 d1,
                        denotes R e2 d2     ⊢ denotes R (op e1 e2) wrong
                                              if not_wrong d1, not_wrong d2, not_numbers d1 d2;
    Eifnz:              denotes R e1 n,
                        denotes R e2 d      ⊢ denotes R (if e1 e2 e3) d   if nonzero n;
    Eifz:               denotes R e1 0,
                        denotes R e3 d      ⊢ denotes R (if e1 e2 e3) d;
    Eif_wrong:          denotes R e1 d      ⊢ denotes R (if e1 e2 e3) wrong  if not_number d;",
    ..Theory::RULES
};
