//! System F with general recursion.

mod hints;
mod isabelle;
mod language;
mod prover;

use super::{Entry, Programs, Semantics};
use crate::builtin;
use crate::report::Hints;
use crate::search::ByRules;

pub static SYSTEM_F: Entry = Entry {
    system: &builtin::SYSTEM_F,
    programs: Some(Programs {
        parse: language::parse,
        fragment: language::fragment,
        value: prover::erased_value,
        prove: prover::prove,
    }),
    semantics: &[Semantics::Typing, Semantics::Denotation],
    witnesses: &[],
    has_soundness: true,
    decider: &ByRules,
    isabelle: Some(&isabelle::SYSTEM_F),
    hints: Hints {
        condition: hints::broken_condition,
        unexpected: hints::named_type_variable,
        lemma: |_| "only a lemma can prove `in_type`",
        ..Hints::NONE
    },
};
