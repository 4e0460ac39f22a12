//! Conditions that the built-in calculi need. They know a form by its keyword.

use alloc::vec::Vec;

use certcheck_kernel::Computed;
use certcheck_kernel::Test::{Function, Predicate};
use certcheck_kernel::library::Slot::{Any, Environment, Inside, Same, Variable};
use certcheck_kernel::library::environments::changes;
use certcheck_kernel::library::{Primitive, primitive};
use certcheck_kernel::term::{OutOfWork, Shape, Term, Terms};

fn is_a(terms: &Terms, term: Term, keyword: &str) -> bool {
    terms.node(term).is_some_and(|node| node.form.keyword == keyword)
}

/// Whether `e` is a number or a closed `lam`.
pub fn is_value(terms: &mut Terms, e: Term) -> Result<bool, OutOfWork> {
    Ok(e.is_number() || is_a(terms, e, "lam") && terms.free_variables(e)? == Term::NONE)
}

/// A declared operator stands for a total function, so it reduces even where it is not declared.
pub fn is_redex(terms: &mut Terms, e: Term) -> Result<bool, OutOfWork> {
    let Some(node) = terms.node(e) else { return Ok(false) };
    let [first, second, third] = node.args;
    Ok(match (node.form.shape, node.form.keyword) {
        (Shape::Operation, _) => second.is_number() && third.is_number(),
        (_, "app") => is_a(terms, first, "lam") && is_value(terms, second)?,
        (_, keyword) => keyword == "if" && first.is_number(),
    })
}

/// Guesses the `x` of `substitution`, which none of its judgments names. It tries a variable that
/// vanished from the expression, then one that the environments differ on, then an unused one. A
/// wrong guess cannot prove anything false, because the rule's other conditions are checked for it.
fn replaced(terms: &mut Terms, a: &[Term]) -> Computed {
    let (before, after, inner, outer, meaning) = (a[0], a[1], a[2], a[3], a[4]);
    let [free, still_free] = [terms.free_variables(before)?, terms.free_variables(after)?];
    if before != after {
        let variables: Vec<Term> = terms.elements(free).collect();
        terms.spend(variables.len() as u64)?;
        if let Some(gone) = variables.into_iter().find(|&x| !terms.contains(still_free, x)) {
            return Ok(Some(gone));
        }
    }
    if let Some(&(rebound, ..)) = changes(terms, inner, outer)?.first() {
        return Ok(Some(rebound));
    }
    let bound: Vec<Term> = terms.bindings(inner).map(|binding| binding[0]).collect();
    terms.spend(bound.len() as u64)?;
    Ok(bound
        .into_iter()
        .find(|&x| terms.lookup(inner, x) == Some(meaning) && !terms.contains(free, x)))
}

pub static ALL: &[Primitive] = &[
    primitive("value", &[Any], "{1:8} is a value", Predicate(|terms, a| is_value(terms, a[0]))),
    primitive(
        "unfinished",
        &[Any],
        "{1:8} is no number and no lam",
        Predicate(|terms, a| Ok(!a[0].is_number() && !is_a(terms, a[0], "lam"))),
    ),
    primitive(
        "no_redex",
        &[Any],
        "{1:8} is no redex",
        Predicate(|terms, a| Ok(!is_redex(terms, a[0])?)),
    ),
    primitive(
        "function",
        &[Environment, Any],
        "{2:8} is a function in {1:9}",
        Predicate(|terms, a| {
            let bound = a[1].is_variable().then(|| terms.lookup(a[0], a[1])).flatten();
            Ok(is_a(terms, a[1], "lam") || bound.is_some_and(|d| !d.is_number()))
        }),
    ),
    primitive(
        "not_below",
        &[Any, Same(0)],
        "{1} is not below {2}",
        Predicate(|terms, a| Ok(a[0] != a[1] && !terms.is_part_of(a[0], a[1])?)),
    ),
    primitive(
        "replaced",
        &[Any, Same(0), Environment, Same(2), Inside(2), Variable],
        "{6} is the variable replaced",
        Function(|terms, a, _| replaced(terms, a)),
    ),
    primitive(
        "not_wrong",
        &[Any],
        "{1} ≠ wrong",
        Predicate(|terms, a| Ok(!is_a(terms, a[0], "wrong"))),
    ),
    primitive(
        "not_table",
        &[Any],
        "{1} is not a table",
        Predicate(|terms, a| Ok(terms.set_of(a[0]).is_none())),
    ),
    primitive(
        "not_thunk",
        &[Any],
        "{1} is not a thunk",
        Predicate(|terms, a| Ok(!is_a(terms, a[0], "thunk"))),
    ),
    primitive("not_number", &[Any], "{1} is not a number", Predicate(|_, a| Ok(!a[0].is_number()))),
    primitive(
        "not_numbers",
        &[Any, Any],
        "{1} or {2} is not a number",
        Predicate(|_, a| Ok(!(a[0].is_number() && a[1].is_number()))),
    ),
];
