//! Answers that leave a part open. A certificate has no unknowns, so it shows an instance, in which
//! each unknown that can be a name has one of its own.

use super::attempt::Renumbering;
use super::engine::Search;
use super::unifier::{Fits, Unifier};
use super::unknowns::{COLLECTION, Kind, NUMBERS, OPERATOR, VARIABLE, as_unknown};
use crate::format::is_constant;
use crate::kernel::Judgment;
use crate::notation::placeholder;
use crate::term::{Sort, Term};

/// What else holds besides the instance that was proved.
pub enum Generality {
    /// This judgment does, whatever stands for its placeholders.
    Any(Judgment, Vec<(Term, Freedom)>),
    /// Side conditions restrict the open parts, and these were guessed.
    Guessed,
    /// Inputs were tried until one held.
    FirstInput,
}

/// What may stand for a placeholder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    Name,
    Number,
    Operator,
    Collection,
    /// Whatever a file may have in that place.
    Term(&'static Sort),
}

impl Unifier<'_> {
    /// A name that the user has not written and that none of `others` has free. `None` if this kind
    /// of term cannot be a name.
    pub(super) fn unused_name(&mut self, kind: Kind, others: &[Term]) -> Fits<Option<Term>> {
        if kind.classes & VARIABLE == 0 {
            return Ok(None);
        }
        let sort = self.memory.sorts[kind.sort].0;
        if sort.space != 0 {
            return self
                .new_name(
                    sort,
                    &[others, &Vec::from_iter(self.memory.given_names.iter().copied())].concat(),
                )
                .map(Some);
        }
        let mut taken = Term::NONE;
        for &other in others {
            let free = self.terms.free_variables(other)?;
            taken = self.terms.union(taken, free)?;
        }
        let letters = if kind.classes == VARIABLE { "xyz" } else { "abcdefgh" };
        let numbered = (1..).map(|number| format!("{}{number}", &letters[..1]));
        let mut names = letters.chars().map(String::from).chain(numbered);
        Ok(names.find_map(|name| {
            let is_allowed = !is_constant(self.system, name.as_bytes());
            let name = is_allowed.then(|| self.terms.variable(name.as_bytes()))?;
            let is_used =
                self.memory.given_names.contains(&name) || self.terms.contains(taken, name);
            (!is_used).then_some(name)
        }))
    }

    /// The unknowns of `open` that can be names, and a different name for each.
    pub(super) fn name_unknowns(&mut self, open: &[Term]) -> Fits<(Vec<Term>, Vec<Term>)> {
        let (mut unknowns, mut taken) = (Vec::new(), open.to_vec());
        for &term in open {
            for unknown in self.unknowns(term)? {
                let (_, kind) = as_unknown(self.terms, unknown).expect("an unknown");
                if !unknowns.contains(&unknown)
                    && let Some(name) = self.unused_name(kind, &taken)?
                {
                    unknowns.push(unknown);
                    taken.push(name);
                }
            }
        }
        Ok((unknowns, taken.split_off(open.len())))
    }

    pub(super) fn freedom(&self, kind: Kind) -> Freedom {
        match kind.classes {
            VARIABLE => Freedom::Name,
            OPERATOR => Freedom::Operator,
            COLLECTION => Freedom::Collection,
            classes if classes & !NUMBERS == 0 => Freedom::Number,
            _ => Freedom::Term(self.memory.sorts[kind.sort].0),
        }
    }
}

impl Search<'_> {
    /// For an answer whose unknowns have become `values`. `None` if it has left no choice.
    pub fn generality(&mut self, place: usize, values: &[Term]) -> Option<Generality> {
        let (answer, unifier) = (&self.answers[place], &mut self.unifier);
        let mut unknowns_of = |terms: &[Term]| {
            unifier.visits = 0;
            Vec::from_iter(terms.iter().flat_map(|&term| unifier.unknowns(term)).flatten())
        };
        let visible = unknowns_of(answer.judgment.args());
        let mut needed = answer.constraints.iter().flat_map(|it| unknowns_of(it.inputs()));
        if needed.any(|unknown| visible.contains(&unknown)) {
            return Some(Generality::Guessed);
        }
        self.open_parts(place, values)
    }

    /// The same, whether or not those values were guessed.
    pub fn open_parts(&mut self, answer: usize, values: &[Term]) -> Option<Generality> {
        let (answer, unifier, mut open) =
            (&self.answers[answer], &mut self.unifier, Renumbering::default());
        let args = unifier.with_values(answer.judgment.args, values).ok()?;
        let args = open.args(unifier, args).ok()?;
        let parts = Vec::from_iter(open.new.iter().map(|&unknown| {
            let (number, kind) = as_unknown(unifier.terms, unknown).expect("an unknown");
            let label = format!("?{}", number + 1);
            (placeholder::metavariable(unifier.terms, &label), unifier.freedom(kind))
        }));
        let labels = Vec::from_iter(parts.iter().map(|part| part.0));
        let args = unifier.with_values(args, &labels).ok()?;
        (!parts.is_empty()).then_some(Generality::Any(Judgment { args, ..answer.judgment }, parts))
    }
}
