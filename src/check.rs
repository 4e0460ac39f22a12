//! The main job: from the bytes of a file to a report.

use std::borrow::Cow;

use crate::format::{self, Contents, Document};
use crate::kernel::{Findings, Lemmas};
use crate::options::Options;
use crate::report::{Explainer, Report, Source, Verdict};

/// Checks the contents of a certificate file, text or binary. No input makes it panic or overflow
/// the stack.
pub fn check(bytes: &[u8], options: &Options) -> Report {
    examine(bytes, options).map_or_else(|report| *report, |examined| examined.report)
}

/// A file whose steps were judged, whatever the verdict.
pub struct Examined<'a> {
    pub report: Report,
    /// The text that the document's positions are in. A valid binary file has neither.
    pub text: Cow<'a, [u8]>,
    pub document: Document,
    pub findings: Findings,
}

/// Fails if the file is malformed or unchecked.
pub fn examine<'a>(bytes: &'a [u8], options: &Options) -> Result<Examined<'a>, Box<Report>> {
    let (mut text, read) =
        format::open(bytes, &options.limits, Contents::Certificate, &options.loaded());
    let unreadable =
        |error| Report::refusal(Source::new(&text, options.alphabet()).read_error(error));
    let mut document = read.map_err(|error| unreadable(*error))?;
    let lemmas = if options.lemmas { Lemmas::Allowed } else { Lemmas::Forbidden };
    let outcome = document.certificate.check(lemmas);
    let is_valid = outcome.as_ref().is_ok_and(|findings| Verdict::of(findings) == Verdict::Valid);
    if format::is_binary(bytes) && !is_valid {
        text = format::list(&mut document, Contents::Certificate).into_bytes().into();
    }
    let explainer = Explainer::new(&mut document, Source::new(&text, options.alphabet()));
    let findings = outcome.map_err(|refusal| Report::refusal(explainer.refusal(refusal)))?;
    let report = explainer.report(&findings, options);
    Ok(Examined { report, text, document, findings })
}
