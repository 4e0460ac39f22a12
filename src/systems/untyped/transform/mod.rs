//! Turns this family's programs and derivations into others. None of it is trusted.

mod elaborate;
mod equivalence;
mod obstacles;
mod optimizer;
mod translate;

pub use elaborate::{Elaborator, is_primitive};
pub use optimizer::optimize;
pub use translate::{Obstacle, Translator};
