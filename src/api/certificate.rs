//! A file that the kernel has judged, kept for further work.

use std::fmt;

use crate::check::{Examined, examine};
use crate::format::{self, Contents, Document, Limits};
use crate::kernel::Findings;
use crate::notation::{Memo, Names};
use crate::options::{Encoding, Options, System};
use crate::report::{Error, Report, Verdict};

/// A well-formed certificate, and the kernel's report on its bytes. It may be valid, invalid or
/// incomplete.
///
/// ```
/// use certcheck::{Certificate, Options};
///
/// let source = "(certificate (version 1) (system afp)
///     (step one (wt (env) 1 1) wt_nat)
///     (step sum (wt (env) (+ 1 1) 2) wt_prim one one)
///     (theorem two (wt (env) (+ 1 1) 2) sum))";
/// let certificate = Certificate::read(source, &Options::default())?;
/// let sum = certificate.step("sum").unwrap();
/// assert_eq!(sum.judgment().to_string(), "∅ ⊢ 1 + 1 : 2");
/// assert!(sum.premises().all(|premise| premise.name() == "one"));
/// assert_eq!(certificate.graph().edge_count(), 2);
/// # Ok::<(), certcheck::Error>(())
/// ```
pub struct Certificate {
    pub(super) bytes: Vec<u8>,
    pub(super) document: Document,
    pub(super) findings: Findings,
    pub(super) report: Report,
    pub(super) options: Options,
    pub(super) remark: Option<String>,
    pub(super) memo: Memo,
}

impl Certificate {
    /// Reads and checks the contents of a file, text or binary. It fails if the file is malformed
    /// or unchecked.
    pub fn read(contents: impl Into<Vec<u8>>, options: &Options) -> Result<Certificate, Error> {
        Certificate::judge(contents.into(), options)
            .map_err(|report| Error::of_input(*report, None))
    }

    /// The verdict, the theorems if they are proved, and the errors if they are not.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The very bytes that were checked.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What the [`Prover`](crate::Prover) has to say of how it found the theorem: for two
    /// expressions that differ, the context that shows it, and for an answer that is one
    /// instance among many, what it is an instance of.
    pub fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    /// The system whose rules it uses.
    pub fn system(&self) -> System {
        System(self.document.certificate.system)
    }

    pub(super) fn names(&self) -> Names<'_> {
        Names::of(&self.document, &self.memo)
    }

    pub(super) fn judge(bytes: Vec<u8>, options: &Options) -> Judged {
        let Examined { report, document, findings, .. } = examine(&bytes, options)?;
        Ok(Certificate {
            bytes,
            document,
            findings,
            report,
            options: options.clone(),
            memo: Memo::default(),
            remark: None,
        })
    }

    /// Writes a document, and has the kernel judge what was written.
    pub(super) fn write(document: Document, encoding: Encoding, options: &Options) -> Judged {
        let options = &options.knowing(document.certificate.system);
        let bytes = encoding.write(&document, Contents::Certificate);
        let system = document.certificate.system;
        // It takes as much memory as the one that is about to be read.
        drop(document);
        let kept = (encoding == Encoding::Binary).then(|| bytes.clone());
        match (Certificate::judge(bytes, options), kept) {
            (Err(report), Some(mut bytes)) if report.ran_out_of_work() => {
                let Ok(document) = format::read_binary(
                    &bytes,
                    &no_limits(),
                    Contents::Certificate,
                    &[system],
                    None,
                ) else {
                    return Err(report);
                };
                encoding.pad(&mut bytes, format::write(&document).len());
                Certificate::judge(bytes, options)
            }
            (judged, _) => judged,
        }
    }

    /// Refuses to work on it unless its verdict is one of `accepted`. A binary file is given the
    /// text that its errors are shown in, and that it is revised in.
    pub(super) fn into_text(mut self, accepted: &[Verdict]) -> Result<Certificate, Error> {
        if !accepted.contains(&self.report.verdict()) {
            return Err(Error::of_input(self.report, None));
        } else if format::is_binary(&self.bytes) {
            self.bytes = format::list(&mut self.document, Contents::Certificate).into_bytes();
            // Reading it again tells where its `def`s are. It was within the limits as binary.
            let system = [self.document.certificate.system];
            let read = format::read(&self.bytes, &no_limits(), Contents::Certificate, &system);
            self.document = read.unwrap_or(self.document);
        }
        Ok(self)
    }
}

fn no_limits() -> Limits {
    let mut limits = Limits::default();
    (limits.work_per_byte, limits.max_digits) = (u64::MAX, usize::MAX);
    limits
}

/// The report is that of a file which is malformed or unchecked.
pub type Judged = Result<Certificate, Box<Report>>;

/// Lets a result out only if it has a verdict that its maker `expected`.
pub fn require(result: Judged, expected: &[Verdict]) -> Result<Certificate, Error> {
    let report = match result {
        Ok(certificate) if expected.contains(&certificate.report.verdict()) => {
            return Ok(certificate);
        }
        Ok(certificate) => certificate.report,
        Err(report) => *report,
    };
    let reason = match report.verdict() {
        Verdict::Unchecked => "the result could not be checked",
        _ => "the kernel rejects the result; this is a bug in certcheck",
    };
    Err(Error::of_result(report, reason))
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate").field("report", &self.report).finish_non_exhaustive()
    }
}
