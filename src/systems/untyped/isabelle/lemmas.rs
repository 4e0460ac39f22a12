//! The lemma rules of system `afp` on denotations, typings and equalities.

use crate::isabelle::target::{Extension, Preamble, Proofs};
use crate::rule;

pub static LEMMAS: Extension = Extension { needs: &[], preamble: PREAMBLE, proofs: PROOFS };

/// The theories on `E`, which every extension needs.
pub const IMPORTS: &[&str] =
    &["Decl_Sem_Fun_PL.EquivRelationalDenotFSet", "Decl_Sem_Fun_PL.DenotEqualitiesFSet"];

const PREAMBLE: Preamble = Preamble {
    imports: IMPORTS,
    notions: include_str!("lemma_notions.isar"),
    side_lemmas: concat!(
        include_str!("environment_lemmas.isar"),
        include_str!("typing_lemmas.isar")
    ),
};

/// The AFP states its lemmas of `E`, which `side.denotation` turns `rel_sem` into.
const PROOFS: Proofs = &[
    ("by (rule ValuesFSetProps.RULE)", &[rule::val_le_refl, rule::val_le_trans]),
    (
        "unfolding side.denotation by (rule ChangeEnv.RULE)",
        &[rule::e_sub, rule::change_env_le, rule::raise_env],
    ),
    ("unfolding side.denotation by (rule ChangeEnv.RULE[rotated])", &[rule::env_swap]),
    ("unfolding side.denotation agree_on_def by (rule ChangeEnv.RULE)", &[rule::env_strengthen]),
    ("unfolding side.denotation by hypsubst (rule ChangeEnv.RULE)", &[rule::e_lam_intro2]),
    (
        "unfolding side.denotation by hypsubst (rule DenotSoundFSet.RULE; assumption)",
        &[rule::substitution],
    ),
    (
        "unfolding side.denotation by (rule DenotSoundFSet.RULE)",
        &[rule::subject_reduction, rule::preservation],
    ),
    (
        "unfolding side.denotation by (rule DenotCompleteFSet.RULE)",
        &[rule::reverse_step_pres_denot, rule::reverse_multi_step_pres_denot],
    ),
    ("by (rule BigStepLam.RULE)", &[rule::multi_step_trans]),
    // Not cited: their theory imports the list-based values, whose names clash with these.
    (
        "by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l1])",
        &[rule::sub_inter_left1],
    ),
    (
        "by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l2])",
        &[rule::sub_inter_left2],
    ),
    (
        "unfolding agree_on_def tyenv_eq_def by (elim side.wt_agree) simp",
        &[rule::wt_strengthen, rule::wt_env_equiv],
    ),
    ("by (rule side.wt_retype)", &[rule::wt_lower]),
    ("by (rule side.reverse_step)", &[rule::wt_reverse_step]),
    ("by (rule side.reverse_multi_step)", &[rule::wt_reverse_multi_step]),
    ("by (rule HOL.refl)", &[rule::denot_refl]),
    ("by (rule HOL.sym)", &[rule::denot_sym]),
    ("by (rule HOL.trans)", &[rule::denot_trans]),
    (
        "by (rule DenotCongruenceFSet.RULE)",
        &[
            rule::e_lam_cong,
            rule::e_app_cong,
            rule::e_prim_cong,
            rule::e_if_cong,
            rule::denot_sound_wrt_ctx_equiv,
        ],
    ),
    ("by (rule DenotEqualitiesFSet.RULE)", &[rule::eval_ifz, rule::eval_ifnz]),
    ("unfolding computes_def by hypsubst (rule DenotEqualitiesFSet.RULE)", &["denot_eq_eval_prim"]),
    ("by hypsubst (rule DenotEqualitiesFSet.RULE)", &[rule::eval_app_lam]),
    ("by (rule DenotCompleteFSet.RULE)", &[rule::reduce_pres_denot, rule::multi_reduce_pres_denot]),
];
