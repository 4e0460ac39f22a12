//! The text of the core, in which each line knows the statement that it comes from.

use siphasher::sip::SipHasher13;

use super::flaw::offset;
use crate::kernel::load::Limit;
use crate::kernel::load::words::words;

#[derive(Clone)]
pub struct Line {
    pub text: String,
    origin: &'static str,
    /// Whether the text is that of its origin.
    pub is_copy: bool,
}

impl Line {
    pub fn new(text: impl Into<String>, origin: &'static str) -> Line {
        Line { text: text.into(), origin, is_copy: false }
    }

    pub fn copied(origin: &'static str) -> Line {
        Line { text: origin.to_owned(), origin, is_copy: true }
    }
}

/// The name itself, or if that is too long for the core, its beginning and a hash.
pub fn short_name(name: &str) -> &'static str {
    let most = Limit::Bytes.most();
    if name.len() <= most {
        return name.to_owned().leak();
    }
    let hash = format!("-{:016x}", SipHasher13::new().hash(name.as_bytes()));
    [&name[..most - hash.len()], &hash].concat().leak()
}

/// The sort of the lists that stand for a sequence such as `t₁, …, tₙ`.
pub fn sequence_name(member: &str) -> &'static str {
    short_name(&format!("{member}.seq"))
}

#[derive(Clone)]
pub struct CoreText {
    pub text: &'static str,
    /// Each with where it begins.
    lines: Vec<(usize, Line)>,
}

impl CoreText {
    pub fn new(lines: impl IntoIterator<Item = Line>) -> CoreText {
        let (mut text, mut placed) = (String::new(), Vec::new());
        for line in lines {
            let start = text.len();
            text.extend([&line.text, "\n"]);
            placed.push((start, line));
        }
        CoreText { text: text.leak(), lines: placed }
    }

    /// Where a word of the core comes from, and whether the same word stands there.
    pub fn source(&self, word: &str) -> Option<(&'static str, bool)> {
        let at = offset(self.text, word)?;
        let (start, line) = &self.lines[self.lines.partition_point(|line| line.0 <= at) - 1];
        let copy = line.origin.get(at - start..at - start + word.len()).filter(|_| line.is_copy);
        let same = copy.or_else(|| words(line.origin).find(|&it| it == word));
        let first_line = line.origin.lines().next().unwrap_or(line.origin).trim_end();
        Some(same.map_or((first_line, false), |it| (it, true)))
    }
}
