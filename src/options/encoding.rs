//! Text and the binary form.

use crate::format::{self, Document};

/// The two forms of a file. They say the same things.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// S-expressions.
    #[default]
    Text,
    /// Smaller, and often quicker to check.
    Binary,
}

impl Encoding {
    /// The form that a file is in.
    pub fn of(file: &[u8]) -> Encoding {
        if format::is_binary(file) { Encoding::Binary } else { Encoding::Text }
    }

    pub(crate) fn write(self, document: &Document, contents: format::Contents) -> Vec<u8> {
        match (self, contents) {
            (Encoding::Binary, _) => format::write_binary(document, contents),
            (_, format::Contents::Certificate) => format::write(document).into_bytes(),
            (_, format::Contents::Statements) => {
                format::write_statements(document, &|_| None).into_bytes()
            }
        }
    }

    /// Gives what was written the work budget of a text of `size` bytes.
    pub(crate) fn pad(self, bytes: &mut Vec<u8>, size: usize) {
        match self {
            Encoding::Binary => format::pad_binary(bytes, size),
            Encoding::Text => bytes.resize(size.max(bytes.len()), b' '),
        }
    }
}
