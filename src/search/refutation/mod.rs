//! Derives `not` and `only`, from a table that the kernel's own check of each rule fills.

mod growing;
mod questions;

pub use questions::{goal_of, question_of, with_wildcards};

use super::fuel::with_little_work;
use super::{Failure, Proof, Proofs, Proved};
use crate::kernel::Judgment;
use crate::kernel::negation::Negation;
use crate::term::Term;
use growing::{Growing, Precision};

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

/// A step that concludes a table, in which the question has these answers.
fn table(proofs: &mut Proofs, question: Term, answers: &[Term], fuel: u64) -> Proved<Proof> {
    let mut close = |precision, fuel: u64| {
        with_little_work(proofs, fuel.saturating_mul(2), |proofs| {
            Growing::new(precision, fuel).close(proofs, question, answers)
        })
    };
    let closed = match close(Precision::Exact, fuel / 2) {
        Err(Lack::Endless) => close(Precision::Rough, fuel / 8).or(Err(Lack::Endless)),
        outcome => outcome,
    };
    let (entries, derived) = closed.map_err(Failure::Uncertified)?;
    let (negation, terms) = (negation(proofs), &mut proofs.terms);
    let entries = Vec::from_iter(entries.into_iter().map(|(question, answers)| {
        let answers = terms.list(negation.no_answers, &answers);
        terms.make(negation.entry, &[question, answers])
    }));
    let stated = Judgment::new(negation.table, &[terms.list(negation.no_entries, &entries)]);
    proofs.find_or_add(&negation.rules[0], stated, &derived)
}

/// A derivation of `not`: no instance of the question holds.
pub fn deny(proofs: &mut Proofs, question: Term, fuel: u64) -> Proved<Proof> {
    let negation = negation(proofs);
    if let Some(known) = proofs.find(negation.not, &[question]) {
        return Ok(known);
    }
    let table = table(proofs, question, &[], fuel)?;
    proofs.find_or_add(&negation.rules[1], Judgment::new(negation.not, &[question]), &[table])
}

/// A derivation of `only`: no instance of the question holds but these.
pub fn exhaust(proofs: &mut Proofs, question: Term, answers: &[Term], fuel: u64) -> Proved<Proof> {
    let (negation, table) = (negation(proofs), table(proofs, question, answers, fuel)?);
    let answers = proofs.terms.list(negation.no_answers, answers);
    let stated = Judgment::new(negation.only, &[question, answers]);
    proofs.find_or_add(&negation.rules[2], stated, &[table])
}
