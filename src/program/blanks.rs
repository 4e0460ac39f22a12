//! What lies between two tokens: white space and comments.

use crate::format::char_at;

/// What opens and what closes each kind of block comment.
const BLOCK_COMMENTS: [[&str; 2]; 3] = [["(*", "*)"], ["{-", "-}"], ["/*", "*/"]];

pub struct Blank {
    pub end: usize,
    /// The indentation of the last line that begins in it.
    pub indent: Option<usize>,
    /// Whether it ends at a comment that is never closed.
    pub is_unclosed: bool,
}

pub fn blank_at(text: &[u8], start: usize) -> Blank {
    let mut blank = Blank { end: start, indent: (start == 0).then_some(0), is_unclosed: false };
    let mut is_in_indent = start == 0;
    loop {
        let rest = &text[blank.end..];
        blank.end += if let Some(c) = char_at(text, blank.end).filter(|c| c.is_whitespace()) {
            if matches!(c, '\n' | '\r') {
                (blank.indent, is_in_indent) = (Some(0), true);
            } else if is_in_indent {
                blank.indent = blank.indent.map(|indent| indent + 1);
            }
            c.len_utf8()
        } else if rest.starts_with(b"--") {
            rest.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(rest.len())
        } else if let Some(marks) = comment_marks(rest) {
            let Some(length) = comment_length(rest, marks) else {
                return Blank { is_unclosed: true, ..blank };
            };
            is_in_indent = false;
            length
        } else {
            return blank;
        };
    }
}

/// The marks of the block comment that `text` begins with.
pub fn comment_marks(text: &[u8]) -> Option<[&'static str; 2]> {
    BLOCK_COMMENTS.into_iter().find(|[open, _]| text.starts_with(open.as_bytes()))
}

/// Only comments of its own kind nest in it.
fn comment_length(text: &[u8], [open, close]: [&str; 2]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match text.get(at..at + 2)? {
            pair if pair == open.as_bytes() => (at, depth) = (at + 2, depth + 1),
            pair if pair == close.as_bytes() => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
