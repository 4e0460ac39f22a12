//! A table that gains each question and each answer that the kernel's check would miss.

use foldhash::HashMap;

use super::{Lack, goal_of};
use crate::kernel::System;
use crate::kernel::negation::{Facts, Table, follow, foreign_name, key};
use crate::search::modes::Modes;
use crate::search::{Proof, Proofs, rule_search};
use crate::term::{OutOfWork, Term, Terms};

/// In a rough table, a question with more has every answer.
const MANY_ANSWERS: usize = 24;
const FUEL_PER_ENTRY: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    Exact,
    /// It gives up on what seems endless, in case the first question does not depend on that.
    Rough,
}

struct Entry {
    question: Term,
    key: Term,
    answers: Facts,
    is_pending: bool,
}

/// Each question with its answers, and the derivations that rule negated premises out.
pub type Closed = (Vec<(Term, Vec<Term>)>, Vec<Proof>);

pub struct Growing {
    precision: Precision,
    fuel: u64,
    entries: Vec<Entry>,
    places: HashMap<Term, usize>,
    /// For the key of each question, the entries whose rules have come to it.
    askers: HashMap<Term, Vec<usize>>,
    /// The entries to go through again, the next one last.
    pending: Vec<usize>,
    /// Whether each negated question has been found to hold, and so how.
    denied: HashMap<Term, Option<Proof>>,
}

/// Why following a rule has ended early, if not for want of work.
enum Halt {
    /// It must be known whether this holds.
    Negated(Term),
    /// The first question could have this answer too.
    Unlisted(Term),
}

/// The table, while the rules for one of its entries are being followed.
struct Visit<'v> {
    table: &'v mut Growing,
    system: &'static System,
    modes: &'v Modes,
    place: usize,
    halt: Option<Halt>,
}

impl Growing {
    pub fn new(precision: Precision, fuel: u64) -> Growing {
        let (places, askers, denied) = Default::default();
        Growing {
            precision,
            fuel,
            entries: Vec::new(),
            places,
            askers,
            pending: Vec::new(),
            denied,
        }
    }

    fn queue(&mut self, place: usize) {
        if !std::mem::replace(&mut self.entries[place].is_pending, true) {
            self.pending.push(place);
        }
    }

    /// They go under the last one that is pending, which is new and so is best finished first.
    fn wake_askers(&mut self, key: Term) {
        self.askers.remove(&key).into_iter().flatten().for_each(|place| self.queue(place));
    }

    fn add(&mut self, question: Term, key: Term) -> usize {
        let place = self.entries.len();
        self.entries.push(Entry { question, key, answers: Facts::default(), is_pending: false });
        self.places.insert(key, place);
        self.wake_askers(key);
        self.queue(place);
        place
    }

    pub fn close(
        mut self,
        proofs: &mut Proofs,
        question: Term,
        answers: &[Term],
    ) -> Result<Closed, Lack> {
        let (system, terms) = (proofs.system, &mut proofs.terms);
        let (modes, at_start, endless) =
            (Modes::of(system), terms.size(), |OutOfWork| Lack::Endless);
        let undecided = |terms: &mut Terms, fact| {
            terms.budget += 1 << 12;
            goal_of(system, terms, fact).map_or(Lack::Endless, Lack::Undecided)
        };
        self.add(question, key(terms, question).map_err(endless)?);
        for &answer in answers {
            if foreign_name(system, terms, question, answer).map_err(endless)?.is_some() {
                return Err(undecided(terms, question));
            }
            self.entries[0].answers.add(terms, answer).map_err(endless)?;
        }
        while let Some(place) = self.pending.pop() {
            let (terms, question) = (&mut proofs.terms, self.entries[place].question);
            if (terms.size() - at_start) as u64 + FUEL_PER_ENTRY * self.entries.len() as u64
                > self.fuel
            {
                return Err(Lack::Endless);
            }
            self.entries[place].is_pending = false;
            let form = system.negation.expect("a loaded system").judgment_of(terms, question);
            let mut visit = Visit { table: &mut self, system, modes: &modes, place, halt: None };
            let mut rules = system.rules.iter().filter(|rule| rule.concludes() == form);
            let outcome =
                rules.try_for_each(|rule| follow(system, terms, rule, question, &mut visit));
            match visit.halt {
                Some(Halt::Unlisted(fact)) => return Err(undecided(terms, fact)),
                Some(Halt::Negated(question)) => {
                    let goal = goal_of(system, terms, question).map_err(endless)?;
                    self.denied
                        .insert(question, rule_search::derivation(proofs, goal, self.fuel / 2));
                    self.queue(place);
                }
                None => outcome.map_err(endless)?,
            }
            proofs.tick();
        }
        let mut derived = Vec::from_iter(self.denied.into_values().flatten());
        derived.sort_unstable();
        derived.dedup();
        Ok((self.entries.into_iter().map(|it| (it.question, it.answers.all)).collect(), derived))
    }
}

