//! The lemma rules on expressions that differ.

use super::lemmas::IMPORTS;
use crate::isabelle::target::{Extension, Preamble};
use crate::rule;

pub static DIFFERENCES: Extension = Extension {
    needs: &[],
    preamble: Preamble {
        imports: IMPORTS,
        notions: "",
        side_lemmas: include_str!("difference_lemmas.isar"),
    },
    proofs: &[
        (
            "by (intro side.number_observed[OF assms(1, 2)]) auto",
            &[rule::observe_nats, rule::observe_lam],
        ),
        ("by (rule side.value_observed)", &[rule::observe_empty]),
        ("unfolding ctx_equiv_def by blast", &[rule::observe_sym]),
        (
            "by (rule contrapos_nn) (rule side.equiv_in_layer)",
            &[
                rule::context_lam,
                rule::context_app_left,
                rule::context_app_right,
                rule::context_prim_left,
                rule::context_prim_right,
                rule::context_if,
                rule::context_then,
                rule::context_else,
            ],
        ),
        (
            "by (rule contrapos_nn) (rule DenotCongruenceFSet.denot_sound_wrt_ctx_equiv)",
            &[rule::not_eq_context],
        ),
        ("by (metis equivalence_relational_denotational)", &[rule::not_eq_element]),
        ("by (rule HOL.not_sym)", &[rule::not_eq_sym]),
    ],
};
