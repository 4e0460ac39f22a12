//! The `?`s of a goal: whether a term has one, and putting answers in their places.

use std::convert::Infallible;

use foldhash::HashMap;

use crate::notation::placeholder::{is_unknown, unknown};
use crate::term::{Form, Sort, Term, Terms, bottom_up};

static NOTE: Sort = Sort::new("note");
/// Under this the store remembers an unknown of each term, or [`Term::NONE`] if it has none.
static SOME_UNKNOWN: Form = Form::new("some_unknown", &[&NOTE], &NOTE);

/// What stands for any result at all, in a judgment that says that there is none.
pub fn any_result(terms: &mut Terms) -> Term {
    unknown(terms, 0)
}

/// The arguments of a node, or the elements of a collection.
pub fn children(terms: &Terms, term: Term) -> Vec<Term> {
    match (terms.set_of(term), terms.node(term)) {
        (Some(set), _) => terms.elements(set).collect(),
        (None, node) => node.map_or(Vec::new(), |node| node.args[..node.form.args.len()].to_vec()),
    }
}

pub fn has_unknown(terms: &mut Terms, whole: Term) -> bool {
    let known = |terms: &Terms, term: Term| match terms.node(term) {
        Some(_) => terms.recall(&SOME_UNKNOWN, &[term]),
        None => Some(if is_unknown(terms, term) { term } else { Term::NONE }),
    };
    let Ok(()) = bottom_up::<_, Infallible>(whole, |term, needed| {
        let (None, Some(node)) = (known(terms, term), terms.node(term)) else { return Ok(()) };
        let parts = terms.halves(term).map_or(node.args, |[low, high]| [low, high, Term::NONE]);
        match parts.map(|part| known(terms, part)) {
            [Some(a), Some(b), Some(c)] => {
                let found = [a, b, c].into_iter().find(|&found| found != Term::NONE);
                terms.remember(&SOME_UNKNOWN, &[term], found.unwrap_or(Term::NONE));
            }
            _ => needed.extend(parts),
        }
        Ok(())
    });
    known(terms, whole) != Some(Term::NONE)
}

/// Each unknown with what was found for it. A choice that fails is undone by truncating.
pub type Solution = Vec<(Term, Term)>;

/// `pattern`, with the solution's answer in the place of each unknown.
pub fn fill_in(terms: &mut Terms, pattern: Term, solution: Solution) -> Term {
    let mut filled = HashMap::from_iter(solution);
    let Ok(()) = bottom_up::<_, Infallible>(pattern, |term, needed| {
        if filled.contains_key(&term) {
            return Ok(());
        }
        let Some(node) = terms.node(term).filter(|_| has_unknown(terms, term)) else {
            filled.insert(term, term);
            return Ok(());
        };
        let (set, parts) = (terms.set_of(term), children(terms, term));
        let Some(new): Option<Vec<Term>> =
            parts.iter().map(|part| filled.get(part).copied()).collect()
        else {
            // A table is printed oldest entry first, so they are made in the order of the question.
            needed.extend(parts.into_iter().rev());
            return Ok(());
        };
        let whole = match set {
            Some(_) => terms.collection(node.form, new),
            None => terms.make(node.form, &new),
        };
        filled.insert(term, whole);
        Ok(())
    });
    filled[&pattern]
}
