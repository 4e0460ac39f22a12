//! Proves the side conditions that shift and substitute.
//!
//! A type and its result are walked together, with one lemma for each node that changes. So a
//! shared type is never expanded, and every type in a lemma is one of the certificate's.

use crate::builtin::conditions::indices::binding;
use crate::builtin::system_f::sort::{TY, TYENV as CONTEXT};
use crate::builtin::system_f::{ARROW, FORALL};
use crate::isabelle::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::term::{Sort, Term, VAR};

const BINDINGS: &str = "side.binding_within[OF DEF, simp]";
const REACHES: &str = "side.reach_within[OF DEF, simplified, simp]";

/// A count of binders is written as an index is.
static TYPES: [&Sort; 4] = [&TY; 4];
static BINDING: [&Sort; 4] = [&CONTEXT, &VAR, &TY, &TY];

pub static LOOKUP: SideCondition = SideCondition {
    keyword: "lookup_shifted",
    statement: "lookup_shifted {0} {1} = Some {2}",
    prove: lookup,
};

pub static INSTANTIATES: SideCondition = SideCondition {
    keyword: "instantiates",
    statement: "subst 0 {1} {0} = {2~}",
    prove: |lemmas, Goal { args: [body, argument, result, ..], .. }| {
        let args = [body, result, lemmas.speller.terms.int(0), argument];
        let fact = lemmas.need(Goal::new(&SUBSTITUTES, &TYPES, &args));
        Ok(lemmas.proof(&[fact], &[], "(rule side.subst_outside)"))
    },
};

static BINDS: SideCondition = SideCondition {
    keyword: "binds",
    statement: "binding_in {0} {1} = Some ({2~}, {3!})",
    prove: |lemmas, goal| {
        lemmas.declare_within(goal.args[0], BINDINGS);
        Ok("by simp".to_owned())
    },
};

/// This and the next take a type, its result, the binders above them, and what to apply.
pub static SHIFTS: SideCondition =
    SideCondition { keyword: "shifts", statement: "shift {3!} {2!} {0} = {1~}", prove: shifts };

static SUBSTITUTES: SideCondition = SideCondition {
    keyword: "substitutes",
    statement: "subst {2!} (shift {2!} 0 {3}) {0} = {1~}",
    prove: substitutes,
};

/// The kernel's function picks the binding, and Isabelle judges the pick.
fn lookup(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [context, x, result, ..] = goal.args;
    let terms = &mut lemmas.speller.terms;
    let (bound, since) = binding(terms, context, x)?.unwrap_or((result, 0));
    let (since, zero) = (terms.int(since), terms.int(0));
    let facts = [
        lemmas.need(Goal::new(&BINDS, &BINDING, &[context, x, bound, since])),
        lemmas.need(Goal::new(&SHIFTS, &TYPES, &[bound, result, zero, since])),
    ];
    Ok(lemmas.proof(&facts, &[], "(rule side.lookup_by)"))
}

fn shifts(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [before, after, _, by, ..] = goal.args;
    Ok(if by == lemmas.speller.terms.int(0) {
        "by (rule side.shift_nothing)".to_owned()
    } else if before == after {
        unchanged(lemmas, before, "shift_closed")
    } else {
        by_parts(lemmas, goal, "shift")
    })
}

fn substitutes(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [before, after, binders, argument, ..] = goal.args;
    let zero = lemmas.speller.terms.int(0);
    Ok(if before == binders {
        let fact = lemmas.need(Goal::new(&SHIFTS, &TYPES, &[argument, after, zero, binders]));
        lemmas.proof(&[fact], &[], "(rule side.subst_here)")
    } else if before == after {
        unchanged(lemmas, before, if argument == zero { "subst_same" } else { "subst_closed" })
    } else {
        by_parts(lemmas, goal, "subst")
    })
}

fn unchanged(lemmas: &mut Lemmas, ty: Term, lemma: &str) -> String {
    lemmas.declare_within(ty, REACHES);
    format!("by (rule side.{lemma}) simp")
}

/// Goes into two arrows or two quantifiers. Anything else is about an index, or is false.
fn by_parts(lemmas: &mut Lemmas, goal: Goal, function: &str) -> String {
    let [before, after, binders, with, ..] = goal.args;
    let terms = &mut lemmas.speller.terms;
    let parts = |form| terms.args(before, form).zip(terms.args(after, form));
    let (goals, methods) = match (parts(&ARROW), parts(&FORALL)) {
        (Some(([a, b, _], [c, d, _])), _) => (
            vec![[a, c, binders, with], [b, d, binders, with]],
            format!("(rule side.{function}_arrow)"),
        ),
        (_, Some(([a, ..], [b, ..]))) => {
            let count = terms.value(binders).and_then(|count| i64::try_from(&*count).ok());
            let inside = terms.int(count.expect("a count of binders") + 1);
            (vec![[a, b, inside, with]], format!("(rule side.{function}_forall) simp"))
        }
        _ => return lemmas.proof(&[], &[before, after], "simp"),
    };
    let need = |args: &[Term; 4]| lemmas.need(Goal::new(goal.condition, &TYPES, args));
    let facts: Vec<String> = goals.iter().map(need).collect();
    lemmas.proof(&facts, &[before, after], &methods)
}
