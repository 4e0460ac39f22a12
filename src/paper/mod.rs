//! The notation of the paper as a language: its reader, and what the printers agree on with it.

mod atoms;
mod complaints;
mod goal;
mod grammar;
mod pasted;
pub mod placeholder;
mod read_back;
mod reader;
mod scan;
pub mod words;

pub use goal::Goal;
pub use read_back::theorem;

#[cfg(test)]
mod tests;
