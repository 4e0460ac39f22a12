//! Makes a case smaller for as long as its verdict stays.

use foldhash::HashSet;

use super::Property;
use super::mutation::HOLE;
use super::places::{Place, Places, rebuilt};
use super::tester::{Tester, Verdict};
use crate::notation::placeholder;
use crate::search::rule_search::Approach;
use crate::search::unknowns::children;
use crate::search::{Proof, all_answers};
use crate::term::{Shape, Term};

/// For a counterexample, in visits to terms. An undecided case gets a quarter.
const MAX_WORK: u64 = 12_000_000;
const MAX_REPEATED: usize = 20;
/// The simplest character.
const LETTER: u8 = b'a';
const WORK_PER_TRY: u64 = 100;
/// How many random changes are tried once no simple one helps.
const RANDOM_CHANGES: usize = 1500;

/// The parts, the sum of the numbers, and for the different names their places among the usual ones.
type Measure = (usize, u64, usize);

struct Shrinking<'s, 't> {
    tester: &'s mut Tester<'t>,
    best: Proof,
    measure: Measure,
    /// Whether it is a counterexample, or else undecided.
    fails: bool,
    /// How much the tester may have spent in the end.
    limit: u64,
}

impl Tester<'_> {
    fn measure(&self, case: Proof) -> Measure {
        let terms = &self.proofs.terms;
        let places = self.places(&Property::values(terms, &self.proofs.judgment(case)));
        let (names, places) = (places.names(), places.0);
        let magnitude = |it: &Place| {
            let number = terms.value(it.term)?.into_owned()
                - if it.parent.sort.is_text { LETTER } else { 0 };
            Some(
                i32::try_from(&number)
                    .map_or(1 << 32, |it| u64::from(it.unsigned_abs()) + u64::from(it < 0)),
            )
        };
        let rank = |&name: &Term| {
            let mut usual = self.setting.guide.grammar.names(name.space());
            1 + usual.position(|it| Some(it) == terms.name(name)).unwrap_or(100)
        };
        (places.len(), places.iter().filter_map(magnitude).sum(), names.iter().map(rank).sum())
    }

    /// Terms that could stand in a place, and are no larger than what does.
    fn simpler(&mut self, places: &Places, at: usize) -> Vec<Term> {
        let Place { term, sort, parent, end, .. } = places.0[at];
        let (grammar, terms) = (&self.setting.guide.grammar, &mut self.proofs.terms);
        let mut all = Vec::new();
        for _ in 0..8 {
            self.dice.shake();
            all.extend(grammar.part((terms, &mut self.dice), (parent, sort), 0));
        }
        let usual =
            term.is_variable().then(|| grammar.names(term.space())).into_iter().flatten().take(4);
        all.extend(usual.filter_map(|name| terms.variable(name.as_bytes()).in_space(term.space())));
        all.extend(places.with_sort(sort, at + 1..end));
        let smaller = places.0.iter().enumerate().filter(|it| it.1.end - it.0 <= (end - at).min(3));
        all.extend(smaller.filter(|it| it.1.sort == sort).map(|it| it.1.term));
        if let Some(number) = terms.value(term).map(|it| it.into_owned()) {
            let closer = [
                if parent.sort.is_text { LETTER } else { 0 }.into(),
                &number / 2,
                &number - number.signum(),
            ];
            all.extend(closer.map(|it| terms.number(it)));
        } else if let Some(node) = terms.node(term).filter(|it| it.form.shape == Shape::Set) {
            let elements = children(terms, term);
            let without = |at| [&elements[..at], &elements[at + 1..]].concat();
            all.extend((0..elements.len()).map(|at| rebuilt(terms, node.form, without(at))));
        }
        let mut seen = HashSet::from_iter([term]);
        all.retain(|&it| seen.insert(it));
        all
    }

    pub fn shrink(&mut self, case: Proof, fails: bool) -> Proof {
        let (measure, limit) =
            (self.measure(case), self.spent() + MAX_WORK / if fails { 1 } else { 4 });
        let mut shrinking = Shrinking { tester: self, best: case, measure, fails, limit };
        while shrinking.by_each_place() || shrinking.by_pairs() || shrinking.at_random() {}
        shrinking.best
    }
}

impl Shrinking<'_, '_> {
    fn may_go_on(&self) -> bool {
        self.tester.spent() < self.limit
    }

