//! Certificates as files: reading, writing, and the limits on both.

pub mod binary;
mod copy;
mod document;
mod encoding;
mod error;
mod file;
mod grammar;
mod header;
mod identifiers;
mod items;
mod layout;
mod lexer;
mod limits;
mod names;
mod numbered;
mod quote;
mod reader;
mod spans;
mod term_reader;
mod writer;

pub use copy::Copier;
pub use document::Document;
pub use encoding::{char_at, decode};
pub use error::{Fault, ReadError};
pub use file::{contents, open};
pub use header::Contents;
pub use identifiers::Identifiers;
pub use items::{read, read_goal, read_statements};
pub use layout::{INLINE, Layout, SMALL_TABLE, atom_width, for_each_child, written_parts};
pub use limits::Limits;
pub use quote::{closest, is_unprintable, printable, quoted};
pub use spans::{Span, item_span};
pub use writer::{list, write, write_statements};

#[cfg(test)]
mod tests;
