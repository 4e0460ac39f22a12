//! Plotkin's and Engeler's models. They differ in what a pair holds: a set of outputs, or one.

use crate::conditions::{COMPUTES, NONZERO, condition, lookup, member, subset};
use crate::rules::judgment;
use crate::term::syntax::{APP, EXP, IF, LAM, PRIM, VAR, empty_environment};
use crate::term::{Form, Shape, Sort};
use crate::{Condition, System, Test, Theory};

pub static PLOTKIN: System = System::new(
    "plotkin",
    &[&LAM, &APP, &PRIM, &IF, &PLOTKIN_PAIR, &SET, &BIND_SET, &NO_SETS],
    &[],
    &[&COMMON, &PLOTKIN_FUNCTIONS, &SUBSETS, &PLOTKIN_SUBSETS],
);

pub static ENGELER: System = System::new(
    "engeler",
    &[&LAM, &APP, &PRIM, &IF, &ENGELER_PAIR, &SET, &BIND_SET, &NO_SETS],
    &[],
    &[&COMMON, &ENGELER_FUNCTIONS, &SUBSETS],
);

static ELEMENT: Sort = Sort::new("element").with_numbers().abbreviated("d");
static SETS: Sort = Sort::new("set").abbreviated("D");
static ENV: Sort = Sort::new("env").abbreviated("R");

pub static PLOTKIN_PAIR: Form = Form::new("pair", &[&SETS, &SETS], &ELEMENT, "9({0}, {1})");
pub static ENGELER_PAIR: Form = Form::new("pair", &[&SETS, &ELEMENT], &ELEMENT, "9({0}, {1})");
pub static SET: Form = Form::new("set", &[&ELEMENT], &SETS, "").shaped(Shape::Set);
pub static BIND_SET: Form = Form::new("bind", &[&VAR, &SETS, &ENV], &ENV, "0{2}, {0}:={1}");
pub static NO_SETS: Form = empty_environment(&BIND_SET, &ENV);

pub static IN_SEM: Form = judgment("in_sem", &[&ENV, &EXP, &ELEMENT], "0{2} ∈ E⟦{1}⟧{0:9}");
pub static SUBSET_SEM: Form = judgment("subset_sem", &[&ENV, &EXP, &SETS], "0{2} ⊆ E⟦{1}⟧{0:9}");

static LOOKUP: Condition = lookup(&[&ENV, &VAR, &SETS]);
static MEMBER: Condition = member(&[&ELEMENT, &SETS]);
static SUBSET: Condition = subset(&[&SETS, &SETS]);
static UNITES: Condition = condition(
    "unites",
    &[&SETS, &SETS, &SETS],
    "0{0} ∪ {1} = {2}",
    Test::Function(|terms, a| terms.join(&SET, a[0], a[1]).map(Some)),
);

pub static COMMON: Theory = Theory {
    title: "Set models",
    source: "The equations of the paper's Figure 2 that both models have. Not in the AFP.",
    judgments: &[&IN_SEM],
    conditions: &[&LOOKUP, &MEMBER, &COMPUTES, &NONZERO],
    rules: "
    in_nat:                                  ⊢ in_sem R n n;
    in_var:                                  ⊢ in_sem R x d              if lookup R x D, member d D;
    in_prim: in_sem R e1 n1, in_sem R e2 n2  ⊢ in_sem R (op e1 e2) n     if computes op n1 n2 n;
    in_ifnz: in_sem R e1 n, in_sem R e2 d    ⊢ in_sem R (if e1 e2 e3) d  if nonzero n;
    in_ifz:  in_sem R e1 0, in_sem R e3 d    ⊢ in_sem R (if e1 e2 e3) d;",
    ..Theory::RULES
};

pub static PLOTKIN_FUNCTIONS: Theory = Theory {
    title: "Functions in Plotkin's model",
    source: "The first two equations of the paper's Figure 2. Not in the AFP.",
    conditions: &[&MEMBER],
    rules: "
    in_lam: subset_sem (bind x D R) e D'                ⊢ in_sem R (lam x e) (pair D D');
    in_app: in_sem R e1 (pair D D'), subset_sem R e2 D  ⊢ in_sem R (app e1 e2) d  if member d D';",
    ..Theory::RULES
};

static ENGELER_FUNCTIONS: Theory = Theory {
    title: "Functions in Engeler's model",
    source: "The third and fourth equations of the paper's Figure 2. Not in the AFP.",
    rules: "
    in_lam: in_sem (bind x D R) e d                    ⊢ in_sem R (lam x e) (pair D d);
    in_app: in_sem R e1 (pair D d), subset_sem R e2 D  ⊢ in_sem R (app e1 e2) d;",
    ..Theory::RULES
};

pub static SUBSETS: Theory = Theory {
    title: "Finite subsets of a meaning",
    source: "The first rule is inclusion; the rest follow from it and Figure 2. Not in the AFP.",
    judgments: &[&SUBSET_SEM],
    conditions: &[&LOOKUP, &SUBSET, &UNITES, &NONZERO],
    rules: "
    subset_each:  in_sem R e d for set d in D           ⊢ subset_sem R e D;
    subset_var:                                         ⊢ subset_sem R x D
                                                          if lookup R x D', subset D D';
    subset_union: subset_sem R e D1, subset_sem R e D2  ⊢ subset_sem R e D  if unites D1 D2 D;
    subset_ifnz:  in_sem R e1 n, subset_sem R e2 D      ⊢ subset_sem R (if e1 e2 e3) D  if nonzero n;
    subset_ifz:   in_sem R e1 0, subset_sem R e3 D      ⊢ subset_sem R (if e1 e2 e3) D;",
    ..Theory::RULES
};

pub static PLOTKIN_SUBSETS: Theory = Theory {
    title: "Subsets of a call in Plotkin's model",
    source: "It is `in_app` for each output at once. Not in the AFP.",
    rules: "
    subset_app: in_sem R e1 (pair D D'), subset_sem R e2 D  ⊢ subset_sem R (app e1 e2) D';",
    ..Theory::RULES
};