    fn values(&self) -> Vec<Term> {
        self.tester.chosen(&self.tester.proofs.judgment(self.best))
    }

    /// Keeps what `make` gives if that is better. False if not, or if it has had all its work.
    fn offer(&mut self, make: impl FnOnce(&mut Tester) -> Vec<Proof>) -> bool {
        if !self.may_go_on() {
            return false;
        }
        self.limit -= WORK_PER_TRY.min(self.limit);
        self.tester.shake();
        make(self.tester).into_iter().any(|case| {
            let measure = self.tester.measure(case);
            let verdict =
                (measure < self.measure).then(|| self.tester.judge(case, self.tester.setting.fuel));
            let is_undecided = matches!(verdict, Some(Verdict::Undecided));
            let is_better =
                if self.fails { matches!(verdict, Some(Verdict::Fails)) } else { is_undecided };
            if is_better {
                (self.best, self.measure) = (case, measure);
            }
            is_better
        })
    }

    /// The search finds what the generator may miss, where the premises are no program.
    fn offer_values(&mut self, values: Vec<Term>, known: usize) -> bool {
        let is_program = self.tester.setting.is_program;
        self.offer(|tester| {
            if is_program {
                let style = tester.style(Approach::Holes, 0, known);
                return Vec::from_iter(tester.complete(values, style));
            }
            let (goal, fuel) = (tester.goal(values), tester.setting.fuel / 16);
            tester.dice.work = tester.dice.work.saturating_add(fuel);
            all_answers(&mut tester.proofs, goal, 4, fuel).map_or(Vec::new(), |it| it.0)
        })
    }

    fn in_place(&mut self, values: &[Term], places: &Places, at: usize) -> bool {
        let own = places.0[at];
        let is_repeated = places.0.iter().filter(|it| it.term == own.term).count() > 1;
        for new in self.tester.simpler(places, at) {
            let (mut one, mut all) = (values.to_vec(), values.to_vec());
            places.replace(&mut self.tester.proofs.terms, &mut one, at, new);
            if !self.may_go_on() {
                return false;
            } else if self.offer_values(one, places.0.len()) {
                return true;
            } else if is_repeated && self.may_go_on() {
                places.replace_all(&mut self.tester.proofs.terms, &mut all, at, new);
                if self.offer_values(all, places.0.len()) {
                    return true;
                }
            }
        }
        (0..4).any(|size| {
            self.offer(|it| Vec::from_iter(it.regrow(values.to_vec(), places, at, size / 2)))
        })
    }

    fn by_each_place(&mut self) -> bool {
        let (before, mut at) = (self.best, 0);
        while self.may_go_on() {
            let values = self.values();
            let places = self.tester.places(&values);
            let Some(place) = places.0.get(at) else { break };
            let is_rest = self
                .tester
                .proofs
                .terms
                .node(place.term)
                .is_some_and(|it| it.form.shape == Shape::Rest);
            at += usize::from(is_rest || !self.in_place(&values, &places, at));
        }
        self.best != before
    }

    /// Lets a repeated part, such as a type, and one other part be derived anew.
    fn by_pairs(&mut self) -> bool {
        let values = self.values();
        let (places, mut seen) = (self.tester.places(&values), HashSet::default());
        let is_repeated = |(at, own): &(usize, &Place)| {
            own.end > at + 1
                && places.0[own.end..].iter().any(|it| it.term == own.term)
                && seen.insert(own.term)
        };
        let repeated =
            Vec::from_iter(places.0.iter().enumerate().filter(is_repeated).map(|it| it.0));
        repeated.into_iter().take(MAX_REPEATED).any(|at| {
            let (mut rest, terms) = (values.clone(), &mut self.tester.proofs.terms);
            let hole = placeholder::unknown(terms, HOLE + 1);
            places.replace_all(terms, &mut rest, at, hole);
            let others = self.tester.places(&rest);
            (0..3 * others.0.len()).any(|at| {
                self.offer(|it| Vec::from_iter(it.regrow(rest.clone(), &others, at / 3, 0)))
            })
        })
    }

    fn at_random(&mut self) -> bool {
        let values = self.values();
        (0..RANDOM_CHANGES)
            .any(|_| self.offer(|it| Vec::from_iter(it.vary(values.clone(), &values))))
    }
}
