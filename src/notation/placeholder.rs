//! What stands in a term for a part that is not there: a rule's metavariable, or a goal's `?`.
//!
//! It is a variable, whatever the sort of its place. Its name has a space, as no file's can.

use crate::term::{Term, Terms};

/// A `?`. Those with different numbers are different.
pub fn unknown(terms: &mut Terms, number: usize) -> Term {
    marked_unknown(terms, "", number)
}

/// One that is printed with a mark after the `?`.
pub fn marked_unknown(terms: &mut Terms, mark: &str, number: usize) -> Term {
    terms.variable(format!("?{mark} {number}").as_bytes())
}

/// The mark of an unknown that only a number can stand for.
pub const NUMBER: &str = "number";

pub fn is_unknown_number(terms: &Terms, term: Term) -> bool {
    terms.name(term).and_then(label).and_then(|it| it.strip_prefix('?')) == Some(NUMBER)
}

/// A rule's metavariable, which is printed as `label`.
pub fn metavariable(terms: &mut Terms, label: &str) -> Term {
    terms.variable(format!("{label} of-a-rule").as_bytes())
}

pub fn is_unknown(terms: &Terms, term: Term) -> bool {
    terms.name(term).and_then(label).is_some_and(|it| it.starts_with('?'))
}

/// How a placeholder of this name is printed. `None` if the name is a user's.
pub fn label(name: &str) -> Option<&str> {
    Some(name.rsplit_once(' ')?.0)
}
