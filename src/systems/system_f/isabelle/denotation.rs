//! The order, the denotation and semantic soundness, for the alignment theory alone.

use super::{CONTEXT, EXP, TY, TYPING, VARIABLE};
use crate::isabelle::target::{Preamble, SortRow, Target};
use crate::rule;

pub static DENOTATION: Target = Target {
    sorts: &[
        VARIABLE,
        EXP,
        TY,
        CONTEXT,
        SortRow { number: "VNat", collection: "val.Fun", ..SortRow::new("val", "val", "d") },
        SortRow::new("entry", r"val \<times> val", "p"),
        SortRow::new("env", "named_env", "R"),
    ],
    forms: &[
        ("lam", "NLam {0} {1} {2}"),
        ("app", "NApp {0} {1}"),
        ("fix", "NFix {0} {1} {2}"),
        ("abs", "NAbs {0}"),
        ("inst", "NInst {0} {1}"),
        ("thunk", "(Abs (Some {0}))"),
        ("wrong", "Wrong"),
        ("", "({0~}, {1~})"),
        ("bind", "({0~}, {1~}) # {2~}"),
        ("env", "[]"),
        ("tyenv.env", "NEmpty"),
        ("well_typed", "named_well_typed {0} {1} {2}"),
        ("val_le", "val_le {0} {1}"),
        ("denotes", "named_denotes {0} {1} {2}"),
        ("iterate", "named_iterate {0} {1} {2} {3}"),
        ("in_type", "in_type {0} {1}"),
    ],
    conditions: &[],
    statements: &[
        ("lookup", "map_of {0} {1} = Some {2}"),
        ("subset", r"{0!} |\<subseteq>| {1!}"),
        ("member", r"{0} |\<in>| {1!}"),
        ("empty", "{0!} = {||}"),
        ("not_wrong", r"{0} \<noteq> Wrong"),
        ("not_table", r"\<forall>t. {0} \<noteq> val.Fun t"),
        ("not_thunk", r"\<forall>v. {0} \<noteq> Abs v"),
    ],
    proofs: &[
        ("by simp", &[rule::le_nat, rule::le_thunk, rule::le_wrong]),
        ("by (simp add: less_eq_fset.rep_eq)", &[rule::le_table]),
        (
            "by (auto simp: named_denotes_def)",
            &[rule::Enat, rule::Eapp_wrong_fun, rule::Eapp_wrong_arg, rule::Eabs],
        ),
        ("by (simp add: named_denotes_def side.value_translated)", &[rule::Evar]),
        ("by (fastforce simp: named_denotes_def for_each_def)", &[rule::Elam]),
        (
            "unfolding named_denotes_def afp_exp.simps E.simps\n  \
             by - (rule side.bound[of \"val.Fun t\"], assumption, simp, rule side.bound[of d2],\n    \
             assumption+, force)",
            &[rule::Eapp],
        ),
        (
            "unfolding named_denotes_def afp_exp.simps E.simps\n  \
             by - (rule side.bound[of d1], assumption+, rule side.bound[of d2], auto split: val.split)",
            &[rule::Eapp_not_table],
        ),
        ("by (simp add: named_denotes_def named_iterate_def)", &[rule::Efix]),
        ("by (simp add: named_iterate_def iterate.RULE)", &[rule::iterate_none]),
        (
            "unfolding named_denotes_def named_iterate_def by - (erule iterate.RULE, simp)",
            &[rule::iterate_again],
        ),
        (
            "unfolding named_denotes_def afp_exp.simps E.simps by - (erule side.bound, simp_all)",
            &[rule::Einst],
        ),
        ("by (cases d) (force simp: named_denotes_def)+", &[rule::Einst_wrong]),
        (
            "SystemF.RULE[OF _ wfnil] wrong_not_in_T\n  \
             unfolding named_well_typed_def named_denotes_def in_type_def\n  \
             by (simp only: afp_context.simps names_in.simps list.map) blast",
            &[rule::welltyped_dont_go_wrong],
        ),
    ],
    preamble: Preamble {
        imports: &[],
        notions: include_str!("denotation_notions.isar"),
        side_lemmas: include_str!("denotation_lemmas.isar"),
    },
    ..TYPING
};
