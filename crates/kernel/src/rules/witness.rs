//! Reverse substitution and completeness. The theorems say that a type or table exists, so a step
//! exhibits one, with derivations in the other rules.

use super::judgment;
use crate::Theory;
use crate::conditions::{SUBSTITUTES, VALUE};
use crate::term::Form;
use crate::term::syntax::{ENV, EXP, TY, TYENV, VAL, VAR};

pub static REV_SUBST_WT: Form = judgment(
    "rev_subst_wt",
    &[&TYENV, &VAR, &EXP, &EXP, &TY, &TY],
    "0{0} ⊢ {3:9}[{1}:={2}] : {4} via {1} : {5}",
);
pub static COMPLETE_WT: Form =
    judgment("complete_wt", &[&EXP, &EXP, &TY], "0{0} ⟶* {1}, both of type {2}");
pub static REV_SUBST_SEM: Form = judgment(
    "rev_subst_sem",
    &[&ENV, &VAR, &EXP, &EXP, &VAL, &VAL],
    "0{4} ∈ E⟦{3:9}[{1}:={2}]⟧{0:9} via {1}:={5}",
);
pub static COMPLETE_SEM: Form =
    judgment("complete_sem", &[&EXP, &EXP, &VAL], "0{0} ⟶* {1}, both meaning {2}");

pub static FOR_TYPING: Theory = Theory {
    title: "Completeness witnesses for typing",
    source: "Instances of the post's Reverse Substitution and Completeness; derivable from the other rules.",
    judgments: &[&REV_SUBST_WT, &COMPLETE_WT],
    conditions: &[&VALUE, &SUBSTITUTES],
    rules: "
    rev_subst_wt:  wt G e' A, wt (env) v B, wt (bind y B G) e A
                   ⊢ rev_subst_wt G y v e A B       if value v, substitutes e y v e';
    complete_wt:   multi_step e v, wt (env) v A, wt (env) e A
                   ⊢ complete_wt e v A              if value v;
    wt_beta:       rev_subst_wt (env) y v e A B
                   ⊢ wt (env) (app (lam y e) v) A;",
    ..Theory::RULES
};

pub static FOR_DENOTATION: Theory = Theory {
    title: "Completeness witnesses for denotations",
    source: "Instances of reverse_subst_pres_denot and completeness in AFP theory DenotCompleteFSet; derivable from the other rules.",
    judgments: &[&REV_SUBST_SEM, &COMPLETE_SEM],
    conditions: &[&VALUE, &SUBSTITUTES],
    rules: "
    rev_subst_sem:  rel_sem R e' d, rel_sem (env) v b, rel_sem (bind y b R) e d
                    ⊢ rev_subst_sem R y v e d b     if value v, substitutes e y v e';
    complete_sem:   multi_step e v, rel_sem (env) v d, rel_sem (env) e d
                    ⊢ complete_sem e v d            if value v;
    rbeta:          rev_subst_sem (env) y v e d b
                    ⊢ rel_sem (env) (app (lam y e) v) d;",
    ..Theory::RULES
};
