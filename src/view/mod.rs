//! Terms, judgments and rules as people read them.

mod alphabet;
mod dot;
mod edges;
mod escape;
mod figure;
mod fingerprint;
mod html;
mod labels;
mod latex;
mod layout;
mod legend;
mod line;
mod lookalikes;
mod memo;
mod names;
mod notation;
mod outline;
mod printer;
mod scene;
mod scope;
mod tex;
mod text;
mod walk;
mod widths;

pub use alphabet::Alphabet;
pub use dot::dot;
pub use edges::{Edges, Side};
pub use escape::{hidden_characters, runs_right_to_left};
pub use figure::{Figure, with_metavariables};
pub use html::html;
pub use labels::Labels;
pub use latex::latex;
pub use layout::{Layout, Style};
pub use memo::Memo;
pub use names::{Hazard, Names};
pub use notation::{Syntax, operator_notation};
pub use printer::{MAX_BITS, MAX_DEPTH, Printer};
pub use scene::{Root, Scene};
pub use text::text;
pub use widths::Widths;

#[cfg(test)]
mod tests;
