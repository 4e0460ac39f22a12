//! Makes a random derivation of a goal that has unknowns, depth first and within some work.
//!
//! It shares unification and side conditions with the search, but may cut corners: each step is
//! checked once all its terms are known.

mod conditions;
mod dice;
mod grammar;
mod grounding;
mod guide;
mod rules;
mod templates;

pub use dice::Dice;
pub use grammar::Grammar;
pub use guide::{Guide, pair};

use std::rc::Rc;

use super::attempt::Constraint;
use super::unifier::{Fits, Miss, Unifier, require};
use super::unknowns::Memory;
use super::with_memory;
use crate::kernel::{Bindings, Judgment, Rule};
use crate::search::{Proof, Proofs};
use crate::term::Term;

/// Of choices within choices, each of which is a call.
const MAX_DEPTH: u32 = 300;
const VISITS_PER_CHOICE: u64 = 16;
/// Where an option has failed after more work, the mistake was mostly made earlier.
const LONG_FAILURE: u64 = 500;

/// How one derivation is gone about.
#[derive(Clone, Copy)]
pub struct Style {
    /// About how many steps it is to have.
    pub size: u32,
    /// How much work it may take, in visits to terms.
    pub work: u64,
    pub fuel: u64,
    pub approach: Approach,
    pub order: Order,
    /// Whether a rule's calls get their clauses as soon as its premises are done.
    pub is_eager: bool,
    /// Whether a call whose result is free goes by its clauses, or else gets random arguments.
    pub narrows: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Approach {
    /// Each premise of the first rule is derived and then filled in, before the next.
    InTurn,
    /// All are derived before anything is filled in, so a later one can shape an earlier one.
    Together,
    /// The inputs of each are random terms.
    Blind,
    /// The goal is mostly known, and only its holes have a size.
    Holes,
}

/// Of a rule's premises.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    AsWritten,
    Random,
    MostKnownFirst,
}

/// Which of the waiting conditions are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    None,
    OfStep(u16),
    /// All but those of the first rule.
    Inner,
    All,
}

/// Where a premise belongs: the step, and the position in its rule.
type Slot = (u16, usize);

#[derive(Clone)]
enum Job {
    Prove {
        goal: Judgment,
        size: u32,
        slot: Slot,
        has_waited: bool,
    },
    /// A premise for each member of something.
    Repeat {
        metas: Rc<Bindings>,
        size: u32,
        slot: Slot,
    },
    /// Makes the choices that conditions wait for.
    Force(Scope),
    /// Fills in the unknowns of these terms, and of those conditions.
    Ground {
        args: [Term; 6],
        size: u32,
        scope: Scope,
    },
    Choose(Term, Rc<[Term]>),
}

/// A condition, whose source is its step. If it has been tried, a bit for each of the unknowns that
/// it then had, by their numbers modulo 64.
type Waiting = (Constraint, Option<u64>);

#[derive(Clone, Default)]
struct State {
    /// The next one last.
    jobs: Vec<Job>,
    waiting: Vec<Waiting>,
    /// A bit for each unknown whose value the conditions have been told of.
    told: Vec<u64>,
}

#[derive(Clone, Copy)]
enum Basis {
    Rule(&'static Rule),
    Known(Proof),
    Denial,
}

struct Step {
    judgment: Judgment,
    basis: Basis,
    slot: Slot,
}

struct Generator<'g> {
    proofs: &'g mut Proofs,
    memory: &'g mut Memory,
    dice: &'g mut Dice,
    guide: &'g Guide,
    style: Style,
    values: Vec<Term>,
    /// Each after the one that cites it.
    steps: Vec<Step>,
    depth: u32,
}

pub enum Generated {
    Derived(Proof),
    /// A step has failed its check, so this judgment only may hold.
    Doubtful(Judgment),
    Nothing,
}

