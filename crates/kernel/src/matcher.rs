//! Decides whether a step is an instance of its rule.

use alloc::vec::Vec;

use super::choices::Claim;
use super::{Judgment, Pattern, Repeated, Rule, Test};
use crate::term::{Law, OutOfWork, Term, Terms};

pub const MAX_METAVARIABLES: usize = 32;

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
    /// A metavariable stands for a term that has a wildcard.
    Wildcard,
    /// By the rule of this name, the question of a table could have an answer that it does not list.
    NotClosed {
        rule: &'static &'static str,
        question: Term,
        answer: Term,
    },
    /// This answer of a table has a free name that its question has not.
    ForeignName {
        answer: Term,
        name: Term,
    },
    /// The table lacks the entry that the step concludes.
    NoEntry,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        let (expected, found) = (rule.premises.len() - rule.sequences.len(), premises.len());
        if found < expected || found > expected && !rule.takes_more() {
            return Err(RuleError::PremiseCount { expected, found });
        } else if terms.core.is_some() {
            return self.choose(terms, Claim { rule, premises, conclusion });
        }
        self.judgment(terms, &rule.conclusion, conclusion, Place::Conclusion)?;
        for (at, (pattern, premise)) in rule.premises.iter().zip(premises).enumerate() {
            self.judgment(terms, pattern, premise, Place::Premise(at))?;
        }
        (0..rule.conditions.len()).try_for_each(|at| self.condition(terms, rule, at))?;
        rule.repeated.map_or(Ok(()), |it| self.one_for_each(terms, it, premises, expected))
    }

    pub(crate) fn judgment(
        &mut self,
        terms: &mut Terms,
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
    pub fn fit(
        &mut self,
        terms: &mut Terms,
        patterns: &'static [Pattern],
        args: &[Term],
        place: Place,
    ) -> Result<(), RuleError> {
        for (pattern, &found) in patterns.iter().zip(args) {
            let fits = match pattern {
                Pattern::Meta(meta, _) if self.0[*meta] != Term::NONE => {
                    terms.insist(|terms| !terms.is_open(self.0[*meta]) && !terms.is_open(found))?;
                    terms.alike(self.0[*meta], found)?
                }
                Pattern::Meta(meta, range) => {
                    let in_range = range.has(terms, found);
                    self.0[*meta] = if in_range { found } else { Term::NONE };
                    in_range
                }
                Pattern::Constant(constant) => found == *constant,
                Pattern::Form(form, parts) => match terms.args(found, form) {
                    Some(args) if form.law.is_some() && terms.caution.is_on => {
                        self.fit_unseen(terms, (form, pattern), args, place).map(|()| true)?
                    }
                    Some(_) if form.law.is_some() => {
                        let args = self.respelt(terms, pattern, found)?;
                        self.fit(terms, parts, &args, place).map(|()| true)?
                    }
                    Some(args) => self.fit(terms, parts, &args, place).map(|()| true)?,
                    None => false,
                },
            };
            if !fits {
                terms.insist(|terms| !terms.is_wild(found))?;
                return Err(RuleError::Mismatch { place, pattern, found });
            }
        }
        Ok(())
    }

    /// The arguments of `found`, renamed to those binders of `pattern` that are known by now.
    #[cold]
    fn respelt(
        &self,
        terms: &mut Terms,
        pattern: &Pattern,
        mut found: Term,
    ) -> Result<[Term; 3], OutOfWork> {
        if let Some(Law::Binds(scopes)) = terms.node(found).and_then(|node| node.form.law.as_ref())
        {
            let known = self.0.iter().rfold(0, |all, &it| all << 1 | u32::from(it != Term::NONE));
            let wanted = Vec::from_iter(pattern.unpacked().into_iter().zip(*scopes).map(
                |(part, &scope)| {
                    (scope != 0 && part.metavariables() & !known == 0)
                        .then(|| self.instantiate(terms, part))
                },
            ));
            if wanted.iter().any(Option::is_some) {
                found = terms.respell(found, &wanted)?;
            }
        }
        Ok(terms.node(found).expect("a node").args)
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

    /// Tests the condition at this position, which is no `pick`.
    pub fn condition(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        condition: usize,
    ) -> Result<(), RuleError> {
        let (kind, patterns) = rule.conditions[condition];
        let (inputs, output) = patterns.split_at(kind.inputs());
        let args = self.instantiate_all(terms, inputs);
        terms.admit(kind, &args)?;
        match kind.primitive.test {
            _ if !terms.caution.is_on && args.iter().any(|&it| terms.is_open(it)) => {
                Err(RuleError::Wildcard)
            }
            Test::Function(compute) => {
                let computed = compute(terms, &args, kind)?;
                let expected = computed.ok_or(RuleError::ConditionUndefined { condition })?;
                self.fit(terms, output, &[expected], Place::Conclusion).map_err(|error| match error
                {
                    RuleError::OutOfWork => error,
                    _ => RuleError::ConditionDiffers { condition, expected },
                })
            }
            _ if kind.holds(terms, args)? => Ok(()),
            _ => Err(RuleError::ConditionFalse { condition }),
        }
    }

    /// The premises from `first` on must correspond one to one with the collection's elements.
    pub(crate) fn one_for_each(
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
            let element = self.instantiate(terms, &repeated.element);
            proved.push((terms.canonical(element)?, at, element));
            *self = shared;
        }
        proved.sort_unstable();
        let collection = self.instantiate(terms, &repeated.collection);
        let set = terms.set_of(collection).ok_or(RuleError::NoCollection { found: collection })?;
        let (mut proved, mut surplus) = (proved.into_iter().peekable(), None);
        let canonical = terms.canonical(set)?;
        for element in terms.elements(canonical) {
            while let Some(extra) = proved.next_if(|proof| proof.0 < element) {
                surplus.get_or_insert(extra);
            }
            if proved.next_if(|proof| proof.0 == element).is_none() {
                let written = terms.elements(set).find(|&it| terms.is_written_as(it, element));
                return Err(RuleError::Unproved { element: written.unwrap_or(element) });
            }
        }
        surplus
            .or(proved.next())
            .map_or(Ok(()), |(_, premise, element)| Err(RuleError::Surplus { premise, element }))
    }
}
