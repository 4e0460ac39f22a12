//! The lemma rules of system `afp`, and what a theory needs only if it has them.

use crate::isabelle::target::{Preamble, Proofs};

pub const PREAMBLE: Preamble = Preamble {
    imports: &["Decl_Sem_Fun_PL.EquivRelationalDenotFSet", "Decl_Sem_Fun_PL.DenotEqualitiesFSet"],
    notions: include_str!("lemma_notions.isar"),
    side_lemmas: concat!(
        include_str!("environment_lemmas.isar"),
        include_str!("typing_lemmas.isar")
    ),
};

/// The AFP states its lemmas of `E`, which `side.denotation` turns `rel_sem` into.
pub const PROOFS: Proofs = &[
    ("by (rule ValuesFSetProps.RULE)", &["val_le_refl", "val_le_trans"]),
    (
        "unfolding side.denotation by (rule ChangeEnv.RULE)",
        &["e_sub", "change_env_le", "raise_env"],
    ),
    ("unfolding side.denotation by (rule ChangeEnv.RULE[rotated])", &["env_swap"]),
    ("unfolding side.denotation agree_on_def by (rule ChangeEnv.RULE)", &["env_strengthen"]),
    ("unfolding side.denotation by hypsubst (rule ChangeEnv.RULE)", &["e_lam_intro2"]),
    (
        "unfolding side.denotation by hypsubst (rule DenotSoundFSet.RULE; assumption)",
        &["substitution"],
    ),
    (
        "unfolding side.denotation by (rule DenotSoundFSet.RULE)",
        &["subject_reduction", "preservation"],
    ),
    (
        "unfolding side.denotation by (rule DenotCompleteFSet.RULE)",
        &["reverse_step_pres_denot", "reverse_multi_step_pres_denot"],
    ),
    ("by (rule BigStepLam.RULE)", &["multi_step_trans"]),
    // Not cited: their theory imports the list-based values, whose names clash with these.
    (
        "by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l1])",
        &["sub_inter_left1"],
    ),
    (
        "by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l2])",
        &["sub_inter_left2"],
    ),
    (
        "unfolding agree_on_def tyenv_eq_def by (elim side.wt_agree) simp",
        &["wt_strengthen", "wt_env_equiv"],
    ),
    ("by (rule side.wt_retype)", &["wt_lower"]),
    ("by (rule side.reverse_step)", &["wt_reverse_step"]),
    ("by (rule side.reverse_multi_step)", &["wt_reverse_multi_step"]),
    ("by (rule HOL.refl)", &["denot_refl"]),
    ("by (rule HOL.sym)", &["denot_sym"]),
    ("by (rule HOL.trans)", &["denot_trans"]),
    (
        "by (rule DenotCongruenceFSet.RULE)",
        &["e_lam_cong", "e_app_cong", "e_prim_cong", "e_if_cong", "denot_sound_wrt_ctx_equiv"],
    ),
    ("by (rule DenotEqualitiesFSet.RULE)", &["eval_ifz", "eval_ifnz"]),
    ("unfolding computes_def by hypsubst (rule DenotEqualitiesFSet.RULE)", &["denot_eq_eval_prim"]),
    ("by hypsubst (rule DenotEqualitiesFSet.RULE)", &["eval_app_lam"]),
];
