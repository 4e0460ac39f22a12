//! Reads the certificate that a command works on.

use std::path::Path;

use super::console::{Console, Exit, Outcome};
use super::human;
use super::input::Input;
use crate::check::{Examined, examine};
use crate::format::Document;
use crate::kernel::Findings;
use crate::{Options, Report, Verdict};

pub struct Loaded {
    /// The file's name, as messages show it.
    pub name: String,
    /// The text that the document's places are in. A valid binary file has none.
    pub text: Vec<u8>,
    pub document: Document,
    pub findings: Findings,
    pub report: Report,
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
    let bytes = input.read(options).map_err(|problem| human::give_up(console, &name, *problem))?;
    let Examined { report, text, document, findings } = examine(&bytes, options);
    match document.filter(|_| accepted.contains(&report.verdict())) {
        Some(document) => Ok(Loaded { name, text: text.into_owned(), document, findings, report }),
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
