//! How each rule of a judgment is run, once it is settled which arguments are given.

use std::rc::Rc;

use foldhash::HashMap;

use super::super::unifier::Unifier;
use crate::kernel::{Pattern, Rule};
use crate::search::modes::{Arguments, Move, Slack, first};
use crate::term::{Form, Term, Terms};

#[derive(Clone, Copy)]
pub enum Step {
    Condition(usize),
    Backwards(usize),
    /// A condition that takes each member of a list in turn.
    Pick(usize),
    /// The premise at this position, by the procedure at this place.
    Ask(usize, usize),
    /// A negated premise.
    Deny(usize),
}

/// Each with the metavariables that are known before it.
pub type Steps = Rc<[(Step, u32)]>;

pub struct Plan {
    pub rule: &'static Rule,
    /// `None` if the rule would have to guess.
    pub steps: Option<Steps>,
    /// Whether its binders must have new names.
    pub renames: bool,
    /// The given arguments for which it has a form, each with that form.
    selectors: Vec<(usize, &'static Form)>,
}

impl Plan {
    /// Whether the outermost forms of the arguments are the rule's.
    #[inline]
    pub fn may_fit(&self, terms: &Terms, args: &[Term; 6]) -> bool {
        self.selectors.iter().all(|&(at, form)| terms.args(args[at], form).is_some())
    }
}

pub struct Procedure {
    pub form: &'static Form,
    pub given: Arguments,
    /// Empty until it is first called.
    pub plans: Vec<Plan>,
    is_planned: bool,
}

impl Procedure {
    /// Whether it has no result to find, and so one derivation is enough.
    pub fn only_checks(&self) -> bool {
        self.given == first(self.form.args.len())
    }
}

#[derive(Default)]
pub struct Procedures {
    pub all: Vec<Procedure>,
    places: HashMap<(&'static Form, Arguments), usize>,
}

impl Procedures {
    pub fn place(&mut self, form: &'static Form, given: Arguments) -> usize {
        *self.places.entry((form, given)).or_insert_with(|| {
            self.all.push(Procedure { form, given, plans: Vec::new(), is_planned: false });
            self.all.len() - 1
        })
    }

    pub fn is_planned(&self, place: usize) -> bool {
        self.all[place].is_planned
    }

    #[cold]
    pub fn plan(&mut self, place: usize, unifier: &Unifier) {
        let Procedure { form, given, .. } = self.all[place];
        let rules = [false, true].map(|lemmas| unifier.memory.rules.get(&(form, lemmas)));
        let plans = rules.into_iter().flatten().flatten().map(|rule| self.of(rule, given, unifier));
        self.all[place] = Procedure { form, given, plans: plans.collect(), is_planned: true };
    }

    fn of(&mut self, rule: &'static Rule, given: Arguments, unifier: &Unifier) -> Plan {
        let parts = rule.conclusion.parts().iter().enumerate().filter(|it| given >> it.0 & 1 == 1);
        let known = parts.clone().fold(0, |all, it| all | it.1.metavariables());
        let schedule = unifier.memory.modes.schedule(rule, known, Slack::None);
        let steps = schedule.moves.iter().map(|&(next, known)| {
            let step = match next {
                Move::Condition(at) if rule.conditions[at].0.form.keyword == "pick" => {
                    Step::Pick(at)
                }
                Move::Condition(at) => Step::Condition(at),
                Move::Backwards(at) => Step::Backwards(at),
                Move::Premise(at, given) => match rule.premises[at] {
                    Pattern::Form(form, _) if form.is_negation() => {
                        (given != 0).then_some(Step::Deny(at))?
                    }
                    Pattern::Form(form, _) => Step::Ask(at, self.place(form, given)),
                    _ => unreachable!("a judgment"),
                },
            };
            Some((step, known))
        });
        let can_run = schedule.is_whole && !rule.takes_more() && unifier.escaping(rule).is_empty();
        let selectors = parts.filter_map(|(at, part)| match *part {
            Pattern::Form(form, _) => Some((at, form)),
            _ => None,
        });
        Plan {
            rule,
            steps: steps.collect::<Option<_>>().filter(|_| can_run),
            renames: unifier.convention(rule).is_some(),
            selectors: selectors.collect(),
        }
    }
}
