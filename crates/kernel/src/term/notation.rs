//! How a form reads on paper. The check never looks at this; the printers do.

use super::MAX_ARGUMENTS;

/// Symbols, with places for arguments between them.
#[derive(Clone, Copy)]
pub struct Notation {
    /// How tightly the form binds, from 0 to [`Notation::ATOM`].
    pub level: u8,
    /// Whether it was declared `left`, and whether `right`.
    pub leans: [bool; 2],
    /// A binding's notation gets one more than it was written with: the comma before it.
    pieces: [Piece; Notation::MAX_PIECES + 1],
    length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Symbols(&'static str),
    /// The argument at this position, in brackets unless it binds at least at this level.
    Argument {
        at: usize,
        level: u8,
    },
}

impl Notation {
    /// The level of what never needs brackets.
    pub const ATOM: u8 = 9;
    pub const MAX_PIECES: usize = 2 * MAX_ARGUMENTS + 1;

    pub const fn of(level: u8, pieces: &[Piece]) -> Notation {
        let mut all = [Piece::Symbols(""); Notation::MAX_PIECES + 1];
        all.split_at_mut(pieces.len()).0.copy_from_slice(pieces);
        Notation { level, leans: [false; 2], pieces: all, length: pieces.len() }
    }

    /// `"{1:8} {2:9}"` shows the first argument at level 8, a space, and the second at level 9.
    /// `{1}` is short for `{1:0}`. `None` if there are too many pieces.
    pub const fn parse(level: u8, text: &'static str) -> Option<Notation> {
        Notation::parse_for(0, level, text)
    }

    /// `{10}` is a place only in a form that has so many `arguments`.
    pub const fn parse_for(
        arguments: usize,
        level: u8,
        mut text: &'static str,
    ) -> Option<Notation> {
        let mut notation = Notation::of(level, &[]);
        while !text.is_empty() && notation.length < Notation::MAX_PIECES {
            let mut length = 0;
            while length < text.len()
                && argument(text.as_bytes().split_at(length).1, arguments).is_none()
            {
                length += 1;
            }
            let (piece, length) = match argument(text.as_bytes(), arguments) {
                Some(argument) => argument,
                None => (Piece::Symbols(text.split_at(length).0), length),
            };
            notation.pieces[notation.length] = piece;
            notation.length += 1;
            text = text.split_at(length).1;
        }
        if text.is_empty() { Some(notation) } else { None }
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.length]
    }
}

/// The place for an argument that `text` begins with, and its length in bytes.
const fn argument(text: &[u8], arguments: usize) -> Option<(Piece, usize)> {
    let (at, rest) = match text {
        [b'{', b'1', at @ b'0'..=b'6', rest @ ..] if arguments > 9 => (*at + 10, rest),
        [b'{', at @ b'1'..=b'9', rest @ ..] => (*at, rest),
        _ => return None,
    };
    let (level, rest) = match rest {
        [b'}', rest @ ..] => (0, rest),
        [b':', level @ b'0'..=b'9', b'}', rest @ ..] => (*level - b'0', rest),
        _ => return None,
    };
    Some((Piece::Argument { at: (at - b'1') as usize, level }, text.len() - rest.len()))
}
