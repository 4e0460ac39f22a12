//! The lemma rules on divergence and going wrong, and their side conditions.

use super::conditions::free_variables;
use super::lemmas::IMPORTS;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::isabelle::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::isabelle::target::{Extension, Preamble};
use crate::rule;

pub static OUTCOMES: Extension = Extension {
    needs: &[],
    preamble: Preamble {
        imports: IMPORTS,
        notions: include_str!("outcome_notions.isar"),
        side_lemmas: include_str!("outcome_lemmas.isar"),
    },
    proofs: &[
        ("unfolding stuck_def by blast", &[rule::stuck_nat, rule::stuck_var, rule::stuck_lam]),
        ("by (rule side.stuck_parts)", &[rule::stuck_app, rule::stuck_prim, rule::stuck_if]),
        ("unfolding goes_wrong_def by blast", &[rule::goes_wrong_stuck]),
        ("by (rule side.cycle_diverges)", &[rule::diverge_cycle]),
        (
            "by (rule DenotCongruenceFSet.RULE)",
            &[rule::diverge_denot_empty, rule::goes_wrong_denot_empty],
        ),
        ("unfolding side.diverge_iff by blast", &[rule::not_diverge_stuck]),
        (
            "by (rule side.value_not_wrong) (rule isval.intros)",
            &[rule::not_wrong_nat, rule::not_wrong_lam],
        ),
        ("unfolding side.diverge_iff goes_wrong_def by blast", &[rule::not_wrong_diverge]),
        ("by (metis rel_implies_denot empty_iff)", &[rule::not_empty_element]),
    ],
};

pub static UNFINISHED: SideCondition = SideCondition {
    keyword: "unfinished",
    statement: r"\<not> isval {0}",
    prove: |lemmas, goal| Ok(lemmas.proof(&[], &goal.args[..1], "(rule side.unfinished)")),
};

pub static NO_REDEX: SideCondition =
    SideCondition { keyword: "no_redex", statement: r"\<not> is_redex {0}", prove: no_redex };

fn no_redex(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let (e, terms) = (goal.args[0], &lemmas.speller.terms);
    let is_lam = |part| terms.args(part, &LAM).is_some();
    let opened = match [&APP, &PRIM, &IF].map(|form| terms.args(e, form)) {
        [Some([function, argument, _]), ..] if is_lam(function) && is_lam(argument) => {
            let methods =
                format!("(rule side.no_redex_open, {})", free_variables(lemmas, argument));
            return Ok(lemmas.proof(&[], &[e], &methods));
        }
        [Some([function, argument, _]), ..] if is_lam(function) => {
            let methods = "(rule side.no_redex_unfinished, rule side.unfinished)";
            return Ok(lemmas.proof(&[], &[e, argument], methods));
        }
        [Some([first, ..]), ..] | [.., Some([first, ..])] => vec![e, first],
        [_, Some([_, left, right]), _] => vec![e, left, right],
        _ => vec![e],
    };
    Ok(lemmas.proof(&[], &opened, "(simp add: is_redex_def)"))
}
