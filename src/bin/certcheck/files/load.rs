//! Reads the certificate that a command works on.

use std::path::Path;

use certcheck::{Certificate, Options, Report, Verdict};

use super::input::Input;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::human;

pub const WELL_FORMED: &[Verdict] = &[Verdict::Valid, Verdict::Invalid, Verdict::Incomplete];

/// The file's name as messages show it, and its contents.
pub fn bytes(console: &mut Console, path: &Path, options: &Options) -> Outcome<(String, Vec<u8>)> {
    let input = Input::new(path);
    let bytes = input.read_to_check(options).map_err(|it| human::end_with(console, &it))?;
    Ok((input.shown(console.alphabet), bytes))
}

/// If the file's verdict is not one of `accepted`, the command ends with that verdict's exit code.
pub fn judged(
    console: &mut Console,
    path: &Path,
    options: &Options,
    accepted: &[Verdict],
) -> Outcome<(String, Certificate)> {
    let (name, bytes) = bytes(console, path, options)?;
    match Certificate::read(bytes, options) {
        Ok(certificate) if accepted.contains(&certificate.report().verdict()) => {
            Ok((name, certificate))
        }
        Ok(certificate) => Err(refuse(console, &name, certificate.report())),
        Err(error) => Err(refuse(console, &name, error.report().expect("reading gives a report"))),
    }
}

/// Prints the errors of a file that a command will not work on.
pub fn refuse(console: &mut Console, name: &str, report: &Report) -> Exit {
    let exit = human::end_with(console, &report.clone().named(name));
    console.fail(&format!("nothing was written, because {name} is {}", report.verdict()));
    exit
}
