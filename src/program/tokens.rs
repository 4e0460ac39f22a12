//! The words and symbols of a program.

use dashu_int::IBig;

use super::blanks::{blank_at, comment_marks};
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

impl SyntaxError {
    pub fn new(message: impl Into<String>, span: Span, help: Option<&str>) -> SyntaxError {
        let (message, help) = (message.into(), help.map(str::to_owned));
        SyntaxError { fault: SyntaxFault::Syntax, message, span, help }
    }

    pub fn negative_nat(span: Span) -> SyntaxError {
        let message = "a negative number, but the numbers are `nat`";
        SyntaxError::new(message, span, Some("`--numbers int` allows it"))
    }
}

pub type Parsed<T> = Result<T, SyntaxError>;

const KEYWORDS: [&str; 10] = ["let", "rec", "in", "if", "then", "else", "div", "mod", "min", "max"];

/// The names that have a value wherever no variable is called so.
pub const WORDS: [&str; 3] = ["true", "false", "not"];

/// Which of the [`WORDS`] a variable is called, if any.
pub fn which_word(terms: &Terms, variable: Term) -> Option<usize> {
    let name = terms.name(variable)?;
    WORDS.iter().position(|&word| word == name)
}

/// Those of more than one character. The second row is there only for messages.
#[rustfmt::skip]
const SYMBOLS: [&str; 16] = [
    "<=", ">=", "==", "!=", "<>", "/=", "&&", "||", "->", ";;",
    "=>", "::", ":=", "**", "++", "//",
];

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
    pub(super) dialect: &'static Dialect,
    limits: &'t Limits,
    /// Where the part that is read begins.
    origin: usize,
    /// The current token; empty at the end of the text.
    pub span: Span,
    previous_start: usize,
    /// Where the token before it ended.
    pub previous_end: usize,
    /// The indentation of its line, if it is the first token there.
    pub(super) indent: Option<usize>,
    /// The indentation of top-level definitions, in a file where line breaks end them.
    pub(super) margin: Option<usize>,
    pub(super) open_brackets: usize,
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
        let mut tokens = Tokens {
            text: &text[..part.end],
            dialect,
            limits,
            origin: part.start,
            span: part.start..part.start,
            previous_start: 0,
            previous_end: 0,
            indent: None,
            margin: None,
            open_brackets: 0,
        };
        tokens.advance();
        tokens
    }

    /// At the first token again.
    pub fn restarted(&self) -> Tokens<'t> {
        let part = self.origin..self.text.len();
        Tokens { margin: self.margin, ..Tokens::within(self.text, part, self.limits, self.dialect) }
    }

    /// At the token after this.
    pub fn next(&self) -> Tokens<'t> {
        let mut next = self.clone();
        next.advance();
        next
    }

    /// Only to ask what kind of token came before this.
    pub(super) fn previous(&self) -> Tokens<'t> {
        Tokens { span: self.previous_start..self.previous_end, ..self.clone() }
    }

    /// At this token, and then at each later one.
    pub fn onwards(&self) -> impl Iterator<Item = Tokens<'t>> + use<'t> {
        std::iter::successors(Some(self.clone()), |at| Some(at.next()))
            .take_while(|at| !at.at_end())
    }

    /// The text after this token.
    pub(super) fn after(&self) -> &'t [u8] {
        &self.text[self.span.end..]
    }

    fn continues_word(&self, c: char) -> bool {
        !self.dialect.letters.contains(&c) && (c.is_alphanumeric() || matches!(c, '_' | '\''))
    }

    pub fn advance(&mut self) {
        match self.text[self.span.clone()] {
            [b'(' | b'['] => self.open_brackets += 1,
            [b')' | b']'] => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        (self.previous_start, self.previous_end) = (self.span.start, self.span.end);
        let blank = blank_at(self.text, self.span.end);
        // A comment that is never closed is the last token, so that it is searched only once.
        let end = if blank.is_unclosed { self.text.len() } else { self.end_of_token(blank.end) };
        (self.span, self.indent) = (blank.end..end, blank.indent);
    }

    fn end_of_token(&self, start: usize) -> usize {
        let mut end = start;
        while let Some(c) = char_at(self.text, end).filter(|&c| self.continues_word(c)) {
            end += c.len_utf8();
        }
        let rest = &self.text[start..];
        if end > start || rest.is_empty() {
            return end;
        }
        let mut symbols = SYMBOLS.iter().chain(self.dialect.symbols);
        let long = symbols.find(|symbol| rest.starts_with(symbol.as_bytes()));
        start + long.map_or(char_at(rest, 0).map_or(1, char::len_utf8), |symbol| symbol.len())
    }

    pub(super) fn refuse_unclosed_comment(&self) -> Parsed<()> {
        let Some([open, close]) = comment_marks(&self.text[self.span.clone()]) else {
            return Ok(());
        };
        let help = if self.text[self.span.start..].starts_with(b"(*)") {
            "`(*` begins a comment; as a function, `*` is `\\a b. a * b`".to_owned()
        } else {
            format!("comments nest, so each `{open}` needs a `{close}` of its own")
        };
        Err(SyntaxError {
            span: self.span.start..self.span.start + open.len(),
            help: Some(help),
            ..self.error(SyntaxFault::Syntax, "this comment is never closed".to_owned())
        })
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
        error.help = self.advice_on_token(expected).map(str::to_owned);
        error
    }

    pub fn at_end(&self) -> bool {
        self.span.is_empty()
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

    pub fn at_minus(&self) -> bool {
        matches!(self.current(), "-" | "−")
    }

    pub fn at_arrow(&self) -> bool {
        matches!(self.current(), "->" | "→")
    }

    /// Binders and `if` count as atoms that reach as far to the right as they can.
    pub fn at_atom(&self) -> bool {
        self.at_name()
            || self.at_number()
            || self.at_binder()
            || matches!(self.current(), "(" | "if")
    }

    pub fn ends_operand(&self) -> bool {
        self.at_name() || self.at_number() || matches!(self.current(), ")" | "]")
    }

    /// Reads what ends the parameters of a function: an arrow, or after a `λ` also a dot.
    pub fn end_parameters(&mut self, binder: &str) -> Parsed<()> {
        if self.at_arrow() {
            self.advance();
            return Ok(());
        }
        self.expect(if binder == "fun" { "->" } else { "." })
    }

    pub fn name(&mut self, terms: &mut Terms) -> Parsed<Term> {
        if !self.at_name() {
            return Err(self.unexpected("a variable"));
        }
        let name = terms.variable(self.current().as_bytes());
        self.advance();
        Ok(name)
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
        let (start, negative) = (self.span.start, self.eat("-") || self.eat("−"));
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
            return Err(SyntaxError::negative_nat(start..self.span.end));
        }
        self.advance();
        Ok(terms.number(if negative { -size } else { size }))
    }
}

pub fn did_you_mean<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<String> {
    closest(name, known).map(|meant| format!("did you mean {}?", quoted(meant)))
}
