//! Opens a file in whichever form its first bytes say it has.

use std::borrow::Cow;

use super::error::Read;
use super::lexer::{Lexer, Token};
use super::{Contents, Document, Limits, Loaded, binary, decode, read};

/// The text that the document's or the error's places are in, which is empty for a binary file.
pub fn open<'a>(
    bytes: &'a [u8],
    limits: &Limits,
    contents: Contents,
    loaded: Loaded,
) -> (Cow<'a, [u8]>, Read<Document>) {
    if binary::is_binary(bytes) {
        return (Cow::default(), binary::read(bytes, limits, contents, loaded));
    }
    let text = decode(bytes);
    let document =
        limits.admit(bytes.len() as u64).and_then(|()| read(&text, limits, contents, loaded));
    let document = document.map(|document| Document { size: text.len(), ..document });
    (text, document)
}

/// What a file says it holds. One that does not say is taken for a certificate.
pub fn contents(bytes: &[u8]) -> Contents {
    if binary::is_binary(bytes) {
        return binary::contents(bytes).unwrap_or(Contents::Certificate);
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
