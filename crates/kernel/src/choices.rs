//! What a step leaves unsaid: which member a rule picks, where a sequence of premises ends, and what
//! its bound names are. The options are tried in turn, and each is then checked in full.

use alloc::vec::Vec;
use core::ops::Range as Span;

use crate::term::{Law, Term, Terms};
use crate::{Bindings, Judgment, Pattern, Place, Rule, RuleError, Test};

type Outcome = Result<(), RuleError>;

#[derive(Clone, Copy)]
pub struct Claim<'c> {
    pub rule: &'static Rule,
    pub premises: &'c [Judgment],
    pub conclusion: &'c Judgment,
}

/// The terms that the metavariables of a rule's binders could stand for.
struct Candidates {
    /// A bit for each of those metavariables.
    binders: u32,
    found: Vec<(&'static Pattern, Term)>,
    /// The set of names that a fresh one must not be.
    taken: Term,
}

/// It comes less far than any real attempt.
const NOWHERE: RuleError = RuleError::NoCollection { found: Term::NONE };

/// The failure that came furthest is the one to report.
fn progress(error: RuleError) -> usize {
    match error {
        RuleError::WrongJudgment(place) | RuleError::Mismatch { place, .. } => {
            if let Place::Premise(at) = place {
                at + 2
            } else {
                1
            }
        }
        RuleError::ConditionFalse { condition }
        | RuleError::ConditionUndefined { condition }
        | RuleError::ConditionDiffers { condition, .. } => usize::MAX / 2 + condition,
        NOWHERE | RuleError::PremiseCount { .. } => 0,
        _ => usize::MAX,
    }
}

impl Bindings {
    /// Whether `attempt` succeeds for one of the options. If none comes further, the error is `least`.
    fn any<T>(
        &mut self,
        terms: &mut Terms,
        options: impl IntoIterator<Item = T>,
        least: RuleError,
        mut attempt: impl FnMut(&mut Bindings, &mut Terms, T) -> Outcome,
    ) -> Outcome {
        let (start, mut furthest) = (*self, (least, *self));
        for option in options {
            let (mut own, known) = (start, terms.size());
            let outcome = attempt(&mut own, terms, option);
            terms.spend(1 + (terms.size() - known) as u64)?;
            match outcome {
                Ok(()) => return Ok(()).inspect(|()| *self = own),
                Err(RuleError::OutOfWork) => return outcome,
                Err(error) if progress(error) > progress(furthest.0) => furthest = (error, own),
                Err(_) => {}
            }
        }
        *self = furthest.1;
        Err(furthest.0)
    }

    /// Recurses once for each condition that picks.
    pub(crate) fn conditions(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        span: Span<usize>,
    ) -> Outcome {
        for condition in span.clone() {
            let (kind, patterns) = rule.conditions[condition];
            if let Test::Choice = kind.primitive.test {
                let list = self.instantiate(terms, &patterns[0]);
                terms.insist(|terms| terms.has_end(list))?;
                let members = Vec::from_iter(terms.members(list));
                terms.spend(members.len() as u64 / 8)?;
                let none = RuleError::ConditionFalse { condition };
                return self.any(terms, members, none, |own, terms, member| {
                    own.fit(terms, &patterns[1..], &[member], Place::Conclusion)?;
                    own.conditions(terms, rule, condition + 1..span.end)
                });
            }
            terms.spend(u64::from(condition % 8 == 7))?;
            self.condition(terms, rule, condition)?;
        }
        Ok(())
    }

    /// Matches the rule's premises from `next` on with those of the step from `at` on, and goes on.
    fn premises_from(
        &mut self,
        terms: &mut Terms,
        claim: Claim,
        next: usize,
        at: usize,
    ) -> Outcome {
        let Claim { rule, premises, .. } = claim;
        let Some(pattern) = rule.premises.get(next) else {
            self.conditions(terms, rule, 0..rule.conditions.len())?;
            return rule.repeated.map_or(Ok(()), |it| self.one_for_each(terms, it, premises, at));
        };
        let Some(own) = rule.sequences.iter().position(|it| it.premise == next) else {
            self.judgment(terms, pattern, &premises[at], Place::Premise(at))?;
            return self.premises_from(terms, claim, next + 1, at + 1);
        };
        let (sequence, later) = (&rule.sequences[own], rule.sequences.len() - own - 1);
        let most = premises.len() - at - (rule.premises.len() - next - 1 - later);
        let (local, least) = (sequence.element.metavariables(), if later == 0 { most } else { 0 });
        let (mut elements, mut states) = (Vec::new(), Vec::from([*self]));
        let mut misfit = RuleError::PremiseCount { expected: at, found: premises.len() };
        for (at, premise) in premises.iter().enumerate().skip(at).take(most) {
            terms.spend(1)?;
            match self.judgment(terms, pattern, premise, Place::Premise(at)) {
                Ok(()) => elements.push(self.instantiate(terms, &sequence.element)),
                Err(error) if elements.len() < least || error == RuleError::OutOfWork => {
                    return Err(error);
                }
                Err(error) => misfit = error,
            }
            if elements.len() < states.len() {
                break;
            }
            self.0
                .iter_mut()
                .enumerate()
                .filter(|it| local >> it.0 & 1 == 1)
                .for_each(|it| *it.1 = Term::NONE);
            states.push(*self);
        }
        self.any(terms, (least..states.len()).rev(), misfit, |own, terms, count| {
            terms.spend(count as u64 / 8)?;
            *own = states[count];
            own.0[sequence.list] = terms.list(sequence.empty, &elements[..count]);
            own.premises_from(terms, claim, next + 1, at + count)
        })
    }

