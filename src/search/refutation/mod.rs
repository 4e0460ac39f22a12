//! Derives `not` and `only`, from a table that the kernel's own check of each rule fills.

mod alternatives;
mod growing;
mod questions;

pub use alternatives::against_premises;
pub use questions::{goal_of, question_of, with_wildcards};

use super::fuel::with_little_work;
use super::{Failure, Proof, Proofs, Proved};
use crate::kernel::Judgment;
use crate::kernel::negation::Negation;
use crate::term::Term;
use growing::{Closed, Growing, Precision};

/// Why a judgment that may well be false has no table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lack {
    /// The rules could conclude this, for all that the kernel can tell.
    Undecided(Judgment),
    /// The table has not stopped growing.
    Endless,
}

fn negation(proofs: &Proofs) -> &'static Negation {
    proofs.system.negation.expect("a loaded system")
}

/// A table in which the question comes first, and has these answers.
fn close(proofs: &mut Proofs, question: Term, answers: &[Term], fuel: u64) -> Proved<Closed> {
    let mut close = |precision, fuel: u64| {
        with_little_work(proofs, fuel.saturating_mul(2), |proofs| {
            Growing::new(precision, fuel).close(proofs, question, answers)
        })
    };
    let closed = match close(Precision::Exact, fuel / 2) {
        Err(Lack::Endless) => close(Precision::Rough, fuel / 8).or(Err(Lack::Endless)),
        outcome => outcome,
    };
    closed.map_err(Failure::Uncertified)
}

/// The step that concludes it.
fn state(proofs: &mut Proofs, entries: &[(Term, Vec<Term>)], derived: &[Proof]) -> Proved<Proof> {
    let (negation, terms) = (negation(proofs), &mut proofs.terms);
    let entries = Vec::from_iter(entries.iter().map(|(question, answers)| {
        let answers = terms.list(negation.no_answers, answers);
        terms.make(negation.entry, &[*question, answers])
    }));
    let stated = Judgment::new(negation.table, &[terms.list(negation.no_entries, &entries)]);
    proofs.find_or_add(&negation.rules[0], stated, derived)
}

/// An `only` with these answers, or with none a `not`.
fn by_table(
    proofs: &mut Proofs,
    table: Proof,
    question: Term,
    answers: Option<&[Term]>,
) -> Proved<Proof> {
    let negation = negation(proofs);
    let Some(answers) = answers else {
        return proofs.find_or_add(
            &negation.rules[1],
            Judgment::new(negation.not, &[question]),
            &[table],
        );
    };
    let answers = proofs.terms.list(negation.no_answers, answers);
    proofs.find_or_add(
        &negation.rules[2],
        Judgment::new(negation.only, &[question, answers]),
        &[table],
    )
}

/// A derivation of `not`: no instance of the question holds.
pub fn deny(proofs: &mut Proofs, question: Term, fuel: u64) -> Proved<Proof> {
    if let Some(known) = proofs.find(negation(proofs).not, &[question]) {
        return Ok(known);
    }
    let (entries, derived) = close(proofs, question, &[], fuel)?;
    state(proofs, &entries, &derived).and_then(|table| by_table(proofs, table, question, None))
}

/// A derivation of `only`: no instance of the question holds but these.
pub fn exhaust(proofs: &mut Proofs, question: Term, answers: &[Term], fuel: u64) -> Proved<Proof> {
    let (entries, derived) = close(proofs, question, answers, fuel)?;
    state(proofs, &entries, &derived)
        .and_then(|table| by_table(proofs, table, question, Some(answers)))
}

impl Proofs {
    /// For a negated premise that the search has ruled out.
    pub(super) fn denial(&mut self, question: Term, fuel: u64) -> Proved<Proof> {
        if !self.trusts_denials {
            return deny(self, question, fuel);
        }
        let negation = negation(self);
        self.find_or_add(&negation.rules[1], Judgment::new(negation.not, &[question]), &[])
    }
}
