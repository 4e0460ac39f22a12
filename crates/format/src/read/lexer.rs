//! Splits text into brackets and atoms, without copying.

use super::encoding::char_at;
use super::quote::is_forbidden;
use super::{Fault, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open,
    Close,
    Atom,
    /// Quotes included.
    String,
    /// A string that is never closed.
    OpenString,
    /// Bytes that are not allowed; [`Lexer::fault`] says why.
    Bad,
    End,
}

#[derive(Clone)]
pub struct Lexer<'t> {
    pub text: &'t [u8],
    /// The last token is `text[start..end]`.
    pub start: usize,
    pub end: usize,
}

/// The first eight bytes of an atom, padded with zeros. No atom has a zero, so one that is shorter
/// than eight bytes is known by this alone.
pub fn first_word(atom: &[u8]) -> u64 {
    atom.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// How many bytes of `word`, from the lowest, lie between `*` and `~` and are not `;`. Each test
/// sets the top bit of the first byte that fails it; what it does to later bytes does not matter.
#[inline(always)]
fn plain_bytes(word: u64) -> usize {
    const EACH: u64 = u64::MAX / 255;
    let too_low = word.wrapping_sub(EACH * b'*' as u64);
    let too_high = word.wrapping_add(EACH) | word;
    let semicolon = (word ^ (EACH * b';' as u64)).wrapping_sub(EACH);
    ((too_low | too_high | semicolon) & (EACH << 7)).trailing_zeros() as usize / 8
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t [u8], at: usize) -> Lexer<'t> {
        Lexer { text, start: at, end: at }
    }

    pub fn span(&self) -> Span {
        self.start..self.end
    }

    pub fn atom(&self) -> &'t [u8] {
        &self.text[self.start..self.end]
    }

    /// The `first_word` of the last token, in one load unless the text is about to end.
    #[inline]
    pub fn word(&self) -> u64 {
        match self.text[self.start..].first_chunk() {
            Some(&bytes) => {
                u64::from_le_bytes(bytes)
                    & u64::MAX >> (64 - 8 * (self.end - self.start).clamp(1, 8))
            }
            None => first_word(self.atom()),
        }
    }

    /// Takes what programs write without looking at each byte. Each caller gets its own copy, so
    /// that the processor predicts the kind of token from the place in the grammar.
    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "the end is a token too")]
    pub fn next(&mut self) -> Token {
        let mut at = self.end;
        while matches!(self.text.get(at), Some(b' ' | b'\n')) {
            at += 1;
        }
        (self.start, self.end) = (at, at + 1);
        match self.text.get(at) {
            Some(b'(') => Token::Open,
            Some(b')') => Token::Close,
            Some(b'$' | b'*'..=b':' | b'<'..=b'~') => {
                while let Some(&bytes) = self.text[self.end..].first_chunk() {
                    let plain = plain_bytes(u64::from_le_bytes(bytes));
                    self.end += plain;
                    match bytes.get(plain) {
                        Some(b' ' | b')' | b'\n') => return Token::Atom,
                        Some(_) => break,
                        None => {}
                    }
                }
                self.rest_of_atom()
            }
            _ => self.uncommon(),
        }
    }

    /// Any token, after any space and comments.
    #[inline(never)]
    fn uncommon(&mut self) -> Token {
        loop {
            let rest = &self.text[self.start..];
            match char_at(self.text, self.start) {
                Some(';') => {
                    self.start +=
                        rest.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(rest.len())
                }
                Some(c) if c.is_whitespace() => self.start += c.len_utf8(),
                first => {
                    self.end = self.start + usize::from(matches!(first, Some('(' | ')' | '"')));
                    return match first {
                        Some('(') => Token::Open,
                        Some(')') => Token::Close,
                        Some('"') => self.rest_of_string(),
                        _ if rest.is_empty() => Token::End,
                        _ => self.rest_of_atom(),
                    };
                }
            }
        }
    }

    #[inline(never)]
    fn rest_of_atom(&mut self) -> Token {
        while self.end < self.text.len() {
            match char_at(self.text, self.end) {
                Some(c) if c.is_whitespace() || matches!(c, '(' | ')' | ';' | '"') => break,
                Some(c) if !is_forbidden(c) => self.end += c.len_utf8(),
                bad => return self.bad(bad),
            }
        }
        Token::Atom
    }

    fn rest_of_string(&mut self) -> Token {
        while self.end < self.text.len() {
            match char_at(self.text, self.end) {
                Some('"') => {
                    self.end += 1;
                    return Token::String;
                }
                Some('\\') if matches!(self.text.get(self.end + 1), Some(b'"' | b'\\')) => {
                    self.end += 2
                }
                Some(c) if c.is_whitespace() || !is_forbidden(c) => self.end += c.len_utf8(),
                bad => return self.bad(bad),
            }
        }
        Token::OpenString
    }

    fn bad(&mut self, c: Option<char>) -> Token {
        self.start = self.end;
        self.end += c.map_or(1, char::len_utf8);
        Token::Bad
    }

    /// What is wrong with a [`Token::Bad`].
    pub fn fault(&self) -> Fault {
        char_at(self.text, self.start).map_or(Fault::Encoding, Fault::ForbiddenCharacter)
    }

    /// What a [`Token::String`] says. A backslash that escapes nothing stands for itself.
    pub fn string(&self) -> String {
        let inside = String::from_utf8_lossy(&self.text[self.start + 1..self.end - 1]);
        let mut chars = inside.chars().peekable();
        std::iter::from_fn(|| match chars.next()? {
            '\\' => chars.next_if(|c| matches!(c, '"' | '\\')).or(Some('\\')),
            c => Some(c),
        })
        .collect()
    }
}
