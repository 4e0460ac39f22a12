//! The names of steps, theorems and `def`s: safe to print, of bounded length, and all different.

use super::lookalikes::{is_familiar, twins};
use super::{Alphabet, Memo};
use crate::format::Document;
use crate::kernel::StepId;

/// A `def` with a longer name is no abbreviation.
const MAX_DEF: usize = 40;

#[derive(Clone, Copy)]
pub struct Labels<'d> {
    pub document: &'d Document,
    pub memo: &'d Memo,
    pub alphabet: Alphabet,
    /// In characters.
    pub limit: usize,
}

impl Labels<'_> {
    pub fn name(self, name: &str) -> String {
        let is_twin = !name.chars().all(is_familiar) && self.is_twin(name);
        if is_twin { Alphabet::Ascii } else { self.alphabet }.name(name, self.limit)
    }

    pub fn step(self, step: StepId) -> String {
        let name = self.document.step_name(step);
        if name.len() <= self.limit {
            return self.name(name);
        }
        // Cutting reads the whole name, and any number of steps may cite it.
        let cut = || Labels { alphabet: Alphabet::Unicode, ..self }.name(name);
        self.alphabet.text(self.memo.cut_steps().entry((step, self.limit)).or_insert_with(cut))
    }

    pub fn theorem(self, at: usize) -> String {
        self.name(self.document.theorem_names.get(at))
    }

    pub fn def(self, at: usize) -> Option<String> {
        let name = self.document.def_names.get(at);
        name.chars().nth(MAX_DEF).is_none().then(|| self.name(name))
    }

    fn is_twin(self, name: &str) -> bool {
        let Document { step_names, theorem_names, def_names, .. } = self.document;
        let all = || {
            let names = step_names.iter().chain(theorem_names.iter()).chain(def_names.iter());
            names.map(|name| (name, name))
        };
        let find = || twins(all).into_iter().map(|(twin, _)| twin.to_owned()).collect();
        self.memo.twin_labels.get_or_init(find).contains(name)
    }
}
