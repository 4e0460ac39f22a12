//! Derivations of equal denotations, also for terms with free variables.
//!
//! An *equation* is a derivation of `denot_eq`, or of `denot_eq_on` if it needs a variable to be bound.

mod beta;
mod conversion;
mod dispatch;
mod equations;
mod normaliser;

pub use conversion::convert;
pub use equations::{Scope, parts_of};
pub use normaliser::Normaliser;
