//! From the bytes of a file to the UTF-8 that the lexer reads.

use std::borrow::Cow;

/// Never valid in UTF-8, so the lexer refuses it, except inside a comment.
const UNDECODABLE: u8 = 0xff;

/// Drops a byte-order mark and converts UTF-16. UTF-8 is validated later, where it matters.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => Cow::Borrowed(rest),
        [0xff, 0xfe, rest @ ..] => Cow::Owned(from_utf16(rest, u16::from_le_bytes)),
        [0xfe, 0xff, rest @ ..] => Cow::Owned(from_utf16(rest, u16::from_be_bytes)),
        _ => Cow::Borrowed(bytes),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = Vec::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            Err(_) => text.push(UNDECODABLE),
        }
    }
    text.extend(odd_byte.iter().map(|_| UNDECODABLE));
    text
}

/// The character at `at`; `None` at the end or at bytes that are not UTF-8.
pub fn char_at(text: &[u8], at: usize) -> Option<char> {
    match *text.get(at)? {
        byte @ ..0x80 => Some(byte.into()),
        _ => text[at..text.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next(),
    }
}
