//! From bytes to a well-sorted certificate, within limits. Nothing here uses `write`.

pub(crate) mod binary;
mod children;
mod document;
mod encoding;
mod error;
mod file;
pub(crate) mod grammar;
mod header;
mod identifiers;
mod items;
mod lexer;
mod limits;
mod names;
mod orders;
mod quote;
mod reader;
mod recent;
mod relay;
mod term_reader;
mod ticket;

pub use binary::{is_binary, read as read_binary, wire::MAGIC};
pub use children::{SMALL_TABLE, for_each_child, written_parts};
pub use document::Document;
pub use encoding::{char_at, decode};
pub use error::{Fault, ReadError};
pub use file::open;
pub use header::{Contents, Loaded};
pub use identifiers::Identifiers;
pub use items::{read, read_goal, read_pieces, read_preamble};
pub use lexer::{Lexer, Span, Token};
pub use limits::Limits;
pub use names::{is_constant, is_id, is_reserved, is_variable};
pub use quote::{closest, is_unprintable, printable, printable_name, quoted};
pub use relay::Relay;
