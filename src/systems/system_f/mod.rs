//! System F with general recursion.

mod hints;
mod isabelle;
mod language;
mod prover;
mod rule;

use super::{Entry, Hints, Semantics};
use crate::kernel::systems::system_f;

pub static SYSTEM_F: Entry = Entry {
    system: &system_f::SYSTEM_F,
    parse: language::parse,
    value: prover::erased_value,
    semantics: &[Semantics::Typing, Semantics::Denotation],
    witnesses: &[],
    has_soundness: true,
    prove: prover::prove,
    intersections: None,
    isabelle: Some(&isabelle::SYSTEM_F),
    hints: Hints {
        condition: hints::broken_condition,
        unexpected: hints::named_type_variable,
        lemma: |_| "only a lemma can prove `in_type`",
    },
};
