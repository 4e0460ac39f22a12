//! Showing a user's names safely and briefly.

use std::fmt::Write;

use icu_properties::props::{DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};
use siphasher::sip::SipHasher13;

/// Controls and bidirectional overrides, which the format forbids outside comments.
pub fn is_forbidden(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Characters that would move a cursor, reorder a line or not show at all.
pub fn is_unprintable(c: char) -> bool {
    // `Other` is controls, formats, private use and what is unassigned, noncharacters included.
    const BLANK: GeneralCategoryGroup =
        GeneralCategoryGroup::Other.union(GeneralCategoryGroup::Separator);
    const BLANK_BRAILLE: char = '\u{2800}';
    !matches!(c, ' '..='~')
        && (BLANK.contains(CodePointMapData::<GeneralCategory>::new().get(c))
            || CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
            || c == BLANK_BRAILLE)
}

/// At most `limit` characters of `text`, with the unprintable ones spelt out. A text that is cut
/// ends in `...#` and a fingerprint of the whole.
pub fn printable(text: &str, limit: usize) -> String {
    spell_out(text, limit, false)
}

/// The same for a name, in which a backslash that seems to begin an escape is spelt out too.
pub fn printable_name(name: &str, limit: usize) -> String {
    spell_out(name, limit, true)
}

fn spell_out(text: &str, limit: usize, is_name: bool) -> String {
    if text.len() <= limit && text.bytes().all(|byte| matches!(byte, b' '..=b'[' | b']'..=b'~')) {
        return text.to_owned();
    }
    let mut shown = String::new();
    for (count, (at, c)) in text.char_indices().enumerate() {
        if count == limit {
            let _ = write!(shown, "...#{:016x}", SipHasher13::new().hash(text.as_bytes()));
            break;
        } else if is_unprintable(c) || is_name && text[at..].starts_with(r"\u{") {
            let _ = write!(shown, "{}", c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A name as messages show it.
pub fn quoted(name: impl AsRef<[u8]>) -> String {
    format!("`{}`", printable_name(&String::from_utf8_lossy(name.as_ref()), 60))
}

/// The candidate that `name` is most likely a misspelling of.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let tolerance = name.len() / 3;
    let lower = (name.len() <= 64).then(|| name.to_lowercase())?;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, candidate)| (distance, candidate.len().abs_diff(name.len())))
        .map(|(_, candidate)| candidate)
}
