//! The type system.

use super::indices::{instantiate, lookup};
use super::syntax::{CONTEXT, TY};
use crate::conditions::condition;
use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::{EXP, VAR};
use crate::{Condition, Test, Theory};

pub static WELL_TYPED: Form = judgment("well_typed", &[&CONTEXT, &EXP, &TY], "0{0} ⊢ {1} : {2}");

static LOOKUP: Condition = condition(
    "lookup_shifted",
    &[&CONTEXT, &VAR, &TY],
    "0lookup({0:9}, {1}) = {2}",
    Test::Function(|terms, a| lookup(terms, a[0], a[1])),
);

static INSTANTIATES: Condition = condition(
    "instantiates",
    &[&TY, &TY, &TY],
    "0[0 ↦ {1}]{0:9} = {2}",
    Test::Function(|terms, a| instantiate(terms, a[0], a[1]).map(Some)),
);

pub static TYPING: Theory = Theory {
    title: "Typing in System F",
    source: "AFP theory SystemF, under the same names.",
    judgments: &[&WELL_TYPED],
    conditions: &[&LOOKUP, &INSTANTIATES],
    rules: "
    wtnat:                                ⊢ well_typed G n int;
    wtvar:                                ⊢ well_typed G x A  if lookup_shifted G x A;
    wtapp:   well_typed G e1 (-> A B),
             well_typed G e2 A            ⊢ well_typed G (app e1 e2) B;
    wtlam:   well_typed (bind x A G) e B  ⊢ well_typed G (lam x A e) (-> A B);
    wtfix:   well_typed (bind x (-> A B) G) e (-> A B)
                                          ⊢ well_typed G (fix x (-> A B) e) (-> A B);
    wtabs:   well_typed (tybind G) e A    ⊢ well_typed G (abs e) (forall A);
    wtinst:  well_typed G e (forall A)    ⊢ well_typed G (inst e B) C  if instantiates A B C;",
    ..Theory::RULES
};

pub static ARITHMETIC: Theory = Theory {
    title: "Typing of arithmetic and the conditional in System F",
    source: "Not in the AFP. The paper's Figure 9 has operators in its syntax, but no rule for them and no conditional.",
    rules: "
    wtprim:  well_typed G e1 int, well_typed G e2 int  ⊢ well_typed G (op e1 e2) int;
    wtif:    well_typed G e1 int, well_typed G e2 A,
             well_typed G e3 A                         ⊢ well_typed G (if e1 e2 e3) A;",
    ..Theory::RULES
};
