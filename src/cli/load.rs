//! Reads the certificate that a command works on.

use std::path::Path;

use super::console::{Console, Exit, Outcome};
use super::human;
use super::input::Input;
use crate::check::{Examined, examine};
use crate::format::{self, Contents, Document};
use crate::kernel::Findings;
use crate::{Limits, Options, Report, Verdict};

pub struct Loaded {
    /// The file's name, as messages show it.
    pub name: String,
    /// The file as it was read, unpacked.
    pub bytes: Vec<u8>,
    pub document: Document,
    pub findings: Findings,
    pub report: Report,
}

impl Loaded {
    /// Gives a binary file the text that its errors are shown in, and that it is revised in.
    pub fn into_text(mut self) -> Loaded {
        if format::is_binary(&self.bytes) {
            self.bytes = format::list(&mut self.document, Contents::Certificate).into_bytes();
            // Reading it again tells where its `def`s are. It was within the limits as binary.
            let mut limits = Limits::default();
            (limits.work_per_byte, limits.max_digits) = (u64::MAX, usize::MAX);
            let listed = format::read(&self.bytes, &limits);
            self.document = listed.unwrap_or(self.document);
        }
        self
    }
}

/// If the file's verdict is not one of `accepted`, the command ends with that verdict's exit code.
pub fn judged(
    console: &mut Console,
    path: &Path,
    options: &Options,
    accepted: &[Verdict],
) -> Outcome<Loaded> {
    let input = Input::new(path);
    let name = input.shown(console.alphabet);
    let (bytes, _) =
        input.read_to_check(options, 1).map_err(|it| human::give_up(console, &name, *it))?;
    let Examined { report, document, findings, .. } = examine(&bytes, options);
    match document.zip(findings).filter(|_| accepted.contains(&report.verdict())) {
        Some((document, findings)) => Ok(Loaded { name, bytes, document, findings, report }),
        None => Err(refuse(console, &name, report)),
    }
}

/// Prints the errors of a file that a command will not work on.
pub fn refuse(console: &mut Console, name: &str, report: Report) -> Exit {
    let report = report.named(name);
    human::print_errors(console, &report);
    console.fail(&format!("nothing was written, because {name} is {}", report.verdict()));
    Exit(report.verdict().exit_code())
}
