//! The main job: from the bytes of a file to a report.

use std::borrow::Cow;

use crate::format::{self, Contents, Document};
use crate::kernel::{Findings, Lemmas};
use crate::options::Options;
use crate::report::{Explainer, Report, Source, Verdict};
use crate::view::Alphabet;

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
    pub findings: Option<Findings>,
}

pub(crate) fn examine<'a>(bytes: &'a [u8], options: &Options) -> Examined<'a> {
    let alphabet = Alphabet::new(options.ascii);
    let (mut text, read) = format::open(bytes, &options.limits, Contents::Certificate);
    let mut document = match read {
        Ok(document) => document,
        Err(error) => {
            let report = Report::refusal(Source::new(&text, alphabet).read_error(*error));
            return Examined { report, text, document: None, findings: None };
        }
    };
    let lemmas = if options.lemmas { Lemmas::Allowed } else { Lemmas::Forbidden };
    let outcome = document.certificate.check(lemmas);
    let is_valid = outcome.as_ref().is_ok_and(|findings| Verdict::of(findings) == Verdict::Valid);
    if format::is_binary(bytes) && !is_valid {
        text = format::list(&mut document, Contents::Certificate).into_bytes().into();
    }
    let explainer = Explainer::new(&mut document, Source::new(&text, alphabet));
    let (report, document) = match &outcome {
        Ok(findings) => (explainer.report(findings, options), Some(document)),
        Err(refusal) => (Report::refusal(explainer.refusal(*refusal)), None),
    };
    Examined { report, text, document, findings: outcome.ok() }
}
