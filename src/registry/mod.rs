//! Finds the [`Entry`] of a system, built in or loaded.

pub mod loaded;
mod requirements;

use crate::kernel::System;
use crate::notation::Alphabet;
use crate::report::Source;
use crate::systems::{Entry, set_models, system_f, untyped};

static ENTRIES: &[&Entry] = &[
    &untyped::AFP,
    &untyped::INTERSECT,
    &untyped::COPPO,
    &set_models::PLOTKIN,
    &set_models::ENGELER,
    &system_f::SYSTEM_F,
];

pub fn entry(system: &'static System) -> Entry {
    let entry = ENTRIES.iter().find(|entry| std::ptr::eq(entry.system, system));
    entry.map_or(Entry { system, ..loaded::ENTRY }, |entry| **entry)
}

/// A text whose problems come with the hints of the system that it is in.
pub fn source(text: &[u8], alphabet: Alphabet) -> Source<'_> {
    Source::new(text, alphabet, |system| entry(system).hints)
}
