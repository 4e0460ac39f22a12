//! Writes what a command has made, and never a certificate that the kernel has not accepted.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::console::{Console, Exit, Outcome};
use super::file_name::{Content, Suffixes};
use super::human;
use super::replace::{back_up, check_writable, replace};
use crate::check::examine;
use crate::format::{self, Contents, Document, Revision, quoted};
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
    pub fn content(self, contents: Contents) -> Content {
        match (self, contents) {
            (Encoding::Binary, _) => Content::Binary,
            (Encoding::Text, Contents::Certificate) => Content::Certificate,
            (Encoding::Text, Contents::Statements) => Content::Statements,
        }
    }

    pub fn write(self, document: &Document, contents: Contents) -> Vec<u8> {
        match (self, contents) {
            (Encoding::Binary, _) => format::write_binary(document, contents),
            (Encoding::Text, Contents::Certificate) => format::write(document).into_bytes(),
            (Encoding::Text, Contents::Statements) => {
                format::write_statements(document).into_bytes()
            }
        }
    }

    /// Gives what was written the work budget of a text of `size` bytes.
    pub fn pad(self, bytes: &mut Vec<u8>, size: usize) {
        match self {
            Encoding::Binary => format::pad_binary(bytes, size),
            Encoding::Text => bytes.resize(size.max(bytes.len()), b' '),
        }
    }
}

/// A certificate as it will be written, and the kernel's report on those very bytes.
pub struct Made {
    pub bytes: Vec<u8>,
    report: Report,
    keeps_comments: bool,
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// Whether `input` is the very file that would be replaced.
    fn replaces(&self, input: &Path) -> bool {
        let Some(output) = self.file().filter(|output| output.is_file()) else { return false };
        if input == "-" {
            let [stdin, output] = [Handle::stdin(), Handle::from_path(output)].map(Result::ok);
            return stdin.is_some() && stdin == output;
        }
        fs::canonicalize(input).is_ok_and(|input| fs::canonicalize(output).ok() == Some(input))
    }

    /// Refuses to replace `input`, for a command whose result cannot stand in for it.
    pub fn protect(&self, console: &mut Console, input: &Path) -> Outcome {
        if self.replaces(input) {
            let name = quoted(&*input.to_string_lossy());
            return Err(console.fail(&format!("`-o` names the input, {name}, which would be lost")));
        }
        Ok(())
    }

    /// Before `input` is replaced by a file without its comments, says so and keeps a copy.
    pub fn save_comments(&self, console: &mut Console, input: &Path, bytes: &[u8]) -> Outcome {
        let is_lost =
            self.replaces(input) && !format::is_binary(bytes) && format::has_comments(bytes);
        let Some(path) = self.file().filter(|_| is_lost) else { return Ok(()) };
        let copy = back_up(path).map_err(|error| self.cannot_write(console, &error))?;
        let [name, copy] = [path, &copy].map(|path| quoted(&*path.to_string_lossy()));
        console.warn(&format!("the comments of {name} are not carried over; they stay in {copy}"));
        Ok(())
    }

    /// What the file's name says that it holds.
    pub fn promised(&self) -> Option<Content> {
        Suffixes::of(self.file()?).promised()
    }

    /// The form that the file's name asks for.
    pub fn encoding(&self) -> Option<Encoding> {
        match self.promised()? {
            Content::Binary => Some(Encoding::Binary),
            _ => Some(Encoding::Text),
        }
    }

    /// Refuses, before any work is done, a file that is read-only or whose name says otherwise.
    pub fn prepare(&self, console: &mut Console, content: Content) -> Outcome {
        let Some(path) = self.file() else { return Ok(()) };
        match Suffixes::of(path).objection(content) {
            Some(objection) => Err(self.cannot_write(console, &objection)),
            None => check_writable(path).map_err(|error| self.cannot_write(console, &error)),
        }
    }

    /// The same, for what may be text or binary.
    pub fn prepare_for(&self, console: &mut Console, contents: Contents) -> Outcome {
        self.prepare(console, self.encoding().unwrap_or(Encoding::Text).content(contents))
    }

    fn cannot_write(&self, console: &mut Console, cause: &dyn std::fmt::Display) -> Exit {
        let name = quoted(&*self.file().unwrap_or(Path::new("-")).to_string_lossy());
        console.fail(&format!("cannot write {name}: {cause}"))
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
        let written = match Suffixes::of(path).compression {
            Some(compression) => compression.pack(bytes).and_then(|packed| replace(path, &packed)),
            None => replace(path, bytes),
        };
        written.map_err(|error| self.cannot_write(console, &error))
    }

    /// `file` with the changes that `document` has had since it was read from it.
    pub fn revise(
        &self,
        file: &[u8],
        document: Document,
        revision: &Revision,
        options: &Options,
    ) -> Made {
        let bytes = format::splice(file, &document, revision);
        drop(document);
        let examined = examine(&bytes, options);
        match examined.document.filter(|_| self.encoding() == Some(Encoding::Binary)) {
            Some(revised) => self.make(revised, options),
            None => Made { report: examined.report, bytes, keeps_comments: true },
        }
    }

    pub fn make(&self, document: Document, options: &Options) -> Made {
        let encoding = self.encoding().unwrap_or(Encoding::Text);
        let mut bytes = encoding.write(&document, Contents::Certificate);
        let document = (encoding == Encoding::Binary).then_some(document);
        let options = &Options { describes_theorems: false, ..options.clone() };
        let mut report = crate::check(&bytes, options);
        if let Some(document) = document.filter(|_| report.ran_out_of_work()) {
            encoding.pad(&mut bytes, format::write(&document).len());
            report = crate::check(&bytes, options);
        }
        Made { report, bytes, keeps_comments: false }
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
            && format::open(&bytes, &options.limits, Contents::Statements).1.is_err()
        {
            encoding.pad(&mut bytes, format::write_statements(document).len());
        }
        self.write(console, &bytes)
    }

    /// Delivers what was made from `input`, which had these `bytes` and may be replaced by it.
    pub fn deliver_over(
        &self,
        console: &mut Console,
        made: &Made,
        input: &Path,
        bytes: &[u8],
    ) -> Outcome {
        made.require_valid(console)?;
        if !made.keeps_comments {
            self.save_comments(console, input, bytes)?;
        }
        self.write(console, &made.bytes)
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
