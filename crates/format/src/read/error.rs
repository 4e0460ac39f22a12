//! Why a file could not be read as a certificate.

use thiserror::Error;

use super::Span;

/// Names in here are already [`quoted`](super::quoted).
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum Fault {
    #[error("these bytes are not UTF-8, nor UTF-16 after a byte-order mark")]
    Encoding,
    #[error("the character U+{:04X} is not allowed outside comments", u32::from(*.0))]
    ForbiddenCharacter(char),
    #[error("the file ends where {expected} should follow")]
    CutShort { expected: String },
    #[error("there is text after the last bracket")]
    TrailingText,
    #[error("a string may appear only in `origin`")]
    MisplacedString,
    #[error("at byte {at} of this binary file, {reason}")]
    Binary { at: usize, reason: String },
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: String, found: String },
    #[error("unknown {what} {name}")]
    UnknownKeyword { what: String, name: String },
    #[error("unknown rule {name}")]
    UnknownRule { name: String },
    #[error("{name} is not a {what} of system `{system}`")]
    OtherSystem { what: &'static str, name: String, system: &'static str },
    #[error("there is no {what} called {name}")]
    Undefined { what: &'static str, name: String },
    #[error("there is already a {what} called {name}")]
    Repeated { what: &'static str, name: String },
    #[error("{name} has sort `{found}`, but sort `{expected}` belongs here")]
    WrongSort { name: String, expected: &'static str, found: &'static str },
    #[error("{number} is negative, but the numbers of this file are `nat`")]
    Negative { number: String },
    #[error("{number} is negative, but a number of sort `{sort}` is an index")]
    NegativeIndex { number: String, sort: &'static str },
    #[error("{atom} is neither an integer nor a variable")]
    BadNumber { atom: String },
    #[error("`{form}` takes only {needed} here, and {number} is a number")]
    NumberForbidden { form: &'static str, needed: &'static str, number: String },
    #[error("`union` joins only terms of the form `{form}`, and this one has a `{found}`")]
    NotJoinable { form: &'static str, found: &'static str },
    #[error("operator {name} is given two results for one pair of arguments")]
    OperatorConflict { name: String },
    #[error("{name} is built in, so it cannot name an operator")]
    ReservedName { name: String },
    #[error("the file states no theorem")]
    NoTheorem,
    #[error("the file has format version {version}, and this certcheck reads version 1")]
    LaterVersion { version: String },
    #[error("the file is larger than the limit of {limit} bytes")]
    TooLarge { limit: u64 },
    #[error("brackets are nested deeper than the limit of {limit}")]
    TooDeep { limit: usize },
    #[error("a number has more digits than the limit of {limit}")]
    TooManyDigits { limit: usize },
    #[error("the work budget ran out")]
    OutOfWork,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    pub fault: Fault,
    pub span: Span,
    /// Another place that explains it, and what to say there. An empty one stands for the item that
    /// starts at it.
    pub related: Option<(Span, &'static str)>,
    pub help: Option<String>,
    /// The step or theorem being read.
    pub item: Option<String>,
}

pub type Read<T> = Result<T, Box<ReadError>>;

impl Fault {
    pub fn at(self, span: Span) -> Box<ReadError> {
        Box::new(ReadError { fault: self, span, related: None, help: None, item: None })
    }
}

impl ReadError {
    pub fn help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self: Box<Self>, span: Span, label: &'static str) -> Box<Self> {
        self.related = Some((span, label));
        self
    }

    /// Replaces the help if `name` looks like one of the candidates, misspelt or wrongly cased.
    pub fn suggest<'a>(
        self: Box<Self>,
        name: &[u8],
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Box<Self> {
        let name = String::from_utf8_lossy(name);
        match super::closest(&name, candidates) {
            Some(meant) if meant.to_lowercase() == name.to_lowercase() => {
                self.help(format!("letter case matters: did you mean {}?", super::quoted(meant)))
            }
            Some(meant) => self.help(format!("did you mean {}?", super::quoted(meant))),
            None => self,
        }
    }
}
