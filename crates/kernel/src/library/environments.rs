//! Conditions that look into an environment, or compare two.

use alloc::vec::Vec;

use super::Slot::{Any, Changes, Environment, Inside, Same, Variable};
use super::{Primitive, primitive};
use crate::Condition;
use crate::Test::{Function, Predicate};
use crate::rule::Computed;
use crate::term::{OutOfWork, Shape, Term, Terms};

/// A variable, and what each of two environments binds it to.
pub type Change = (Term, Option<Term>, Option<Term>);

/// Where two environments differ, with repeats. Only the bindings above their common tail are read.
pub fn changes(terms: &mut Terms, old: Term, new: Term) -> Result<Vec<Change>, OutOfWork> {
    let suspects = rebound(terms, old, new).collect();
    compare(terms, suspects, old, new)
}

/// The changes to variables that `old` binds, and perhaps to others.
pub fn changes_from(terms: &mut Terms, old: Term, new: Term) -> Result<Vec<Change>, OutOfWork> {
    let suspects = shorter(rebound(terms, old, new), terms.bindings(old).map(|[x, ..]| x));
    compare(terms, suspects, old, new)
}

/// The changes to variables that are free in `e`.
fn changes_on(terms: &mut Terms, e: Term, old: Term, new: Term) -> Result<Vec<Change>, OutOfWork> {
    let free = terms.free_variables(e)?;
    let suspects = shorter(rebound(terms, old, new), terms.elements(free));
    let mut changes = compare(terms, suspects, old, new)?;
    changes.retain(|change| terms.contains(free, change.0));
    Ok(changes)
}

/// The variables that either environment binds before they reach their common tail. The walk stops
/// after one binding more than the budget pays for, so [`compare`] then refuses the list.
fn rebound(terms: &Terms, old: Term, new: Term) -> impl Iterator<Item = Term> {
    let mut tails = [old, new];
    (0..=terms.budget).map_while(move |_| {
        // A tail is older than its environment, so the newer of the two is not yet the common one.
        let newer = (tails[0] != tails[1]).then(|| usize::from(tails[0] < tails[1]))?;
        let [x, _, rest] = terms.bindings(tails[newer]).next().expect("only the oldest is empty");
        tails[newer] = rest;
        Some(x)
    })
}

/// The shorter of two lists, found without reading the longer one to its end.
fn shorter(one: impl Iterator<Item = Term>, mut other: impl Iterator<Item = Term>) -> Vec<Term> {
    let (mut ones, mut others) = (Vec::new(), Vec::new());
    for next in one {
        let Some(another) = other.next() else { return others };
        ones.push(next);
        others.push(another);
    }
    ones
}

fn compare(
    terms: &mut Terms,
    suspects: Vec<Term>,
    old: Term,
    new: Term,
) -> Result<Vec<Change>, OutOfWork> {
    // On failure the budget is emptied. Otherwise each later call would walk as far again, unpaid.
    terms.spend(suspects.len() as u64).inspect_err(|_| terms.budget = 0)?;
    let compared = suspects.into_iter().map(|x| (x, terms.lookup(old, x), terms.lookup(new, x)));
    Ok(compared.filter(|(_, before, after)| before != after).collect())
}

/// Whether each variable that was bound is still bound, to something above.
fn all_rise(terms: &mut Terms, changes: Vec<Change>) -> Result<bool, OutOfWork> {
    for (_, before, after) in changes {
        let Some(before) = before else { continue };
        // A number is below only itself, and these two differ. So both must be tables.
        if !after.map_or(Ok(false), |after| terms.is_part_of(before, after))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Each new type with the old one that it replaces. Undefined if a variable is no longer bound.
fn retypes(terms: &mut Terms, a: &[Term], condition: &Condition) -> Computed {
    let changes = changes_from(terms, a[0], a[1])?.into_iter();
    let rebound = changes.filter_map(|(_, old, new)| Some((new, old?)));
    let pairs: Option<_> =
        rebound.map(|(new, old)| Some(terms.make(condition.builds[1], &[new?, old]))).collect();
    Ok(pairs.map(|pairs| terms.collection(condition.builds[0], pairs)))
}

/// Replaces the value in the newest binding of a variable, or adds a binding if it has none.
fn updates(terms: &mut Terms, a: &[Term], _: &Condition) -> Computed {
    let (env, x, value) = (a[0], a[1], a[2]);
    let Some(node) = terms.node(env) else { return Ok(None) };
    let bind = if let Shape::Bindings(bind) = node.form.shape { bind } else { node.form };
    if terms.lookup(env, x).is_none() {
        return Ok(Some(terms.make(bind, &[x, value, env])));
    }
    let newer: Vec<[Term; 3]> = terms.bindings(env).take_while(|it| it[0] != x).collect();
    terms.spend(newer.len() as u64).inspect_err(|_| terms.budget = 0)?;
    let [.., older] = terms.bindings(env).nth(newer.len()).expect("the binding of `x`");
    let changed = terms.make(bind, &[x, value, older]);
    Ok(Some(newer.iter().rfold(changed, |rest, &[y, own, _]| terms.make(bind, &[y, own, rest]))))
}

pub static ALL: &[Primitive] = &[
    primitive(
        "lookup",
        &[Environment, Variable, Inside(0)],
        "{1:9}({2}) = {3}",
        Function(|terms, a, _| Ok(terms.lookup(a[0], a[1]))),
    ),
    primitive(
        "unbound",
        &[Environment, Variable],
        "{2} ∉ dom {1:9}",
        Predicate(|terms, a| Ok(terms.lookup(a[0], a[1]).is_none())),
    ),
    primitive(
        "updates",
        &[Environment, Variable, Inside(0), Same(0)],
        "{1:9}[{2} ↦ {3}] = {4:9}",
        Function(updates),
    ),
    primitive(
        "equivalent",
        &[Environment, Same(0)],
        "{1:9} ≈ {2:9}",
        Predicate(|terms, a| Ok(changes(terms, a[0], a[1])?.is_empty())),
    ),
    primitive(
        "agree_on",
        &[Any, Environment, Same(1)],
        "FV({1}) ⊢ {2:9} ≈ {3:9}",
        Predicate(|terms, a| Ok(changes_on(terms, a[0], a[1], a[2])?.is_empty())),
    ),
    primitive(
        "below",
        &[Environment, Same(0)],
        "{1:9} ⊑ {2:9}",
        Predicate(|terms, a| changes_from(terms, a[0], a[1]).and_then(|all| all_rise(terms, all))),
    ),
    primitive(
        "below_on",
        &[Any, Environment, Same(1)],
        "FV({1}) ⊢ {2:9} ⊑ {3:9}",
        Predicate(|terms, a| {
            changes_on(terms, a[0], a[1], a[2]).and_then(|all| all_rise(terms, all))
        }),
    ),
    primitive(
        "retypes",
        &[Environment, Same(0), Changes],
        "{2:9} binds all that {1:9} does, with the changes (new, old) in {3}",
        Function(retypes),
    ),
];
