//! From a document to text or to the binary form.

mod binary;
mod copy;
mod document;
mod layout;
mod splice;
mod string;
mod term_map;
mod text;

#[cfg(test)]
pub(crate) use binary::numbered;
pub use binary::{pad_binary, write_binary};
pub use copy::Copier;
pub use layout::{INLINE, Layout, atom_width};
pub use splice::{
    Revision, Rewritten, apply, comments, end_of_line, has_comments, indent, line_end, splice,
};
pub use string::as_text;
pub use term_map::TermMap;
pub use text::{Additions, as_written, list, write, write_statements};
