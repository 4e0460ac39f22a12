//! Proves the side conditions on numbers, environments and expressions.

use crate::builtin::afp::LAM;
use crate::isabelle::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::term::Term;

pub const LOOKUPS: &str = "side.lookup_in[OF DEF, simp]";
pub const FREE_VARIABLES: &str = "side.free_in[OF DEF, simplified, simp]";

pub static LOOKUP: SideCondition = SideCondition {
    keyword: "lookup",
    statement: "lookup {0} {1} = Some {2}",
    prove: |lemmas, goal| {
        lemmas.declare_within(goal.args[0], LOOKUPS);
        Ok("by simp".to_owned())
    },
};

pub static COMPUTES: SideCondition = SideCondition {
    keyword: "computes",
    statement: "computes {0} {1!} {2!} {3!}",
    prove: |lemmas, goal| {
        let methods = match lemmas.speller.constants.get(&goal.args[0]) {
            Some(declared) => format!("(unfold computes_def) (fact {declared}_graph)"),
            None => "(simp add: computes_def)".to_owned(),
        };
        Ok(lemmas.proof(&[], &goal.args, &methods))
    },
};

pub static NONZERO: SideCondition = SideCondition {
    keyword: "nonzero",
    statement: r"{0!} \<noteq> (0::nat)",
    prove: |lemmas, goal| Ok(lemmas.proof(&[], &goal.args, "simp")),
};

pub static VALUE: SideCondition = SideCondition {
    keyword: "value",
    statement: "is_val {0}",
    prove: |lemmas, Goal { args: [value, ..], .. }| {
        if value.is_number() {
            return Ok("by (rule side.value_number)".to_owned());
        }
        lemmas.declare_within(value, FREE_VARIABLES);
        Ok(lemmas.proof(&[], &[value], "(rule side.value_lam) simp"))
    },
};

pub static CLOSED: SideCondition = SideCondition {
    keyword: "closed",
    statement: "FV {0} = {}",
    prove: |lemmas, goal| Ok(format!("by ({})", free_variables(lemmas, goal.args[0]))),
};

pub static NOT_FREE: SideCondition = SideCondition {
    keyword: "not_free",
    statement: r"{0} \<notin> FV {1}",
    prove: |lemmas, goal| Ok(format!("by ({})", free_variables(lemmas, goal.args[1]))),
};

/// The methods that settle a claim about `FV e`.
pub fn free_variables(lemmas: &mut Lemmas, e: Term) -> &'static str {
    lemmas.declare_within(e, FREE_VARIABLES);
    "unfold side.FV_free_list, simp"
}

pub static SUBSTITUTES: SideCondition = SideCondition {
    keyword: "substitutes",
    statement: "subst {1} {2} {0} = {3~}",
    prove: substitutes,
};

/// One lemma for each node that changes, so that a shared term is substituted in once.
fn substitutes(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [before, x, value, after, ..] = goal.args;
    // Only then does a term stay the same although `x` is free in it.
    if value == x {
        return Ok("by (rule side.subst_same)".to_owned());
    }
    if before == after {
        lemmas.declare_within(before, FREE_VARIABLES);
        return Ok("by (rule side.subst_absent) simp".to_owned());
    }
    let Some(node) = lemmas.speller.terms.node(before) else {
        return Ok("by (rule side.subst_variable)".to_owned());
    };
    let results = lemmas.speller.terms.args(after, node.form).unwrap_or([Term::NONE; 3]);
    let mut facts = Vec::new();
    for ((part, result), &sort) in node.args.into_iter().zip(results).zip(node.form.args) {
        if sort == node.form.sort && result != Term::NONE {
            let args = [part, x, value, result];
            facts.push(lemmas.need(Goal::new(goal.condition, goal.sorts, &args)));
        }
    }
    let binder_differs = if node.form == &LAM { " simp" } else { "" };
    let methods = format!("(rule side.subst_{}){binder_differs}", node.form.keyword);
    Ok(lemmas.proof(&facts, &[before, after], &methods))
}
