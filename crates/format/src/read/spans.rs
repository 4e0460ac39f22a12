//! Finds the end of an item again, so that reading need keep only where each item starts.

use super::lexer::{Lexer, Token};

pub type Span = std::ops::Range<usize>;

fn next_expression(lexer: &mut Lexer) -> Option<Span> {
    let mut depth = match lexer.next() {
        Token::Open => 1_usize,
        Token::Close | Token::End => return None,
        _ => 0,
    };
    let start = lexer.start;
    while depth > 0 {
        match lexer.next() {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::End => break,
            _ => {}
        }
    }
    Some(start..lexer.end)
}

/// The atom or list that starts at `start`.
pub fn item_span(text: &[u8], start: usize) -> Span {
    next_expression(&mut Lexer::new(text, start)).unwrap_or(start..start)
}
