//! A premise for each member of a list.

use super::attempt::RuleAttempt;
use super::engine::Search;
use super::unifier::{Fits, Unifier};
use super::unknowns::as_unknown;
use crate::kernel::{Rule, Sequence};
use crate::term::{Shape, Term};

pub fn sequence_at(rule: &Rule, premise: usize) -> Option<&'static Sequence> {
    rule.sequences.iter().find(|it| it.premise == premise)
}

impl Unifier<'_> {
    /// The members of a list, or else the unknown that it ends in.
    pub(super) fn spine(&self, mut list: Term) -> Result<Vec<Term>, Term> {
        let mut members = Vec::new();
        while let Some(cell) = self.terms.node(list).filter(|it| it.form.shape == Shape::Cell) {
            members.push(cell.args[0]);
            list = cell.args[1];
        }
        if as_unknown(self.terms, list).is_some() { Err(list) } else { Ok(members) }
    }
}

impl Search<'_> {
    pub(super) fn next_member(
        &mut self,
        mut attempt: RuleAttempt,
        rule: &'static Rule,
        sequence: &Sequence,
    ) -> Fits {
        if attempt.elements.is_none() {
            if attempt.metas.0[sequence.list] == Term::NONE {
                attempt.metas.0[sequence.list] = self.unifier.any_of(sequence.empty.sort);
                attempt.update(&mut self.unifier)?;
            }
            match self.unifier.spine(attempt.metas.0[sequence.list]) {
                Ok(members) => attempt.elements = Some(members.into_iter().rev().collect()),
                Err(tail) => {
                    let mut forms = [sequence.empty, sequence.empty.cell()].into_iter().zip(0..);
                    return forms.try_for_each(|(form, delay)| {
                        self.branch(&attempt, tail, delay, |it| it.any_with(form))
                    });
                }
            }
        }
        let Some(member) = attempt.elements.as_mut().and_then(Vec::pop) else {
            (attempt.elements, attempt.proved) = (None, attempt.proved + 1);
            return self.advance(attempt);
        };
        let local = sequence.element.metavariables();
        attempt
            .metas
            .0
            .iter_mut()
            .enumerate()
            .filter(|it| local >> it.0 & 1 == 1)
            .for_each(|it| *it.1 = Term::NONE);
        self.unifier.fit(rule, &mut attempt.metas, &sequence.element, member)?;
        self.ask_for(attempt, rule, &rule.premises[sequence.premise])
    }
}
