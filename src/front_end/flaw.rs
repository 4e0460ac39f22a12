//! What is wrong with a statement.

use crate::report::codes::{self, Code};

#[derive(Debug)]
pub struct Flaw {
    pub code: &'static Code,
    pub message: String,
    pub help: Option<String>,
    /// A slice of the text of a layer, which so says where it is.
    pub at: &'static str,
}

pub type Done<T = ()> = Result<T, Flaw>;

impl Flaw {
    pub fn new(code: &'static Code, at: &'static str, message: impl Into<String>) -> Flaw {
        Flaw { code, message: message.into(), help: None, at }
    }

    pub fn syntax(at: &'static str, message: impl Into<String>) -> Flaw {
        Flaw::new(&codes::SYSTEM_SYNTAX, at, message)
    }

    pub fn declaration(at: &'static str, message: impl Into<String>) -> Flaw {
        Flaw::new(&codes::SYSTEM_DECLARATION, at, message)
    }

    pub fn help(self, help: impl Into<String>) -> Flaw {
        Flaw { help: Some(help.into()), ..self }
    }
}

/// Where `part` begins in `text`, if it is a slice of it.
pub fn offset(text: &str, part: &str) -> Option<usize> {
    part.as_ptr()
        .addr()
        .checked_sub(text.as_ptr().addr())
        .filter(|&at| at + part.len() <= text.len())
}
