//! Derivations and rules as people read them: text, LaTeX, HTML and DOT.

mod dot;
mod figure;
mod html;
mod latex;
mod legend;
mod line;
mod outline;
mod scene;
mod tex;
mod text;
mod walk;

pub use dot::{dot, label as dot_label};
pub use figure::{Figure, condition_text, with_metavariables};
pub use html::html;
pub use latex::latex;
pub use scene::{Root, Scene};
pub use text::text;
