//! What the generator knows of a system, and what it is steered by.

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::Grammar;
use super::dice::mix;
use crate::kernel::{Pattern, Rule, System};
use crate::term::Form;

pub struct Guide {
    pub grammar: Grammar,
    /// The rules for each judgment that are no lemmas, with their positions in the system.
    pub(super) rules: HashMap<&'static Form, Vec<(usize, &'static Rule)>>,
    /// The judgments that each can come to through premises that are not negated.
    reach: HashMap<&'static Form, HashSet<&'static Form>>,
    /// Each trait that a case has had, such as a [`pair`], with the size of the smallest such case,
    /// and a number.
    pub met: HashMap<u64, (u32, usize)>,
}

/// The trait that a step by `rule` has one by `cited` as this premise. Traits of steps are odd.
pub fn pair(rule: &Rule, position: usize, cited: &Rule) -> u64 {
    let [rule, cited] = [rule, cited].map(|it| std::ptr::from_ref(it).addr() as u64);
    mix(mix(rule, position as u64), cited) | 1
}

/// All that can be reached from `start` in one step or more.
pub(super) fn reachable<T: Copy + Eq + Hash>(start: T, next: impl Fn(T) -> Vec<T>) -> HashSet<T> {
    let (mut pending, mut seen) = (next(start), HashSet::default());
    while let Some(one) = pending.pop() {
        if seen.insert(one) {
            pending.extend(next(one));
        }
    }
    seen
}

/// The judgment of a premise.
pub(super) fn form_of(premise: &Pattern) -> &'static Form {
    let Pattern::Form(form, _) = *premise else { unreachable!("a judgment") };
    form
}

pub(super) fn premises(rule: &Rule) -> impl Iterator<Item = &'static Pattern> + Clone + use<> {
    rule.premises.iter().chain(rule.repeated.map(|it| &it.premise))
}

impl Guide {
    pub fn new(system: &'static System) -> Guide {
        let mut rules: HashMap<_, Vec<_>> = HashMap::default();
        for own in system.rules.iter().enumerate().filter(|it| !it.1.theory.is_lemmas) {
            rules.entry(own.1.concludes()).or_default().push(own);
        }
        let cited = |form: &'static Form| {
            let own = rules.get(form).into_iter().flatten();
            own.flat_map(|it| premises(it.1)).map(form_of).collect()
        };
        let reach = rules.keys().map(|&form| (form, reachable(form, cited))).collect();
        Guide { grammar: Grammar::new(system), rules, reach, met: HashMap::default() }
    }

    /// The same for a judgment in every run.
    pub(super) fn number(&self, form: &Form) -> usize {
        self.rules.get(form).map_or(0, |rules| rules[0].0)
    }

    /// Whether a derivation of the one can have a step that concludes the other.
    pub fn leads_to(&self, from: &Form, to: &Form) -> bool {
        self.reach.get(from).is_some_and(|all| all.contains(to))
    }
}
