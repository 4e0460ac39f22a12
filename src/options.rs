//! The settings of a check.

use crate::format::Limits;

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
    /// Whether a report lists its theorems, which is wasted work if it is not printed.
    pub(crate) describes_theorems: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            limits: Limits::default(),
            max_errors: 20,
            ascii: false,
            lemmas: true,
            describes_theorems: true,
        }
    }
}

impl Options {
    pub(crate) fn errors_shown(&self, errors: usize) -> usize {
        if self.max_errors == 0 { errors } else { errors.min(self.max_errors) }
    }
}
