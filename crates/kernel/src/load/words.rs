//! Splits the text of a system into statements, and those into words.

use alloc::vec::Vec;

use super::{Fault, Limit, Loaded, Mistake};

const SIGNS: [char; 5] = ['(', ')', ',', ':', ';'];
/// The [`Statement::kind`] of a rule, which no word is.
pub(super) const RULE: &str = "a rule";

/// Words, signs, strings with their quotes, and comments, each as a slice of `text`.
pub fn words(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        text = text.trim_start();
        let until = |ends: fn(char) -> bool| text.find(ends).unwrap_or(text.len());
        let length = match text.chars().next()? {
            '#' => until(|c| matches!(c, '\n' | '\r')),
            // One that is not closed on its line is the quote alone.
            '"' => match text[1..].find(['"', '\n', '\r']) {
                Some(inside) if text[1 + inside..].starts_with('"') => inside + 2,
                _ => 1,
            },
            _ => {
                until(|c| c.is_whitespace() || SIGNS.contains(&c) || matches!(c, '#' | '"')).max(1)
            }
        };
        let word;
        (word, text) = text.split_at(length);
        Some(word)
    })
}

/// The words up to a `;`, which is the last of them, and a place among them.
#[derive(Clone)]
pub(super) struct Statement {
    text: &'static str,
    words: Vec<&'static str>,
    pub at: usize,
}

/// Whether the text begins with the statement `core;`.
pub fn is_core(text: &str) -> bool {
    words(text).filter(|word| !word.starts_with('#')).take(2).eq(["core", ";"])
}

pub(super) fn statements(text: &'static str) -> Loaded<Vec<Statement>> {
    let (mut statements, mut open) = (Vec::new(), Vec::new());
    let limit = if is_core(text) { Limit::CoreWords } else { Limit::Words };
    for word in words(text).filter(|word| !word.starts_with('#')) {
        open.push(word);
        limit.admit(open.len(), open[0])?;
        Limit::Text
            .admit(word.strip_prefix('"').map_or(0, |it| it.len().saturating_sub(1)), word)?;
        if word == "\"" {
            return Err(
                Fault::Breaks("a string ends with `\"` on the line where it begins").at(word)
            );
        } else if word == ";" {
            statements.push(Statement { text, words: core::mem::take(&mut open), at: 0 });
        }
    }
    open.last().map_or(Ok(statements), |last| Err(Fault::Missing(";").at(&last[last.len()..])))
}

impl Statement {
    /// Its first word, unless it is a rule.
    pub fn kind(&self) -> &'static str {
        if self.word(1) == ":" { RULE } else { self.word(0) }
    }

    /// There is always one: the `;` is never passed.
    pub fn word(&self, at: usize) -> &'static str {
        self.words[at.min(self.words.len() - 1)]
    }

    pub fn peek(&self) -> &'static str {
        self.word(self.at)
    }

    pub fn next(&mut self) -> &'static str {
        self.at += 1;
        self.word(self.at - 1)
    }

    /// The text from here to the `;`.
    pub fn rest(&self) -> &'static str {
        let place = |word: &str| word.as_ptr().addr() - self.text.as_ptr().addr();
        &self.text[place(self.peek())..place(self.word(usize::MAX))]
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek() == word;
        if is_next {
            self.next();
        }
        is_next
    }

    pub fn expect(&mut self, word: &'static str) -> Loaded<()> {
        if self.eat(word) { Ok(()) } else { Err(Fault::Missing(word).at(self.peek())) }
    }

    pub fn end(&mut self) -> Loaded<()> {
        self.expect(";")
    }

    pub fn expected(&self, what: &'static str) -> Mistake {
        Fault::Expected(what).at(self.peek())
    }

    /// Whether the next word is no sign and no string.
    pub fn has_word(&self) -> bool {
        !self.peek().starts_with(|c| c == '"' || SIGNS.contains(&c))
    }

    /// What is between the quotes.
    pub fn string(&mut self) -> Option<&'static str> {
        let inside = self.peek().strip_prefix('"')?.strip_suffix('"');
        self.next();
        inside
    }

    /// A new name for `what`: a letter, then letters, digits and these `signs`.
    pub fn name(&mut self, what: &'static str, signs: &str) -> Loaded<&'static str> {
        let name = self.next();
        Limit::Bytes.admit(name.len(), name)?;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c));
        if is_name { Ok(name) } else { Err(Fault::BadName(what).at(name)) }
    }

    /// What the next word is the name of.
    pub fn one_of<T>(
        &mut self,
        what: &'static str,
        known: impl Iterator<Item = (&'static str, T)> + Clone,
    ) -> Loaded<T> {
        let word = self.next();
        let found = known.clone().find(|(name, _)| *name == word).map(|(_, value)| value);
        found.ok_or_else(|| Fault::Unknown(what, known.map(|(name, _)| name).collect()).at(word))
    }
}
