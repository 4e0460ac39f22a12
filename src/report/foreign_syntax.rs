//! Names the cause when a file cannot be read because it follows another language's habits.

use crate::format::{Lexer, Token};
use crate::kernel::System;

/// How an atom begins in another language, and what to do about it.
const HABITS: [(&[&str], &str); 6] = [
    (&["#|", "|#", "/*"], "there are no block comments: begin each line of a comment with `;`"),
    (&["//", "--", "%", "#"], "a comment begins with `;`"),
    (&["[", "]"], "square brackets are ordinary letters here: write `(` and `)`"),
    (&["{", "}"], "braces are ordinary letters here: write `(` and `)`"),
    (&["“", "”", "„", "«", "»", "‘", "’"], CURLY_QUOTES),
    (&["'", "`"], "nothing is quoted: write names and lists as they are"),
];
const CURLY_QUOTES: &str =
    "these are typographic quotes: `origin` takes plain `\"` ones, and names take none";
const DATUM_COMMENT: &str = "`#;` does not comment out an expression: `#` is read as a name, and \
                             `;` hides the rest of its line; begin each line to hide with `;`";
/// Files of other kinds, by the bytes at some place. None of them can be a certificate.
const SIGNATURES: [(usize, &[u8], &str); 13] = [
    (0, b"\x1f\x8b", "gzip"),
    (0, b"\xfd7zXZ\0", "xz"),
    (0, b"\x28\xb5\x2f\xfd", "zstd"),
    (0, b"BZh", "bzip2"),
    (0, b"\x04\x22\x4d\x18", "lz4"),
    (0, b"LZIP", "lzip"),
    (0, b"\x5d\0\0", "lzma"),
    (0, b"\x89LZO", "lzop"),
    (0, b"\x1f\x9d", "compress"),
    (0, b"PK\x03\x04", "zip"),
    (0, b"7z\xbc\xaf\x27\x1c", "7-Zip"),
    (0, b"Rar!\x1a", "RAR"),
    (257, b"ustar", "tar"),
];

/// The name of the program that packed these bytes, if they are packed.
pub fn packer(bytes: &[u8]) -> Option<&'static str> {
    let has = |at: usize, signature: &[u8]| {
        bytes.get(at..).is_some_and(|rest| rest.starts_with(signature))
            && (at == 0 || bytes[..at].contains(&0))
    };
    SIGNATURES.iter().find(|row| has(row.0, row.1)).map(|row| row.2)
}

fn habit(lexer: &Lexer) -> Option<&'static str> {
    let (atom, next) = (lexer.atom(), lexer.text.get(lexer.end));
    if atom.ends_with(b"#") && next == Some(&b';') {
        return Some(DATUM_COMMENT);
    } else if atom == b"*" && lexer.text[lexer.end..].starts_with(b")") {
        return Some(HABITS[0].1);
    }
    let has = |mark: &&str| {
        let is_closer = matches!(*mark, "]" | "}" | "|#" | "”" | "»");
        atom.starts_with(mark.as_bytes()) || is_closer && atom.ends_with(mark.as_bytes())
    };
    HABITS.iter().find(|row| row.0.iter().any(has)).map(|row| row.1)
}

/// Looks at the item in which reading stopped, up to the token at `place`.
pub fn foreign_habit(text: &[u8], place: usize) -> Option<&'static str> {
    let (mut lexer, mut depth, mut cause) = (Lexer::new(text, 0), 0_usize, None);
    loop {
        let token = lexer.next();
        if lexer.start > place || token == Token::End {
            break;
        }
        match token {
            Token::Open if lexer.start == place && depth <= 1 => {}
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            Token::Atom => cause = cause.or_else(|| habit(&lexer)),
            _ => {}
        }
        // An item that was read to its end had only odd names, unless `#;` hid a bracket.
        if depth == 1 && token == Token::Close && lexer.start < place {
            cause = cause.filter(|&cause| cause == DATUM_COMMENT);
        }
    }
    // In `(* note *)`, reading stops at the first star.
    let is_ml_comment = text[place.min(text.len())..].starts_with(b"*") && depth == 2;
    cause.or(is_ml_comment.then_some(HABITS[0].1))
}

/// The system that the text names before `place`.
pub fn named_system(text: &[u8], place: usize) -> Option<&'static System> {
    let mut lexer = Lexer::new(&text[..place.min(text.len())], 0);
    while lexer.next() != Token::End {
        if lexer.atom() == b"system" && lexer.next() == Token::Atom {
            return crate::builtin::named(str::from_utf8(lexer.atom()).ok()?);
        }
    }
    None
}
