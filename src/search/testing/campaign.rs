//! The test of one conjecture, in rounds of batches.
//!
//! The batches of a round start from the same knowledge, and are taken in by their numbers. So the
//! cases come in one order, whatever the threads do.

use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use foldhash::HashSet;

use super::Property;
use super::batch::{self, Batch, Outcome, Tried};
use super::tactics::Ledger;
use super::tester::{Found, Setting, Tester, Verdict};
use crate::format::Copier;
use crate::kernel::{Judgment, Pattern, Rule};
use crate::search::modes::{Modes, Source};
use crate::search::rule_search::{Dice, Guide};
use crate::term::{Domain, Form, Terms};

const MAX_BATCHES: u64 = 128;
const MAX_TRAITS: usize = 100_000;
/// After so many tries in a row without a new case, it takes it that it can find no more.
const PATIENCE: u64 = 50_000;
/// How many times the usual fuel the smallest undecided case gets.
const LAST_TRY: u64 = 30;
const STACK: usize = 16 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    Counterexample,
    Undecided,
}

pub struct Limits<'l> {
    pub cases: u64,
    pub threads: usize,
    pub is_late: &'l (dyn Fn() -> bool + Sync),
}

/// What the cases so far have shown.
pub(super) struct Knowledge {
    pub seen: HashSet<u64>,
    /// For each rule of the system.
    pub used: Vec<bool>,
    /// For each trait, by its number, the smallest case that has it; and their store. Those of
    /// steps are fewer and say more, so they have a list of their own.
    pub corpus: [Vec<Judgment>; 2],
    pub terms: Terms,
    pub smallest_undecided: Option<(u32, Found)>,
    pub ledger: Ledger,
}

pub struct Campaign {
    setting: Setting,
    known: Knowledge,
    seed: u64,
    batches: u64,
    idle_tries: u64,
    found: Option<Found>,
    /// How many different ones have met the premises.
    pub cases: u64,
    pub undecided: u64,
    /// Whether the search has found that no other does.
    pub has_tried_all: bool,
    /// For whoever stops it for another's sake.
    pub is_cut_short: bool,
}

impl Campaign {
    pub fn new(property: Property, domain: Domain, seed: u64, fuel: u64) -> Campaign {
        let (system, modes) = (property.system, Modes::of(property.system));
        let can_run = |form: &Form| form.is_negation() || modes.get(form).source != Source::Assumed;
        let is_run = |it: &Pattern| matches!(*it, Pattern::Form(form, _) if can_run(form));
        let (results, is_program) = (property.results(), property.case.premises.iter().all(is_run));
        let conventions = property.alternatives.iter().map(|it| property.conventions(it)).collect();
        let setting = Setting {
            property,
            conventions,
            guide: Guide::new(system),
            results,
            is_program,
            domain,
            fuel,
        };
        let known = Knowledge {
            seen: HashSet::default(),
            used: vec![false; system.rules.len()],
            corpus: Default::default(),
            terms: setting.terms(),
            smallest_undecided: None,
            ledger: Ledger::default(),
        };
        let (batches, idle_tries, cases, undecided) = (0, 0, 0, 0);
        Campaign {
            setting,
            known,
            seed,
            batches,
            idle_tries,
            found: None,
            cases,
            undecided,
            has_tried_all: false,
            is_cut_short: false,
        }
    }

    pub fn has_counterexample(&self) -> bool {
        self.found.is_some()
    }

    /// Whether it has long found no new case.
    pub fn is_idle(&self) -> bool {
        self.idle_tries > PATIENCE
    }

    pub fn is_over(&self, limits: &Limits) -> bool {
        self.found.is_some() || self.has_tried_all || self.cases >= limits.cases || self.is_idle()
    }

