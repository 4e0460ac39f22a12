//! Conditions on names that are bound up to renaming, and the choice of a member of a list.

use super::Slot::{Any, Binders, Inside, List, Name, Same};
use super::{Primitive, primitive};
use crate::Test::{AsWritten, Choice, Function};
use crate::term::{OutOfWork, Term, Terms};
use crate::{Computed, Condition};

fn avoids(terms: &mut Terms, a: &[Term]) -> Result<bool, OutOfWork> {
    let free = terms.free_variables(a[1])?;
    Ok(terms.binders(a[0])?.into_iter().all(|x| !terms.contains(free, x)))
}

fn freshens(terms: &mut Terms, a: &[Term], _: &Condition) -> Computed {
    let taken = terms.free_variables(a[1])?;
    terms.freshen(a[0], taken).map(Some)
}

fn fresh(terms: &mut Terms, a: &[Term], condition: &Condition) -> Computed {
    let (sort, mut tried) = (condition.form.args[1], 0);
    loop {
        let x = terms.candidate(sort.abbreviation, sort.space, tried)?;
        if !terms.is_free(x, a[0])? {
            return Ok(Some(x));
        }
        tried += 1;
    }
}

pub static ALL: &[Primitive] = &[
    primitive(
        "avoids",
        &[Binders, Any],
        "no name that {1} binds is free in {2}",
        AsWritten(avoids),
    ),
    primitive(
        "freshens",
        &[Any, Any, Same(0)],
        "{1} with binders that are not free in {2} is {3}",
        Function(freshens),
    ),
    primitive("fresh", &[Any, Name], "{2} is a new name for {1}", Function(fresh)),
    primitive("pick", &[List, Inside(0)], "{2} is in {1}", Choice),
];
