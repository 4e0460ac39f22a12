//! The words and symbols of a program.

use dashu_int::IBig;

use crate::format::{Limits, Span, char_at, closest, quoted};
use crate::term::{Domain, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxFault {
    Syntax,
    Unbound,
    TooManyDigits,
    TooDeep,
    UnboundType,
    OutOfWork,
}

#[derive(Debug)]
pub struct SyntaxError {
    pub fault: SyntaxFault,
    pub message: String,
    pub span: Span,
    pub help: Option<String>,
}

pub type Parsed<T> = Result<T, SyntaxError>;

const KEYWORDS: [&str; 10] = ["let", "rec", "in", "if", "then", "else", "div", "mod", "min", "max"];

/// What the tokens of one language are, beyond those of all.
pub struct Dialect {
    pub keywords: &'static [&'static str],
    /// Those of more than one character.
    pub symbols: &'static [&'static str],
    /// Those that are symbols, and so are in no name.
    pub letters: &'static [char],
    /// The tokens that begin an expression which binds a variable.
    pub binders: &'static [&'static str],
    pub has_types: bool,
}

impl Dialect {
    /// Whether `text` is read as one variable.
    pub fn is_name(&'static self, text: &str) -> bool {
        let limits = Limits::default();
        let tokens = Tokens::new(text.as_bytes(), &limits, self);
        tokens.at_name() && tokens.span == (0..text.len())
    }
}

