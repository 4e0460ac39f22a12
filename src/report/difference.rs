//! Where two terms differ.

use crate::term::syntax::{OP, VAR};
use crate::term::{Term, Terms};

pub enum Difference {
    /// The first pair of subterms that differ at their root, expected before found.
    Terms(Term, Term),
    /// An element that only the expected collection has.
    Missing(Term),
    /// An element that only the found collection has.
    Extra(Term),
}

/// An element of the collection `part` that `whole` lacks, if one of the first `search_limit` is.
pub fn stray_element(terms: &Terms, part: Term, whole: Term, search_limit: usize) -> Option<Term> {
    let whole = terms.set_of(whole)?;
    terms
        .elements(terms.set_of(part)?)
        .take(search_limit)
        .find(|&element| !terms.contains(whole, element))
}

/// Goes at most `search_limit` levels down.
pub fn first_difference(
    terms: &Terms,
    mut expected: Term,
    mut found: Term,
    search_limit: usize,
) -> Difference {
    for _ in 0..search_limit {
        let (Some(left), Some(right)) = (terms.node(expected), terms.node(found)) else { break };
        if let Some(element) = stray_element(terms, expected, found, search_limit) {
            return Difference::Missing(element);
        } else if let Some(element) = stray_element(terms, found, expected, search_limit) {
            return Difference::Extra(element);
        } else if terms.set_of(expected).is_some() {
            break;
        }
        let at = (0..left.form.args.len()).find(|&at| left.args[at] != right.args[at]);
        // A binder or an operator means little without its term, and a swap nothing in halves.
        let swapped = left.args[0] == right.args[1] && left.args[1] == right.args[0];
        match at.filter(|&at| {
            left.form == right.form && !swapped && ![&VAR, &OP].contains(&left.form.args[at])
        }) {
            Some(at) => (expected, found) = (left.args[at], right.args[at]),
            None => break,
        }
    }
    Difference::Terms(expected, found)
}
