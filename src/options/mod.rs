//! What a caller chooses: the settings of a check, a system, and the form of a file.

mod encoding;
mod system;

pub use encoding::Encoding;
pub use system::System;

use crate::format::Limits;
use crate::kernel;
use crate::notation::Alphabet;

/// How to check, and how much to say. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How much a file may ask.
    pub limits: Limits,
    /// How many errors to explain, 20 by default; the rest are counted. 0 explains them all.
    pub max_errors: usize,
    /// Whether statements and messages keep to ASCII.
    pub ascii: bool,
    /// Whether a step may cite a lemma, as it may by default. If not, such a step is invalid.
    pub lemmas: bool,
    /// The report on a valid file with more theorems than this lists none of them, which saves
    /// time and memory. By default there is no such limit.
    pub max_listed: usize,
    /// The [loaded](System::load) systems that a file may name. By default there are none. Of two
    /// with one name, the first counts.
    pub systems: Vec<System>,
    /// Whether a large file is read on the calling thread and judged on another, which ends before
    /// the call returns. By default it is not. The result is the same either way.
    pub second_thread: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            limits: Limits::default(),
            max_errors: 20,
            ascii: false,
            lemmas: true,
            max_listed: usize::MAX,
            systems: Vec::new(),
            second_thread: false,
        }
    }
}

impl Options {
    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.ascii)
    }

    pub(crate) fn lemma_policy(&self) -> kernel::Lemmas {
        if self.lemmas { kernel::Lemmas::Allowed } else { kernel::Lemmas::Forbidden }
    }

    pub(crate) fn loaded(&self) -> Vec<&'static kernel::System> {
        self.systems.iter().map(|system| system.0).collect()
    }

    /// For reading back what has been made in this system.
    pub(crate) fn knowing(&self, system: &'static kernel::System) -> Options {
        Options { systems: vec![System(system)], ..self.clone() }
    }

    pub(crate) fn errors_shown(&self, errors: usize) -> usize {
        if self.max_errors == 0 { errors } else { errors.min(self.max_errors) }
    }
}
