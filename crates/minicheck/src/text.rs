//! From bytes to an S-expression.
//!
//! The crate `sexp` rounds numbers, takes strings for symbols, has other comments and recurses
//! without a bound. So it gets a copy of the text with no comments, with every string spelt in
//! numbers, with a mark before every atom, and of bounded depth.

use num_bigint::BigInt;
use sexp::{Atom, Sexp};

use crate::{MAX_DEPTH, MAX_DIGITS, Result, bail, ensure};

const MARK: &str = ":";
const STRING_MARK: &str = "'";
/// Stands for bytes that are not text. Like them, it is an error except in a comment.
const UNDECODABLE: char = '\0';

/// Whether a file is binary or compressed.
pub fn is_packed(bytes: &[u8]) -> bool {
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
    let text = char::decode_utf16(pairs.iter().copied().map(unit));
    text.map(|it| it.unwrap_or(UNDECODABLE)).chain(odd_byte.iter().map(|_| UNDECODABLE)).collect()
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
    let end = text[1..].find(|character| {
        let closes = character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        closes
    });
    Some(end? + 2)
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
        let is_text = !token.contains(is_forbidden);
        ensure!(is_text, Malformed, "line {}: a forbidden character, or undecodable bytes", line());
        let is_inside = depth > 0 || (token == "(" && copy.is_empty());
        ensure!(is_inside, Malformed, "line {}: text outside the outer brackets", line());
        depth = depth + usize::from(token == "(") - usize::from(token == ")");
        ensure!(depth <= MAX_DEPTH, Unchecked, "more than {MAX_DEPTH} open brackets");
        match token {
            "(" | ")" => copy.push_str(token),
            _ if token.starts_with('"') => copy.extend([STRING_MARK, &spell(token), " "]),
            _ => copy.extend([MARK, token, " "]),
        }
    }
    sexp::parse(&copy).or_else(|_| bail!(Malformed, "the text ends too early"))
}

/// The code points of a string, each with a comma after it.
fn spell(string: &str) -> String {
    // One that never ends has no last quote to lose, and `parse` refuses it anyway.
    let pieces = string[1..].strip_suffix('"').unwrap_or("").split(r"\\");
    let text = Vec::from_iter(pieces.map(|it| it.replace(r#"\""#, "\""))).join(r"\");
    text.chars().map(|it| format!("{},", u32::from(it))).collect()
}

/// The code points of a string, in decimal.
pub fn code_points(sexp: &Sexp) -> Option<impl Iterator<Item = &str>> {
    let Sexp::Atom(Atom::S(text)) = sexp else { return None };
    Some(text.strip_prefix(STRING_MARK)?.split_terminator(','))
}

pub fn atom(sexp: &Sexp) -> Result<&str> {
    match sexp {
        Sexp::Atom(Atom::S(text)) if let Some(atom) = text.strip_prefix(MARK) => Ok(atom),
        Sexp::Atom(_) => bail!(Malformed, "expected an atom, found a string"),
        Sexp::List(_) => bail!(Malformed, "expected an atom, found a list"),
    }
}

pub fn list(sexp: &Sexp) -> Result<&[Sexp]> {
    let Sexp::List(items) = sexp else {
        bail!(Malformed, "expected a list, found `{}`", atom(sexp)?)
    };
    Ok(items)
}

/// Splits `(keyword argument ...)`.
pub fn headed(sexp: &Sexp) -> Result<(&str, &[Sexp])> {
    let [keyword, rest @ ..] = list(sexp)? else { bail!(Malformed, "`()` has no keyword") };
    Ok((atom(keyword)?, rest))
}

/// Takes `(keyword value ...)` off the front of `items`, if it is there and has `N` values.
pub fn take<'a, const N: usize>(items: &mut &'a [Sexp], keyword: &str) -> Option<&'a [Sexp; N]> {
    let (_, values) = headed(items.first()?).ok().filter(|(found, _)| *found == keyword)?;
    values.as_array().inspect(|_| *items = &items[1..])
}

/// Splits `(kind (version 1) (system NAME) item ...)`, the shape of certificates and of rules.
pub fn open<'a>(file: &'a Sexp, kind: &str) -> Result<(&'a str, &'a [Sexp])> {
    let (found, mut items) = headed(file)?;
    ensure!(found == kind, Malformed, "expected `({kind}`");
    match (take(&mut items, "version"), take(&mut items, "system")) {
        (Some([n]), Some([name])) if integer(atom(n)?)? == 1.into() => Ok((atom(name)?, items)),
        _ => bail!(Malformed, "expected `(version 1) (system NAME)`"),
    }
}

/// Applies `f` to each item, until it refuses one.
pub fn try_map<'a, T, U>(items: &'a [T], f: impl FnMut(&'a T) -> Result<U>) -> Result<Vec<U>> {
    items.iter().map(f).collect()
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
    ensure!(is_digits(digits), Malformed, "`{atom}` is no integer");
    ensure!(digits.len() <= MAX_DIGITS, Unchecked, "a number has more than {MAX_DIGITS} digits");
    atom.parse().or_else(|_| bail!(Malformed, "`{atom}` is no integer"))
}
