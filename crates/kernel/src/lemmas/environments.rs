//! The side conditions that compare two environments.

use alloc::vec::Vec;

use crate::conditions::condition;
use crate::term::syntax::{ENV, EXP};
use crate::term::{OutOfWork, Sort, Term, Terms};
use crate::{Condition, Test};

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

pub const fn equivalent(args: &'static [&'static Sort]) -> Condition {
    let test = Test::Predicate(|terms, a| Ok(changes(terms, a[0], a[1])?.is_empty()));
    condition("equivalent", args, "0{0:9} ≈ {1:9}", test)
}

pub const fn agree_on(args: &'static [&'static Sort]) -> Condition {
    let test = Test::Predicate(|terms, a| Ok(changes_on(terms, a[0], a[1], a[2])?.is_empty()));
    condition("agree_on", args, "0FV({0}) ⊢ {1:9} ≈ {2:9}", test)
}

pub static BELOW: Condition = condition(
    "below",
    &[&ENV, &ENV],
    "0{0:9} ⊑ {1:9}",
    Test::Predicate(|terms, a| {
        changes_from(terms, a[0], a[1]).and_then(|all| all_rise(terms, all))
    }),
);

pub static BELOW_ON: Condition = condition(
    "below_on",
    &[&EXP, &ENV, &ENV],
    "0FV({0}) ⊢ {1:9} ⊑ {2:9}",
    Test::Predicate(|terms, a| {
        changes_on(terms, a[0], a[1], a[2]).and_then(|all| all_rise(terms, all))
    }),
);
