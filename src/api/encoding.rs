//! Turns a file from one form into the other.

use crate::check::examine;
use crate::format::{self, Document};
use crate::options::{Encoding, Options};
use crate::registry;
use crate::report::{Error, Report, Verdict};

/// The two kinds of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contents {
    /// Theorems with their proofs.
    Certificate,
    /// Theorems alone, for a [`Gate`](crate::Gate).
    Statements,
}

impl Contents {
    /// What a file says it holds. One that does not say is taken for a certificate.
    pub fn of(file: &[u8]) -> Contents {
        match format::contents(file) {
            format::Contents::Certificate => Contents::Certificate,
            format::Contents::Statements => Contents::Statements,
        }
    }
}

/// Whether a file has comments, which [`convert`] would not carry over.
pub fn has_comments(file: &[u8]) -> bool {
    !format::is_binary(file) && format::has_comments(file)
}

/// A well-formed certificate or statements file in the given form. The result has been read again,
/// and has the same verdict.
pub fn convert(file: &[u8], to: Encoding, options: &Options) -> Result<Vec<u8>, Error> {
    let contents = format::contents(file);
    let (document, verdict) =
        judge(file, contents, options).map_err(|report| Error::of_input(*report, None))?;
    let (mut written, size) = (to.write(&document, contents), document.size);
    drop(document);
    let outcome = |written: &[u8]| judge(written, contents, options).map(|judged| judged.1);
    let mut again = outcome(&written);
    if again.as_ref().is_err_and(|report| report.ran_out_of_work()) {
        to.pad(&mut written, size);
        again = outcome(&written);
    }
    let reason = |verdict: Verdict| format!("the result would be {verdict}");
    match again {
        Ok(again) if again == verdict => Ok(written),
        Ok(other) => Err(Error::refusal(format!("nothing was written, because {}", reason(other)))),
        Err(report) => Err(Error::of_result((*report).clone(), &reason(report.verdict()))),
    }
}

/// Statements that can be read count as valid.
fn judge(
    file: &[u8],
    contents: format::Contents,
    options: &Options,
) -> Result<(Document, Verdict), Box<Report>> {
    if contents == format::Contents::Certificate {
        return examine(file, options).map(|judged| (judged.document, judged.report.verdict()));
    }
    let (text, read) = format::open(file, &options.limits, contents, &options.loaded());
    let unreadable = |error| registry::source(&text, options.alphabet()).unreadable(error);
    Ok((read.map_err(|error| unreadable(*error))?, Verdict::Valid))
}