    /// With each of the candidates for each of these metavariables.
    fn naming(&mut self, terms: &mut Terms, claim: Claim, metas: u32, all: &Candidates) -> Outcome {
        if metas == 0 {
            self.judgment(terms, &claim.rule.conclusion, claim.conclusion, Place::Conclusion)?;
            return self.premises_from(terms, claim, 0, 0);
        }
        let options =
            all.found.iter().filter(|it| it.0.metavariables() == 1 << metas.trailing_zeros());
        self.any(terms, options, NOWHERE, |own, terms, &(meta, term)| {
            own.fit(terms, core::slice::from_ref(meta), &[term], Place::Conclusion)
                .or(Err(NOWHERE))?;
            own.naming(terms, claim, metas & (metas - 1), all)
        })
    }

    /// First with the bound names as they are written, then with others for the rule's own binders,
    /// and last with a new name for every binder of the conclusion.
    pub(crate) fn choose(&mut self, terms: &mut Terms, claim: Claim) -> Outcome {
        let mut all = Candidates { binders: 0, found: Vec::new(), taken: Term::NONE };
        let rounds = if terms.has_laws() { 0..3 } else { 0..1 };
        self.any(terms, rounds, NOWHERE, |own, terms, round| match round {
            0 => own.naming(terms, claim, 0, &all),
            1 => {
                all.gather(terms, claim)?;
                if all.binders == 0 {
                    Err(NOWHERE)
                } else {
                    own.naming(terms, claim, all.binders, &all)
                }
            }
            _ => {
                let mut conclusion = *claim.conclusion;
                conclusion
                    .args
                    .iter_mut()
                    .try_for_each(|arg| terms.apart(*arg).map(|it| *arg = it))?;
                // A failure would speak of names that the file does not have.
                let outcome =
                    own.naming(terms, Claim { conclusion: &conclusion, ..claim }, 0, &all);
                outcome.map_err(|error| if error == RuleError::OutOfWork { error } else { NOWHERE })
            }
        })
    }
}

impl Candidates {
    /// Each term that stands where such a metavariable does, as it is and with fresh binders; and
    /// each name that is free in a premise and not in the conclusion.
    fn gather(
        &mut self,
        terms: &mut Terms,
        Claim { rule, premises, conclusion }: Claim,
    ) -> Outcome {
        let mut free = [Term::NONE; 2];
        for (side, judgments) in free.iter_mut().zip([core::slice::from_ref(conclusion), premises])
        {
            for &arg in judgments.iter().flat_map(Judgment::args) {
                let own = terms.free_variables(arg)?;
                *side = terms.union(*side, own)?;
            }
        }
        self.taken = terms.union(free[0], free[1])?;
        self.meet(terms, rule.conclusion.parts(), conclusion.args())?;
        let is_single = |&(at, _): &(usize, _)| rule.sequences.iter().all(|it| it.premise != at);
        for (_, pattern) in rule.premises.iter().enumerate().filter(is_single) {
            for premise in premises.iter().filter(|it| pattern.has_form(it.form)) {
                self.meet(terms, pattern.parts(), premise.args())?;
            }
        }
        self.found.retain(|it| it.0.metavariables() & self.binders != 0);
        let names =
            Vec::from_iter(terms.elements(free[1]).filter(|&x| !terms.contains(free[0], x)));
        for (meta, old) in self.found.clone().into_iter().filter(|it| it.1.is_name()) {
            terms.spend(names.len() as u64)?;
            self.found
                .extend(names.iter().filter(|x| x.space() == old.space()).map(|&x| (meta, x)));
        }
        self.found.sort_by_key(|it| (it.0.metavariables(), it.1));
        self.found.dedup_by_key(|it| (it.0.metavariables(), it.1));
        Ok(())
    }

    fn meet(&mut self, terms: &mut Terms, patterns: &'static [Pattern], args: &[Term]) -> Outcome {
        for (pattern, &found) in patterns.iter().zip(args) {
            terms.spend(1)?;
            let Pattern::Form(form, parts) = pattern else {
                self.found.push((pattern, found));
                continue;
            };
            let Some(args) = terms.args(found, form) else { continue };
            self.meet(terms, parts, &args)?;
            if let Some(Law::Binds(scopes)) = form.law {
                let binders = pattern.unpacked().into_iter().zip(scopes).filter(|it| *it.1 != 0);
                self.binders |= binders.fold(0, |all, it| all | it.0.metavariables());
                let fresh = terms.freshen(found, self.taken)?;
                let args = terms.args(fresh, form).expect("the same form");
                for (arg, _) in
                    terms.unpack(form, &args).into_iter().zip(scopes).filter(|it| *it.1 != 0)
                {
                    self.taken = terms
                        .binders(arg)?
                        .into_iter()
                        .try_fold(self.taken, |all, x| terms.union(all, x))?;
                }
                self.meet(terms, parts, &args)?;
            }
        }
        Ok(())
    }
}
