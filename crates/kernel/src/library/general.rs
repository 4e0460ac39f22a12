//! Conditions on equality, numbers, free variables and substitution.

use super::Slot::{Any, Name, Number, Operator, Same};
use super::{Primitive, primitive};
use crate::Test::{Function, Predicate};
use crate::term::Term;

pub static ALL: &[Primitive] = &[
    primitive("equal", &[Any, Same(0)], "{1} = {2}", Function(|_, a, _| Ok(Some(a[0])))),
    primitive("differs", &[Any, Same(0)], "{1} ≠ {2}", Predicate(|_, a| Ok(a[0] != a[1]))),
    primitive("nonzero", &[Number], "{1} ≠ 0", Predicate(|_, a| Ok(a[0] != Term::ZERO))),
    primitive(
        "computes",
        &[Operator, Number, Number, Number],
        "{2} {1} {3} = {4}",
        Function(|terms, a, _| terms.apply(a[0], a[1], a[2])),
    ),
    primitive(
        "closed",
        &[Any],
        "{1:8} is closed",
        Predicate(|terms, a| Ok(terms.free_variables(a[0])? == Term::NONE)),
    ),
    primitive(
        "free",
        &[Name, Any],
        "{1} ∈ FV({2})",
        Predicate(|terms, a| terms.is_free(a[0], a[1])),
    ),
    primitive(
        "not_free",
        &[Name, Any],
        "{1} ∉ FV({2})",
        Predicate(|terms, a| Ok(!terms.is_free(a[0], a[1])?)),
    ),
    primitive(
        "uncaptured",
        &[Any, Name, Any],
        "{1:9}[{2}:={3}] captures nothing",
        Predicate(|terms, a| Ok(!terms.captures(a[0], a[1], a[2])?)),
    ),
    primitive(
        "substitutes",
        &[Any, Name, Any, Same(0)],
        "{1:9}[{2}:={3}] = {4}",
        Function(|terms, a, condition| {
            let result = terms.substitute(a[0], a[1], a[2])?;
            Ok(result.filter(|&result| terms.has_sort(result, condition.form.args[3])))
        }),
    ),
];
