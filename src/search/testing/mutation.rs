//! Makes a new case by changing an old one a little.

use super::places::{Place, Places, rebuilt};
use super::tester::Tester;
use crate::notation::placeholder;
use crate::search::Proof;
use crate::search::rule_search::Approach;
use crate::search::unknowns::{children, has_unknown};
use crate::term::{Shape, Term};

/// A `?` with this number stands for no whole value.
pub const HOLE: usize = 100;

impl Tester<'_> {
    pub fn places(&self, values: &[Term]) -> Places {
        Places::of(&self.proofs.terms, self.setting.property.case.concludes(), values)
    }

    /// A case with these values, but for a random derivation of about this size in one place.
    pub fn regrow(
        &mut self,
        mut values: Vec<Term>,
        places: &Places,
        at: usize,
        size: u32,
    ) -> Option<Proof> {
        let hole = placeholder::unknown(&mut self.proofs.terms, HOLE);
        places.replace(&mut self.proofs.terms, &mut values, at, hole);
        let style = self.style(Approach::Holes, size, places.0.len());
        self.complete(values, style)
    }

    /// A random form around the term of a place, whose other arguments may come from these stocks.
    fn wrapped(&mut self, Place { term, sort, .. }: Place, stocks: [&Places; 2]) -> Option<Term> {
        let (grammar, terms, dice) =
            (&self.setting.guide.grammar, &mut self.proofs.terms, &mut self.dice);
        let forms =
            grammar.forms(sort).filter(|it| it.args.contains(&sort) && it.shape != Shape::Set);
        let (form, size) = (dice.pick(&Vec::from_iter(forms))?, 1 + dice.few(2));
        let mut parts =
            grammar.with_form((terms, dice), form, size, 0).map(|it| children(terms, it))?;
        for (part, sort) in parts.iter_mut().zip(form.args) {
            let stock = stocks[dice.below(2)];
            let known = dice.pick(&stock.with_sort(sort, 0..stock.0.len()));
            *part = known.filter(|_| dice.one_in(3)).unwrap_or(*part);
        }
        let own = Vec::from_iter((0..parts.len()).filter(|&at| form.args[at] == sort));
        parts[dice.pick(&own)?] = term;
        Some(rebuilt(terms, form, parts))
    }

    /// A shape that some rule looks for. Its parts are the old term, others from the stocks, or all holes.
    fn grafted(&mut self, place: Place, stocks: [&Places; 2]) -> Option<Term> {
        let (grammar, dice) = (&self.setting.guide.grammar, &mut self.dice);
        let (mut old, mut holes) = (Some(place.term), dice.one_in(3).then_some(HOLE + 2..));
        grammar.templates.pick(dice, place.sort)?.instance(
            &mut self.proofs.terms,
            &mut |terms, parent, sort| {
                let stock = stocks[usize::from(dice.one_in(3))];
                let known =
                    dice.pick(&stock.with_sort(sort, 0..stock.0.len())).filter(|_| dice.one_in(2));
                let kept = old.take_if(|_| sort == place.sort && dice.one_in(2));
                let hole = holes
                    .as_mut()
                    .and_then(Iterator::next)
                    .map(|it| placeholder::unknown(terms, it));
                kept.or(hole).or(known).or_else(|| grammar.part((terms, dice), (parent, sort), 0))
            },
        )
    }

    fn replacement(&mut self, own: &Places, at: usize, other: &Places) -> Option<Term> {
        let (place @ Place { sort, parent, end, .. }, dice) = (own.0[at], &mut self.dice);
        for node in own.around(at).filter_map(|it| self.proofs.terms.node(own.0[it.0].term)) {
            self.setting.guide.grammar.enter(dice, node.form, &node.args);
        }
        match dice.up_to(15) {
            0 => dice.pick(&own.with_sort(sort, at + 1..end)),
            1..3 => dice.pick(&own.with_sort(sort, 0..own.0.len())),
            3..5 => dice.pick(&other.with_sort(sort, 0..other.0.len())),
            5..8 => {
                let size = dice.few(3);
                self.setting.guide.grammar.part(
                    (&mut self.proofs.terms, dice),
                    (parent, sort),
                    size,
                )
            }
            8..12 => self.wrapped(place, [own, other]),
            _ => self.grafted(place, [own, other]),
        }
    }

    /// It takes some parts from the `other` case.
    pub fn vary(&mut self, mut values: Vec<Term>, other: &[Term]) -> Option<Proof> {
        let (own, other) = (self.places(&values), self.places(other));
        self.dice.known_names = own.names();
        // What is known of the other values may be in the way of a change to one.
        if values.iter().filter(|&&it| it != Term::NONE).count() > 1 && self.dice.one_in(4) {
            let at = self.dice.below(values.len());
            values[at] = Term::NONE;
        }
        let (changes, mut known) = (1 + self.dice.few(2), 0);
        for left in (0..changes).rev() {
            let places = self.places(&values);
            let is_term = |&at: &usize| {
                self.proofs
                    .terms
                    .node(places.0[at].term)
                    .is_none_or(|it| it.form.shape != Shape::Rest)
            };
            let at = self.dice.pick(&Vec::from_iter((0..places.0.len()).filter(is_term)))?;
            if left == 0 && self.dice.one_in(3) {
                let size = self.dice.up_to(4);
                return self.regrow(values, &places, at, size);
            } else if let Some(new) = self.replacement(&places, at, &other) {
                places.replace(&mut self.proofs.terms, &mut values, at, new);
            }
            known = places.0.len();
            // One hole must not come to stand for terms of two sorts.
            if values.iter().any(|&it| has_unknown(&mut self.proofs.terms, it)) {
                break;
            }
        }
        let style = self.style(Approach::Holes, 1, known + 10);
        self.complete(values, style)
    }
}