impl Visit<'_> {
    /// How little a premise has to go on: no argument at all, and then its inputs that are
    /// wildcards, and those that have some.
    fn openness(&self, terms: &mut Terms, premise: Term) -> (bool, usize, usize) {
        let form = self.system.negation.expect("a loaded system").judgment_of(terms, premise);
        let node = terms.node(premise).expect("a fact");
        let (args, inputs) = (terms.unpack(node.form, &node.args), self.modes.get(form).inputs);
        let is_input = |&(at, _): &(usize, &Term)| inputs >> at.min(form.args.len() - 1) & 1 == 1;
        let inputs = Vec::from_iter(args.iter().enumerate().filter(is_input).map(|it| *it.1));
        let bare = inputs.iter().filter(|&&it| terms.is_wild(it)).count();
        let has_nothing = args.iter().all(|&it| terms.is_wild(it));
        (has_nothing, bare, inputs.iter().filter(|&&it| terms.is_open(it)).count())
    }
}

impl Table for Visit<'_> {
    /// The kernel takes the first premise that has an entry, so a better one gets one only if it is earlier.
    fn answers(
        &mut self,
        terms: &mut Terms,
        premises: &[Term],
        has_another: bool,
    ) -> Result<Option<(usize, &[Term])>, OutOfWork> {
        let openness = Vec::from_iter(premises.iter().map(|&it| self.openness(terms, it)));
        let is_rough = self.table.precision == Precision::Rough;
        let best = (0..premises.len()).min_by_key(|&at| openness[at]).filter(|&at| {
            let (has_nothing, bare, _) = openness[at];
            !(has_another && bare > 0 || is_rough && has_nothing)
        });
        for (at, &premise) in premises.iter().enumerate() {
            let key = terms.canonical(premise)?;
            let known = self.table.places.get(&key).copied();
            let place = known.or_else(|| (best == Some(at)).then(|| self.table.add(premise, key)));
            let askers = self.table.askers.entry(key).or_default();
            askers.extend(Some(self.place).filter(|it| askers.last() != Some(it)));
            if let Some(place) = place {
                return Ok(Some((at, &self.table.entries[place].answers.all)));
            }
        }
        Ok(None)
    }

    fn is_derived(&mut self, _: &mut Terms, question: Term) -> Result<bool, OutOfWork> {
        let known = self.table.denied.get(&question).map(Option::is_some);
        self.halt = known.is_none().then_some(Halt::Negated(question));
        known.ok_or(OutOfWork)
    }

    fn covers(&mut self, terms: &mut Terms, fact: Term) -> Result<bool, OutOfWork> {
        self.table.entries[self.place].answers.covers(terms, fact)
    }

    fn is_final(&self) -> bool {
        self.place == 0 && !self.table.entries[0].answers.all.is_empty()
    }

    fn lacks(&mut self, terms: &mut Terms, mut fact: Term) -> Result<(), OutOfWork> {
        if self.place == 0 {
            self.halt = Some(Halt::Unlisted(fact));
            return Err(OutOfWork);
        }
        let entry = &mut self.table.entries[self.place];
        if self.table.precision == Precision::Rough && entry.answers.all.len() >= MANY_ANSWERS {
            (fact, entry.answers) = (entry.question, Facts::default());
        }
        // A result with a name that the question lacks can only be left open.
        while let Some(name) = foreign_name(self.system, terms, entry.question, fact)? {
            let node = terms.node(fact).expect("a fact");
            let mut args = terms.unpack(node.form, &node.args);
            for (at, arg) in args.iter_mut().enumerate() {
                *arg = if terms.is_free(name, *arg)? { terms.wild((1 << 27) + at) } else { *arg };
            }
            let args = terms.pack(node.form, args);
            fact = terms.make(node.form, &args);
        }
        let (key, fact) = (entry.key, terms.generalised(fact, &mut 0)?);
        entry.answers.add(terms, fact)?;
        self.table.wake_askers(key);
        Ok(())
    }
}
