//! The names of the rules that the shared engines cite. A misspelt one does not compile.

use crate::kernel::{Theory, lemmas, rules};

/// `name`, if the theory's text has a rule that begins `name:`.
pub const fn declared(theory: &Theory, name: &'static str) -> &'static str {
    let (text, wanted) = (theory.rules.as_bytes(), name.as_bytes());
    let (mut at, mut matched) = (0, 0);
    while text[at] != b':' || matched != wanted.len() {
        matched = match text[at] {
            b' ' | b'\n' => 0,
            byte if matched < wanted.len() && byte == wanted[matched] => matched + 1,
            _ => usize::MAX,
        };
        at += 1;
        assert!(at < text.len(), "the theory has no rule of this name");
    }
    name
}

macro_rules! names {
    ($($theory:path: $($name:ident)*;)*) => {
        $($(
            #[expect(non_upper_case_globals, reason = "it is spelt as in a certificate")]
            pub const $name: &str = $crate::rule::declared(&$theory, stringify!($name));
        )*)*
    };
}
pub(crate) use names;

names! {
    rules::big_step::BIG_STEP: eval_nat eval_var eval_lam eval_app eval_prim eval_if0 eval_if1;
    rules::denotation::DENOTATION: vnat_le vfun_le rnat rprim rvar rlam rapp rifnz rifz;
    rules::small_step::SMALL_STEP: beta app_left app_right delta prim_left prim_right if_zero if_nz
        if_cond ms_nil ms_cons;
    rules::subtyping::INVARIANT: sub_refl sub_funty sub_fun sub_inter_l1 sub_inter_l2 sub_inter_r
        sub_fun_top sub_top_top fsub_refl sub_trans;
    rules::subtyping::DISTRIBUTIVE: sub_dist;
    rules::subtyping::INTERSECT: sub_nat;
    rules::subtyping::COPPO: sub_idem sub_inter_mono;
    rules::typing::TYPING: wt_nat wt_var wt_lam wt_app wt_top wt_sub wt_prim wt_ifz wt_ifnz;
    rules::typing::INTER_ON_LAM: wt_inter;
    rules::witness::FOR_TYPING: rev_subst_wt complete_wt wt_beta;
    rules::witness::FOR_DENOTATION: rev_subst_sem complete_sem rbeta;
    lemmas::equalities::EQUALITIES: denot_refl denot_sym denot_trans e_lam_cong e_app_cong
        e_prim_cong e_if_cong eval_ifz eval_ifnz eval_app_lam denot_sound_wrt_ctx_equiv
        reduce_pres_denot multi_reduce_pres_denot;
    lemmas::open_terms::OPEN_TERMS: denot_alpha denot_beta_lam denot_both_empty let_intro
        let_app_left let_app_right let_prim_left let_prim_right let_if on_beta_var on_intro on_elim
        on_widen on_sym on_trans on_lam on_app on_prim on_if;
    lemmas::outcomes::OUTCOMES: stuck_nat stuck_var stuck_lam stuck_app stuck_prim stuck_if
        goes_wrong_stuck diverge_cycle diverge_denot_empty goes_wrong_denot_empty not_diverge_stuck
        not_wrong_nat not_wrong_lam not_wrong_diverge not_empty_element;
    lemmas::non_members::DENOTATION: not_le empty_var empty_call empty_left empty_right empty_if
        empty_argument empty_closed empty_equal empty_elim not_in_nat not_in_var not_in_lam_nat
        not_in_lam not_in_empty not_in_equal not_in_env not_in_subst entry_input entry_output
        not_in_call;
    lemmas::non_members::TYPING: eltof_nat eltof_top eltof_arrow eltof_and eltof_nil eltof_cons
        not_sub not_fsub not_type;
    lemmas::differences::DIFFERENCES: observe_nats observe_lam observe_empty observe_sym context_lam
        context_app_left context_app_right context_prim_left context_prim_right context_if
        context_then context_else not_eq_context not_eq_element not_eq_sym;
    lemmas::preservation::DENOTATION: val_le_refl val_le_trans e_sub change_env_le raise_env
        env_swap env_strengthen e_lam_intro2 substitution subject_reduction preservation
        reverse_step_pres_denot reverse_multi_step_pres_denot;
    lemmas::preservation::REDUCTION: multi_step_trans;
    lemmas::preservation::SUBTYPING: sub_inter_left1 sub_inter_left2;
    lemmas::typing::TYPING: wt_strengthen wt_lower wt_env_equiv wt_reverse_step
        wt_reverse_multi_step;
}
