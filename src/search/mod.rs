//! What it takes to make derivations in any system. None of it is trusted: the kernel checks
//! whatever comes out.

mod by_judgment;
mod decider;
pub mod explanation;
mod failure;
pub mod fuel;
mod kept;
pub mod modes;
mod proofs;
pub mod reductions;
pub mod refutation;
mod rule_search;
pub mod testing;
pub mod unknowns;

pub use decider::{ByRules, Decider};
pub use failure::{Failure, Misplaced, Proved, Refutation, Stuck};
pub use fuel::{DEFAULT_FUEL, room_for};
pub use proofs::{Proof, Proofs, WORK_PER_STEP};
pub use rule_search::{
    Extent, Freedom, Generality, Premises, all_answers, premises_by, smallest_forms,
};
pub use unknowns::has_unknown;
