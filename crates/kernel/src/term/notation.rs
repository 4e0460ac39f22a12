//! How a form reads on paper. The check never looks at this; the printers do.

/// Symbols, with places for arguments between them.
pub struct Notation {
    /// How tightly the form binds, from 0 to [`Notation::ATOM`].
    pub level: u8,
    pieces: [Piece; 16],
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

    /// Reads a level and then the pieces. `"8{0:8} {1:9}"` has level 8, and shows argument 0 at
    /// level 8, a space, and argument 1 at level 9. `{0}` is short for `{0:0}`.
    pub const fn parse(text: &'static str) -> Notation {
        let mut notation =
            Notation { level: Notation::ATOM, pieces: [Piece::Symbols(""); 16], length: 0 };
        let [level, ..] = text.as_bytes() else { return notation };
        notation.level = *level - b'0';
        let mut rest = text.split_at(1).1;
        while !rest.is_empty() {
            let (piece, length) = first_piece(rest);
            notation.pieces[notation.length] = piece;
            notation.length += 1;
            rest = rest.split_at(length).1;
        }
        notation
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.length]
    }
}

/// The piece that `text` begins with, and its length in bytes.
const fn first_piece(text: &'static str) -> (Piece, usize) {
    let (at, level, length) = match *text.as_bytes() {
        [b'{', at, b'}', ..] => (at, b'0', 3),
        [b'{', at, b':', level, b'}', ..] => (at, level, 5),
        ref bytes => {
            let mut length = 1;
            while length < bytes.len() && bytes[length] != b'{' {
                length += 1;
            }
            return (Piece::Symbols(text.split_at(length).0), length);
        }
    };
    (Piece::Argument { at: (at - b'0') as usize, level: level - b'0' }, length)
}
