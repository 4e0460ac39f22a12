//! The main job: from the bytes of a file to a report.

use crate::format::{self, Limits};
use crate::report::{Narrator, Report, Source};
use crate::view::Alphabet;

/// How to check, and how much to say. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How much a file may ask.
    pub limits: Limits,
    /// How many errors to explain, 20 by default; the rest are counted. 0 explains them all.
    pub max_errors: usize,
    /// Whether statements and messages keep to ASCII.
    pub ascii: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { limits: Limits::default(), max_errors: 20, ascii: false }
    }
}

/// Checks the contents of a certificate file. No input makes it panic or overflow the stack.
pub fn check(bytes: &[u8], options: &Options) -> Report {
    let text = format::decode(bytes);
    let source = Source::new(&text, Alphabet::new(options.ascii));
    let read = options
        .limits
        .admit(bytes.len() as u64)
        .and_then(|()| format::read(&text, &options.limits));
    let mut document = match read {
        Ok(document) => document,
        Err(error) => return Report::refusal(source.read_error(*error)),
    };
    let outcome = document.certificate.check();
    let narrator = Narrator::new(&mut document, source);
    match outcome {
        Ok(findings) => narrator.report(&findings, options),
        Err(refusal) => Report::refusal(narrator.refusal(refusal)),
    }
}
