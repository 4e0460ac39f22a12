//! Some tries in a row. What they give depends only on their number and on what was known before.

use foldhash::{HashMap, HashSet};

use super::campaign::Knowledge;
use super::fingerprint::fingerprint;
use super::tactics::{Ledger, Tactic};
use super::tester::{Found, Setting, Tester, Verdict};
use super::{Property, traits};
use crate::format::Copier;
use crate::kernel::Judgment;
use crate::search::rule_search::Dice;
use crate::search::{Extent, Failure, Proof, all_answers};
use crate::term::{Term, Terms};

pub const TRIES: u64 = 96;
/// How many cases come from the search if there are no others, and else.
const IN_ORDER: usize = 100;
const SIMPLEST: usize = 20;
/// A case with more parts is not varied.
const MAX_KEPT: u32 = 120;
const MAX_SIZE: u32 = 30;
/// A new case gains its size up to this, and as much again if it has a new trait.
const MAX_GAIN: u32 = 40;
/// A store with more terms is dropped.
const MAX_TERMS: usize = 200_000;

pub struct Tried {
    pub fingerprint: u64,
    pub size: u32,
    /// The positions of the rules that no earlier case had used.
    pub rules: Vec<usize>,
    /// Those that no case had that was as small, and then the case, in the batch's store.
    pub novelty: Option<(Vec<u64>, Judgment)>,
    pub outcome: Outcome,
}

pub enum Outcome {
    Holds,
    /// With the case, if it is the smallest so far.
    Undecided(Option<Found>),
    Fails(Found),
}

pub struct Batch {
    pub terms: Terms,
    pub cases: Vec<Tried>,
    /// Whether no other case meets the premises.
    pub is_all: bool,
    pub ledger: Ledger,
}

struct Work<'w> {
    tester: Tester<'w>,
    known: &'w Knowledge,
    batch: Batch,
    seen: HashSet<u64>,
    met: HashMap<u64, u32>,
    smallest_undecided: u32,
}

