//! Which terms a file writes inside a term.

use crate::term::{Shape, Term, Terms};

/// Tables with no more entries than this are written out, however they were made.
pub const SMALL_TABLE: usize = 3;
/// The two collections that `term` is written as the union of.
pub fn written_parts(terms: &Terms, term: Term) -> Option<[Term; 2]> {
    let set = terms.set_of(term).filter(|&set| terms.halves(set).is_some())?;
    terms.parts(term).filter(|_| terms.elements(set).nth(SMALL_TABLE).is_some())
}

/// Calls `visit` on each term that is written inside `term`.
pub fn for_each_child(terms: &Terms, term: Term, visit: impl FnMut(Term)) {
    let Some(node) = terms.node(term) else { return };
    if node.form.shape != Shape::Set {
        node.args.into_iter().take(node.form.args.len()).for_each(visit);
    } else if let Some(parts) = written_parts(terms, term) {
        parts.into_iter().for_each(visit);
    } else {
        terms.elements(node.args[0]).for_each(visit);
    }
}
