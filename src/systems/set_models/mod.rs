//! Plotkin's and Engeler's models of the untyped calculus.

mod prover;

use super::{Entry, Programs, Semantics, untyped};
use crate::builtin;
use crate::report::Hints;
use crate::search::ByRules;
use prover::SetModel;

const PROGRAMS: Programs = Programs {
    parse: untyped::language::parse,
    fragment: untyped::language::fragment,
    value: untyped::value,
    prove: |proofs, program, task| SetModel::Plotkin.prove(proofs, program, task),
};

pub static PLOTKIN: Entry = Entry {
    system: &builtin::PLOTKIN,
    programs: Some(PROGRAMS),
    semantics: &[Semantics::Denotation],
    witnesses: &[],
    has_soundness: false,
    decider: &ByRules,
    isabelle: None,
    hints: Hints::NONE,
};

pub static ENGELER: Entry = Entry {
    system: &builtin::ENGELER,
    programs: Some(Programs {
        prove: |proofs, program, task| SetModel::Engeler.prove(proofs, program, task),
        ..PROGRAMS
    }),
    ..PLOTKIN
};
