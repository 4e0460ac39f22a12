//! Makes derivations. None of this is trusted: the kernel checks whatever comes out.

mod big_step;
mod by_judgment;
mod conjunction;
pub mod construct;
pub mod contexts;
pub mod demands;
mod direct;
pub mod equalities;
mod evaluation;
pub mod explanation;
mod failure;
mod fuel;
mod goal;
mod isomorphism;
mod judgments;
pub mod lemmas;
mod model;
mod non_members;
pub mod outcomes;
mod proofs;
#[cfg(test)]
mod random_goals;
mod reduction;
mod rule_search;
mod search;
mod stuck;
mod subtyping;

pub mod trace;
mod trial;
mod unknowns;
mod witness;

pub use big_step::Evaluator;
pub use direct::direct;
pub use evaluation::evaluation;
pub use failure::{Failure, Proved, Refutation, Stuck};
pub use fuel::{DEFAULT_FUEL, room_for};
pub use goal::{
    Misplaced, decide, decide_with_inputs, opposite_form, refute, settle, whole_meaning,
};
pub use isomorphism::{Elements, Types};
pub use judgments::{Ends, Sequent, Sides};
pub use model::{Combined, Model};
pub use proofs::{Proof, Proofs, WORK_PER_STEP};
pub use reduction::{chain, reduction};
pub use rule_search::{Freedom, Generality, smallest_forms};
pub use subtyping::{Intersections, order, subtyping};
pub use trace::Trace;
pub use trial::{stuck_site, value};
pub use unknowns::has_unknown;
pub use witness::witness;

#[cfg(test)]
mod samples;
#[cfg(test)]
mod tests;
