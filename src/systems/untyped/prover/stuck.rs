//! Where in its text an untyped program is stuck.

use super::trace::{Pending, Trace, Value};
use crate::builtin::afp::{APP, IF};
use crate::search::{Failure, Stuck};
use crate::term::{Term, Terms};

impl Trace {
    pub(super) fn stuck(&self, terms: &Terms, stack: &[Pending]) -> Failure {
        let Pending { exp, parts, done, .. } = stack[stack.len() - 1];
        let shown = |&event: &usize| match self.events[event].value {
            Value::Number(n) => n,
            Value::Closure(closure) => self.events[closure].exp,
            other => unreachable!("{other:?} is no untyped value"),
        };
        let operands = parts[..done.into()].iter().map(shown).collect();
        Failure::Stuck(Box::new(Stuck { exp, path: self.path(terms, stack), operands }))
    }

    /// Where in the program's text the top of the stack is. The body of a call lies inside the
    /// `lam` that made the closure, which is not where the stack below it lies.
    fn path(&self, terms: &Terms, stack: &[Pending]) -> Vec<usize> {
        let mut parents = vec![None; self.events.len() + stack.len()];
        let mut adopt = |parent: usize, exp: Term, parts: &[usize]| {
            for (at, &part) in parts.iter().enumerate() {
                let first = self.events.get(parts[0]).map(|event| event.value);
                parents[part] = Some(match (terms.node(exp).map(|node| node.form), at, first) {
                    (Some(form), 2, Some(Value::Closure(lambda))) if form == &APP => (lambda, 1),
                    (Some(form), 1, Some(Value::Number(Term::ZERO))) if form == &IF => (parent, 2),
                    (Some(form), ..) if form == &APP || form == &IF => (parent, at),
                    _ => (parent, at + 1),
                });
            }
        };
        for (at, event) in self.events.iter().enumerate() {
            adopt(at, event.exp, &event.action.parts());
        }
        // What is pending is numbered after the events.
        for (at, pending) in (self.events.len()..).zip(&stack[..stack.len() - 1]) {
            adopt(at, pending.exp, &[&pending.parts[..pending.done.into()], &[at + 1]].concat());
        }
        let mut path: Vec<usize> =
            std::iter::successors(parents[parents.len() - 1], |&(parent, _)| parents[parent])
                .map(|step| step.1)
                .collect();
        path.reverse();
        path
    }
}
