//! Looks at a file without reading it, for messages and for commands. No verdict rests on this.

use crate::read::binary::input::Input;
use crate::{Contents, Lexer, Span, Token, decode, is_binary};

/// What a file says it holds. One that does not say is taken for a certificate.
pub fn contents(bytes: &[u8]) -> Contents {
    if is_binary(bytes) {
        let said = Input::open(bytes).and_then(|mut input| input.next());
        return said.unwrap_or(Contents::Certificate);
    }
    let text = decode(bytes);
    let mut lexer = Lexer::new(&text, 0);
    let has_keyword = lexer.next() == Token::Open && lexer.next() == Token::Atom;
    if has_keyword && lexer.atom() == Contents::Statements.keyword().as_bytes() {
        Contents::Statements
    } else {
        Contents::Certificate
    }
}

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

/// The atom or list that starts at `start`. A document keeps only where each item starts.
pub fn item_span(text: &[u8], start: usize) -> Span {
    next_expression(&mut Lexer::new(text, start)).unwrap_or(start..start)
}
