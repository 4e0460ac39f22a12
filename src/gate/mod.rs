//! Statements kept apart from proofs, so that a valid proof of the wrong theorem does not pass.

mod claims;
mod expect;
mod merge;

pub use claims::Claims;
pub use expect::expect;
pub use merge::merge;
