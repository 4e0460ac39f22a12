//! Turns programs and derivations into others. Like the prover, none of it is trusted.

mod optimizer;

pub use optimizer::optimize;
