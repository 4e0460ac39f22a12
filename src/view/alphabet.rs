//! Mathematical symbols, and their stand-ins for terminals without them.

use std::fmt::Write;

use crate::format::printable;

/// The characters that output may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alphabet {
    /// The symbols of the paper.
    Unicode,
    /// Stand-ins for those, and escapes for other characters.
    Ascii,
}

#[rustfmt::skip]
const STAND_INS: &[(char, &str)] = &[
    ('λ', "\\"), ('Λ', "/\\"), ('∀', "forall "), ('→', "->"), ('∧', "/\\"), ('⊤', "top"),
    ('∅', "{}"), ('⊢', "|-"), ('⊑', "[="), ('⊒', "=]"), ('⊆', "subset of"), ('∈', "in"),
    ('⟦', "[["), ('⟧', "]]"), ('⟨', "<"), ('⟩', ">"), ('⟶', "-->"), ('⇓', "=>"), ('≠', "/="),
    ('≈', "~"), ('≃', "~="), ('…', "..."), ('─', "-"), ('∪', "union"), ('↦', "|->"),
];

impl Alphabet {
    /// The one that goes with [`Options::ascii`](crate::Options::ascii).
    pub fn new(ascii: bool) -> Alphabet {
        if ascii { Alphabet::Ascii } else { Alphabet::Unicode }
    }

    /// Our own notation.
    pub(crate) fn symbols(self, notation: &str) -> String {
        let mut shown = String::with_capacity(notation.len());
        for c in notation.chars() {
            let replaced = self == Alphabet::Ascii && !c.is_ascii();
            match STAND_INS.iter().find(|stand_in| replaced && stand_in.0 == c) {
                Some((_, stand_in)) => shown.push_str(stand_in),
                None => shown.push(c),
            }
        }
        shown
    }

    /// Text that may hold a user's words: nothing in it is taken for a symbol.
    pub fn text(self, text: &str) -> String {
        if self == Alphabet::Unicode {
            return text.to_owned();
        }
        let mut shown = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() {
                shown.push(c);
            } else {
                let _ = write!(shown, "{}", c.escape_unicode());
            }
        }
        shown
    }

    /// A user's name, made safe for a terminal and cut to `limit` characters.
    pub fn name(self, name: &str, limit: usize) -> String {
        self.text(&printable(name, limit))
    }
}
