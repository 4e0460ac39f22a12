//! Showing a user's names safely and briefly.

use std::fmt::Write;

use icu_properties::props::{DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};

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

/// At most `limit` characters of `text`, with the unprintable ones spelt out.
pub fn printable(text: &str, limit: usize) -> String {
    if text.len() <= limit && text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        if count == limit {
            shown.push_str("...");
            break;
        } else if is_unprintable(c) {
            let _ = write!(shown, "{}", c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A name as messages show it.
pub fn quoted(name: impl AsRef<[u8]>) -> String {
    const LIMIT: usize = 60;
    let name = name.as_ref();
    let start = &name[..name.len().min(4 * LIMIT + 4)];
    format!("`{}`", printable(&String::from_utf8_lossy(start), LIMIT))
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
