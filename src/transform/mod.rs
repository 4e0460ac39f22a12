//! Turns programs and derivations into others. Like the prover, none of it is trusted.

mod elaborate;
mod equivalence;
mod fill;
mod graft;
mod optimizer;
mod slice;

mod translate;

pub use elaborate::{Elaborator, is_primitive};
pub use fill::derive_holes;
pub use graft::Graft;
pub use optimizer::optimize;
pub use slice::slice;
pub use translate::{Obstacle, Translator};
