//! System `afp` in the words of the AFP entry `Decl_Sem_Fun_PL`.
//!
//! Judgments are written with their constants, because the entry's notation is overloaded.

use super::conditions::{COMPUTES, LOOKUP, NONZERO, SUBSTITUTES, VALUE};
use super::tables::{MEMBER, SUBSET};
use super::target::{SortRow, Target};

pub static AFP: Target = Target {
    system: "afp",
    imports: &[
        "Decl_Sem_Fun_PL.InterTypeSystem",
        "Decl_Sem_Fun_PL.RelationalSemFSet",
        "Decl_Sem_Fun_PL.BigStepLam",
    ],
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
    conditions: &[&LOOKUP, &COMPUTES, &NONZERO, &VALUE, &SUBSTITUTES, &SUBSET, &MEMBER],
    proofs: &[
        (
            "by (rule wt.RULE)",
            &["wt_nat", "wt_var", "wt_lam", "wt_app", "wt_top", "wt_sub", "wt_ifz", "wt_inter"],
        ),
        ("by - (rule wt.RULE; assumption)", &["wt_ifnz"]),
        ("unfolding computes_def by hypsubst (rule wt.RULE)", &["wt_prim"]),
        (
            "by (rule subtype_fsubtype.RULE)",
            &[
                "sub_refl",
                "sub_funty",
                "sub_fun",
                "sub_inter_l1",
                "sub_inter_l2",
                "sub_inter_r",
                "sub_fun_top",
                "sub_top_top",
                "fsub_refl",
                "sub_trans",
            ],
        ),
        ("by (rule val_le.RULE)", &["vnat_le"]),
        ("unfolding less_eq_fset.rep_eq by (rule val_le.RULE)", &["vfun_le"]),
        ("by (rule rel_sem.RULE)", &["rnat"]),
        ("by - (rule rel_sem.RULE; (assumption | rule refl))", &["rvar", "rapp", "rifnz", "rifz"]),
        ("unfolding computes_def by hypsubst (rule rel_sem.RULE)", &["rprim"]),
        ("unfolding for_each_def by - (rule rel_sem.RULE, fastforce)", &["rlam"]),
        (
            "by (rule reduce.RULE)",
            &["app_left", "app_right", "prim_left", "prim_right", "if_zero", "if_nz", "if_cond"],
        ),
        ("by hypsubst (rule reduce.RULE)", &["beta"]),
        ("unfolding computes_def by hypsubst (rule reduce.RULE)", &["delta"]),
        ("by (rule multi_step.RULE)", &["ms_nil", "ms_cons"]),
        ("by (rule eval.RULE)", &["eval_nat", "eval_var", "eval_lam", "eval_app", "eval_if0"]),
        ("by - (rule eval.RULE; assumption)", &["eval_if1"]),
        ("unfolding computes_def by (rule eval.RULE[OF _ _ sym])", &["eval_prim"]),
        (
            "unfolding RULE_def by (simp only:)",
            &["rev_subst_wt", "rev_subst_sem", "complete_wt", "complete_sem"],
        ),
        (
            "unfolding rev_subst_wt_def\n  by (elim conjE) (rule wt.wt_app[OF wt.wt_lam])",
            &["wt_beta"],
        ),
        (
            "unfolding rev_subst_sem_def\n  \
             by - (rule rel_sem.rapp[of _ _ \"{|(b, d)|}\" _ b b d, OF rel_sem.rlam];\n    \
             simp add: side.val_le_reflexive)",
            &["rbeta"],
        ),
    ],
    notions: include_str!("notions.isar"),
    side_lemmas: include_str!("side_lemmas.isar"),
};
