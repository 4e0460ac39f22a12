//! What a check comes to, and how that is printed.

use std::fmt;

pub type Result<T> = std::result::Result<T, Refusal>;

/// What a valid certificate proves, and what that rests on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Accepted {
    pub system: String,
    /// Whether the rules were the embedded ones.
    pub built_in: bool,
    /// Whether the numbers are `nat`, and not `int`.
    pub naturals: bool,
    /// The name and the judgment of each theorem. A long judgment is cut short with `...`.
    pub theorems: Vec<(String, String)>,
    /// The lemmas that any step cites.
    pub lemmas: Vec<String>,
    /// The operators that the file declares.
    pub operators: Vec<String>,
}

/// Why a certificate was not accepted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Refusal {
    Malformed(String),
    Invalid(String),
    Incomplete(String),
    /// The certificate may be right or wrong.
    Unchecked(String),
}

macro_rules! malformed {
    ($($reason:tt)*) => { Err($crate::Refusal::Malformed(format!($($reason)*))) };
}
macro_rules! invalid {
    ($($reason:tt)*) => { Err($crate::Refusal::Invalid(format!($($reason)*))) };
}
macro_rules! unchecked {
    ($($reason:tt)*) => { Err($crate::Refusal::Unchecked(format!($($reason)*))) };
}
pub(crate) use {invalid, malformed, unchecked};

impl Refusal {
    /// 1 if the certificate is not valid, and 2 if it could not be judged.
    pub fn exit_code(&self) -> u8 {
        if matches!(self, Self::Unchecked(_)) { 2 } else { 1 }
    }

    pub(crate) fn reason(&self) -> &str {
        let (Self::Malformed(it) | Self::Invalid(it) | Self::Incomplete(it) | Self::Unchecked(it)) =
            self;
        it
    }

    /// Says in which item the fault is.
    pub(crate) fn within(self, item: &str) -> Self {
        match self {
            Self::Malformed(reason) => Self::Malformed(format!("{item}: {reason}")),
            Self::Invalid(reason) => Self::Invalid(format!("{item}: {reason}")),
            other => other,
        }
    }
}

impl std::error::Error for Refusal {}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let verdict = match self {
            Self::Malformed(_) => "malformed",
            Self::Invalid(_) => "invalid",
            Self::Incomplete(_) => "incomplete",
            Self::Unchecked(_) => "unchecked",
        };
        write!(out, "{verdict}: {}", printable(self.reason()))
    }
}

impl fmt::Display for Accepted {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let numbers = if self.naturals { "nat" } else { "int" };
        let rules = if self.built_in { "built-in" } else { "given" };
        let system = printable(&self.system);
        writeln!(out, "valid in {system}, by the {rules} rules, with numbers {numbers}")?;
        for (name, judgment) in &self.theorems {
            writeln!(out, "theorem {}: {}", printable(name), printable(judgment))?;
        }
        for lemma in &self.lemmas {
            writeln!(out, "relies on the lemma {}", printable(lemma))?;
        }
        for operator in &self.operators {
            writeln!(out, "declares the operator {}", printable(operator))?;
        }
        Ok(())
    }
}

/// Bounds a text, and escapes all that a terminal would obey or would not show.
fn printable(text: &str) -> String {
    let mut characters = text.chars();
    let mut shown = String::new();
    for character in characters.by_ref().take(2000) {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if characters.next().is_some() { shown + "..." } else { shown }
}
