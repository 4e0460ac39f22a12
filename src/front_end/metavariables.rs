//! Metavariables: a declared stem, then primes and an index, as in `T′ⱼ₊₁`.

use std::fmt;

use super::indices::Index;
use crate::notation::Alphabet;
use crate::notation::subscripts::{lowered_index, raised};
use crate::notation::words::continues_word;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Stem {
    pub word: &'static str,
    pub sort: &'static str,
    pub subsort: Option<&'static str>,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Meta {
    pub stem: Stem,
    /// Primes, and whatever else tells it apart and is no index.
    pub marks: String,
    pub index: Option<Index>,
}

/// The primes and the index that `text` begins with, in ASCII, and what follows them.
pub fn decorations(mut text: &str) -> Option<(String, String, &str)> {
    let (mut primes, mut index) = (String::new(), String::new());
    while let Some(c) = text.chars().next() {
        let mut length = c.len_utf8();
        match c {
            '\'' | '′' => primes.push('′'),
            '″' => primes.push_str("′′"),
            '0'..='9' => index.push(c),
            '_' if text[1..].starts_with('{') => {
                length = text.find('}')? + 1;
                index.push_str(&text[2..length - 1]);
            }
            '_' => {
                length +=
                    text[1..].find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len() - 1);
                index.push_str(Some(&text[1..length]).filter(|it| !it.is_empty())?);
            }
            _ if let Some(plain) = raised(c) => index.push(plain),
            _ if continues_word(c) => return None,
            _ => break,
        }
        text = &text[length..];
    }
    Some((primes, index, text))
}

impl Meta {
    /// The one that `text` begins with, and its length. A Greek stem may be spelt out, as `Gamma`.
    pub fn scan(text: &str, stems: &[Stem]) -> Option<(Meta, usize)> {
        let spelt = |stem: &Stem| text.strip_prefix(Alphabet::Ascii.symbols(stem.word).trim_end());
        let exact = stems.iter().filter_map(|stem| Some((stem, text.strip_prefix(stem.word)?)));
        let others = stems
            .iter()
            .filter(|it| !it.word.is_ascii())
            .filter_map(|stem| Some((stem, spelt(stem)?)));
        exact.chain(others).find_map(|(&stem, rest)| {
            let (primes, index, rest) = decorations(rest)?;
            // In `T₁ᵢ`, the digits only tell one sequence from another.
            let letters = index.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = if letters.starts_with(char::is_alphabetic) {
                index.len() - letters.len()
            } else {
                0
            };
            let (marks, index) = match Index::parse(&index[digits..]) {
                Some(parsed) => (lowered_index(&index[..digits]) + &primes, Some(parsed)),
                None if index.is_empty() => (primes, None),
                None if index.bytes().all(|it| it.is_ascii_alphanumeric()) => {
                    (format!("_{index}{primes}"), None)
                }
                None => return None,
            };
            Some((Meta { stem, marks, index }, text.len() - rest.len()))
        })
    }

    /// One that no file can have, for a term of this sort.
    pub fn made_up(sort: &'static str, number: usize) -> Meta {
        Meta {
            stem: Stem { word: "_", sort, subsort: None },
            marks: number.to_string(),
            index: None,
        }
    }

    /// The sequence that it would be a member of.
    pub fn family(&self) -> Meta {
        Meta { index: None, ..self.clone() }
    }

    pub fn at(&self, index: &Index) -> Meta {
        Meta { index: Some(index.clone()), ..self.clone() }
    }
}

impl fmt::Display for Meta {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let index = self.index.as_ref().map_or(String::new(), |it| lowered_index(&it.to_string()));
        let (before, primes) =
            self.marks.split_at(self.marks.find('′').unwrap_or(self.marks.len()));
        write!(f, "{}{before}{index}{primes}", self.stem.word)
    }
}