/// A cursor over a program's text, at one token.
#[derive(Clone)]
pub struct Tokens<'t> {
    text: &'t [u8],
    dialect: &'static Dialect,
    limits: &'t Limits,
    /// The current token; empty at the end of the text.
    pub span: Span,
    /// Where the token before it ended.
    pub previous_end: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t [u8], limits: &'t Limits, dialect: &'static Dialect) -> Tokens<'t> {
        Tokens::within(text, 0..text.len(), limits, dialect)
    }

    /// The tokens of `text[part]`, with their places in the whole of `text`.
    pub fn within(
        text: &'t [u8],
        part: Span,
        limits: &'t Limits,
        dialect: &'static Dialect,
    ) -> Tokens<'t> {
        let (text, span) = (&text[..part.end], part.start..part.start);
        let mut tokens = Tokens { text, dialect, limits, span, previous_end: 0 };
        tokens.advance();
        tokens
    }

    fn continues_word(&self, c: char) -> bool {
        !self.dialect.letters.contains(&c) && (c.is_alphanumeric() || matches!(c, '_' | '\''))
    }

    pub fn advance(&mut self) {
        let mut start = self.span.end;
        self.previous_end = start;
        loop {
            let rest = &self.text[start..];
            start += match char_at(self.text, start) {
                Some(c) if c.is_whitespace() => c.len_utf8(),
                _ if rest.starts_with(b"--") => {
                    rest.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(rest.len())
                }
                _ => break,
            };
        }
        let mut end = start;
        while let Some(c) = char_at(self.text, end).filter(|&c| self.continues_word(c)) {
            end += c.len_utf8();
        }
        if end == start && start < self.text.len() {
            let long = self
                .dialect
                .symbols
                .iter()
                .find(|symbol| self.text[start..].starts_with(symbol.as_bytes()));
            end += long
                .map_or(char_at(self.text, start).map_or(1, char::len_utf8), |symbol| symbol.len());
        }
        self.span = start..end;
    }

    /// The current token. Bytes that are not UTF-8 show as the replacement character.
    pub fn current(&self) -> &'t str {
        str::from_utf8(&self.text[self.span.clone()]).unwrap_or("\u{fffd}")
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.current() == token;
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    pub fn error(&self, fault: SyntaxFault, message: String) -> SyntaxError {
        SyntaxError { fault, message, span: self.span.clone(), help: None }
    }

    pub fn unexpected(&self, expected: &str) -> SyntaxError {
        let found = match self.current() {
            "" => "the end of the program".to_owned(),
            "\u{fffd}" => "bytes that are not UTF-8".to_owned(),
            token => quoted(token),
        };
        let mut error =
            self.error(SyntaxFault::Syntax, format!("expected {expected}, found {found}"));
        if self.span.is_empty() {
            error.span = self.previous_end..self.previous_end;
        }
        error.help = self.confusion().map(str::to_owned);
        error
    }

    /// What to write instead, if the current token is another language's.
    fn confusion(&self) -> Option<&'static str> {
        let (before, rest) = self.text.split_at(self.span.start);
        let untyped = !self.dialect.has_types;
        match rest {
            [b':', ..] | [b'/', b'\\', ..] => untyped.then_some("types need `--system system-f`"),
            [b'-', b'>', ..] => untyped.then_some("a function is written `\\x. e`"),
            [b'>', ..] if !before.ends_with(b"-") => Some("swap the operands, and use `<` or `<=`"),
            [b'=', ..] if before.ends_with(b"=") => Some("equality is `=`"),
            [b'/', ..] => Some("division is `div`"),
            [b'%', ..] => Some("the remainder is `mod`"),
            _ => None,
        }
    }

    pub fn at_name(&self) -> bool {
        let token = self.current();
        token.starts_with(|c: char| c == '_' || c.is_alphabetic() && self.continues_word(c))
            && !KEYWORDS.contains(&token)
            && !self.dialect.keywords.contains(&token)
    }

    pub fn at_binder(&self) -> bool {
        self.dialect.binders.contains(&self.current())
    }

    pub fn at_number(&self) -> bool {
        self.current().starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn name(&mut self, terms: &mut Terms) -> Parsed<Term> {
        if !self.at_name() {
            return Err(self.unexpected("a variable"));
        }
        let name = terms.variable(self.current().as_bytes());
        self.advance();
        Ok(name)
    }

    /// The current token, which is an infix operator.
    pub fn operator(&mut self, terms: &Terms) -> Term {
        let operator = terms.operator(self.current().as_bytes());
        self.advance();
        operator.expect("every infix token is a built-in operator")
    }

    pub fn admit_depth(&self, depth: usize) -> Parsed<()> {
        let limit = self.limits.max_depth;
        if depth > limit {
            let message = format!("the program is nested deeper than the limit of {limit}");
            return Err(self.error(SyntaxFault::TooDeep, message));
        }
        Ok(())
    }

    /// Counts one more level of nesting, if the limit allows it.
    pub fn descend(&self, depth: &mut usize) -> Parsed<()> {
        *depth += 1;
        self.admit_depth(*depth)
    }

    /// A literal, after a `-` if it has one.
    pub fn number(&mut self, terms: &mut Terms) -> Parsed<Term> {
        let (start, negative) = (self.span.start, self.eat("-"));
        let digits = self.current();
        if !self.at_number() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(self.unexpected("a number"));
        } else if digits.len() > self.limits.max_digits {
            let message =
                format!("a number has more digits than the limit of {}", self.limits.max_digits);
            return Err(self.error(SyntaxFault::TooManyDigits, message));
        }
        let size: IBig = digits.parse().expect("only digits");
        if negative && terms.domain == Domain::Nat && !size.is_zero() {
            let error = self.error(
                SyntaxFault::Syntax,
                "a negative number, but the numbers are `nat`".to_owned(),
            );
            let help = Some("`--numbers int` allows it".to_owned());
            return Err(SyntaxError { span: start..self.span.end, help, ..error });
        }
        self.advance();
        Ok(terms.number(if negative { -size } else { size }))
    }
}

/// How tightly a token binds as an infix operator, from 1 up, if it is one.
pub fn precedence(token: &str) -> Option<u8> {
    match token {
        "min" | "max" => Some(1),
        "=" | "<" | "<=" => Some(2),
        "+" | "-" => Some(3),
        "*" | "div" | "mod" => Some(4),
        _ => None,
    }
}

pub fn did_you_mean<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<String> {
    closest(name, known).map(|meant| format!("did you mean {}?", quoted(meant)))
}
