//! The rules, one file for each theory and one match arm for each rule.

mod completeness;
mod denotation;
mod differences;
mod equalities;
mod evaluation;
mod lemmas;
mod non_members;
mod non_typings;
mod open_terms;
mod outcomes;
mod reduction;
mod subtyping;
mod typing;

use super::grammar::{Scope, System};
use super::set_models;
use super::system_f;
use super::term::Judgment;

type Holds = fn(&Scope, &str, &Judgment, &[&Judgment]) -> bool;

/// Some rules, the systems that have them, and the function that judges them.
struct Theory {
    systems: &'static [System],
    rules: &'static str,
    holds: Holds,
}

const ALL: &[System] = &[System::Afp, System::Intersect, System::Coppo];

const THEORIES: &[Theory] = &[
    Theory { systems: ALL, rules: "sorry", holds: |_, _, _, premises| premises.is_empty() },
    Theory {
        systems: ALL,
        rules: "wt_nat wt_var wt_lam wt_app wt_top wt_inter wt_sub wt_prim wt_ifz wt_ifnz",
        holds: typing::holds,
    },
    Theory {
        systems: &[System::Afp],
        rules: "sub_refl sub_funty sub_fun sub_inter_l1 sub_inter_l2 sub_inter_r sub_fun_top \
                sub_top_top fsub_refl sub_trans",
        holds: subtyping::holds_in_afp,
    },
    Theory {
        systems: &[System::Intersect, System::Coppo],
        rules: "sub_fun_top sub_fun sub_inter_l1 sub_inter_l2 sub_dist sub_trans",
        holds: subtyping::holds,
    },
    Theory {
        systems: &[System::Intersect],
        rules: "sub_nat sub_top_top sub_inter_r",
        holds: subtyping::holds,
    },
    Theory {
        systems: &[System::Coppo],
        rules: "sub_refl sub_idem sub_inter_mono",
        holds: subtyping::holds,
    },
    Theory {
        systems: &[System::Afp],
        rules: "vnat_le vfun_le rnat rprim rvar rlam rapp rifnz rifz",
        holds: denotation::holds,
    },
    Theory {
        systems: ALL,
        rules: "beta app_left app_right delta prim_left prim_right if_zero if_nz if_cond \
                ms_nil ms_cons",
        holds: reduction::holds,
    },
    Theory {
        systems: ALL,
        rules: "eval_nat eval_var eval_lam eval_app eval_prim eval_if0 eval_if1",
        holds: evaluation::holds,
    },
    Theory { systems: ALL, rules: "rev_subst_wt complete_wt wt_beta", holds: completeness::holds },
    Theory {
        systems: &[System::Afp],
        rules: "rev_subst_sem complete_sem rbeta",
        holds: completeness::holds,
    },
    Theory {
        systems: &[System::Afp],
        rules: "val_le_refl val_le_trans e_sub change_env_le raise_env env_swap env_strengthen \
                e_lam_intro2 substitution subject_reduction preservation reverse_step_pres_denot \
                reverse_multi_step_pres_denot sub_inter_left1 sub_inter_left2",
        holds: lemmas::holds,
    },
    Theory {
        systems: ALL,
        rules: "multi_step_trans wt_strengthen wt_lower wt_env_equiv wt_reverse_step \
                wt_reverse_multi_step",
        holds: lemmas::holds,
    },
    Theory {
        systems: &[System::Afp],
        rules: "denot_refl denot_sym denot_trans e_lam_cong e_app_cong e_prim_cong e_if_cong \
                eval_prim eval_ifz eval_ifnz eval_app_lam denot_sound_wrt_ctx_equiv \
                reduce_pres_denot multi_reduce_pres_denot",
        holds: equalities::holds,
    },
    Theory { systems: &[System::Afp], rules: open_terms::RULES, holds: open_terms::holds },
    Theory { systems: &[System::Afp], rules: outcomes::RULES, holds: outcomes::holds },
    Theory { systems: &[System::Afp], rules: non_members::RULES, holds: non_members::holds },
    Theory { systems: &[System::Afp], rules: non_typings::RULES, holds: non_typings::holds },
    Theory { systems: &[System::Afp], rules: differences::RULES, holds: differences::holds },
    Theory {
        systems: &[System::F, System::Plotkin, System::Engeler],
        rules: "sorry",
        holds: |_, _, _, premises| premises.is_empty(),
    },
    Theory {
        systems: &[System::F],
        rules: system_f::typing::RULES,
        holds: system_f::typing::holds,
    },
    Theory {
        systems: &[System::F],
        rules: system_f::denotation::RULES,
        holds: system_f::denotation::holds,
    },
    Theory {
        systems: set_models::SYSTEMS,
        rules: "in_nat in_var in_prim in_ifnz in_ifz in_lam in_app \
                subset_each subset_var subset_union subset_ifnz subset_ifz",
        holds: set_models::holds,
    },
    Theory { systems: &[System::Plotkin], rules: "subset_app", holds: set_models::holds },
];

/// There may be several: `eval_prim` is a rule of evaluation and a lemma.
fn theories_of(system: System, rule: &str) -> impl Iterator<Item = &'static Theory> {
    THEORIES.iter().filter(move |theory| {
        theory.systems.contains(&system) && theory.rules.split(' ').any(|name| name == rule)
    })
}

pub fn exists(system: System, rule: &str) -> bool {
    theories_of(system, rule).next().is_some()
}

/// Whether the conclusion follows from exactly these premises by the rule.
pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    theories_of(scope.system, rule).any(|theory| (theory.holds)(scope, rule, conclusion, premises))
}
