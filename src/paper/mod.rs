//! The notation of the paper as a language: what the printers and the reader agree on.

pub mod placeholder;
pub mod words;
