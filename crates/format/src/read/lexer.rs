//! Splits text into brackets and atoms, without copying.

use wide::u8x16;

use super::Fault;
use super::encoding::char_at;
use super::quote::is_forbidden;
use super::recent::first_word;

pub type Span = std::ops::Range<usize>;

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

/// A bit for each byte that is `$`, or lies between `*` and `~` and is not `;`.
#[inline(always)]
fn plain_bytes(bytes: &[u8; 16]) -> u32 {
    let (bytes, each) = (u8x16::from_array(*bytes), u8x16::splat);
    let in_range = (bytes - each(b'*')).simd_lt(each(b'~' + 1 - b'*'));
    (in_range & !bytes.simd_eq(each(b';')) | bytes.simd_eq(each(b'$'))).to_bitmask()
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

    /// The bytes of the last atom, padded with zeros, which no atom has. It is 0 for one that is
    /// longer than eight bytes, or that starts less than eight bytes before the end.
    #[inline(always)]
    pub fn word(&self) -> u64 {
        let (word, length) = (first_word(&self.text[self.start..]), self.end - self.start);
        if length > 8 { 0 } else { word & u64::MAX >> (64 - 8 * length) }
    }

    /// Takes what programs write without looking at each byte. Each caller gets its own copy, so
    /// that the processor predicts the kind of token from the place in the grammar.
    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "the end is a token too")]
    pub fn next(&mut self) -> Token {
        let Some(ahead @ [bytes @ .., _]) = self.text[self.end..].first_chunk::<17>() else {
            return self.uncommon();
        };
        let space = u32::from(ahead[0] == b' ');
        let (start, end) = (space as usize, (plain_bytes(bytes) | space).trailing_ones() as usize);
        let (token, start, end) = match ahead[start] {
            b'(' => (Token::Open, start, start + 1),
            b')' => (Token::Close, start, start + 1),
            b'\n' if ahead.starts_with(b"\n  (") => (Token::Open, 3, 4),
            _ if end > start && matches!(ahead[end], b' ' | b')') => (Token::Atom, start, end),
            _ => return self.uncommon(),
        };
        (self.start, self.end) = (self.end + start, self.end + end);
        token
    }

    /// Any token, after any space and comments.
    #[inline(never)]
    fn uncommon(&mut self) -> Token {
        self.start = self.text.len() - self.text[self.end..].trim_ascii_start().len();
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
            let plain = self.text[self.end..].first_chunk().map_or(0, plain_bytes).trailing_ones();
            match char_at(self.text, self.end) {
                _ if plain > 0 => self.end += plain as usize,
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
