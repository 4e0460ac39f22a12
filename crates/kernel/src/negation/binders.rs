//! Takes a term that binds names apart, in every way that a rule could tell from the others.
//!
//! Rules treat all names alike but those that they spell out. So a binder is one of the names that
//! the branch has met, or else one new name can stand for all the rest.

use alloc::format;
use alloc::vec::Vec;

use super::branch::{Branch, Goes, Need, require};
use crate::term::{OutOfWork, Role, Term, Terms};

impl Branch {
    /// For two terms of one form that has a law. The need is given back if neither shows its parts.
    pub fn align(&mut self, terms: &mut Terms, a: Term, b: Term) -> Goes<Option<Need>> {
        let (a, b) = (self.resolve(terms, a)?, self.resolve(terms, b)?);
        let (closed, other) = if terms.is_open(a) { (b, a) } else { (a, b) };
        if !terms.is_open(other) {
            return require(terms.alike(a, b)?).map(|()| None);
        }
        let is_clear = !terms.is_open(closed) && !terms.has_map(closed);
        let Some(mut opened) = terms.open(closed)?.filter(|_| is_clear) else {
            return Ok(Some(Need::Alike(a, b)));
        };
        let (form, scoped) = (opened.form, opened.scopes.iter().fold(0, |all, it| all | it));
        for part in &mut opened.parts {
            if part.role == Role::Binder {
                let space = part.term.space();
                part.term = self.fresh(terms);
                self.needs.push(Need::Name(part.term, space));
            } else if part.role == Role::Body && scoped >> part.arg & 1 == 1 {
                part.term = self.fresh(terms);
            }
        }
        self.needs.push(Need::Parts(closed, opened.parts.iter().map(|it| it.term).collect()));
        let [own, its] =
            [terms.close(opened), other].map(|it| terms.args(it, form).expect("a form"));
        own.into_iter().zip(its).try_for_each(|(own, its)| self.unify(terms, own, its))?;
        Ok(None)
    }

    /// Gives the bodies among `parts` their values, if the binders there are known by now.
    pub fn respell(&mut self, terms: &mut Terms, whole: Term, parts: &[Term]) -> Goes<bool> {
        let (mut names, mut taken) = (Vec::new(), terms.free_variables(whole)?);
        for (at, part) in terms.open(whole)?.expect("a binder").parts.iter().enumerate() {
            if part.role == Role::Binder {
                let name = self.head(terms, parts[at]);
                if terms.is_wild(name) {
                    return Ok(false);
                }
                require(name.space() == part.term.space())?;
                names.push((at, name));
                taken = terms.union(taken, name)?;
            }
        }
        // With binders that are unlike all else, they can be replaced one after another.
        let apart = terms.freshen(whole, taken)?;
        let mut opened = terms.open(apart)?.expect("a binder");
        let changes = Vec::from_iter(names.iter().map(|&(at, new)| (opened.parts[at].term, new)));
        for (part, &wanted) in opened.parts.iter_mut().zip(parts) {
            if !matches!(part.role, Role::Frame(_)) {
                terms.spend(changes.len() as u64)?;
                let change = |term, &(old, new)| terms.subst(term, old, new);
                part.term = changes.iter().try_fold(part.term, change)?;
                self.unify(terms, wanted, part.term)?;
            }
        }
        // It is not, if a name has been captured.
        let respelt = terms.close(opened);
        require(terms.alike(respelt, whole)?).map(|()| true)
    }

    /// A branch for each name that this wildcard could be.
    pub fn by_name(&self, terms: &mut Terms, wild: Term, space: u8) -> Goes<Vec<Branch>> {
        let mut names = Vec::from_iter(terms.elements(self.names).filter(|it| it.space() == space));
        for number in 1.. {
            terms.spend(if terms.borrows_names { u64::MAX } else { 1 })?;
            let name = terms.variable(format!("#{number}").as_bytes()).in_space(space);
            if !terms.contains(self.names, name.ok_or(OutOfWork)?) {
                names.extend(name);
                break;
            }
        }
        self.split(terms, names, |branch, terms, name| {
            branch.names = terms.union(branch.names, name)?;
            branch.unify(terms, wild, name)
        })
    }
}