impl Work<'_> {
    fn old_case(&mut self) -> Option<Vec<Term>> {
        let dice = &mut self.tester.dice;
        let corpus = &self.known.corpus[usize::from(dice.one_in(2))];
        // The newest have been varied least.
        let from = if dice.one_in(2) { corpus.len() * 3 / 4 } else { 0 };
        let case = dice.pick(&corpus[from..])?;
        let case = Copier::new(&self.known.terms).judgment(&mut self.tester.proofs.terms, &case);
        Some(self.tester.chosen(&case))
    }

    fn new_case(&mut self, tactic: Tactic, number: u64) -> Option<Proof> {
        let Tactic::Afresh(approach) = tactic else {
            let (values, other) = self.old_case().zip(self.old_case())?;
            return self.tester.vary(values, &other);
        };
        let most = u32::try_from(4 + number).map_or(MAX_SIZE, |it| it.min(MAX_SIZE));
        let size = 1 + self.tester.dice.few(most);
        let (style, count) =
            (self.tester.style(approach, size, 0), self.tester.setting.results.len());
        self.tester.complete(vec![Term::NONE; count], style)
    }

    /// False once it has a counterexample.
    fn test(&mut self, proof: Proof) -> bool {
        let (case, terms) = (self.tester.proofs.judgment(proof), &mut self.tester.proofs.terms);
        let values = Property::values(terms, &case);
        let Some((fingerprint, size)) = fingerprint(terms, &values) else {
            self.batch.is_all = false;
            return true;
        };
        if self.known.seen.contains(&fingerprint) || !self.seen.insert(fingerprint) {
            return true;
        }
        let (first, mut roots, mut own) = (terms.node_count(), vec![proof], Vec::new());
        let outcome = match self.tester.judge(proof, self.tester.setting.fuel) {
            Verdict::Holds(claim) => {
                roots.push(claim);
                let (terms, places) =
                    (&self.tester.proofs.terms, self.tester.places(&self.tester.chosen(&case)));
                traits::of_terms(terms, places.0.iter().map(|it| it.term), true, &mut own);
                traits::of_names(terms, &places, &mut own);
                // What has been built on the way shows what functions have done.
                traits::of_terms(
                    terms,
                    (first..terms.node_count()).map(Term::node),
                    false,
                    &mut own,
                );
                Outcome::Holds
            }
            Verdict::Undecided => {
                let is_smallest = size < self.smallest_undecided;
                self.smallest_undecided = self.smallest_undecided.min(size);
                Outcome::Undecided(is_smallest.then(|| self.tester.take_out(proof)))
            }
            Verdict::NoCase => return true,
            Verdict::Fails => Outcome::Fails(self.tester.take_out(proof)),
        };
        let first = own.len();
        let mut rules = traits::of_steps(&self.tester.proofs, &roots, &mut own);
        let contrast = traits::contrast(&self.tester.proofs, proof, &values);
        own.extend(Vec::from_iter(own[first..].iter().map(|&it| traits::under(contrast, it))));
        rules.retain(|&at| !self.known.used[at]);
        let earlier = &self.tester.setting.guide.met;
        own.retain(|it| {
            let is_new = self
                .met
                .get(it)
                .or(earlier.get(it).map(|it| &it.0))
                .is_none_or(|&least| size < least);
            self.met.extend(is_new.then_some((*it, size)));
            is_new
        });
        let is_kept = !own.is_empty() && size <= MAX_KEPT && matches!(outcome, Outcome::Holds);
        let copy = || Copier::new(&self.tester.proofs.terms).judgment(&mut self.batch.terms, &case);
        let novelty = is_kept.then(copy).map(|case| (own, case));
        let goes_on = !matches!(outcome, Outcome::Fails(_));
        self.batch.cases.push(Tried { fingerprint, size, rules, novelty, outcome });
        goes_on
    }

    fn in_order(&mut self) {
        self.tester.shake();
        let setting = self.tester.setting;
        let goal = self.tester.goal(vec![Term::NONE; setting.results.len()]);
        let cases;
        (cases, self.batch.is_all) =
            match all_answers(&mut self.tester.proofs, goal, IN_ORDER, setting.fuel) {
                Ok((cases, extent)) => (cases, extent == Extent::Complete),
                Err(failure) => (Vec::new(), matches!(failure, Failure::Refuted(_))),
            };
        let most = if self.batch.is_all { IN_ORDER } else { SIMPLEST };
        for case in cases.into_iter().take(most) {
            self.tester.shake();
            if !self.test(case) {
                break;
            }
        }
    }
}

/// `None` if it has had to stop.
pub fn run(
    (setting, known): (&Setting, &Knowledge),
    (seed, number): (u64, u64),
    must_stop: impl Fn() -> bool,
) -> Option<Batch> {
    let mut work = Work {
        tester: Tester { setting, proofs: setting.proofs(), dice: Dice::new(seed, number) },
        known,
        batch: Batch {
            terms: setting.terms(),
            cases: Vec::new(),
            is_all: false,
            ledger: Ledger::default(),
        },
        seen: HashSet::default(),
        met: HashMap::default(),
        smallest_undecided: known.smallest_undecided.as_ref().map_or(u32::MAX, |it| it.0),
    };
    if number == 0 {
        work.in_order();
        return Some(work.batch);
    }
    for _ in 0..TRIES {
        if must_stop() {
            return None;
        } else if work.tester.proofs.terms.size() > MAX_TERMS {
            work.tester.proofs = setting.proofs();
        }
        work.tester.shake();
        let (tactic, place) = known.ledger.choose(&mut work.tester.dice);
        let (before, count) = (work.tester.spent(), work.batch.cases.len());
        let goes_on = work.new_case(tactic, number).is_none_or(|case| work.test(case));
        let gain = work
            .batch
            .cases
            .get(count)
            .map_or(0, |it| it.size.min(MAX_GAIN) + MAX_GAIN * u32::from(it.novelty.is_some()));
        work.batch.ledger.note(place, 100 + work.tester.spent().saturating_sub(before), gain);
        if !goes_on {
            break;
        }
    }
    Some(work.batch)
}
