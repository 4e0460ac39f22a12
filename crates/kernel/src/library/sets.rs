//! Conditions on collections. A term of another form has no elements, and is no empty set either.

use alloc::vec::Vec;

use super::Slot::{Collection, Inside, Pairs, Same};
use super::{Primitive, primitive};
use crate::Test::{Function, Predicate};
use crate::rule::Computed;
use crate::term::{Form, OutOfWork, Term, Terms};

fn has(terms: &Terms, collection: Term, element: Term) -> Option<bool> {
    terms.set_of(collection).map(|set| terms.contains(set, element))
}

fn unite(terms: &mut Terms, form: &'static Form, parts: [Term; 2]) -> Computed {
    let are_sets = parts.iter().all(|&part| terms.args(part, form).is_some());
    are_sets.then(|| terms.join(form, parts[0], parts[1])).transpose()
}

fn is_functional(terms: &mut Terms, a: &[Term]) -> Result<bool, OutOfWork> {
    let Some(set) = terms.set_of(a[0]) else { return Ok(false) };
    let pairs = terms.elements(set).filter_map(|pair| terms.node(pair));
    let mut inputs: Vec<Term> = pairs.map(|pair| pair.args[0]).collect();
    terms.spend(inputs.len() as u64).inspect_err(|_| terms.budget = 0)?;
    inputs.sort_unstable();
    Ok(inputs.is_sorted_by(|a, b| a < b))
}

pub static ALL: &[Primitive] = &[
    primitive(
        "member",
        &[Inside(1), Collection],
        "{1} ∈ {2}",
        Predicate(|terms, a| Ok(has(terms, a[1], a[0]) == Some(true))),
    ),
    primitive(
        "not_member",
        &[Inside(1), Collection],
        "{1} ∉ {2}",
        Predicate(|terms, a| Ok(has(terms, a[1], a[0]) == Some(false))),
    ),
    primitive(
        "subset",
        &[Collection, Same(0)],
        "{1} ⊆ {2}",
        Predicate(|terms, a| terms.is_part_of(a[0], a[1])),
    ),
    primitive(
        "empty",
        &[Collection],
        "{1} is empty",
        Predicate(|terms, a| Ok(terms.set_of(a[0]) == Some(Term::NONE))),
    ),
    primitive("functional", &[Pairs], "{1} has one entry for each input", Predicate(is_functional)),
    primitive(
        "singleton",
        &[Inside(1), Collection],
        "{2} has only {1}",
        Function(|terms, a, condition| Ok(Some(terms.make(condition.builds[0], &[a[0]])))),
    ),
    primitive(
        "inserts",
        &[Inside(1), Collection, Same(1)],
        "insert({1}, {2}) = {3}",
        Function(|terms, a, condition| {
            let single = terms.make(condition.builds[0], &[a[0]]);
            unite(terms, condition.builds[0], [a[1], single])
        }),
    ),
    primitive(
        "unites",
        &[Collection, Same(0), Same(0)],
        "{1} ∪ {2} = {3}",
        Function(|terms, a, condition| unite(terms, condition.builds[0], [a[0], a[1]])),
    ),
];
