//! Plotkin's and Engeler's models of the untyped calculus.

mod prover;
mod rule;

use super::{Entry, Hints, Semantics, untyped};
use crate::kernel::systems::set_models;
use prover::SetModel;

pub static PLOTKIN: Entry = Entry {
    system: &set_models::PLOTKIN,
    parse: untyped::language::parse,
    value: untyped::value,
    semantics: &[Semantics::Denotation],
    witnesses: &[],
    has_soundness: false,
    prove: |proofs, program, task| SetModel::Plotkin.prove(proofs, program, task),
    intersections: None,
    isabelle: None,
    hints: Hints::NONE,
};

pub static ENGELER: Entry = Entry {
    system: &set_models::ENGELER,
    prove: |proofs, program, task| SetModel::Engeler.prove(proofs, program, task),
    ..PLOTKIN
};
