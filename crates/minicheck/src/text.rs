//! From bytes to an S-expression.
//!
//! The crate `sexp` rounds numbers, takes strings for symbols, has other comments and recurses
//! without a bound. So it gets a copy of the text with no comments, with every string emptied,
//! with a mark before every atom, and of bounded depth.

use num_bigint::BigInt;
use sexp::{Atom, Sexp};

use crate::verdict::{Result, malformed, unchecked};
use crate::{MAX_DEPTH, MAX_DIGITS};

const MARK: char = ':';
/// Stands for bytes that are not text. Like them, it is an error except in a comment.
const UNDECODABLE: char = '\0';

pub fn is_binary_or_compressed(bytes: &[u8]) -> bool {
    let certb_gzip_xz_zstd: [&[u8]; 4] = [b"\x89certb", b"\x1f\x8b", b"\xfd7zXZ", b"(\xb5/\xfd"];
    let zstd_skippable = matches!(bytes, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]);
    zstd_skippable || certb_gzip_xz_zstd.iter().any(|magic| bytes.starts_with(magic))
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. What is neither becomes U+0000.
pub fn decode(bytes: &[u8]) -> String {
    match bytes {
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            let mut text = String::new();
            for chunk in rest.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().first().map(|_| UNDECODABLE));
            }
            text
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|character| character.unwrap_or(UNDECODABLE))
        .chain(odd_byte.iter().map(|_| UNDECODABLE))
        .collect()
}

/// Takes a bracket, a string or an atom off the front of `rest`.
fn next_token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    *rest = rest.trim_start();
    while rest.starts_with(';') {
        *rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let length = match rest.chars().next()? {
        '(' | ')' => Some(1),
        '"' => string_length(rest),
        _ => rest.find(|c: char| c.is_whitespace() || "();\"".contains(c)),
    };
    // A string that never ends takes the closing brackets with it, which `parse` notices.
    let token;
    (token, *rest) = rest.split_at(length.unwrap_or(rest.len()));
    Some(token)
}

fn string_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    for (index, character) in text.char_indices().skip(1) {
        if character == '"' && !escaped {
            return Some(index + 1);
        }
        escaped = character == '\\' && !escaped;
    }
    None
}

fn is_forbidden(character: char) -> bool {
    (character.is_control() && !character.is_whitespace())
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Looks only at the first tokens, since a later version may have any syntax after them.
pub fn has_later_version(mut text: &str) -> bool {
    let tokens: Vec<&str> = std::iter::from_fn(|| next_token(&mut text)).take(5).collect();
    matches!(tokens[..], ["(", "certificate", "(", "version", version]
        if is_digits(version) && !matches!(version.trim_start_matches('0'), "" | "1"))
}

pub fn parse(text: &str) -> Result<Sexp> {
    let (mut rest, mut copy, mut depth) = (text, String::new(), 0);
    while let Some(token) = next_token(&mut rest) {
        let line = || text[..text.len() - rest.len()].lines().count();
        if token.contains(is_forbidden) {
            return malformed!("line {}: a forbidden character, or bytes that are no text", line());
        }
        if depth == 0 && (token != "(" || !copy.is_empty()) {
            return malformed!("line {}: text outside the outer brackets", line());
        }
        match token {
            "(" if depth == MAX_DEPTH => return unchecked!("more than {MAX_DEPTH} open brackets"),
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
        match token {
            "(" | ")" => copy.push_str(token),
            _ if token.starts_with('"') => copy.push_str("\"\" "),
            _ => copy.extend([MARK].into_iter().chain(token.chars()).chain([' '])),
        }
    }
    sexp::parse(&copy).map_or_else(|_| malformed!("the text ends too early"), Ok)
}

pub fn is_string(sexp: &Sexp) -> bool {
    matches!(sexp, Sexp::Atom(Atom::S(text)) if text.is_empty())
}

pub fn atom(sexp: &Sexp) -> Result<&str> {
    match sexp {
        Sexp::Atom(Atom::S(text)) if let Some(atom) = text.strip_prefix(MARK) => Ok(atom),
        Sexp::Atom(_) => malformed!("expected an atom, found a string"),
        Sexp::List(_) => malformed!("expected an atom, found a list"),
    }
}

pub fn list(sexp: &Sexp) -> Result<&[Sexp]> {
    match sexp {
        Sexp::List(items) => Ok(items),
        Sexp::Atom(_) => malformed!("expected a list, found `{}`", atom(sexp)?),
    }
}

/// Splits `(keyword argument ...)`.
pub fn headed(sexp: &Sexp) -> Result<(&str, &[Sexp])> {
    match list(sexp)? {
        [keyword, arguments @ ..] => Ok((atom(keyword)?, arguments)),
        [] => malformed!("expected a keyword, found `()`"),
    }
}

/// Takes `(keyword value)` off the front of `items`, if it is there.
pub fn take_field<'a>(items: &mut &'a [Sexp], keyword: &str) -> Option<&'a Sexp> {
    match headed(items.first()?) {
        Ok((found, [value])) if found == keyword => items.split_off_first().map(|_| value),
        _ => None,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn begins_like_a_number(atom: &str) -> bool {
    let unsigned = atom.strip_prefix(['+', '-']).unwrap_or(atom);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
}

pub fn integer(atom: &str) -> Result<BigInt> {
    let digits = atom.strip_prefix('-').unwrap_or(atom);
    if !is_digits(digits) {
        return malformed!("`{atom}` is no integer");
    }
    if digits.len() > MAX_DIGITS {
        return unchecked!("a number has more than {MAX_DIGITS} digits");
    }
    atom.parse().map_or_else(|_| malformed!("`{atom}` is no integer"), Ok)
}

/// Reads the `(version 1) (system NAME)` that certificates and rules both begin with.
pub fn take_system<'a>(items: &mut &'a [Sexp]) -> Result<&'a str> {
    match (take_field(items, "version"), take_field(items, "system")) {
        (Some(version), Some(name)) if integer(atom(version)?)? == 1.into() => atom(name),
        _ => malformed!("expected `(version 1) (system NAME)`"),
    }
}
