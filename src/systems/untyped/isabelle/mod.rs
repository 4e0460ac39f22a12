//! System `afp` in the words of the AFP entry `Decl_Sem_Fun_PL`.
//!
//! Judgments are written with their constants, because the entry's notation is overloaded.

mod conditions;
mod environments;
mod lemmas;

use self::conditions::{COMPUTES, LOOKUP, NONZERO, SUBSTITUTES, VALUE};
use self::environments::{AGREE_ON, BELOW, BELOW_ON, EQUIVALENT, EQUIVALENT_TYPES, RETYPES};
use crate::isabelle::tables::{INSERTS, MEMBER, SUBSET};
use crate::isabelle::target::{Preamble, SortRow, Target};
use crate::rule;

pub static AFP: Target = Target {
    alignment: "Alignment",
    sorts: &[
        SortRow::new("variable", "name", "x"),
        SortRow::new("operator", r"nat \<Rightarrow> nat \<Rightarrow> nat", "f"),
        SortRow { number: "ENat", variable: "EVar", ..SortRow::new("exp", "exp", "e") },
        SortRow { number: "TNat", compound: "TFun", ..SortRow::new("ty", "funty", "T") },
        SortRow { number: "VNat", compound: "VFun", ..SortRow::new("val", "func", "t") },
        SortRow::new("entry", r"val \<times> val", "p"),
        SortRow { number: "BNat", ..SortRow::new("bval", "bval", "w") },
        SortRow::new("tyenv", "tyenv", "G"),
        SortRow::new("env", "ValuesFSet.env", "R"),
        SortRow::new("benv", "benv", "R"),
        SortRow::new("pair", r"ty \<times> ty", "p"),
        SortRow::new("pairs", r"(ty \<times> ty) fset", "t"),
    ],
    forms: &[
        ("lam", "ELam {0} {1}"),
        ("app", "EApp {0} {1}"),
        ("OP", "EPrim {0} {1} {2}"),
        ("if", "EIf {0} {1} {2}"),
        ("top", "TTop"),
        ("->", "TArrow {0} {1}"),
        ("and", "TInt {0!} {1!}"),
        ("table", "{|{0~}|}"),
        ("pairs", "{|{0~}|}"),
        ("", "({0~}, {1~})"),
        ("closure", "BClos {0} {1} {2}"),
        ("bind", "({0~}, {1~}) # {2~}"),
        ("env", "[]"),
        ("wt", "wt {0} {1} {2}"),
        ("subtype", "subtype {0} {1}"),
        ("fsubtype", "fsubtype {0!} {1!}"),
        ("val_le", "val_le {0} {1}"),
        ("rel_sem", "rel_sem {0} {1} {2}"),
        ("reduce", "reduce {0} {1}"),
        ("multi_step", "multi_step {0} {1}"),
        ("eval", "eval {0} {1} {2}"),
        ("rev_subst_wt", "rev_subst_wt {0} {1} {2} {3} {4} {5}"),
        ("rev_subst_sem", "rev_subst_sem {0} {1} {2} {3} {4} {5}"),
        ("complete_wt", "complete_wt {0} {1} {2}"),
        ("complete_sem", "complete_sem {0} {1} {2}"),
        ("denot_eq", "E {0} = E {1}"),
        ("ctx_equiv", "ctx_equiv {0} {1}"),
    ],
    operators: &[
        ("+", "(+)"),
        ("-", "(-)"),
        ("*", "(*)"),
        ("div", "(div)"),
        ("mod", "(mod)"),
        ("min", "min"),
        ("max", "max"),
        ("=", "op_eq"),
        ("<", "op_less"),
        ("<=", "op_le"),
    ],
    conditions: &[
        &LOOKUP,
        &COMPUTES,
        &NONZERO,
        &VALUE,
        &SUBSTITUTES,
        &SUBSET,
        &MEMBER,
        &INSERTS,
        &BELOW,
        &BELOW_ON,
        &EQUIVALENT,
        &AGREE_ON,
        &RETYPES,
    ],
    conditions_by_sort: &[("tyenv", &EQUIVALENT_TYPES)],
    statements: &[],
    choices: &["replaced", "retypes"],
    proofs: &[
        (
            "by (rule wt.RULE)",
            &[
                rule::wt_nat,
                rule::wt_var,
                rule::wt_lam,
                rule::wt_app,
                rule::wt_top,
                rule::wt_sub,
                rule::wt_ifz,
                rule::wt_inter,
            ],
        ),
        ("by - (rule wt.RULE; assumption)", &[rule::wt_ifnz]),
        ("unfolding computes_def by hypsubst (rule wt.RULE)", &[rule::wt_prim]),
        (
            "by (rule subtype_fsubtype.RULE)",
            &[
                rule::sub_refl,
                rule::sub_funty,
                rule::sub_fun,
                rule::sub_inter_l1,
                rule::sub_inter_l2,
                rule::sub_inter_r,
                rule::sub_fun_top,
                rule::sub_top_top,
                rule::fsub_refl,
                rule::sub_trans,
            ],
        ),
        ("by (rule val_le.RULE)", &[rule::vnat_le]),
        ("unfolding less_eq_fset.rep_eq by (rule val_le.RULE)", &[rule::vfun_le]),
        ("by (rule rel_sem.RULE)", &[rule::rnat]),
        (
            "by - (rule rel_sem.RULE; (assumption | rule refl))",
            &[rule::rvar, rule::rapp, rule::rifnz, rule::rifz],
        ),
        ("unfolding computes_def by hypsubst (rule rel_sem.RULE)", &[rule::rprim]),
        ("unfolding for_each_def by - (rule rel_sem.RULE, fastforce)", &[rule::rlam]),
        (
            "by (rule reduce.RULE)",
            &[
                rule::app_left,
                rule::app_right,
                rule::prim_left,
                rule::prim_right,
                rule::if_zero,
                rule::if_nz,
                rule::if_cond,
            ],
        ),
        ("by hypsubst (rule reduce.RULE)", &[rule::beta]),
        ("unfolding computes_def by hypsubst (rule reduce.RULE)", &[rule::delta]),
        ("by (rule multi_step.RULE)", &[rule::ms_nil, rule::ms_cons]),
        (
            "by (rule eval.RULE)",
            &[rule::eval_nat, rule::eval_var, rule::eval_lam, rule::eval_app, rule::eval_if0],
        ),
        ("by - (rule eval.RULE; assumption)", &[rule::eval_if1]),
        ("unfolding computes_def by (rule eval.RULE[OF _ _ sym])", &[rule::eval_prim]),
        (
            "unfolding RULE_def by (simp only:)",
            &[rule::rev_subst_wt, rule::rev_subst_sem, rule::complete_wt, rule::complete_sem],
        ),
        (
            "unfolding rev_subst_wt_def\n  by (elim conjE) (rule wt.wt_app[OF wt.wt_lam])",
            &[rule::wt_beta],
        ),
        (
            "unfolding rev_subst_sem_def\n  \
             by - (rule rel_sem.rapp[of _ _ \"{|(b, d)|}\" _ b b d, OF rel_sem.rlam];\n    \
             simp add: side.val_le_reflexive)",
            &[rule::rbeta],
        ),
    ],
    left_out: &[],
    aligned_only: None,
    preamble: Preamble {
        imports: &[
            "Decl_Sem_Fun_PL.InterTypeSystem",
            "Decl_Sem_Fun_PL.RelationalSemFSet",
            "Decl_Sem_Fun_PL.BigStepLam",
        ],
        notions: include_str!("notions.isar"),
        side_lemmas: include_str!("side_lemmas.isar"),
    },
    lemma_preamble: lemmas::PREAMBLE,
    lemma_proofs: lemmas::PROOFS,
};
