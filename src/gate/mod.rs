//! Statements kept apart from proofs, so that a valid proof of the wrong theorem does not pass.

mod claims;
mod digest;
mod expect;
mod merge;
mod operators;

use claims::Claims;
pub use digest::digest;

use crate::check::{Examined, examine};
use crate::format::{self, Contents};
use crate::notation::Printer;
use crate::options::{Encoding, Options};
use crate::report::{Error, Report, THEOREM_WIDTH, Verdict};
use crate::{kernel, registry};

/// What some certificates prove, to hold against a statements file. It keeps none of their steps.
///
/// ```
/// use certcheck::{Encoding, Gate, Options, Prover, Verdict};
///
/// let (prover, options) = (Prover::default(), Options::default());
/// let mut gate = Gate::default();
/// gate.add("sum.cert", prover.decide("(reduce (+ 1 1) 2)")?.bytes(), &options);
/// let statements = gate.statements(Encoding::Text, &options)?;
/// assert_eq!(gate.expect(&statements, &options).verdict(), Verdict::Valid);
///
/// let mut other = Gate::default();
/// other.add("sum.cert", prover.decide("(reduce (+ 1 2) 3)")?.bytes(), &options);
/// assert_eq!(other.expect(&statements, &options).errors()[0].error_code(), "E0702");
/// # Ok::<(), certcheck::Error>(())
/// ```
#[derive(Default)]
pub struct Gate {
    proved: Vec<Claims>,
}

impl Gate {
    /// Checks the file called `name`, and keeps its theorems if it is valid.
    pub fn add(&mut self, name: &str, certificate: &[u8], options: &Options) -> Report {
        match examine(certificate, options) {
            Ok(Examined { report, text, document, .. }) if report.verdict() == Verdict::Valid => {
                let source = registry::source(&text, options.alphabet());
                let name = source.alphabet.prose(name, usize::MAX);
                self.proved.push(Claims::of(document, &name, &source));
                report
            }
            Ok(examined) => examined.report,
            Err(report) => *report,
        }
    }

    /// Takes over what another gate has, such as one that was filled on another thread.
    pub fn append(&mut self, other: Gate) {
        self.proved.extend(other.proved);
    }

    /// The report on a statements file, which is valid if each of its theorems has been proved.
    pub fn expect(&self, statements: &[u8], options: &Options) -> Report {
        expect::expect(statements, &self.proved, options)
    }

    /// A statements file with all that has been proved. As text it shows each theorem on paper too,
    /// in a comment. It fails if there is nothing, or if two files differ in their system, or in
    /// what they mean by one name.
    pub fn statements(&self, encoding: Encoding, options: &Options) -> Result<Vec<u8>, Error> {
        if self.proved.is_empty() {
            return Err(Error::refusal("no valid certificate has been added"));
        }
        let document = merge::merge(&self.proved).map_err(|conflict| {
            Error::conflict(format!("{conflict}, so one statements file cannot describe both"))
        })?;
        let kernel::Certificate { system, terms, .. } = &document.certificate;
        if encoding == Encoding::Text {
            let printer = Printer::new(system, terms, options.alphabet(), THEOREM_WIDTH);
            let on_paper = |judgment: &_| Some(printer.judgment(judgment));
            return Ok(format::write_statements(&document, &on_paper).into_bytes());
        }
        let mut bytes = encoding.write(&document, Contents::Statements);
        if format::open(&bytes, &options.limits, Contents::Statements, &[system]).1.is_err() {
            encoding.pad(&mut bytes, format::write_statements(&document, &|_| None).len());
        }
        Ok(bytes)
    }
}
