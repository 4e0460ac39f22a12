//! Equality up to renaming and order: two terms are alike if their canonical forms have one id.
//!
//! In a canonical form, a binder is named after how many others are nested inside it, so
//! `λx. λy. x` becomes `λ#1. λ#0. #1`. That needs no context, and so shared terms stay shared.

use alloc::vec::Vec;

use super::{HashMap, Law, Made, Node, OutOfWork, Part, Role, Term, Terms, bottom_up};
use crate::Bindings;

impl Terms {
    #[inline]
    pub fn alike(&mut self, a: Term, b: Term) -> Result<bool, OutOfWork> {
        let may_be = |terms: &Terms| {
            terms.has_laws()
                && terms.node(a).zip(terms.node(b)).is_some_and(|it| it.0.form == it.1.form)
        };
        Ok(a == b || may_be(self) && self.canonical(a)? == self.canonical(b)?)
    }

    pub fn has_laws(&self) -> bool {
        self.core.is_some_and(|core| core.has_laws)
    }

    /// It has the free names of `e`, and is good only for comparing: no file could have it.
    pub fn canonical(&mut self, e: Term) -> Result<Term, OutOfWork> {
        if self.has_laws() { self.by_height(e, Made::Canonical) } else { Ok(e) }
    }

    /// A term like `e` in which no binder hides another, or has a name that a file could have.
    pub fn apart(&mut self, e: Term) -> Result<Term, OutOfWork> {
        let renamed = self.by_height(e, Made::Fresh)?;
        Ok(if self.alike(e, renamed)? { renamed } else { e })
    }

    fn by_height(&mut self, e: Term, made: Made) -> Result<Term, OutOfWork> {
        bottom_up(e, |term, needed| {
            let (None, Some(node)) = (self.known_form(term, made), self.node(term)) else {
                return Ok(());
            };
            // To rename a binder or drop an entry would change what a wildcard can stand for.
            if node.form.law.is_some() && self.is_open(term) {
                self.canonical.insert((term, made), (term, 0));
                return self.spend(1);
            }
            let opened = self.open(term)?;
            let parts = match (&opened, &node.form.law) {
                (Some(opened), _) => opened.with(Role::Body).map(|body| body.term).collect(),
                (_, Some(_)) if made == Made::Canonical => self.members(node.args[0]).collect(),
                _ => node.parts().to_vec(),
            };
            self.spend(1 + parts.len() as u64 / 4)?;
            let Some(parts) =
                parts.iter().map(|&it| self.known_form(it, made)).collect::<Option<Vec<_>>>()
            else {
                needed.extend(parts);
                return Ok(());
            };
            let mut height = parts.iter().map(|part| part.1).max().unwrap_or(0);
            let form = if let Some(mut opened) = opened {
                let bodies = opened.parts.iter_mut().filter(|part| part.role == Role::Body);
                bodies.zip(parts).for_each(|(body, part)| body.term = part.0);
                let written = opened.parts.clone();
                for (place, Part { term: x, role, .. }) in written.into_iter().enumerate() {
                    if role == Role::Binder && opened.parts[place].term == x {
                        self.rename(&mut opened, place, Term::made(made, x.space(), height)?)?;
                        height += 1;
                    }
                }
                self.close(opened)
            } else if node.form.law.is_some() && made == Made::Canonical {
                let members = self.counted(node, parts);
                height = members.iter().map(|member| member.1).max().unwrap_or(0);
                self.collection(node.form, members.iter().map(|member| member.0).collect())
            } else {
                self.remake(node.form, [0, 1, 2].map(|at| parts[at].0))?
            };
            self.canonical.insert((term, made), (form, height));
            Ok(())
        })?;
        Ok(self.known_form(e, made).expect("just computed").0)
    }

    /// Whether `term` is known to have this canonical form.
    pub fn is_written_as(&self, term: Term, canonical: Term) -> bool {
        self.known_form(term, Made::Canonical).map_or(term, |known| known.0) == canonical
    }

    /// Whether they are equal, or [`Terms::alike`] has found them alike.
    pub fn are_known_alike(&self, a: Term, b: Term) -> bool {
        a == b || self.known_form(a, Made::Canonical).is_some_and(|it| self.is_written_as(b, it.0))
    }

    /// The canonical form, and a number above those of all its binders.
    fn known_form(&self, term: Term, made: Made) -> Option<(Term, usize)> {
        term.node_index().map_or(Some((term, 0)), |_| self.canonical.get(&(term, made)).copied())
    }

    /// Of a map's entries, the first for each key counts, unless it has the default.
    fn counted(&mut self, node: Node, mut members: Vec<(Term, usize)>) -> Vec<(Term, usize)> {
        if let Some(Law::Map(default)) = &node.form.law {
            let default = default.as_ref().map(|it| Bindings::EMPTY.instantiate(self, it));
            let mut seen = HashMap::default();
            members.retain(|&(entry, _)| {
                let [key, value, _] = self.node(entry).map_or([entry; 3], |entry| entry.args);
                seen.insert(key, ()).is_none() && Some(value) != default
            });
        }
        members
    }
}
