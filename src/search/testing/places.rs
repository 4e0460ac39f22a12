//! The parts of a case, and what it becomes when one is replaced.

use foldhash::HashSet;

use crate::search::unknowns::children;
use crate::term::{Form, Shape, Sort, Term, Terms};

/// A larger case is tested, but only this much of it is varied or shrunk.
const MAX_PLACES: usize = 2000;

#[derive(Clone, Copy)]
pub struct Place {
    pub term: Term,
    pub sort: &'static Sort,
    /// The form that it is an argument of.
    pub parent: &'static Form,
    /// The place of that, unless it is the case, and the position there.
    above: (Option<usize>, usize),
    /// Where the places of its own parts end.
    pub end: usize,
}

/// Each whole comes before its parts.
pub struct Places(pub Vec<Place>);

/// A term like this one, with other arguments or elements.
pub fn rebuilt(terms: &mut Terms, form: &'static Form, parts: Vec<Term>) -> Term {
    if form.shape == Shape::Set { terms.collection(form, parts) } else { terms.make(form, &parts) }
}

impl Places {
    /// Of the values of a case with this form, but for those that are [`Term::NONE`].
    pub fn of(terms: &Terms, form: &'static Form, values: &[Term]) -> Places {
        let own = values.iter().zip(form.sorts()).enumerate().filter(|it| *it.1.0 != Term::NONE);
        let mut pending = Vec::from_iter(own.map(|(at, (&term, sort))| Place {
            term,
            sort,
            parent: form,
            above: (None, at),
            end: 0,
        }));
        pending.reverse();
        let mut all: Vec<Place> = Vec::new();
        while let Some(place) = pending.pop().filter(|_| all.len() < MAX_PLACES) {
            let (here, first) = (Some(all.len()), pending.len());
            if let Some(parent) = terms.node(place.term).map(|it| it.form) {
                let parts = children(terms, place.term).into_iter().zip(parent.args.iter().cycle());
                pending.extend(parts.enumerate().map(|(at, (term, &sort))| Place {
                    term,
                    sort,
                    parent,
                    above: (here, at),
                    end: 0,
                }));
                pending[first..].reverse();
            }
            all.push(Place { end: all.len() + 1, ..place });
        }
        for at in (0..all.len()).rev() {
            if let Some(above) = all[at].above.0 {
                all[above].end = all[above].end.max(all[at].end);
            }
        }
        Places(all)
    }

    /// The terms of this sort among these places.
    pub fn with_sort(&self, sort: &Sort, among: std::ops::Range<usize>) -> Vec<Term> {
        self.0[among].iter().filter(|it| it.sort == sort).map(|it| it.term).collect()
    }

    /// Each once.
    pub fn names(&self) -> Vec<Term> {
        let mut seen = HashSet::default();
        self.0.iter().map(|it| it.term).filter(|&it| it.is_variable() && seen.insert(it)).collect()
    }

    /// The places that have this one inside them, the nearest first, each with the position on the way.
    pub fn around(&self, at: usize) -> impl Iterator<Item = (usize, usize)> {
        let above = |at: usize| Some((self.0[at].above.0?, self.0[at].above.1));
        std::iter::successors(above(at), move |it| above(it.0))
    }

    /// Puts a term in one place.
    pub fn replace(&self, terms: &mut Terms, values: &mut [Term], mut at: usize, mut new: Term) {
        while let Place { above: (Some(above), position), parent, .. } = self.0[at] {
            let mut parts = children(terms, self.0[above].term);
            parts[position] = new;
            (at, new) = (above, rebuilt(terms, parent, parts));
        }
        values[self.0[at].above.1] = new;
    }

    /// Puts a term wherever the term of one place stands with its sort.
    pub fn replace_all(&self, terms: &mut Terms, values: &mut [Term], at: usize, new: Term) {
        let (old, mut parts) =
            (self.0[at], Vec::from_iter(self.0.iter().map(|it| children(terms, it.term))));
        for (at, place) in self.0.iter().enumerate().rev() {
            let own = match terms.node(place.term) {
                _ if place.term == old.term && place.sort == old.sort => new,
                Some(node) => rebuilt(terms, node.form, std::mem::take(&mut parts[at])),
                None => place.term,
            };
            match place.above {
                (Some(above), position) => parts[above][position] = own,
                (None, position) => values[position] = own,
            }
        }
    }
}
