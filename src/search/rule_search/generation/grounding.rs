//! Puts random terms for the unknowns that the rules have left open.

use super::super::arithmetic::Bounds;
use super::super::unifier::{Fits, Miss};
use super::super::unknowns::{COLLECTION, COMPOUND, NEGATIVE, as_unknown};
use super::{Generator, Grammar, Job, Scope, State};
use crate::term::{Domain, Shape, Term};

/// How many terms are tried for an unknown that a condition is about.
const TRIES: usize = 4;

impl Generator<'_> {
    /// Each as often as it occurs.
    fn unknowns(&mut self, terms: &[Term]) -> Fits<Vec<Term>> {
        self.unifying(&mut State::default(), |unifier| {
            let mut all = Vec::new();
            for &term in terms {
                all.extend(unifier.resolve(term).and_then(|it| unifier.unknowns(it))?);
            }
            Ok(all)
        })
    }

    /// A whole argument may have the size, and any other unknown is small.
    fn fill(&mut self, state: &mut State, open: Term, size: Option<u32>) -> Fits {
        let terms = &mut self.proofs.terms;
        let (_, kind) = as_unknown(terms, open).expect("an unknown");
        let absent = if terms.domain == Domain::Nat { NEGATIVE } else { 0 };
        let (sort, classes) = (self.memory.sorts[kind.sort].0, kind.classes & !absent);
        let own = size.map_or(self.dice.few(3), |size| size - self.dice.few(size));
        let is_again = size.is_none() && self.dice.one_in(4);
        let earlier = is_again.then(|| Grammar::again((terms, self.dice), (sort, classes)));
        let value = earlier
            .flatten()
            .or_else(|| self.guide.grammar.term((terms, self.dice), (sort, classes), own, 0));
        self.unifying(state, |unifier| {
            let value =
                value.map_or_else(|| unifier.smallest(kind, &mut Default::default()), Ok)?;
            unifier.values[as_unknown(unifier.terms, open).expect("an unknown").0] = value;
            Ok(())
        })
    }

    /// A value that the conditions on the unknown suggest: the elements that it must have, or a
    /// number within its bounds.
    fn suggested(&mut self, state: &mut State, open: Term) -> Fits<Option<Term>> {
        let waiting = Vec::from_iter(state.waiting.iter().map(|it| it.0));
        let (step, has_more) = (self.dice.few(4), self.dice.one_in(3));
        let guide = self.guide;
        self.unifying(state, |unifier| {
            let (_, kind) = as_unknown(unifier.terms, open).expect("an unknown");
            let members =
                waiting.iter().filter(|it| it.keyword() == "member" && it.args[1] == open);
            let mut elements = Vec::from_iter(members.map(|it| it.args[0]));
            if !elements.is_empty() && kind.classes & (COLLECTION | COMPOUND) != 0 {
                let mut forms = guide.grammar.forms(unifier.memory.sorts[kind.sort].0);
                let form = forms.find(|it| it.shape == Shape::Set).ok_or(Miss::Clash)?;
                elements.extend(has_more.then(|| unifier.any_of(form.args[0])));
                return Ok(Some(unifier.terms.collection(form, elements)));
            }
            let number = match unifier.bounds(open, &waiting) {
                Some(Bounds(Some(least), Some(most))) => (least + step).min(most),
                Some(Bounds(Some(least), None)) if !least.is_zero() => least + step,
                Some(Bounds(None, Some(most))) => most - step,
                _ => return Ok(None),
            };
            Ok(Some(unifier.terms.number(number)))
        })
    }

    pub(super) fn ground(
        &mut self,
        mut state: State,
        args: [Term; 6],
        size: u32,
        scope: Scope,
    ) -> Fits {
        let (mut wanted, mut tested, mut results) = (args.to_vec(), Vec::new(), Vec::new());
        for (constraint, _) in &state.waiting {
            wanted.extend(constraint.inputs().iter().filter(|_| scope.has(constraint)));
            tested.extend(constraint.args);
            results.extend(constraint.result());
        }
        if scope == Scope::All && state.waiting.is_empty() {
            wanted.extend(self.steps.iter().flat_map(|it| it.judgment.args));
        }
        let wholes = self.unifying(&mut state, |unifier| Ok(args.map(|it| unifier.head(it))))?;
        let size_of = |open: Term| wholes.contains(&open).then_some(size);
        let (tested, results) = (self.unknowns(&tested)?, self.unknowns(&results)?);
        let (mut bound, mut filled) = (Vec::new(), Vec::new());
        for open in self.unknowns(&wanted)? {
            if tested.contains(&open) {
                bound.push(open);
            } else if !filled.contains(&open) {
                filled.push(open);
                self.fill(&mut state, open, size_of(open))?;
            }
        }
        // A result comes last. It is left to the first rule's conditions while those can still give it.
        let last_resort = bound.first().filter(|_| scope != Scope::Inner);
        let Some(&open) = bound.iter().find(|it| !results.contains(it)).or(last_resort) else {
            // What still waits is of no concern to any step.
            if scope == Scope::All && !std::mem::take(&mut state.waiting).is_empty() {
                state.jobs.push(Job::Ground { args, size, scope });
            }
            return self.go(state);
        };
        state.jobs.push(Job::Ground { args, size, scope });
        self.choose(&state, vec![(1, ()); TRIES], |this, state, ()| {
            match this.suggested(state, open)? {
                Some(value) => this.unifying(state, |unifier| unifier.unify(open, value)),
                None => this.fill(state, open, size_of(open)),
            }
        })
    }
}
