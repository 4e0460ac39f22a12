//! Terms, judgments and rules as people read them.

mod alphabet;
mod figure;
mod printer;

pub use alphabet::Alphabet;
pub use figure::{Figure, with_metavariables};
pub use printer::Printer;
