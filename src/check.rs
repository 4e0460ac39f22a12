//! The main job: from the bytes of a file to a report.

use std::borrow::Cow;

use crate::format::{self, Contents, Document, Limits, binary};
use crate::kernel::Findings;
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
    /// Whether a step may cite a lemma, as it may by default. If not, such a step is invalid.
    pub lemmas: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { limits: Limits::default(), max_errors: 20, ascii: false, lemmas: true }
    }
}

impl Options {
    pub(crate) fn errors_shown(&self, errors: usize) -> usize {
        if self.max_errors == 0 { errors } else { errors.min(self.max_errors) }
    }
}

/// Checks the contents of a certificate file, text or binary. No input makes it panic or overflow
/// the stack.
pub fn check(bytes: &[u8], options: &Options) -> Report {
    examine(bytes, options).report
}

/// A report, and what it was made from.
pub(crate) struct Examined<'a> {
    pub report: Report,
    /// The text that the document's positions are in. A valid binary file has neither.
    pub text: Cow<'a, [u8]>,
    /// Present if its steps were judged, whatever the verdict.
    pub document: Option<Document>,
    pub findings: Findings,
}

pub(crate) fn examine<'a>(bytes: &'a [u8], options: &Options) -> Examined<'a> {
    let alphabet = Alphabet::new(options.ascii);
    let (mut text, read) = format::open(bytes, &options.limits, Contents::Certificate);
    let mut document = match read {
        Ok(document) => document,
        Err(error) => {
            let report = Report::refusal(Source::new(&text, alphabet).read_error(*error));
            return Examined { report, text, document: None, findings: Findings::default() };
        }
    };
    let mut outcome = document.certificate.check();
    if let (Ok(findings), false) = (&mut outcome, options.lemmas) {
        document.certificate.forbid_lemmas(findings);
    }
    if binary::is_binary(bytes) && outcome != Ok(Findings::default()) {
        text = format::list(&mut document, Contents::Certificate).into_bytes().into();
    }
    let narrator = Narrator::new(&mut document, Source::new(&text, alphabet));
    let (report, document) = match &outcome {
        Ok(findings) => (narrator.report(findings, options), Some(document)),
        Err(refusal) => (Report::refusal(narrator.refusal(*refusal)), None),
    };
    Examined { report, text, document, findings: outcome.unwrap_or_default() }
}
