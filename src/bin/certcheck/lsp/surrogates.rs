//! Editors can hold half of a UTF-16 pair, or bytes that are no UTF-8, and a `String` cannot. Each
//! becomes U+FFFD, which is one column wide as they are, so that later changes fall in their place.

/// The UTF-16 unit of the `\uXXXX` at the start.
fn escape(json: &str) -> Option<u16> {
    u16::from_str_radix(json.strip_prefix("\\u")?.get(..4)?, 16).ok()
}

fn without_lone_escapes(mut json: &str) -> String {
    let mut mended = String::with_capacity(json.len());
    while let Some(at) = json.find('\\') {
        let rest = &json[at..];
        let (kept, added, skipped) = match (escape(rest), rest.get(6..).and_then(escape)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, "", 12),
            (Some(0xd800..0xe000), _) => (0, "\u{fffd}", 6),
            _ if rest.starts_with("\\\\") => (2, "", 2),
            _ => (1, "", 1),
        };
        mended.extend([&json[..at + kept], added]);
        json = &rest[skipped..];
    }
    mended + json
}

pub fn mended(json: &[u8]) -> String {
    let (mut text, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(chunk) = rest.utf8_chunks().next() {
        text.push_str(chunk.valid());
        rest = match &rest[chunk.valid().len()..] {
            [] => break,
            // The first is a surrogate that was encoded as if it were a character.
            [0xed, 0xa0..=0xbf, 0x80..=0xbf, after @ ..] | [_, after @ ..] => after,
        };
        text.push(char::REPLACEMENT_CHARACTER);
    }
    without_lone_escapes(&text)
}
