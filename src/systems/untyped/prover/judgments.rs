//! The arguments of a derivation's judgment, by name.

use crate::search::{Proof, Proofs};
use crate::term::Term;

/// Of `wt`, `rel_sem`, `eval` and their like. The meaning is a type, an element or a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sequent {
    pub env: Term,
    pub exp: Term,
    pub meaning: Term,
}

/// Of `subtype`, `fsubtype`, `val_le` and `denot_eq`.
pub struct Sides {
    pub left: Term,
    pub right: Term,
}

/// Of `reduce` and `multi_step`.
pub struct Ends {
    pub before: Term,
    pub after: Term,
}

impl Proofs {
    pub fn sequent(&self, proof: Proof) -> Sequent {
        let [env, exp, meaning, ..] = self.judgment(proof).args;
        Sequent { env, exp, meaning }
    }

    pub fn sides(&self, proof: Proof) -> Sides {
        let [left, right, ..] = self.judgment(proof).args;
        Sides { left, right }
    }

    pub fn ends(&self, proof: Proof) -> Ends {
        let [before, after, ..] = self.judgment(proof).args;
        Ends { before, after }
    }
}
