//! The lemma rules on terms with free variables, and the condition that nothing is captured.

use super::conditions::{NOT_FREE, free_variables};
use super::lemmas::{IMPORTS, LEMMAS};
use crate::builtin::afp::LAM;
use crate::builtin::afp::sort::EXP;
use crate::isabelle::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::isabelle::target::{Extension, Preamble};
use crate::rule;
use crate::term::{Sort, Term, VAR};

pub static OPEN_TERMS: Extension = Extension {
    needs: &[&LEMMAS],
    preamble: Preamble {
        imports: IMPORTS,
        notions: include_str!("open_term_notions.isar"),
        side_lemmas: include_str!("open_term_lemmas.isar"),
    },
    proofs: &[
        ("by hypsubst (rule side.E_alpha)", &[rule::denot_alpha]),
        (
            "by hypsubst (rule ext, erule side.E_beta, rule side.directed_value, rule vallam)",
            &[rule::denot_beta_lam],
        ),
        ("by (intro ext) (metis side.E_closed)", &[rule::denot_both_empty]),
        ("by (rule side.E_let)", &[rule::let_intro]),
        (
            "by (rule side.E_lets)",
            &[
                rule::let_app_left,
                rule::let_app_right,
                rule::let_prim_left,
                rule::let_prim_right,
                rule::let_if,
            ],
        ),
        ("by hypsubst (rule side.eq_on_beta)", &[rule::on_beta_var]),
        (
            "by (simp add: denot_eq_on_def)",
            &[
                rule::on_intro,
                rule::on_sym,
                rule::on_trans,
                rule::on_app,
                rule::on_prim,
                rule::on_if,
            ],
        ),
        ("by (intro ext) (simp add: denot_eq_on_def)", &[rule::on_elim]),
        ("by (rule side.eq_on_widen)", &[rule::on_widen]),
        ("by (rule side.eq_on_lam)", &[rule::on_lam]),
    ],
};

pub static UNCAPTURED: SideCondition =
    SideCondition { keyword: "uncaptured", statement: "uncaptured {0} {1} {2}", prove: uncaptured };

/// One lemma for each node in which `x` is free, so that a shared term is visited once.
fn uncaptured(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [e, x, value, ..] = goal.args;
    let terms = &mut lemmas.speller.terms;
    let Some(node) = terms.node(e) else {
        return Ok("by (rule side.uncaptured_leaf)".to_owned());
    };
    let free = terms.free_variables(e)?;
    if !terms.contains(free, x) {
        return Ok(format!("by (rule side.uncaptured_absent, {})", free_variables(lemmas, e)));
    }
    if terms.free_variables(value)? == Term::NONE {
        return Ok(format!("by (rule side.uncaptured_closed, {})", free_variables(lemmas, value)));
    }
    let mut facts = Vec::new();
    if node.form == &LAM {
        facts.push(need_not_free(lemmas, node.args[0], value));
    }
    for (part, &sort) in node.args.into_iter().zip(node.form.args) {
        if sort == node.form.sort {
            facts.push(lemmas.need(Goal::new(goal.condition, goal.sorts, &[part, x, value])));
        }
    }
    Ok(lemmas.proof(&facts, &[e], &format!("(rule side.uncaptured_{})", node.form.keyword)))
}

fn need_not_free(lemmas: &mut Lemmas, x: Term, e: Term) -> String {
    static SORTS: [&Sort; 2] = [&VAR, &EXP];
    lemmas.need(Goal::new(&NOT_FREE, &SORTS, &[x, e]))
}
