//! Runs programs of the λ-calculus, and derives its judgments. None of this is trusted.

mod big_step;
mod conjunction;
pub mod construct;
mod contexts;
pub mod demands;
mod direct;
pub mod equalities;
mod evaluation;
mod explanation;
mod goal;
mod intersections;
mod isomorphism;
mod judgments;
pub mod lemmas;
mod membership;
mod model;
mod non_members;
pub mod outcomes;
#[cfg(test)]
mod random_goals;
mod reduction;
mod stuck;
mod subtyping;
pub mod trace;
mod trial;
mod witness;

pub use big_step::Evaluator;
pub use direct::direct;
pub use evaluation::evaluation;
pub use goal::{ByForm, opposite_form, settle, whole_meaning};
pub use intersections::Intersections;
pub use isomorphism::{Elements, Types};
pub use judgments::{Ends, Sequent, Sides};
pub use model::{Combined, Model};
pub use reduction::{chain, reduction};
pub use subtyping::{order, subtyping};
pub use trace::Trace;
pub use trial::{stuck_site, value};
pub use witness::witness;

#[cfg(test)]
mod samples;
#[cfg(test)]
mod tests;