    /// Those that come before the first which was stopped, in order.
    fn run_batches(&self, count: u64, limits: &Limits) -> Vec<Batch> {
        let (next, end) = (AtomicU64::new(self.batches), AtomicU64::new(self.batches + count));
        let work = || {
            let mut own = Vec::new();
            loop {
                let number = next.fetch_add(1, Ordering::Relaxed);
                let must_stop =
                    || number >= end.load(Ordering::Relaxed) || number > 0 && (limits.is_late)();
                let batch = (!must_stop()).then(|| {
                    batch::run((&self.setting, &self.known), (self.seed, number), must_stop)
                });
                let Some(batch) = batch.flatten() else { return own };
                if batch.cases.last().is_some_and(|it| matches!(it.outcome, Outcome::Fails(_))) {
                    end.fetch_min(number + 1, Ordering::Relaxed);
                }
                own.push((number, batch));
            }
        };
        let mut all = thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let start = |_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).ok();
            let others = Vec::from_iter((1..count.min(limits.threads as u64)).filter_map(start));
            let mut all = work();
            others.into_iter().for_each(|it| all.extend(it.join().expect("no panic")));
            all
        });
        all.sort_by_key(|it| it.0);
        all.into_iter()
            .zip(self.batches..)
            .take_while(|it| it.0.0 == it.1)
            .map(|it| it.0.1)
            .collect()
    }

    fn take_in(
        &mut self,
        Tried { fingerprint, size, rules, novelty, outcome }: Tried,
        terms: &Terms,
    ) {
        let (known, met) = (&mut self.known, &mut self.setting.guide.met);
        if !known.seen.insert(fingerprint) {
            return;
        }
        (self.cases, self.idle_tries) = (self.cases + 1, 0);
        rules.into_iter().for_each(|at| known.used[at] = true);
        if let Some((mut traits, case)) = novelty {
            let has_room = met.len() < MAX_TRAITS;
            traits.retain(|it| met.get(it).map_or(has_room, |least| size < least.0));
            let copy = || Copier::new(terms).judgment(&mut known.terms, &case);
            let case = (!traits.is_empty()).then(copy).unwrap_or(case);
            for own in traits {
                let corpus = &mut known.corpus[usize::from(own & 1 == 1)];
                let least = met.entry(own).or_insert((size, corpus.len()));
                corpus.resize(corpus.len().max(least.1 + 1), case);
                (least.0, corpus[least.1]) = (size, case);
            }
        }
        match outcome {
            Outcome::Holds => {}
            Outcome::Undecided(case) => {
                self.undecided += 1;
                if known.smallest_undecided.as_ref().is_none_or(|it| size < it.0) {
                    known.smallest_undecided =
                        case.map(|it| (size, it)).or(known.smallest_undecided.take());
                }
            }
            Outcome::Fails(case) => self.found = Some(case),
        }
    }

    pub fn round(&mut self, limits: &Limits) {
        // The first has only the simplest cases. Later ones grow, so that more threads have work.
        let count = (self.batches / 4).clamp(2, MAX_BATCHES).min(1 + 2 * self.batches);
        for Batch { terms, cases, is_all, ledger } in self.run_batches(count, limits) {
            self.known.ledger.add(&ledger);
            let is_whole = self.cases + cases.len() as u64 <= limits.cases;
            for tried in cases {
                if !self.is_over(limits) {
                    self.take_in(tried, &terms);
                }
            }
            self.has_tried_all |= is_all && is_whole && self.found.is_none();
            (self.batches, self.idle_tries) = (self.batches + 1, self.idle_tries + batch::TRIES);
        }
    }

    /// The case that there is to show, shrunk. One that is undecided gets more fuel, and may then fail.
    pub fn take_case(&mut self) -> Option<(Found, Showing)> {
        let undecided = self.known.smallest_undecided.take().map(|it| (it.1, Showing::Undecided));
        let (case, showing) =
            self.found.take().map(|it| (it, Showing::Counterexample)).or(undecided)?;
        let (setting, dice) = (&self.setting, Dice::new(self.seed, 0));
        let mut tester = Tester { setting, proofs: setting.proofs(), dice };
        tester.shake();
        let Ok(proof) = case.derive(&mut tester.proofs, setting.fuel) else {
            return Some((case, showing));
        };
        let (proof, fuel) = (
            tester.shrink(proof, showing == Showing::Counterexample),
            setting.fuel.saturating_mul(LAST_TRY),
        );
        let fails = showing == Showing::Counterexample
            || matches!(tester.judge(proof, fuel), Verdict::Fails);
        Some((tester.take_out(proof), if fails { Showing::Counterexample } else { showing }))
    }

    /// A lemma may be as false as the conjecture.
    pub fn used_lemmas(&self) -> impl Iterator<Item = &'static Rule> {
        let rules = self.setting.property.system.rules.iter().zip(&self.known.used);
        rules.filter(|it| *it.1 && it.0.theory.is_lemmas).map(|it| it.0)
    }

    /// Of those that the conjecture's judgments can come to.
    pub fn unused_rules(&self) -> impl Iterator<Item = &'static Rule> {
        let Setting { property, guide, .. } = &self.setting;
        let rules = property.system.rules.iter().zip(&self.known.used);
        rules.filter(|it| !it.1 && !it.0.theory.is_lemmas).map(|it| it.0).filter(|rule| {
            let mut own = property.alternatives.iter().chain([&property.case]);
            own.any(|it| guide.leads_to(it.concludes(), rule.concludes()))
        })
    }
}
