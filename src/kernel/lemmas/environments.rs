//! The side conditions that compare two environments.

use crate::kernel::conditions::condition;
use crate::kernel::{Condition, Test};
use crate::term::syntax::{ENV, EXP};
use crate::term::{OutOfWork, Sort, Term, Terms};

/// A variable, and what each of two environments binds it to.
pub type Change = (Term, Option<Term>, Option<Term>);

/// Where two environments differ, with repeats. Only the bindings above their common tail are read.
pub fn changes(terms: &mut Terms, old: Term, new: Term) -> Result<Vec<Change>, OutOfWork> {
    let (mut tails, mut changes) = ([old, new], Vec::new());
    // A tail is older than its environment, so the newer of the two is not yet the common one.
    while tails[0] != tails[1] {
        terms.spend(1)?;
        let newer = usize::from(tails[0] < tails[1]);
        let [x, _, rest] = terms.bindings(tails[newer]).next().expect("only the oldest is empty");
        tails[newer] = rest;
        let (before, after) = (terms.lookup(old, x), terms.lookup(new, x));
        changes.extend((before != after).then_some((x, before, after)));
    }
    Ok(changes)
}

/// The changes to variables that are free in `e`.
fn changes_on(terms: &mut Terms, e: Term, old: Term, new: Term) -> Result<Vec<Change>, OutOfWork> {
    let (free, mut changes) = (terms.free_variables(e)?, changes(terms, old, new)?);
    changes.retain(|change| terms.contains(free, change.0));
    Ok(changes)
}

/// Whether each variable that was bound is still bound, to something above.
fn all_rise(terms: &mut Terms, changes: Vec<Change>) -> Result<bool, OutOfWork> {
    for (_, before, after) in changes {
        let Some(before) = before else { continue };
        // The two differ, so neither can be a number.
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
    Test::Predicate(|terms, a| changes(terms, a[0], a[1]).and_then(|all| all_rise(terms, all))),
);

pub static BELOW_ON: Condition = condition(
    "below_on",
    &[&EXP, &ENV, &ENV],
    "0FV({0}) ⊢ {1:9} ⊑ {2:9}",
    Test::Predicate(|terms, a| {
        changes_on(terms, a[0], a[1], a[2]).and_then(|all| all_rise(terms, all))
    }),
);
