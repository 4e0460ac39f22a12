//! Derivations in System F.

mod demands;
mod denotation;
mod erasure;
mod typing;

use denotation::denotation;
pub use erasure::erased_value;
use typing::typing;

use crate::rule;
use crate::search::{Proofs, Proved};
use crate::systems::{Semantics, Task, Theorems};
use crate::term::Term;

pub fn prove(proofs: &mut Proofs, program: Term, task: Task) -> Proved<Theorems> {
    let (main, asks_for_type) =
        (|proof| ("main".to_owned(), proof), task.semantics == Semantics::Typing);
    if asks_for_type && !task.request.sound {
        return Ok(vec![main(typing(proofs, program)?)]);
    }
    let denotation = denotation(proofs, program, task.fuel)?;
    if !task.request.sound {
        return Ok(vec![main(denotation)]);
    }
    let typing = typing(proofs, program)?;
    let conclusion = [denotation, typing].map(|proof| proofs.sequent(proof).meaning);
    let sound = proofs.derive(rule::welltyped_dont_go_wrong, &conclusion, &[typing, denotation])?;
    Ok(vec![main(if asks_for_type { typing } else { denotation }), ("sound".to_owned(), sound)])
}
