//! Derivations in System F.

mod demands;
mod denotation;

mod typing;

pub use denotation::denotation;
pub use typing::typing;

use super::{Proof, Proofs, Proved};
use crate::rule;

/// The element of a closed denotation is in the meaning of the type of a closed typing.
pub fn soundness(proofs: &mut Proofs, typing: Proof, denotation: Proof) -> Proved<Proof> {
    let [ty, element] = [typing, denotation].map(|proof| proofs.sequent(proof).meaning);
    proofs.derive(rule::welltyped_dont_go_wrong, &[element, ty], &[typing, denotation])
}
