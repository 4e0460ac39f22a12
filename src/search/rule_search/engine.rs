//! The moves of the search: taking tasks in turn, and trying a rule up to its next premise.

use foldhash::{HashMap, HashSet};

use super::agenda::Agenda;
use super::attempt::{Constraint, Parked, RuleAttempt};
use super::escapes::ESCAPE;
use super::one_step::OneStep;
use super::orders::is_cut;
use super::sequences::sequence_at;
use super::setbacks::Snapshot;
use super::tables::{Answer, Link, Table};
use super::unifier::{Fits, Miss, Unifier};
use super::unknowns::as_unknown;
use crate::kernel::{Bindings, Judgment, Pattern, Repeated, Rule};
use crate::search::Failure;
use crate::term::{OutOfWork, Term, Terms};

/// A unit of fuel pays for some 32 bytes that are kept, as a new term is, or for this many visits.
pub const VISITS_PER_FUEL: u64 = 16;
/// Side conditions remember something for each unit of their work.
pub const WORK_PER_FUEL: u64 = 4;
/// How many levels later a cut is tried on a subgoal that has unknowns, since a chain can be cut at its known end.
const OPEN_CUT_DELAY: u32 = 3;
const AS_WRITTEN: &str =
    "two terms with unknown parts were compared only in the order and with the names that they had";
const TOO_LARGE: &str = "a term with unknown parts grew too large to follow";

pub enum Task {
    Start { table: usize, lemmas: bool, level: u32 },
    Resume { attempt: usize, answer: usize },
    Advance(Box<Parked>),
}

/// Why the search has stopped without a proof.
pub enum End {
    /// Every derivation has been ruled out.
    Exhausted,
    OutOfFuel,
    /// Nothing is left to try, but some possibilities were passed over, for this reason.
    Incomplete(&'static str),
}

pub struct Search<'s> {
    pub unifier: Unifier<'s>,
    pub agenda: Agenda<Task>,
    pub tables: Vec<Table>,
    pub answers: Vec<Answer>,
    pub links: Vec<Link>,
    pub passed_over: Option<&'static str>,
    /// Where `computes` has needed a result that a declared operator lacks.
    pub missing_points: Vec<[Term; 3]>,
    /// The arguments of the first substitution that would have captured a variable.
    pub capture: Option<[Term; 3]>,
    /// Whether such a substitution may give anything, to learn if it is all that stands in the way.
    pub overlooks_captures: bool,
    /// What the metavariables were where a condition of a compiled rule failed.
    pub snapshots: Vec<Snapshot>,
    /// If it is only to find the premises of one rule.
    pub one_step: Option<OneStep>,
    pub cuts_both_ways: bool,
    /// Whether an answer is to be split into its instances, where those are few.
    pub lists_instances: bool,
    pub burnt: u64,
    fuel: u64,
    /// The size of the store of terms, and its budget, before the search.
    at_start: (usize, u64),
    pub by_goal: HashMap<Judgment, usize>,
    /// All but the first of each table, which is mostly its only one.
    pub later_answers: HashSet<(usize, [Term; 6], Vec<Constraint>)>,
    /// The attempts that wait for answers to a premise.
    pub waiting: Vec<Parked>,
    found: Option<(usize, Vec<Term>)>,
}

