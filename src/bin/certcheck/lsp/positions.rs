//! Byte offsets, and the protocol's lines and UTF-16 columns.

use std::ops::Range;

use lsp_types::Position;

/// In bytes. Marks this far apart keep a very long line as cheap as a short one.
const STRIDE: usize = 512;

/// Places whose positions are known, in order: the start of each line, and marks along it.
pub struct Positions(Vec<(usize, Position)>);

fn units(text: &str) -> u32 {
    u32::try_from(text.encode_utf16().count()).unwrap_or(u32::MAX)
}

impl Positions {
    pub fn new(text: &str) -> Positions {
        let (mut marks, mut last) = (Vec::new(), (0, Position::new(0, 0)));
        for (at, pair) in
            text.as_bytes().windows(2).chain(text.as_bytes().rchunks(1).take(1)).enumerate()
        {
            let ends_line = pair[0] == b'\n' || pair[0] == b'\r' && pair != b"\r\n";
            let next = if ends_line {
                (at + 1, Position::new(last.1.line + 1, 0))
            } else if at >= last.0 + STRIDE && pair[0] != b'\r' && text.is_char_boundary(at) {
                (at, Position::new(last.1.line, last.1.character + units(&text[last.0..at])))
            } else {
                continue;
            };
            marks.push(std::mem::replace(&mut last, next));
        }
        marks.push(last);
        Positions(marks)
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let offset = text.floor_char_boundary(offset);
        let (start, mark) = self.0[self.0.partition_point(|mark| mark.0 <= offset) - 1];
        Position::new(mark.line, mark.character + units(&text[start..offset]))
    }

    pub fn range(&self, text: &str, span: &Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(text, span.start), self.position(text, span.end))
    }

    /// A column past the end of its line is that end, and a line past the last is the text's.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let (start, mark) = self.0[self.0.partition_point(|mark| mark.1 <= position) - 1];
        if mark.line < position.line {
            return text.len();
        }
        let mut column = mark.character as usize;
        let is_past = |&(_, c): &(usize, char)| {
            column += c.len_utf16();
            column > position.character as usize || matches!(c, '\n' | '\r')
        };
        text[start..].char_indices().find(is_past).map_or(text.len(), |(at, _)| start + at)
    }

    /// The character of two UTF-16 units that a position is in the middle of.
    pub fn halved(&self, text: &str, position: Position) -> Option<char> {
        let at = self.offset(text, position);
        let next = text[at..].chars().next().filter(|c| c.len_utf16() == 2);
        next.filter(|_| self.position(text, at) != position)
    }
}
