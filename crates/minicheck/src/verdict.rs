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

/// Returns a refusal of the given kind.
macro_rules! bail {
    ($kind:ident, $($why:tt)*) => { return Err($crate::Refusal::$kind(format!($($why)*))) };
}
/// Returns a refusal of the given kind, unless the condition holds.
macro_rules! ensure {
    ($holds:expr, $($refusal:tt)*) => { if !$holds { $crate::verdict::bail!($($refusal)*) } };
}
pub(crate) use {bail, ensure};

impl Refusal {
    /// 1 if the certificate is not valid, and 2 if it could not be judged.
    pub fn exit_code(&self) -> u8 {
        if matches!(self, Self::Unchecked(_)) { 2 } else { 1 }
    }

    pub(crate) fn verdict_and_reason(&self) -> (&str, &str) {
        match self {
            Self::Malformed(reason) => ("malformed", reason),
            Self::Invalid(reason) => ("invalid", reason),
            Self::Incomplete(reason) => ("incomplete", reason),
            Self::Unchecked(reason) => ("unchecked", reason),
        }
    }

    /// Says in which item the fault is.
    pub(crate) fn within(mut self, item: String) -> Self {
        if let Self::Malformed(reason) | Self::Invalid(reason) = &mut self {
            *reason = format!("{item}: {reason}");
        }
        self
    }
}

impl std::error::Error for Refusal {}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (verdict, reason) = self.verdict_and_reason();
        write!(out, "{verdict}: {}", printable(reason))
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
        let mut list = |what: &str, names: &[String]| {
            names.iter().try_for_each(|name| writeln!(out, "{what} {}", printable(name)))
        };
        list("relies on the lemma", &self.lemmas)?;
        list("declares the operator", &self.operators)
    }
}

/// Bounds a text, and escapes all that a terminal would obey or would not show.
fn printable(text: &str) -> String {
    let escape =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    let mut characters = text.chars();
    let shown: String = characters.by_ref().take(2000).map(escape).collect();
    if characters.next().is_some() { shown + "..." } else { shown }
}
