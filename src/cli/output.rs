//! Writes what a command has made, and never a certificate that the kernel has not accepted.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Outcome};
use super::human;
use crate::format::{self, Contents, Document, binary, quoted};
use crate::{Options, Report, Verdict};

#[derive(clap::Args)]
pub struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

/// The two forms of a file.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Encoding {
    Text,
    Binary,
}

impl Encoding {
    pub fn write(self, document: &Document, contents: Contents) -> Vec<u8> {
        match (self, contents) {
            (Encoding::Binary, _) => binary::write(document, contents),
            (Encoding::Text, Contents::Certificate) => format::write(document).into_bytes(),
            (Encoding::Text, Contents::Statements) => {
                format::write_statements(document).into_bytes()
            }
        }
    }

    /// Gives what was written the work budget of a text of `size` bytes.
    pub fn pad(self, bytes: &mut Vec<u8>, size: usize) {
        match self {
            Encoding::Binary => binary::pad(bytes, size),
            Encoding::Text => bytes.resize(size.max(bytes.len()), b' '),
        }
    }
}

/// A certificate as it will be written, and the kernel's report on those very bytes.
pub struct Made {
    pub bytes: Vec<u8>,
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
    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// Refuses to replace `input`, for a command whose result cannot stand in for it.
    pub fn spare(&self, console: &mut Console, input: &Path) -> Outcome {
        let place = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        match self.file().and_then(place) {
            Some(output) if input != "-" && place(input).as_ref() == Some(&output) => {
                let name = quoted(&*input.to_string_lossy());
                Err(console.fail(&format!("`-o` names the input, {name}, which would be lost")))
            }
            _ => Ok(()),
        }
    }

    /// The form that the file's extension asks for.
    pub fn encoding(&self) -> Option<Encoding> {
        match self.file()?.extension()?.to_ascii_lowercase().to_str()? {
            "certb" => Some(Encoding::Binary),
            "cert" | "statements" => Some(Encoding::Text),
            _ => None,
        }
    }

    pub fn is_terminal(&self) -> bool {
        let Some(path) = self.file() else { return io::stdout().is_terminal() };
        let opened = || fs::File::options().append(true).open(path);
        // Opening a named pipe would end the input of whoever reads it.
        let is_device = fs::canonicalize(path).is_ok_and(|path| path.starts_with("/dev"));
        is_device && opened().is_ok_and(|device| device.is_terminal())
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
        let encoding = self.encoding().unwrap_or(Encoding::Text);
        let mut bytes = encoding.write(&document, Contents::Certificate);
        let document = (encoding == Encoding::Binary).then_some(document);
        let mut report = crate::check(&bytes, options);
        if let Some(document) = document.filter(|_| report.ran_out_of_work()) {
            encoding.pad(&mut bytes, format::write(&document).len());
            report = crate::check(&bytes, options);
        }
        Made { report, bytes }
    }

    pub fn write_statements(
        &self,
        console: &mut Console,
        document: &Document,
        options: &Options,
    ) -> Outcome {
        let encoding = self.encoding().unwrap_or(Encoding::Text);
        let mut bytes = encoding.write(document, Contents::Statements);
        if encoding == Encoding::Binary
            && binary::read(&bytes, &options.limits, Contents::Statements).is_err()
        {
            encoding.pad(&mut bytes, format::write_statements(document).len());
        }
        self.write(console, &bytes)
    }

    /// Writes a certificate if it is valid.
    pub fn deliver(&self, console: &mut Console, made: &Made) -> Outcome {
        made.require_valid(console)?;
        self.write(console, &made.bytes)
    }
}

impl Made {
    pub fn require_valid(&self, console: &mut Console) -> Outcome {
        self.require(console, &[Verdict::Valid])
    }

    pub fn require(&self, console: &mut Console, expected: &[Verdict]) -> Outcome {
        if expected.contains(&self.report.verdict()) {
            return Ok(());
        }
        human::print_errors(console, &self.report);
        let reason = match self.report.verdict() {
            Verdict::Unchecked => "nothing was written, because the result could not be checked",
            _ => {
                "nothing was written, because the kernel rejects the result; this is a bug in certcheck"
            }
        };
        Err(console.fail(reason))
    }
}
