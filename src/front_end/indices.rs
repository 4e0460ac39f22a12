//! Indices such as `j-1`, and the stretches between two of them.

use std::collections::BTreeMap;
use std::fmt;

/// A sum of letters and a number.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Index {
    /// How often each counts. None counts 0 times.
    pub letters: BTreeMap<char, i64>,
    pub constant: i64,
}

/// From the first to the last, both included.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span(pub Index, pub Index);

impl Index {
    pub fn parse(text: &str) -> Option<Index> {
        let mut index = Index::default();
        for summand in text.replace(' ', "").replace('-', "+-").split('+') {
            let (sign, summand) = summand.strip_prefix('-').map_or((1, summand), |rest| (-1, rest));
            let own = match (summand.parse::<u16>(), &Vec::from_iter(summand.chars())[..]) {
                (Ok(number), _) => Index::default().shifted(number.into()),
                (_, &[letter]) if letter.is_ascii_alphabetic() => Index::letter(letter),
                _ => return None,
            };
            index = index.plus(sign, &own);
        }
        Some(index)
    }

    pub fn letter(letter: char) -> Index {
        Index { letters: BTreeMap::from([(letter, 1)]), constant: 0 }
    }

    pub fn plus(&self, times: i64, other: &Index) -> Index {
        let mut sum = self.shifted(times * other.constant);
        for (&letter, count) in &other.letters {
            *sum.letters.entry(letter).or_default() += times * count;
        }
        sum.letters.retain(|_, count| *count != 0);
        sum
    }

    pub fn shifted(&self, by: i64) -> Index {
        Index { letters: self.letters.clone(), constant: self.constant + by }
    }

    pub fn with(&self, letter: char, value: &Index) -> Index {
        let count = self.letters.get(&letter).copied().unwrap_or(0);
        self.plus(-count, &Index::letter(letter)).plus(count, value)
    }

    /// Whatever the letters stand for.
    pub fn is_at_most(&self, other: &Index) -> bool {
        let gap = other.plus(-1, self);
        gap.constant >= 0 && gap.letters.values().all(|&count| count > 0)
    }
}

impl Span {
    pub fn length(&self) -> Index {
        self.1.plus(-1, &self.0).shifted(1)
    }

    pub fn is_apart_from(&self, other: &Span) -> bool {
        self.1.shifted(1).is_at_most(&other.0) || other.1.shifted(1).is_at_most(&self.0)
    }
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (sign, mark) in [(1, '+'), (-1, '-')] {
            for (&letter, count) in &self.letters {
                (0..sign * count).for_each(|_| text.extend([mark, letter]));
            }
        }
        if self.constant != 0 || text.is_empty() {
            text += &format!("{:+}", self.constant);
        }
        f.write_str(text.trim_start_matches('+'))
    }
}