/// An instance of the goal by this rule, with a term in the place of each `?`.
pub fn generate(
    proofs: &mut Proofs,
    (guide, dice): (&Guide, &mut Dice),
    (rule, goal): (&'static Rule, Judgment),
    style: Style,
) -> Generated {
    with_memory(proofs, |proofs, memory| {
        let (values, steps) = (Vec::new(), Vec::new());
        let mut generator =
            Generator { proofs, memory, dice, guide, style, values, steps, depth: 0 };
        let mut state = State::default();
        if generator.begin(&mut state, rule, goal).and_then(|()| generator.go(state)).is_err() {
            return Generated::Nothing;
        }
        generator.style.work = u64::MAX;
        let Ok(whole) = generator.resolved(generator.steps[0].judgment) else {
            return Generated::Nothing;
        };
        generator.checked().map_or(Generated::Doubtful(whole), Generated::Derived)
    })
}

impl Generator<'_> {
    /// What is left of an equation becomes a condition of the state.
    fn unifying<T>(
        &mut self,
        state: &mut State,
        work: impl FnOnce(&mut Unifier) -> Fits<T>,
    ) -> Fits<T> {
        let mut unifier = Unifier::new(self.proofs.system, &mut self.proofs.terms, self.memory);
        unifier.values = std::mem::take(&mut self.values);
        let outcome = work(&mut unifier);
        state.waiting.extend(unifier.deferred.into_iter().map(|it| (it, None)));
        self.values = unifier.values;
        let visits = unifier.visits;
        self.spend(visits).and(outcome)
    }

    fn resolved(&mut self, mut judgment: Judgment) -> Fits<Judgment> {
        self.unifying(&mut State::default(), |unifier| {
            judgment.args.iter_mut().try_for_each(|arg| unifier.resolve(*arg).map(|it| *arg = it))
        })?;
        Ok(judgment)
    }

    fn is_open(&mut self, term: Term) -> bool {
        self.memory.is_open(self.proofs.system, &self.proofs.terms, term)
    }

    fn spend(&mut self, work: u64) -> Fits {
        self.dice.work = self.dice.work.saturating_add(work);
        self.style.work = self.style.work.saturating_sub(work);
        if self.style.work == 0 { Err(Miss::OutOfWork) } else { Ok(()) }
    }

    /// Takes the options in a random order, likelier ones first, until all jobs are done after one.
    fn choose<T>(
        &mut self,
        state: &State,
        mut options: Vec<(u32, T)>,
        take: impl Fn(&mut Self, &mut State, T) -> Fits,
    ) -> Fits {
        require(self.depth < MAX_DEPTH)?;
        let (values, steps) = (self.values.clone(), self.steps.len());
        while let Some(option) = self.dice.draw(&mut options) {
            self.spend(VISITS_PER_CHOICE + state.waiting.len() as u64)?;
            let (mut next, before) = (state.clone(), self.style.work);
            self.depth += 1;
            let outcome = take(self, &mut next, option).and_then(|()| self.go(next));
            self.depth -= 1;
            if outcome != Err(Miss::Clash)
                || before - self.style.work > LONG_FAILURE && !self.dice.one_in(4)
            {
                return outcome;
            }
            self.values.clone_from(&values);
            self.steps.truncate(steps);
        }
        Err(Miss::Clash)
    }

    /// Does all the jobs. Each of those goes on with the rest.
    fn go(&mut self, mut state: State) -> Fits {
        self.propagate(&mut state)?;
        match state.jobs.pop() {
            None => Ok(()),
            Some(Job::Prove { goal, size, slot, has_waited }) => {
                let goal = self.resolved(goal)?;
                self.prove(state, goal, size, slot, has_waited)
            }
            Some(Job::Repeat { metas, size, slot }) => self.repeat(state, &metas, size, slot),
            Some(Job::Force(scope)) => self.force(state, scope),
            Some(Job::Ground { args, size, scope }) => self.ground(state, args, size, scope),
            Some(Job::Choose(term, values)) => {
                let options = values.iter().map(|&it| (1, it)).collect();
                self.choose(&state, options, |this, state, value| {
                    this.unifying(state, |unifier| unifier.unify(term, value))
                })
            }
        }
    }

    /// Turns the steps into a derivation, if the kernel accepts each.
    fn checked(&mut self) -> Option<Proof> {
        let mut cited: Vec<Vec<(usize, Proof)>> = vec![Vec::new(); self.steps.len()];
        for at in (0..self.steps.len()).rev() {
            let Step { judgment, basis, slot } = self.steps[at];
            let (judgment, fuel) = (self.resolved(judgment).ok()?, self.style.fuel);
            let mut unifier = Unifier::new(self.proofs.system, &mut self.proofs.terms, self.memory);
            let proof = match basis {
                Basis::Known(proof) => proof,
                Basis::Denial => {
                    (!unifier.is_derivable(judgment.args[0], fuel)?).then_some(())?;
                    self.proofs.denial(judgment.args[0], fuel).ok()?
                }
                Basis::Rule(rule) => {
                    unifier.make_writable(judgment.form, judgment.args()).ok()?;
                    cited[at].reverse();
                    cited[at].sort_by_key(|it| it.0);
                    let premises = Vec::from_iter(cited[at].iter().map(|it| it.1));
                    let stated =
                        Vec::from_iter(premises.iter().map(|&it| self.proofs.judgment(it)));
                    let mut metas = Bindings::EMPTY;
                    metas.check(&mut self.proofs.terms, rule, &stated, &judgment).ok()?;
                    self.proofs.find_or_add(rule, judgment, &premises).ok()?
                }
            };
            if at == 0 {
                return Some(proof);
            }
            cited[usize::from(slot.0)].push((slot.1, proof));
        }
        None
    }
}
