//! Which characters of a name cannot be shown as they are.

use icu_properties::CodePointMapData;
use icu_properties::props::{
    BidiClass, GeneralCategory, GeneralCategoryGroup, GraphemeClusterBreak,
};

use super::Alphabet;
use super::lookalikes::skeleton;
use crate::format::is_unprintable;

/// No script piles more marks on one letter.
const MAX_MARKS: usize = 4;

/// Whether `c` is drawn on the character before it.
pub fn is_mark(c: char) -> bool {
    GeneralCategoryGroup::Mark.contains(CodePointMapData::<GeneralCategory>::new().get(c))
        || matches!(joining(c), GraphemeClusterBreak::Extend | GraphemeClusterBreak::SpacingMark)
}

fn joining(c: char) -> GraphemeClusterBreak {
    CodePointMapData::<GraphemeClusterBreak>::new().get(c)
}

/// Each character, and whether it is invisible or would attach to anything but a letter of `name`.
pub fn hidden_characters(name: &str) -> impl Iterator<Item = (char, bool)> {
    name.chars().scan(0, |room_for_marks, c| {
        let is_mark = !c.is_ascii() && is_mark(c);
        let is_hidden = is_unprintable(c)
            || is_mark && *room_for_marks == 0
            || !c.is_ascii() && joining(c) == GraphemeClusterBreak::Prepend;
        *room_for_marks = match c {
            _ if is_hidden => 0,
            _ if is_mark => *room_for_marks - 1,
            _ if c.is_alphabetic() => MAX_MARKS,
            _ => 0,
        };
        Some((c, is_hidden))
    })
}

/// Two such names would change places on the screen, so that `a - b` showed as `b - a`.
pub fn runs_right_to_left(name: &str) -> bool {
    let classes = [BidiClass::RightToLeft, BidiClass::ArabicLetter, BidiClass::ArabicNumber];
    !name.is_ascii()
        && name.chars().any(|c| classes.contains(&CodePointMapData::<BidiClass>::new().get(c)))
}

pub fn has_hidden_character(name: &str) -> bool {
    !name.is_ascii() && hidden_characters(name).any(|(_, is_hidden)| is_hidden)
}

/// `name` between double quotes, with what `alphabet` lacks or a person could miss as `\u{hex}`.
pub fn in_quotes(name: &str, alphabet: Alphabet) -> String {
    let passes_for_a_quote = |c: char| skeleton(c.encode_utf8(&mut [0; 4])) == skeleton("\"");
    let mut shown = String::from('"');
    let mut follows_escape = false;
    for (c, is_hidden) in hidden_characters(name) {
        follows_escape = is_hidden
            || c == '"'
            || c.is_control()
            || !c.is_ascii()
                && (alphabet == Alphabet::Ascii
                    || follows_escape && is_mark(c)
                    || passes_for_a_quote(c));
        match c {
            _ if follows_escape => shown.extend(c.escape_unicode()),
            '\\' => shown.push_str(r"\\"),
            _ => shown.push(c),
        }
    }
    shown + "\""
}
