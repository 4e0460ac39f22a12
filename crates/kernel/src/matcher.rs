//! Decides whether a step is an instance of its rule.

use alloc::vec::Vec;

use super::{Judgment, Pattern, Range, Repeated, Rule, Test};
use crate::term::{OutOfWork, Term, Terms};

pub const MAX_METAVARIABLES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Conclusion,
    /// Counted from 0.
    Premise(usize),
}

/// Why a step is no instance of its rule. `condition` is a position in [`Rule::conditions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleError {
    PremiseCount {
        expected: usize,
        found: usize,
    },
    /// A judgment of another form than the rule has there.
    WrongJudgment(Place),
    /// The part `found` of a judgment does not fit the part `pattern` of the rule.
    Mismatch {
        place: Place,
        pattern: &'static Pattern,
        found: Term,
    },
    ConditionFalse {
        condition: usize,
    },
    ConditionUndefined {
        condition: usize,
    },
    /// The function gives `expected`, which its last argument does not match.
    ConditionDiffers {
        condition: usize,
        expected: Term,
    },
    /// What should have a premise for each element has no elements.
    NoCollection {
        found: Term,
    },
    /// This element of the collection has no premise.
    Unproved {
        element: Term,
    },
    /// This premise is about something outside the collection, or repeats another.
    Surplus {
        premise: usize,
        element: Term,
    },
    /// The step is by a lemma, and lemmas were ruled out.
    Lemma,
    OutOfWork,
}

impl From<OutOfWork> for RuleError {
    fn from(_: OutOfWork) -> RuleError {
        RuleError::OutOfWork
    }
}

/// What each metavariable of a rule stands for; [`Term::NONE`] until it is met.
#[derive(Clone, Copy)]
pub struct Bindings(pub [Term; MAX_METAVARIABLES]);

impl Bindings {
    pub const EMPTY: Bindings = Bindings([Term::NONE; MAX_METAVARIABLES]);

    /// Checks one step. On failure, `self` holds what had been matched up to it.
    pub fn check(
        &mut self,
        terms: &mut Terms,
        rule: &'static Rule,
        premises: &[Judgment],
        conclusion: &Judgment,
    ) -> Result<(), RuleError> {
        let (expected, found) = (rule.premises.len(), premises.len());
        if found < expected || found > expected && rule.repeated.is_none() {
            return Err(RuleError::PremiseCount { expected, found });
        }
        self.judgment(terms, &rule.conclusion, conclusion, Place::Conclusion)?;
        for (at, (pattern, premise)) in rule.premises.iter().zip(premises).enumerate() {
            self.judgment(terms, pattern, premise, Place::Premise(at))?;
        }
        (0..rule.conditions.len()).try_for_each(|at| self.condition(terms, rule, at))?;
        rule.repeated.map_or(Ok(()), |it| self.one_for_each(terms, it, premises, expected))
    }

    fn judgment(
        &mut self,
        terms: &Terms,
        pattern: &'static Pattern,
        found: &Judgment,
        place: Place,
    ) -> Result<(), RuleError> {
        match pattern {
            Pattern::Form(form, parts) if *form == found.form => {
                self.fit(terms, parts, &found.args, place)
            }
            _ => Err(RuleError::WrongJudgment(place)),
        }
    }

    /// Recurses on the rule's patterns, never on the terms.
    fn fit(
        &mut self,
        terms: &Terms,
        patterns: &'static [Pattern],
        args: &[Term],
        place: Place,
    ) -> Result<(), RuleError> {
        for (pattern, &found) in patterns.iter().zip(args) {
            let fits = match pattern {
                Pattern::Meta(meta, _) if self.0[*meta] != Term::NONE => self.0[*meta] == found,
                Pattern::Meta(meta, range) => {
                    let in_range = match range {
                        Range::Any => true,
                        Range::Number => found.is_number(),
                        Range::Variable => found.is_variable(),
                        Range::Collection => terms.set_of(found).is_some(),
                    };
                    self.0[*meta] = if in_range { found } else { Term::NONE };
                    in_range
                }
                Pattern::Constant(constant) => found == *constant,
                Pattern::Form(form, parts) => match terms.args(found, form) {
                    Some(args) => self.fit(terms, parts, &args, place).map(|()| true)?,
                    None => false,
                },
            };
            if !fits {
                return Err(RuleError::Mismatch { place, pattern, found });
            }
        }
        Ok(())
    }

    /// The term that `pattern` stands for.
    pub fn instantiate(&self, terms: &mut Terms, pattern: &Pattern) -> Term {
        match pattern {
            Pattern::Meta(meta, _) => self.0[*meta],
            Pattern::Constant(constant) => *constant,
            Pattern::Form(form, parts) => {
                let args = self.instantiate_all(terms, parts);
                terms.make(form, &args)
            }
        }
    }

    pub fn instantiate_all(&self, terms: &mut Terms, patterns: &[Pattern]) -> [Term; 6] {
        let mut args = [Term::NONE; 6];
        for (arg, pattern) in args.iter_mut().zip(patterns) {
            *arg = self.instantiate(terms, pattern);
        }
        args
    }

    fn condition(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        condition: usize,
    ) -> Result<(), RuleError> {
        let (kind, patterns) = rule.conditions[condition];
        let (inputs, output) = patterns.split_at(kind.inputs());
        let args = self.instantiate_all(terms, inputs);
        match kind.primitive.test {
            Test::Predicate(holds) if holds(terms, &args)? => Ok(()),
            Test::Predicate(_) => Err(RuleError::ConditionFalse { condition }),
            Test::Function(compute) => {
                let computed = compute(terms, &args, kind)?;
                let expected = computed.ok_or(RuleError::ConditionUndefined { condition })?;
                let fits = self.fit(terms, output, &[expected], Place::Conclusion);
                fits.map_err(|_| RuleError::ConditionDiffers { condition, expected })
            }
        }
    }

    /// The premises from `first` on must correspond one to one with the collection's elements.
    fn one_for_each(
        &mut self,
        terms: &mut Terms,
        repeated: &'static Repeated,
        premises: &[Judgment],
        first: usize,
    ) -> Result<(), RuleError> {
        let shared = *self;
        let mut proved = Vec::with_capacity(premises.len());
        for (at, premise) in premises.iter().enumerate().skip(first) {
            self.judgment(terms, &repeated.premise, premise, Place::Premise(at))?;
            proved.push((self.instantiate(terms, &repeated.element), at));
            *self = shared;
        }
        proved.sort_unstable();
        let collection = self.instantiate(terms, &repeated.collection);
        let set = terms.set_of(collection).ok_or(RuleError::NoCollection { found: collection })?;
        let mut proved = proved.into_iter().peekable();
        let mut surplus = None;
        for element in terms.elements(set) {
            while let Some(extra) = proved.next_if(|proof| proof.0 < element) {
                surplus.get_or_insert(extra);
            }
            proved.next_if(|proof| proof.0 == element).ok_or(RuleError::Unproved { element })?;
        }
        surplus
            .or(proved.next())
            .map_or(Ok(()), |(element, premise)| Err(RuleError::Surplus { premise, element }))
    }
}
