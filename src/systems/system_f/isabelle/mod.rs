//! System `system-f` in the words of the AFP theory `SystemF`, which has no arithmetic.

mod denotation;
mod indices;

use crate::isabelle::target::{Preamble, SortRow, Target};
use crate::rule;

pub static SYSTEM_F: Target = Target {
    aligned_only: Some(("of System F, only typing is replayed", &denotation::DENOTATION)),
    ..TYPING
};

const VARIABLE: SortRow = SortRow::new("variable", "name", "x");
/// A file may declare an operator that it never uses.
const OPERATOR: SortRow = SortRow::new("operator", r"nat \<Rightarrow> nat \<Rightarrow> nat", "f");
const EXP: SortRow =
    SortRow { number: "NNat", variable: "NVar", ..SortRow::new("exp", "named_exp", "e") };
const TY: SortRow = SortRow { number: "TVar", ..SortRow::new("ty", "ty", "T") };
const CONTEXT: SortRow = SortRow::new("tyenv", "named_context", "G");

const TYPING: Target = Target {
    alignment: "Alignment_SystemF",
    sorts: &[VARIABLE, OPERATOR, EXP, TY, CONTEXT],
    forms: &[
        ("lam", "NLam {0} {1} {2}"),
        ("app", "NApp {0} {1}"),
        ("fix", "NFix {0} {1} {2}"),
        ("abs", "NAbs {0}"),
        ("inst", "NInst {0} {1}"),
        ("int", "TNat"),
        ("->", "ty.Fun {0} {1}"),
        ("forall", "Forall {0}"),
        ("bind", "NBind {0} {1} {2}"),
        ("tybind", "NTybind {0}"),
        ("env", "NEmpty"),
        ("well_typed", "named_well_typed {0} {1} {2}"),
    ],
    operators: &[],
    conditions: &[&indices::LOOKUP, &indices::INSTANTIATES, &indices::SHIFTS],
    conditions_by_sort: &[],
    statements: &[],
    choices: &[],
    proofs: &[
        (
            "unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps\n  \
             by (rule well_typed.RULE)",
            &[rule::wtnat, rule::wtapp, rule::wtlam, rule::wtfix, rule::wtabs],
        ),
        (
            "unfolding named_well_typed_def afp_exp.simps\n  \
             by (rule well_typed.RULE[OF side.lookup_translated])",
            &[rule::wtvar],
        ),
        (
            "unfolding named_well_typed_def afp_exp.simps by hypsubst (rule well_typed.RULE)",
            &[rule::wtinst],
        ),
    ],
    left_out: &[
        (
            "the AFP has no arithmetic in System F",
            &[
                rule::wtprim,
                rule::Eprim,
                rule::Eprim_wrong_left,
                rule::Eprim_wrong_right,
                rule::Eprim_not_numbers,
            ],
        ),
        (
            "the AFP has no conditional in System F",
            &[rule::wtif, rule::Eifnz, rule::Eifz, rule::Eif_wrong],
        ),
    ],
    aligned_only: None,
    preamble: Preamble {
        imports: &["Decl_Sem_Fun_PL.SystemF"],
        notions: include_str!("notions.isar"),
        side_lemmas: include_str!("side_lemmas.isar"),
    },
    extensions: &[],
};
