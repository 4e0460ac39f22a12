//! Writes what a command has made, and never a certificate that the kernel has not accepted.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Outcome};
use super::human;
use crate::format::{self, Document, quoted};
use crate::{Options, Report, Verdict};

#[derive(clap::Args)]
pub struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

/// A certificate as it will be written, and the kernel's report on those very bytes.
pub struct Made {
    bytes: Vec<u8>,
    report: Report,
}

/// Through a temporary file beside it, so that a failure leaves the old contents whole.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|name| path.starts_with(name));
    if is_descriptor || existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device, a pipe or a file that a shell holds open must not be renamed over.
        return fs::File::options().append(true).open(path)?.write_all(bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Created as any new file is, so that the umask decides who may read it.
    let mut file = tempfile::Builder::new()
        .prefix(".certcheck")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

impl Output {
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    pub fn write(&self, console: &mut Console, bytes: &[u8]) -> Outcome {
        let Some(path) = self.file() else {
            console.print(bytes);
            return Ok(());
        };
        replace(path, bytes).map_err(|error| {
            console.fail(&format!("cannot write {}: {error}", quoted(&*path.to_string_lossy())))
        })
    }

    pub fn make(&self, document: Document, options: &Options) -> Made {
        let bytes = format::write(&document).into_bytes();
        drop(document);
        Made { report: crate::check(&bytes, options), bytes }
    }

    /// Writes a certificate if it is valid.
    pub fn deliver(&self, console: &mut Console, made: &Made) -> Outcome {
        if made.report.verdict() == Verdict::Valid {
            return self.write(console, &made.bytes);
        }
        human::print_errors(console, &made.report);
        Err(console.fail(match made.report.verdict() {
            Verdict::Unchecked => "nothing was written, because the result could not be checked",
            _ => "nothing was written, because the kernel rejects the result; this is a bug in certcheck",
        }))
    }
}
