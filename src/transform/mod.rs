//! Turns derivations of any system into others. Like a search, none of it is trusted.

mod fill;
mod graft;
mod slice;

pub use fill::derive_holes;
pub use graft::Graft;
pub use slice::slice;
