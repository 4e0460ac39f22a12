//! One rule backwards: the premises that it would need, none of which is searched for.

use super::attempt::RuleAttempt;
use super::engine::Search;
use super::unifier::{Fits, Unifier, require};
use super::unknowns::{Memory, as_unknown};
use crate::kernel::{Judgment, Rule, System};
use crate::notation::placeholder;
use crate::term::{Sort, Term, Terms};

const FUEL: u64 = 50_000;

pub struct OneStep {
    pub rule: &'static Rule,
    /// What some of the premises must be, by their position in a step.
    given: Vec<Option<Judgment>>,
    pub found: Option<Premises>,
}

pub struct Premises {
    pub judgments: Vec<Judgment>,
    /// Each `?` in them, with its sort and the metavariable that it is, if it is one.
    pub open: Vec<(Term, &'static Sort, Option<usize>)>,
}

/// The first way in which the rule concludes the judgment from the premises that are `given`.
pub fn premises_by(
    (system, rule): (&'static System, &'static Rule),
    terms: &mut Terms,
    conclusion: Judgment,
    given: &[Option<Judgment>],
) -> Option<Premises> {
    let mut memory = Memory::new(system, terms);
    let mut search = Search::new(Unifier::new(system, terms, &mut memory), FUEL);
    search.one_step = Some(OneStep { rule, given: given.to_vec(), found: None });
    search.run(conclusion, || {}).ok()?.err()?;
    search.one_step?.found
}

/// An attempt carries each premise among its instances: its place in the rule, then its arguments.
const STRIDE: usize = 7;

impl Search<'_> {
    pub(super) fn assume(&mut self, mut attempt: RuleAttempt, premise: Judgment) -> Fits {
        let OneStep { rule, given, .. } = self.one_step.as_ref().expect("that is being sought");
        let rule = *rule;
        if let Some(Some(given)) = given.get(attempt.instances.len() / STRIDE).copied() {
            require(given.form == premise.form)?;
            let mut pairs = premise.args().iter().zip(given.args);
            pairs.try_for_each(|(&own, given)| self.unifier.unify(own, given))?;
        }
        attempt.instances.extend(attempt.proved.try_into().ok().and_then(Term::small));
        attempt.instances.extend(premise.args);
        attempt.proved +=
            usize::from(attempt.elements.is_none() && attempt.proved < rule.premises.len());
        self.advance(attempt)
    }

    pub(super) fn finish_step(&mut self, mut attempt: RuleAttempt) -> Fits {
        attempt.update(&mut self.unifier)?;
        let step = self.one_step.as_mut().expect("that is being sought");
        require(step.found.is_none() && attempt.instances.len() >= STRIDE * step.given.len())?;
        let mut found = Premises { judgments: Vec::new(), open: Vec::new() };
        for own in attempt.instances.chunks(STRIDE) {
            let mut patterns =
                step.rule.premises.iter().chain(step.rule.repeated.map(|it| &it.premise));
            let pattern =
                (0..).find_map(|at| patterns.next().filter(|_| Some(own[0]) == Term::small(at)));
            let Some(&crate::kernel::Pattern::Form(form, _)) = pattern else {
                unreachable!("a premise")
            };
            let mut args: [Term; 6] = own[1..].try_into().expect("six of them");
            for arg in &mut args {
                *arg = self.unifier.map(*arg, &mut |unifier, unknown, number, kind| {
                    let mark = placeholder::unknown(unifier.terms, number);
                    let is_it =
                        |&it: &Term| as_unknown(unifier.terms, it).is_some() && it == unknown;
                    let entry = (
                        mark,
                        unifier.memory.sorts[kind.sort].0,
                        attempt.metas.0.iter().position(is_it),
                    );
                    found.open.extend(found.open.iter().all(|it| it.0 != mark).then_some(entry));
                    Ok(mark)
                })?;
            }
            found.judgments.push(Judgment { form, args });
        }
        step.found = Some(found);
        self.tables[attempt.table].is_done = true;
        Ok(())
    }
}
