//! Finds symbols and names at a place in a text. Each function gives the place after what it found.
//!
//! There is no separate list of tokens, because what `]]]` or `<\` splits into depends on what the
//! grammar expects.

use crate::notation::Alphabet;
use crate::notation::words::{continues_word, first_word};

type LookAlikes = &'static [(char, &'static [&'static str])];

/// Other ways to write a symbol, besides its stand-in in ASCII. Some are what TeX's fonts turn into
/// when they are copied: an arrow in two pieces, or a turnstile as a backquote.
pub const LOOK_ALIKES: LookAlikes = &[
    ('⊢', &["⊦", "├", "`"]),
    ('⟶', &["-→", "--→", "→", "->", "⟼", "↦", "|->", "|-->"]),
    ('→', &["⟶", "-→"]),
    ('∧', &["⋀", "^", "∩", "&"]),
    ('⊤', &["T", "⟙", "⊺", ">"]),
    ('∅', &["Ø", "ø", "⌀", "[]"]),
    ('∈', &["∊"]),
    ('⟦', &["〚", "[|"]),
    ('⟧', &["〛", "|]"]),
    ('⟨', &["〈"]),
    ('⟩', &["〉"]),
    ('≃', &["≅"]),
    ('⇓', &["⇒"]),
    ('¬', &["~", "!"]),
    ('≠', &["!=", "/=", "6=", "=\u{338}"]),
    ('∉', &["not in", "/∈", "∈/", "∈\u{338}"]),
    ('↑', &["⇑"]),
    ('≈', &["~~"]),
    ('⊒', &["=]"]),
];

#[derive(Clone, Copy)]
pub struct Scanner<'t>(pub &'t str, pub LookAlikes);

impl<'t> Scanner<'t> {
    pub fn skip_space(self, at: usize) -> usize {
        self.0.len() - self.0[at..].trim_start().len()
    }

    /// `spelling` exactly, but for the spaces around its words. A word must end where it does,
    /// unless it is one Greek letter or a prime, as in `νx`.
    fn literal(self, at: usize, spelling: &str) -> Option<usize> {
        spelling.split_whitespace().try_fold(at, |at, part| {
            let rest = self.0[at..].trim_start().strip_prefix(part)?;
            let is_sign =
                part.chars().count() == 1 && !part.starts_with(|c: char| c.is_ascii_alphanumeric());
            let goes_on =
                !is_sign && part.ends_with(continues_word) && rest.starts_with(continues_word);
            (!goes_on).then_some(self.0.len() - rest.len())
        })
    }

    fn symbol(self, at: usize, symbol: &str) -> Option<usize> {
        let others = self.1.iter().filter(|row| symbol.starts_with(row.0));
        self.literal(at, symbol)
            .or_else(|| {
                self.literal(at, &(!symbol.is_ascii()).then(|| Alphabet::Ascii.symbols(symbol))?)
            })
            .or_else(|| others.flat_map(|row| row.1).find_map(|other| self.literal(at, other)))
    }

    /// A stretch of notation, in either alphabet and with any spacing.
    pub fn symbols(self, mut at: usize, notation: &str) -> Option<usize> {
        let mut rest = notation.trim_start();
        while let Some(first) = rest.chars().next() {
            let (symbol, later) = rest.split_at(first_word(rest).len().max(first.len_utf8()));
            let is_optional = symbol == "E" && later.starts_with('⟦')
                || symbol == "∅" && notation[..notation.len() - rest.len()].ends_with('⟧');
            (at, rest) =
                (self.symbol(at, symbol).or(is_optional.then_some(at))?, later.trim_start());
        }
        Some(at)
    }

    /// A name between double quotes, with `\\` and `\u{3b1}` replaced.
    pub fn quoted(self, at: usize) -> Option<(String, usize)> {
        let (mut inside, after) = self.0[at..].strip_prefix('"')?.split_once('"')?;
        let mut name = String::new();
        while let Some((plain, escape)) = inside.split_once('\\') {
            name.push_str(plain);
            if let Some(rest) = escape.strip_prefix('\\') {
                name.push('\\');
                inside = rest;
            } else {
                let (code, rest) = escape.strip_prefix("u{")?.split_once('}')?;
                name.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
                inside = rest;
            }
        }
        Some((name + inside, self.0.len() - after.len()))
    }

    /// The word, number or character at this place.
    pub fn token(self, at: usize) -> &'t str {
        let rest = &self.0[at..];
        let word = rest.find(|c| !continues_word(c)).unwrap_or(rest.len());
        &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))]
    }

    /// The places from `start` on where `notation` stands outside any bracket that opens there.
    pub fn places_of(self, start: usize, notation: &str) -> impl Iterator<Item = usize> {
        let next = move |&(at, depth): &(usize, usize)| {
            let depth = match self.token(at) {
                "" => return None,
                "(" => depth + 1,
                ")" => depth.checked_sub(1)?,
                _ => depth,
            };
            Some((self.skip_space(at + self.token(at).len()), depth))
        };
        let places = std::iter::successors(Some((self.skip_space(start), 0)), next);
        places
            .filter(move |&(at, depth)| depth == 0 && self.symbols(at, notation).is_some())
            .map(|(at, _)| at)
    }
}
