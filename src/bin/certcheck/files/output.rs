//! Writes what a command has made, to standard output or to the file that `-o` names.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use certcheck::text::quoted;
use certcheck::{Contents, Encoding, has_comments};
use same_file::Handle;

use super::compression::Compression;
use super::file_name::{Content, Suffixes};
use super::replace::{back_up, check_writable, replace};
use crate::terminal::console::{Console, Exit, Outcome};

#[derive(clap::Args)]
pub struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// If so, anything else that is printed would spoil what was written.
    pub fn is_standard_output(&self) -> bool {
        self.file().is_none_or(|path| path == "/dev/stdout")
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

    /// Writes what was made of `input`. If it replaces that, it is compressed as that was; and if
    /// it loses comments there, this says so and keeps a copy.
    pub fn write_made_of(
        &self,
        console: &mut Console,
        input: &Path,
        had_comments: bool,
        bytes: &[u8],
    ) -> Outcome {
        let Some(path) = self.file().filter(|_| self.replaces(input)) else {
            return self.write(console, bytes);
        };
        let compression =
            Compression::of_file(path).map_err(|error| self.cannot_write(console, &error))?;
        if had_comments && !has_comments(bytes) {
            let copy = back_up(path).map_err(|error| self.cannot_write(console, &error))?;
            let [name, copy] = [path, &copy].map(|path| quoted(&*path.to_string_lossy()));
            console
                .warn(&format!("the comments of {name} are not carried over; they stay in {copy}"));
        }
        pack_into(path, compression, bytes).map_err(|error| self.cannot_write(console, &error))
    }

    /// Whether the file to be replaced is `input`, which has these `bytes`, and has comments.
    pub fn replaces_comments(&self, input: &Path, bytes: &[u8]) -> bool {
        self.replaces(input) && has_comments(bytes)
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
        for system in console.systems.clone() {
            system.file().map_or(Ok(()), |file| self.protect(console, Path::new(file)))?;
        }
        match Suffixes::of(path).objection(content) {
            Some(objection) => Err(self.cannot_write(console, &objection)),
            None => check_writable(path).map_err(|error| self.cannot_write(console, &error)),
        }
    }

    /// The same for what may be text or binary. It gives the form to write.
    pub fn prepare_for(&self, console: &mut Console, contents: Contents) -> Outcome<Encoding> {
        let encoding = self.encoding().unwrap_or_default();
        self.prepare(console, Content::of(contents, encoding)).map(|()| encoding)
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
        pack_into(path, Suffixes::of(path).compression, bytes)
            .map_err(|error| self.cannot_write(console, &error))
    }
}

fn pack_into(path: &Path, compression: Option<Compression>, bytes: &[u8]) -> io::Result<()> {
    match compression {
        Some(compression) => replace(path, &compression.pack(bytes)?),
        None => replace(path, bytes),
    }
}
