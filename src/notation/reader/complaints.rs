//! Which of the reader's many failed attempts to tell the user about: the one that got furthest.

use super::scan::Scanner;
use crate::format::quoted;
use crate::notation::phrases::list;
use crate::program::{SyntaxError, SyntaxFault};
use crate::term::Sort;

#[derive(Default)]
pub struct Complaints {
    furthest: usize,
    /// What would have fitted there.
    expected: Vec<String>,
    /// A fault that says more than that, with the place up to which the text made sense.
    cause: Option<(usize, SyntaxError)>,
}

pub fn describe(sort: &Sort) -> String {
    let noun = match sort.name {
        "exp" => "expression",
        "ty" => "type",
        "val" => "number or table",
        "bval" => "number or closure",
        "tyenv" | "benv" | "env" => "environment",
        name @ ("variable" | "number" | "operator" | "entry" | "element" | "set") => name,
        name => return format!("a term of sort `{name}`"),
    };
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" })
}

impl Complaints {
    pub fn expect(&mut self, at: usize, what: impl FnOnce() -> String) {
        if at > self.furthest {
            (self.furthest, self.expected) = (at, Vec::new());
        }
        let new = (at == self.furthest).then(what).filter(|what| !self.expected.contains(what));
        self.expected.extend(new);
    }

    pub fn object(&mut self, reached: usize, error: SyntaxError) {
        let is_past_a_limit = |error: &SyntaxError| error.fault != SyntaxFault::Syntax;
        let reached = if is_past_a_limit(&error) { usize::MAX } else { reached };
        if self.cause.as_ref().is_none_or(|earlier| earlier.0 < reached) {
            self.cause = Some((reached, error));
        }
    }

    pub fn into_error(self, text: Scanner) -> SyntaxError {
        let Complaints { furthest, mut expected, cause } = self;
        if let Some((_, error)) = cause.filter(|cause| cause.0 >= furthest) {
            return error;
        } else if furthest == text.skip_space(0) {
            expected = vec!["a judgment".to_owned()];
        }
        let token = text.token(furthest);
        let found = if token.is_empty() { "the end of the goal".to_owned() } else { quoted(token) };
        let wanted = list(&expected, "or").unwrap_or_default();
        let help = match token {
            _ if text.0.contains("...") => Some("what `...` stands for must be written out"),
            "" => Some("`?` asks for a result, as in `1 + 2 : ?`"),
            "\"" => {
                Some("a quoted name ends with `\"`, and has only the escapes `\\\\` and `\\u{3b1}`")
            }
            _ => None,
        };
        let message = format!("expected {wanted}, found {found}");
        SyntaxError::new(message, furthest..furthest + token.len(), help)
    }
}
