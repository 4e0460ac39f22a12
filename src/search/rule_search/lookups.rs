//! Looking up a name that is not known, or among names that are not, as a search for a term does.

use super::attempt::{Constraint, RuleAttempt};
use super::engine::Search;
use super::unifier::Fits;
use super::unknowns::as_unknown;
use crate::term::Shape;

impl Search<'_> {
    /// Goes on with each binding that a waiting `lookup` could find, or with each clause of a call that
    /// walks a list. True if there is one whose environment or list has a known length.
    pub(super) fn try_each_entry(&mut self, attempt: &RuleAttempt) -> Fits<bool> {
        for (place, &constraint) in
            attempt.constraints.iter().enumerate().filter(|it| !it.1.is_last_check)
        {
            let ([whole, x, value, ..], terms) = (constraint.args, &*self.unifier.terms);
            match constraint.keyword() {
                "lookup" => {
                    let (mut rest, mut bindings) = (whole, Vec::new());
                    while as_unknown(terms, rest).is_none()
                        && let Some(binding) = terms.bindings(rest).next()
                    {
                        bindings.push(binding);
                        rest = binding[2];
                    }
                    if as_unknown(terms, rest).is_some() {
                        continue;
                    }
                    for [name, own, _] in bindings {
                        self.branch_with(attempt, 0, |unifier, copy| {
                            // A newer binding may yet hide it.
                            copy.constraints[place] =
                                Constraint { is_last_check: true, ..constraint };
                            unifier.unify(x, name).and_then(|()| unifier.unify(value, own))
                        })?;
                    }
                    return Ok(true);
                }
                "call"
                    if terms.node(whole).is_some_and(|it| it.form.shape == Shape::Cell)
                        && self.unifier.spine(whole).is_ok() =>
                {
                    return self.try_each_clause(attempt, place, 0).map(|()| true);
                }
                _ => {}
            }
        }
        Ok(false)
    }
}
