//! Looks for a counterexample to a conjecture.
//!
//! A conjecture is a few rules of a private system. One concludes a *case*, which has the values of
//! its metavariables, from the premises. Each of the others concludes, from one alternative of the
//! conclusion, that it holds in a case.

mod batch;
mod campaign;
mod fingerprint;
mod mutation;
mod places;
mod shrinking;
mod tactics;
mod tester;
mod traits;

pub use campaign::{Campaign, Limits, Showing};
pub use tester::Found;

use super::modes::Modes;
use crate::kernel::{Judgment, Pattern, Rule, System};
use crate::notation::written::{Purpose, WrittenRule};
use crate::term::{Term, Terms};

#[derive(Clone)]
pub struct Property {
    pub system: &'static System,
    pub case: &'static Rule,
    pub alternatives: Vec<&'static Rule>,
}

impl Property {
    /// That this alternative holds in the case.
    pub fn claim(terms: &mut Terms, alternative: &Rule, case: &Judgment) -> Judgment {
        let form = alternative.concludes();
        Judgment::new(form, &terms.pack(form, terms.unpack(case.form, &case.args)))
    }

    /// For each value of a case, whether a premise or a condition works it out from the others.
    fn results(&self) -> Vec<bool> {
        let (modes, rule) = (Modes::of(self.system), self.case);
        let (mut chosen, mut known) = (0, 0);
        for &(condition, parts) in
            rule.conditions.iter().filter(|it| it.0.primitive.keyword != "equal")
        {
            known |= parts.get(condition.inputs()).map_or(0, Pattern::metavariables);
        }
        for premise in rule.premises {
            let Pattern::Form(form, parts) = *premise else { unreachable!("a judgment") };
            let inputs =
                parts.iter().enumerate().filter(|it| modes.get(form).inputs >> it.0 & 1 == 1);
            chosen |= inputs.fold(0, |all, it| all | it.1.metavariables()) & !known;
            known |= premise.metavariables();
        }
        let values = rule.conclusion.unpacked().into_iter();
        values.map(|it| chosen != 0 && it.metavariables() & chosen == 0).collect()
    }

    fn conventions(&self, rule: &Rule) -> Vec<usize> {
        let written = WrittenRule::of(self.system, rule);
        let is_it = |&at: &usize| {
            written
                .and_then(|it| it.origin(rule, at))
                .is_some_and(|it| it.purpose == Purpose::Convention)
        };
        (0..rule.conditions.len()).filter(is_it).collect()
    }

    fn values(terms: &Terms, case: &Judgment) -> Vec<Term> {
        let mut values = terms.unpack(case.form, &case.args);
        values.truncate(case.form.sorts().count());
        values
    }
}
