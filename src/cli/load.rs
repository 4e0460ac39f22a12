//! Reads the certificate that a command works on.

use std::path::Path;

use super::console::{Console, Exit, Outcome};
use super::human;
use super::input::Input;
use crate::check::{Examined, examine};
use crate::format::Document;
use crate::{Options, Verdict};

/// The file's name as messages show it, and its contents. If its verdict is not one of `accepted`,
/// its errors are printed and the command ends with that verdict's exit code.
pub fn document(
    console: &mut Console,
    path: &Path,
    options: &Options,
    accepted: &[Verdict],
) -> Outcome<(String, Document)> {
    source(console, path, options, accepted).map(|(name, _, document)| (name, document))
}

/// As [`valid_document`], with the text that its places are in. A binary file has none.
pub fn valid_source(
    console: &mut Console,
    path: &Path,
    options: &Options,
) -> Outcome<(String, Vec<u8>, Document)> {
    source(console, path, options, &[Verdict::Valid])
}

/// As [`document`], with the text that its places are in.
pub fn source(
    console: &mut Console,
    path: &Path,
    options: &Options,
    accepted: &[Verdict],
) -> Outcome<(String, Vec<u8>, Document)> {
    let input = Input::new(path);
    let name = input.shown(console.alphabet);
    let bytes = input.read(options).map_err(|problem| human::give_up(console, &name, *problem))?;
    let Examined { report, text, document } = examine(&bytes, options);
    if let Some(document) = document.filter(|_| accepted.contains(&report.verdict())) {
        return Ok((name, text.into_owned(), document));
    }
    let report = report.named(&name);
    human::print_errors(console, &report);
    console.fail(&format!("nothing was written, because {name} is {}", report.verdict()));
    Err(Exit(report.verdict().exit_code()))
}

pub fn valid_document(
    console: &mut Console,
    path: &Path,
    options: &Options,
) -> Outcome<(String, Document)> {
    document(console, path, options, &[Verdict::Valid])
}
