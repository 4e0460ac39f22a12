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
mod splice;
mod term_map;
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
pub use lexer::{Lexer, Token};
pub use limits::Limits;
pub use names::is_id;
pub use quote::{closest, is_unprintable, printable, quoted};
pub use spans::{Span, item_span};
pub use splice::{Revision, Rewritten, has_comments, splice};
pub use term_map::TermMap;
pub use writer::{as_written, list, write, write_statements};

#[cfg(test)]
mod tests;
