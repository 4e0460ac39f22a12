//! The main job: from the bytes of a file to a report.
//!
//! A file is first read with a [`Relay`], which is quick and shows only that it is valid. Any other
//! file is read again, whole and with nothing judged before its end, to find all that is wrong.

use std::borrow::Cow;
use std::io::{self, Read, Seek, SeekFrom};

use crate::Unread;
use crate::format::{self, Contents, Document, ReadError, Relay};
use crate::kernel::{Findings, Lemmas};
use crate::options::Options;
use crate::pieces::pieces;
use crate::report::{Explainer, Report, Source, Verdict};

/// A byte of a binary file can make a term, and a relay must not run out of ids for those.
const LARGEST_RELAYED_BINARY: usize = 1 << 28;
const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

/// Checks the contents of a certificate file, text or binary. No input makes it panic or overflow
/// the stack.
pub fn check(bytes: &[u8], options: &Options) -> Report {
    report_of(examine(bytes, options))
}

/// The same as [`check`] on all that `source` has, from its start. A valid text is read in pieces
/// and never held whole, which halves the memory. If there is anything to point at, it is read again.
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
    let mut examine: fn(_, _) -> _ = examine;
    // Neither the binary form nor UTF-16 begins with an ASCII character.
    if start > 0 || bytes.first().is_some_and(u8::is_ascii) {
        source.seek(SeekFrom::Start(start as u64))?;
        match verify_pieces(&mut source, size.saturating_sub(start), options) {
            Some(report) if report.warnings().is_empty() => return Ok(report),
            Some(_) => {}
            None => examine = diagnose,
        }
    }
    bytes.clear();
    bytes.try_reserve_exact(size)?;
    source.rewind()?;
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(report_of(examine(&bytes, options)))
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

fn verify<'a>(bytes: &'a [u8], options: &Options) -> Option<Examined<'a>> {
    let (limits, loaded, contents) = (&options.limits, options.loaded(), Contents::Certificate);
    let mut relay = Relay::new(!options.lemmas, options.second_thread);
    if bytes.len() as u64 > limits.byte_limit() {
        None
    } else if !format::is_binary(bytes) {
        let text = format::decode(bytes);
        let whole = std::iter::once(&*text);
        let read =
            format::read_pieces(whole, text.len(), limits, contents, &loaded, Some(&mut relay));
        conclude(relay, read, text, options)
    } else if bytes.len() <= LARGEST_RELAYED_BINARY {
        let read = format::read_binary(bytes, limits, contents, &loaded, Some(&mut relay));
        conclude(relay, read, Cow::default(), options)
    } else {
        None
    }
}

/// The report on a valid text of exactly `size` bytes. Its warnings have no places.
fn verify_pieces(source: impl Read, size: usize, options: &Options) -> Option<Report> {
    let (limits, loaded, contents) = (&options.limits, options.loaded(), Contents::Certificate);
    let (mut relay, mut seen) = (Relay::new(!options.lemmas, options.second_thread), 0);
    let pieces = pieces(source.take(size as u64 + 1)).inspect(|piece| seen += piece.len());
    let read = format::read_pieces(pieces, size, limits, contents, &loaded, Some(&mut relay));
    let examined = conclude(relay, read, Cow::default(), options)?;
    (seen == size).then_some(examined.report)
}

fn conclude<'a>(
    relay: Relay,
    read: Result<Document, Box<ReadError>>,
    text: Cow<'a, [u8]>,
    options: &Options,
) -> Option<Examined<'a>> {
    let (mut document, findings) =
        relay.conclude(read).filter(|(_, findings)| Verdict::of(findings) == Verdict::Valid)?;
    let explainer = Explainer::new(&mut document, Source::new(&text, options.alphabet()));
    Some(Examined { report: explainer.report(&findings, options), text, document, findings })
}

fn diagnose<'a>(bytes: &'a [u8], options: &Options) -> Examination<'a> {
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
