//! The notation of the paper as a language: what the printers and the reader agree on.

mod goal;
pub mod placeholder;
pub mod words;

pub use goal::read_goal;