impl<'s> Search<'s> {
    pub fn new(unifier: Unifier<'s>, fuel: u64) -> Search<'s> {
        Search {
            at_start: (unifier.terms.size(), unifier.terms.budget),
            unifier,
            agenda: Agenda::new(),
            tables: Vec::new(),
            answers: Vec::new(),
            links: Vec::new(),
            passed_over: None,
            missing_points: Vec::new(),
            capture: None,
            overlooks_captures: false,
            snapshots: Vec::new(),
            one_step: None,
            cuts_both_ways: false,
            lists_instances: false,
            burnt: 0,
            fuel,
            by_goal: HashMap::default(),
            later_answers: HashSet::default(),
            waiting: Vec::new(),
            found: None,
        }
    }

    /// An answer to the goal, and what its unknowns stand for.
    pub fn run(
        &mut self,
        goal: Judgment,
        tick: impl Fn(),
    ) -> Result<Result<(usize, Vec<Term>), End>, Failure> {
        let outcome = self.unifier.with_unknowns(goal).and_then(|goal| {
            self.ask(RuleAttempt::new(usize::MAX, None, Bindings::EMPTY, 0), goal)
        });
        self.tolerate(outcome).map_err(|_| Failure::TooLarge)?;
        self.go_on(tick)
    }

    /// The next answer, which may be one that it has given before.
    pub fn go_on(&mut self, tick: impl Fn()) -> Result<Result<(usize, Vec<Term>), End>, Failure> {
        let mut outcome = Ok(());
        loop {
            self.tolerate(outcome).map_err(|_| Failure::TooLarge)?;
            self.burnt += std::mem::take(&mut self.unifier.visits) / VISITS_PER_FUEL;
            if let Some(found) = self.found.take() {
                return Ok(Ok(found));
            } else if self.is_out_of_fuel() {
                return Ok(Err(End::OutOfFuel));
            }
            outcome = match self.agenda.take() {
                Some(Task::Start { table, lemmas, level }) => self.start(table, lemmas, level),
                Some(Task::Resume { attempt, answer }) => self.resume(attempt, answer),
                Some(Task::Advance(attempt)) => {
                    let attempt = attempt.take_up();
                    self.unifier.reset(attempt.unknowns);
                    self.advance(attempt)
                }
                None => return Ok(Err(self.passed_over.map_or(End::Exhausted, End::Incomplete))),
            };
            tick();
        }
    }

    pub(super) fn is_out_of_fuel(&self) -> bool {
        self.fuel_left() == 0
    }

    pub(super) fn fuel_left(&self) -> u64 {
        let (terms, (size, budget)) = (&*self.unifier.terms, self.at_start);
        let (made, work) = ((terms.size() - size) as u64, budget - terms.budget);
        let used = self.burnt + self.agenda.added + made + work / WORK_PER_FUEL;
        self.fuel.saturating_add(1).saturating_sub(used)
    }

    /// A function that never ends must not take more than the fuel that there is.
    pub(super) fn within_fuel<T>(
        &mut self,
        work: impl FnOnce(&mut Terms) -> Result<T, OutOfWork>,
    ) -> Fits<T> {
        let terms = &mut *self.unifier.terms;
        let spare = if terms.core.is_some() {
            terms.budget.saturating_sub(self.fuel.saturating_mul(WORK_PER_FUEL))
        } else {
            0
        };
        terms.budget -= spare;
        let outcome = work(terms);
        terms.budget += spare;
        outcome.map_err(|OutOfWork| {
            self.burnt = self.burnt.max(self.fuel);
            if spare > 0 { Miss::TooLarge } else { Miss::OutOfWork }
        })
    }

    /// Only running out of work ends more than the one attempt.
    fn tolerate(&mut self, outcome: Fits) -> Fits {
        match outcome {
            Err(Miss::OutOfWork) => return outcome,
            Err(Miss::TooLarge) => self.passed_over = Some(TOO_LARGE),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn is_needless(&self, table: usize) -> bool {
        self.tables.get(table).is_some_and(|table| table.is_done)
    }

    fn start(&mut self, table: usize, lemmas: bool, level: u32) -> Fits {
        let Table { goal, unknowns, .. } = self.tables[table];
        if goal.form.is_negation() {
            return self.assume_denial(table);
        }
        let mut attempts = Vec::new();
        for at in 0.. {
            let rules = self.unifier.memory.rules.get(&(goal.form, lemmas));
            let Some(&rule) = rules.and_then(|rules| rules.get(at)) else { break };
            if self.one_step.as_ref().is_some_and(|it| !std::ptr::eq(it.rule, rule)) {
                continue;
            }
            self.burnt += u64::from(at % 32 == 31);
            self.unifier.reset(unknowns);
            let args = self.unifier.by_convention(rule, &rule.conclusion, goal.args, &[]);
            let outcome = args.and_then(|args| {
                let mut fit = |unifier: &mut Unifier, args: &[Term]| {
                    let mut metas = Bindings::EMPTY;
                    unifier.fit_all(rule, &mut metas, rule.conclusion.parts(), args)?;
                    let mut attempt = RuleAttempt::new(table, Some(rule), metas, level);
                    attempt.update(unifier).map(|()| attempts.push(attempt))
                };
                if !self.unifier.terms.has_laws() || self.unifier.escaping(rule).is_empty() {
                    return fit(&mut self.unifier, &args);
                }
                let (spellings, is_complete) = self.unifier.spellings(rule, [goal.args, args])?;
                for args in spellings {
                    self.unifier.reset(unknowns);
                    let outcome = fit(&mut self.unifier, &args);
                    self.passed_over = if outcome.is_ok() && !is_complete {
                        Some(ESCAPE)
                    } else {
                        self.passed_over
                    };
                    self.tolerate(outcome)?;
                }
                Ok(())
            });
            self.tolerate(outcome)?;
        }
        self.tables[table].fitting = self.tables[table].fitting.max(attempts.len());
        for mut attempt in attempts {
            let rule = attempt.rule.expect("it tries one");
            let reversed = self.put_in_order(&mut attempt, rule);
            if self.cuts_both_ways && unknowns > 0 && is_cut(rule, rule.conclusion.metavariables())
            {
                for attempt in [attempt].into_iter().chain(reversed) {
                    self.branch_with(&attempt, OPEN_CUT_DELAY, |_, _| Ok(()))?;
                }
                continue;
            }
            for attempt in [attempt].into_iter().chain(reversed) {
                self.unifier.reset(attempt.unknowns);
                let outcome = self.advance(attempt);
                self.tolerate(outcome)?;
            }
        }
        Ok(())
    }

    /// Goes on with a copy of `attempt` in which `term` is what `value` makes, so many levels later.
    pub(super) fn branch(
        &mut self,
        attempt: &RuleAttempt,
        term: Term,
        delay: u32,
        value: impl FnOnce(&mut Unifier) -> Term,
    ) -> Fits {
        self.branch_with(attempt, delay, |unifier, _| {
            let value = value(unifier);
            unifier.unify(term, value)
        })
    }

    /// The same with any change to the copy.
    pub(super) fn branch_with(
        &mut self,
        attempt: &RuleAttempt,
        delay: u32,
        change: impl FnOnce(&mut Unifier, &mut RuleAttempt) -> Fits,
    ) -> Fits {
        self.unifier.reset(attempt.unknowns);
        let mut copy = RuleAttempt { level: attempt.level + delay, ..attempt.clone() };
        let outcome = change(&mut self.unifier, &mut copy).and_then(|()| {
            copy.update(&mut self.unifier)?;
            let parked = Box::new(copy.park());
            self.burnt += parked.weight();
            self.agenda.add(parked.level, Task::Advance(parked));
            Ok(())
        });
        self.tolerate(outcome)
    }

    /// Does all that the attempt can do before it needs another answer.
    pub(super) fn advance(&mut self, mut attempt: RuleAttempt) -> Fits {
        if self.is_needless(attempt.table) {
            return Ok(());
        }
        attempt.update(&mut self.unifier)?;
        let Some(rule) = attempt.rule else { return self.settle_goal(attempt) };
        let position = self.unifier.memory.orders.next(&attempt);
        let premise = rule.premises.get(position);
        if attempt.elements.is_none() {
            self.take_up(&mut attempt, rule, premise.is_none())?;
        }
        if !self.propagate(&mut attempt)? {
            return Ok(());
        } else if self.choose_names(&mut attempt, rule, premise.is_none())? {
            return self.advance(attempt);
        }
        match (premise, rule.repeated) {
            _ if let Some(sequence) = sequence_at(rule, position) => {
                self.next_member(attempt, rule, sequence)
            }
            (Some(premise), _) => self.ask_for(attempt, rule, premise),
            (None, Some(repeated)) => self.next_element(attempt, rule, repeated),
            (None, None) => self.conclude(attempt, rule),
        }
    }

    fn settle_goal(&mut self, mut attempt: RuleAttempt) -> Fits {
        if !self.propagate(&mut attempt)? {
            return Ok(());
        } else if let Some(at) = attempt.constraints.iter().position(|it| it.keyword() == "alike") {
            self.passed_over = Some(AS_WRITTEN);
            return self.branch_with(&attempt, 0, |unifier, copy| {
                let [a, b, ..] = copy.constraints.remove(at).args;
                unifier.unify_parts(a, b)
            });
        } else if let Some(at) =
            attempt.constraints.iter().position(|it| it.keyword() == "call" && !it.is_last_check)
        {
            return self.try_each_clause(&attempt, at, 1);
        } else if !attempt.constraints.is_empty() {
            return self.guess(&attempt);
        } else if self.lists_instances && self.try_instances(&attempt)? {
            return Ok(());
        }
        self.found = attempt.last.map(|link| (self.links[link].answer, attempt.instances));
        Ok(())
    }

    fn next_element(
        &mut self,
        mut attempt: RuleAttempt,
        rule: &'static Rule,
        repeated: &Repeated,
    ) -> Fits {
        if attempt.elements.is_none() {
            let collection = self.unifier.build(rule, &mut attempt.metas, &repeated.collection)?;
            if as_unknown(self.unifier.terms, collection).is_some() {
                attempt.update(&mut self.unifier)?;
                return self.guess_collection(&attempt, collection, repeated.form);
            }
            let set = self.unifier.terms.set_of(collection).ok_or(Miss::Clash)?;
            let mut elements = Vec::from_iter(self.unifier.terms.elements(set));
            elements.reverse();
            attempt.elements = Some(elements);
            // What the conclusion has is the same for every element.
            self.instance(&mut attempt, rule, &rule.conclusion)?;
        }
        let Some(element) = attempt.elements.as_mut().and_then(Vec::pop) else {
            return self.conclude(attempt, rule);
        };
        let conditions = rule.conditions.iter().flat_map(|condition| condition.1);
        let others = rule.premises.iter().chain([&rule.conclusion]).chain(conditions);
        let shared = others.fold(0, |all, pattern| all | pattern.metavariables());
        for (at, meta) in attempt.metas.0.iter_mut().enumerate() {
            *meta = if shared >> at & 1 == 1 { *meta } else { Term::NONE };
        }
        self.unifier.fit(rule, &mut attempt.metas, &repeated.element, element)?;
        self.ask_for(attempt, rule, &repeated.premise)
    }

    pub(super) fn instance(
        &mut self,
        attempt: &mut RuleAttempt,
        rule: &Rule,
        pattern: &Pattern,
    ) -> Fits<Judgment> {
        let Pattern::Form(form, parts) = *pattern else { unreachable!("a judgment") };
        let mut args = self.unifier.build_all(rule, &mut attempt.metas, parts)?;
        self.unifier.make_writable(form, &args[..parts.len()])?;
        if self.unifier.news > 0 {
            for arg in &mut args {
                *arg = self.unifier.resolve(*arg)?;
            }
        }
        attempt.update(&mut self.unifier).map(|()| Judgment { form, args })
    }

    pub(super) fn ask_for(
        &mut self,
        mut attempt: RuleAttempt,
        rule: &Rule,
        premise: &Pattern,
    ) -> Fits {
        let subgoal = self.instance(&mut attempt, rule, premise)?;
        if self.one_step.is_some() {
            self.assume(attempt, subgoal)
        } else {
            self.ask(attempt, subgoal)
        }
    }
}
