//! Gives values to the wildcards of a branch, so that two terms are alike.

use alloc::vec::Vec;

use super::branch::{Branch, End, Goes, Need, require};
use crate::term::{Kind, OutOfWork, Term, Terms, WILD};
use crate::{Bindings, Pattern, Range, Rule};

fn number(terms: &Terms, term: Term) -> Option<usize> {
    let Kind::Small(number) = terms.args(term, &WILD)?[0].kind() else { return None };
    number.try_into().ok()
}

fn add_ranges(pattern: &Pattern, ranges: &mut [Range]) {
    match *pattern {
        Pattern::Meta(meta, range) => ranges[meta] = range,
        _ => pattern.parts().iter().for_each(|part| add_ranges(part, ranges)),
    }
}

impl Branch {
    pub fn fresh(&mut self, terms: &mut Terms) -> Term {
        self.values.push(Term::NONE);
        terms.wild(self.values.len() - 1)
    }

    /// Gives a new wildcard to each of these metavariables, as bits, and pays for the rule's terms.
    pub fn renew(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        metas: &mut Bindings,
        which: u32,
    ) -> Result<(), OutOfWork> {
        terms.spend(rule.text.len() as u64 / 32)?;
        let mut ranges = [Range::Any; crate::MAX_METAVARIABLES];
        let repeated = rule.repeated.map(|it| &it.premise);
        let conditions = rule.conditions.iter().flat_map(|it| it.1);
        let patterns = rule.premises.iter().chain([&rule.conclusion]).chain(repeated);
        patterns.chain(conditions).for_each(|it| add_ranges(it, &mut ranges));
        for meta in (0..rule.metavariables.len()).filter(|meta| which >> meta & 1 == 1) {
            metas.0[meta] = self.fresh(terms);
            let range = Some(ranges[meta]).filter(|&it| it != Range::Any);
            self.needs.extend(range.map(|range| Need::InRange(metas.0[meta], range)));
        }
        Ok(())
    }

    /// A fact of the table, with new wildcards.
    pub fn take_in(&mut self, terms: &mut Terms, fact: Term) -> Result<Term, OutOfWork> {
        let mut last = self.values.len() - 1;
        let own = terms.generalised(fact, &mut last)?;
        self.values.resize(last + 1, Term::NONE);
        Ok(own)
    }

    /// `term`, or its value if it is a wildcard that has one.
    pub fn head(&self, terms: &Terms, mut term: Term) -> Term {
        while let Some(at) = number(terms, term).filter(|&at| self.values[at] != Term::NONE) {
            term = self.values[at];
        }
        term
    }

    /// Whether it has an outermost form, or is a number or a name.
    pub fn is_known(&self, terms: &Terms, term: Term) -> bool {
        !terms.is_wild(self.head(terms, term))
    }

    /// `term` with the values so far.
    pub fn resolve(&self, terms: &mut Terms, term: Term) -> Result<Term, OutOfWork> {
        self.resolve_at(terms, term, 0)
    }

    /// The same as a table would have it.
    pub fn as_question(&self, terms: &mut Terms, fact: Term) -> Result<Term, OutOfWork> {
        self.resolve(terms, fact).and_then(|it| terms.generalised(it, &mut 0))
    }

    fn resolve_at(&self, terms: &mut Terms, term: Term, depth: usize) -> Result<Term, OutOfWork> {
        terms.replace_open(term, depth, &mut |terms, part, depth| {
            let value = self.head(terms, part);
            (value != part).then(|| self.resolve_at(terms, value, depth + 1)).transpose()
        })
    }

    /// Whether `term`, which is resolved, has this wildcard.
    fn occurs(terms: &mut Terms, wild: Term, term: Term) -> Result<bool, OutOfWork> {
        let mut is_found = false;
        terms.replace_open(term, 0, &mut |_, part, _| {
            is_found |= part == wild;
            Ok(None)
        })?;
        Ok(is_found)
    }

    pub fn unify(&mut self, terms: &mut Terms, a: Term, b: Term) -> Goes {
        let mut pending = Vec::from([[a, b]]);
        while let Some(pair) = pending.pop() {
            terms.spend(1)?;
            let [a, b] = pair.map(|it| self.head(terms, it));
            let [a, b] = if terms.is_wild(a) { [a, b] } else { [b, a] };
            if a == b || !terms.is_open(a) && !terms.is_open(b) {
                require(terms.alike(a, b)?)?;
            } else if let Some(at) = number(terms, a) {
                let value = self.resolve(terms, b)?;
                if Branch::occurs(terms, a, value)? {
                    // A map can be alike to one that has it in an entry which does not count.
                    require(terms.has_map(value))?;
                } else {
                    self.values[at] = value;
                }
            } else {
                let nodes = terms.node(a).zip(terms.node(b)).filter(|it| it.0.form == it.1.form);
                let (left, right) = nodes.ok_or(End::Empty)?;
                let args = [left, right].map(|it| terms.unpack(it.form, &it.args));
                let own = (0..args[0].len()).rev().filter(|&at| left.form.is_plain_at(at));
                pending.extend(own.map(|at| [args[0][at], args[1][at]]));
                self.needs.extend(left.form.law.as_ref().map(|_| Need::Alike(a, b)));
            }
        }
        Ok(())
    }
}
