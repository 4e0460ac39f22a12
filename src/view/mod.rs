//! Terms, judgments and rules as people read them.

mod alphabet;
mod dot;
mod figure;
mod printer;
mod scene;
mod text;

pub use alphabet::Alphabet;
pub use dot::dot;
pub use figure::{Figure, with_metavariables};
pub use printer::Printer;
pub use scene::{Root, Scene};
pub use text::text;
