//! Terms and judgments in a system's notation: the printer, the reader, and what they agree on.

mod alphabet;
mod edges;
mod escape;
mod fingerprint;
mod labels;
mod layout;
mod lookalikes;
mod memo;
mod names;
pub mod phrases;
pub mod placeholder;
mod printer;
mod read_back;
pub mod reader;
mod scope;
pub mod subscripts;
mod syntax;
mod widths;
pub mod words;
pub mod written;

pub use alphabet::Alphabet;
pub use edges::{Edges, Side};
pub use escape::{hidden_characters, runs_right_to_left};
pub use labels::Labels;
pub use layout::{Layout, Style};
pub use memo::Memo;
pub use names::{Hazard, Names};
pub use printer::{MAX_BITS, MAX_DEPTH, Printer};
pub use read_back::{Subject, style_of};
pub use syntax::{Syntax, operator_notation, written_args};
pub use widths::Widths;

#[cfg(test)]
mod tests;
