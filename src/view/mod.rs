//! Terms, judgments and rules as people read them.

mod alphabet;
mod dot;
mod figure;
mod html;
mod latex;
mod legend;
mod line;
mod notation;
mod outline;
mod printer;
mod scene;
mod tex;
mod text;
mod walk;

pub use alphabet::Alphabet;
pub use dot::dot;
pub use figure::{Figure, with_metavariables};
pub use html::html;
pub use latex::latex;
pub use notation::operator_notation;
pub use printer::Printer;
pub use scene::{Root, Scene};
pub use text::text;
