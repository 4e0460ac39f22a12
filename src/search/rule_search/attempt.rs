//! A rule that is being tried on a subgoal, and how far it has come.

use std::hash::{Hash, Hasher};
use std::ptr;

use super::orders::Order;
use super::unifier::{Fits, Unifier};
use super::unknowns::unknown;
use crate::kernel::{Bindings, Condition, Judgment, Rule};
use crate::term::Term;

/// A side condition that waits for its unknowns.
#[derive(Clone, Copy)]
pub struct Constraint {
    /// `None` is membership.
    pub condition: Option<&'static Condition>,
    pub args: [Term; 6],
    /// Whether it has been acted on, and now only has to be tested once all of it is known.
    pub is_last_check: bool,
    /// The position of the condition that it comes from, in the rule that is being tried.
    pub source: Option<u16>,
}

impl Constraint {
    pub fn member(element: Term, collection: Term) -> Constraint {
        Constraint::between(None, element, collection)
    }

    pub fn between(condition: Option<&'static Condition>, a: Term, b: Term) -> Constraint {
        let mut args = [Term::NONE; 6];
        args[..2].copy_from_slice(&[a, b]);
        Constraint { condition, args, is_last_check: false, source: None }
    }

    pub fn keyword(&self) -> &'static str {
        self.condition.map_or("member", |condition| condition.form.keyword)
    }

    pub fn inputs(&self) -> &[Term] {
        &self.args[..self.condition.map_or(2, Condition::inputs)]
    }
}

impl PartialEq for Constraint {
    fn eq(&self, other: &Constraint) -> bool {
        let [own, its] = [self, other].map(|it| it.condition.map(ptr::from_ref));
        own == its && self.args == other.args && self.is_last_check == other.is_last_check
    }
}

impl Eq for Constraint {}

impl Hash for Constraint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.args.hash(state);
    }
}

#[derive(Clone)]
pub struct RuleAttempt {
    pub table: usize,
    /// `None` is the goal itself, which takes one answer and must settle what that leaves open.
    pub rule: Option<&'static Rule>,
    pub metas: Bindings,
    /// How many unknowns it has numbered.
    pub unknowns: usize,
    /// A bit for each of the rule's conditions that has been tested or is among the constraints.
    pub taken_up: u64,
    pub constraints: Vec<Constraint>,
    /// How many premises it has, and the link to the last one's answer.
    pub proved: usize,
    pub order: Order,
    pub last: Option<usize>,
    /// What the unknowns of those answers stand for here, one answer after another.
    pub instances: Vec<Term>,
    /// The elements that still need a premise, once the collection is known.
    pub elements: Option<Vec<Term>>,
    pub level: u32,
}

impl RuleAttempt {
    pub fn new(
        table: usize,
        rule: Option<&'static Rule>,
        metas: Bindings,
        level: u32,
    ) -> RuleAttempt {
        RuleAttempt {
            table,
            rule,
            metas,
            unknowns: 0,
            taken_up: 0,
            constraints: Vec::new(),
            proved: 0,
            order: Order::AsWritten,
            last: None,
            instances: Vec::new(),
            elements: None,
            level,
        }
    }

    pub fn park(self) -> Parked {
        let RuleAttempt { table, rule, taken_up, order, last, level, .. } = self;
        let used = rule.map_or(0, |rule| rule.metavariables.len());
        let [unknowns, proved] =
            [self.unknowns, self.proved].map(|it| it.try_into().expect("the fuel is less"));
        let is_bare = self.constraints.is_empty() && self.elements.is_none();
        let rest = (!is_bare).then(|| Box::new((self.constraints.into(), self.elements)));
        let terms = [&self.metas.0[..used], &self.instances].concat().into();
        Parked { table, rule, taken_up, order, last, level, unknowns, proved, terms, rest }
    }

    /// Takes in all that the unifier has found.
    pub fn update(&mut self, unifier: &mut Unifier) -> Fits {
        self.unknowns = unifier.values.len();
        self.constraints.append(&mut unifier.deferred);
        if std::mem::take(&mut unifier.news) == 0 {
            return Ok(());
        }
        let waiting = self.constraints.iter_mut().flat_map(|it| &mut it.args);
        let carried = self.instances.iter_mut().chain(self.elements.iter_mut().flatten());
        let used = self.rule.map_or(0, |rule| rule.metavariables.len());
        for term in self.metas.0[..used].iter_mut().chain(waiting).chain(carried) {
            *term = unifier.resolve(*term)?;
        }
        Ok(())
    }
}

/// An attempt that waits, in less room.
pub struct Parked {
    pub table: usize,
    pub level: u32,
    rule: Option<&'static Rule>,
    taken_up: u64,
    order: Order,
    last: Option<usize>,
    unknowns: u32,
    proved: u32,
    /// Its metavariables, and then its instances.
    terms: Box<[Term]>,
    rest: Option<Box<Rest>>,
}

/// The constraints and the elements, which most attempts lack.
type Rest = (Box<[Constraint]>, Option<Vec<Term>>);

impl Parked {
    /// The fuel that it takes to keep.
    pub fn weight(&self) -> u64 {
        let rest = self
            .rest
            .as_ref()
            .map_or(0, |it| 2 + 2 * it.0.len() + it.1.as_ref().map_or(0, Vec::len) / 8);
        (3 + self.terms.len().div_ceil(8) + rest) as u64
    }

    pub fn take_up(&self) -> RuleAttempt {
        let Parked { table, rule, taken_up, order, last, level, .. } = *self;
        let (used, instances) =
            self.terms.split_at(rule.map_or(0, |rule| rule.metavariables.len()));
        let mut metas = Bindings::EMPTY;
        metas.0[..used.len()].copy_from_slice(used);
        RuleAttempt {
            unknowns: self.unknowns as usize,
            taken_up,
            constraints: self.rest.as_ref().map_or(Vec::new(), |it| it.0.to_vec()),
            proved: self.proved as usize,
            order,
            last,
            instances: instances.to_vec(),
            elements: self.rest.as_ref().and_then(|it| it.1.clone()),
            ..RuleAttempt::new(table, rule, metas, level)
        }
    }
}

/// Numbers unknowns from 0 as they are met, so that subgoals that are alike become equal.
#[derive(Default)]
pub struct Renumbering {
    pub old: Vec<Term>,
    pub new: Vec<Term>,
}

impl Renumbering {
    pub fn args(&mut self, unifier: &mut Unifier, mut args: [Term; 6]) -> Fits<[Term; 6]> {
        for arg in &mut args {
            *arg = unifier.map(*arg, &mut |unifier, own, _, kind| {
                let at = self.old.iter().position(|&old| old == own).unwrap_or_else(|| {
                    self.new.push(unknown(unifier.terms, self.old.len(), kind));
                    self.old.push(own);
                    self.old.len() - 1
                });
                unifier.visits += at as u64 / 16;
                Ok(self.new[at])
            })?;
        }
        Ok(args)
    }

    pub fn judgment(&mut self, unifier: &mut Unifier, judgment: Judgment) -> Fits<Judgment> {
        Ok(Judgment { args: self.args(unifier, judgment.args)?, ..judgment })
    }
}
