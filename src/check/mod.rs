//! The main job: from the bytes of a file to a report.
//!
//! A quick first pass shows only that a file is valid. Any other file is read again, whole and with
//! nothing judged before its end, to find all that is wrong.

mod first_pass;
mod pieces;

use std::borrow::Cow;
use std::io::{self, Read, Seek, SeekFrom};

use self::first_pass::{verify, verify_pieces};
use crate::format::{self, Contents, Document};
use crate::kernel::Findings;
use crate::options::Options;
use crate::registry;
use crate::report::{Explainer, Report, Unread, Verdict};

const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

/// Checks the contents of a certificate file, text or binary. No input makes it panic or overflow
/// the stack.
pub fn check(bytes: &[u8], options: &Options) -> Report {
    report_of(examine(bytes, options))
}

/// The same as [`check`] on all that `source` has, from its start. UTF-8 text is read in pieces. It
/// is read again, whole, if it has an error or a warning, if it cites a step before that comes, or
/// in the rare case that a side condition makes a term before the file does.
///
/// ```no_run
/// let file = std::fs::File::open("large.cert")?;
/// let report = certcheck::check_reader(file, &certcheck::Options::default())?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn check_reader(mut source: impl Read + Seek, options: &Options) -> io::Result<Report> {
    let (size, limit) = (source.seek(SeekFrom::End(0))?, options.limits.byte_limit());
    let Some(size) = usize::try_from(size).ok().filter(|_| size <= limit) else {
        return Ok(Report::unread("", &Unread::TooLarge, options));
    };
    let mut bytes = Vec::new();
    source.rewind()?;
    source.by_ref().take(UTF8_MARK.len() as u64).read_to_end(&mut bytes)?;
    let start = if bytes == UTF8_MARK { bytes.len() } else { 0 };
    let mut has_given_up = false;
    // Neither the binary form nor UTF-16 begins with an ASCII character.
    if start > 0 || bytes.first().is_some_and(u8::is_ascii) {
        source.seek(SeekFrom::Start(start as u64))?;
        match verify_pieces(&mut source, size.saturating_sub(start), options) {
            Some(report) if report.warnings().is_empty() => return Ok(report),
            Some(_) => {}
            None => has_given_up = true,
        }
    }
    bytes.clear();
    bytes.try_reserve_exact(size)?;
    source.rewind()?;
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(if has_given_up { report_of(diagnose(&bytes, options)) } else { check(&bytes, options) })
}

/// A file whose steps were judged, whatever the verdict.
pub struct Examined<'a> {
    pub report: Report,
    /// The text that the document's positions are in. A valid binary file has neither.
    pub text: Cow<'a, [u8]>,
    pub document: Document,
    pub findings: Findings,
}

type Examination<'a> = Result<Examined<'a>, Box<Report>>;

fn report_of(examination: Examination) -> Report {
    examination.map_or_else(|report| *report, |examined| examined.report)
}

/// Fails if the file is malformed or unchecked.
pub fn examine<'a>(bytes: &'a [u8], options: &Options) -> Examination<'a> {
    verify(bytes, options).map_or_else(|| diagnose(bytes, options), Ok)
}

fn diagnose<'a>(bytes: &'a [u8], options: &Options) -> Examination<'a> {
    let (mut text, read) =
        format::open(bytes, &options.limits, Contents::Certificate, &options.loaded());
    let unreadable = |error| registry::source(&text, options.alphabet()).unreadable(error);
    let mut document = read.map_err(|error| unreadable(*error))?;
    let outcome = document.certificate.check(options.lemma_policy());
    let is_valid = outcome.as_ref().is_ok_and(|findings| Verdict::of(findings) == Verdict::Valid);
    if format::is_binary(bytes) && !is_valid {
        text = format::list(&mut document, Contents::Certificate).into_bytes().into();
    }
    let explainer = Explainer::new(&mut document, registry::source(&text, options.alphabet()));
    let findings = outcome.map_err(|refusal| Report::refusal(explainer.refusal(refusal)))?;
    let report = explainer.report(&findings, options);
    Ok(Examined { report, text, document, findings })
}
