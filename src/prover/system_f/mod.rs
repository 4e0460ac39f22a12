//! Derivations in System F.

mod demands;
mod denotation;
mod run;
mod typing;

pub use denotation::denotation;
pub use typing::typing;

use super::{Proof, Proofs, Proved};

/// The element of a closed denotation is in the meaning of the type of a closed typing.
pub fn soundness(proofs: &mut Proofs, typing: Proof, denotation: Proof) -> Proved<Proof> {
    let ([.., ty], [.., element]) = (proofs.args(typing), proofs.args(denotation));
    proofs.derive("welltyped_dont_go_wrong", &[element, ty], &[typing, denotation])
}
