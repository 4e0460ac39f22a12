//! What a system adds to the explanations that all share.

use super::{Account, BrokenCondition, Explainer};
use crate::kernel::{Rule, System};

/// Finds the hints of whichever system a text names.
pub type HintsOf = fn(&'static System) -> Hints;

#[derive(Clone, Copy)]
pub struct Hints {
    /// Explains the failure of a side condition, if it is one of its own.
    pub condition: fn(&mut Explainer, BrokenCondition) -> Option<Account>,
    /// Why the reader found something else than it expected, at this place of the text.
    pub unexpected: fn(text: &[u8], place: usize, expected: &str) -> Option<&'static str>,
    /// What to do about a step by this lemma, when lemmas are ruled out.
    pub lemma: fn(&Rule) -> &'static str,
    /// Whether an arrow may be a subtype of one that is not equivalent to it.
    pub arrows_vary: bool,
}

impl Hints {
    pub const NONE: Hints = Hints {
        condition: |_, _| None,
        unexpected: |_, _, _| None,
        lemma: |_| "`certcheck elaborate` replaces lemmas by their proofs",
        arrows_vary: false,
    };
}
