//! The notation of the paper as a language: its reader, and what the printers agree on with it.

mod atoms;
mod complaints;
mod goal;
mod grammar;
mod pasted;
pub mod placeholder;
mod read_back;
mod reader;
mod readings;
mod scan;
mod spellings;
pub mod words;

pub use goal::Goal;
pub use read_back::{Subject, style_of};
pub use spellings::Question;

#[cfg(test)]
mod tests;
