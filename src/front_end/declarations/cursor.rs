//! A place among the words of a declaration.

use crate::format::quoted;
use crate::front_end::flaw::{Done, Flaw, offset};
use crate::kernel::load::words::words;

#[derive(Clone)]
pub struct Cursor {
    text: &'static str,
    words: Vec<&'static str>,
    at: usize,
}

impl Cursor {
    /// The text ends with `;`, which is never passed.
    pub fn new(text: &'static str) -> Cursor {
        Cursor { text, words: words(text).collect(), at: 0 }
    }

    pub fn ahead(&self, by: usize) -> &'static str {
        self.words[(self.at + by).min(self.words.len() - 1)]
    }

    pub fn peek(&self) -> &'static str {
        self.ahead(0)
    }

    pub fn take(&mut self) -> &'static str {
        let word = self.peek();
        self.at += 1;
        word
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek() == word;
        self.at += usize::from(is_next);
        is_next
    }

    pub fn expected(&self, what: &str) -> Flaw {
        Flaw::syntax(self.peek(), format!("expected {what}, found {}", quoted(self.peek())))
    }

    pub fn expect(&mut self, word: &str) -> Done {
        if self.eat(word) { Ok(()) } else { Err(self.expected(&quoted(word))) }
    }

    /// `::=`
    pub fn eat_definition(&mut self) -> bool {
        let is_next = [0, 1, 2].map(|by| self.ahead(by)) == [":", ":", "="];
        self.at += if is_next { 3 } else { 0 };
        is_next
    }

    pub fn has_word(&self) -> bool {
        !self.peek().starts_with(['"', '(', ')', ',', ':', ';']) && self.peek() != "|"
    }

    pub fn word(&mut self, what: &str) -> Done<&'static str> {
        if self.has_word() { Ok(self.take()) } else { Err(self.expected(what)) }
    }

    /// That of a sort or a function. The core has more, and those have a dot.
    pub fn name(&mut self, what: &str) -> Done<&'static str> {
        let name = self.word(&format!("the name of a {what}"))?;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
        let flaw = || Flaw::syntax(name, format!("{} cannot name a {what}", quoted(name)));
        is_name.then_some(name).ok_or_else(|| {
            flaw().help("a name is an ASCII letter, then letters, digits, `_` and `-`")
        })
    }

    /// Those after `keyword`, with commas between, if that is next.
    pub fn list_after(&mut self, keyword: &str, what: &str) -> Done<Vec<&'static str>> {
        let mut all = Vec::new();
        while self.eat(if all.is_empty() { keyword } else { "," }) {
            all.push(self.word(what)?);
        }
        Ok(all)
    }

    /// What is between the quotes.
    pub fn string(&mut self) -> Option<&'static str> {
        let inside = self.peek().strip_prefix('"')?.strip_suffix('"')?;
        self.at += 1;
        Some(inside)
    }

    /// `left 6` or the like, with a space before it, or nothing.
    pub fn level(&mut self) -> String {
        let has_level = matches!(self.peek(), "at" | "left" | "right");
        match has_level.then(|| self.take()) {
            // Without its number, the loader says what is missing.
            Some(lean) if self.peek() == ";" => format!(" {lean}"),
            Some(lean) => format!(" {lean} {}", self.take()),
            None => String::new(),
        }
    }

    /// The text from here on, with the `;`.
    pub fn rest(&self) -> &'static str {
        &self.text[offset(self.text, self.peek()).expect("a word of the text")..]
    }
}
