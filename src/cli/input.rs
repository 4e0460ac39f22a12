//! Reads a file that a command is given, and unpacks it if it is compressed.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::compression::{Compression, MAGIC_LENGTH};
use super::memory;
use super::probe::{self, Turn};
use crate::Options;
use crate::format::{Fault, printable};
use crate::report::{Problem, Source, codes};
use crate::view::Alphabet;

/// A buffer up to this size is taken without asking how much memory there is.
const SMALL: u64 = 1 << 20;
/// No certificate shrinks more than this, unless it is made to.
const USUAL_RATIO: u64 = 64;

pub struct Input {
    pub path: PathBuf,
    /// Why searching could not get at it.
    obstacle: Option<String>,
}

enum Trouble {
    Unreadable(io::Error),
    Damaged(Compression, io::Error),
    TooLarge,
    OutOfMemory,
}

impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Trouble {
        Trouble::Unreadable(error)
    }
}

impl Input {
    pub fn new(path: &Path) -> Input {
        Input { path: path.to_owned(), obstacle: None }
    }

    pub fn unreadable(path: &Path, obstacle: &str) -> Input {
        Input { path: path.to_owned(), obstacle: Some(obstacle.to_owned()) }
    }

    /// Its name, safe to print.
    pub fn shown(&self, alphabet: Alphabet) -> String {
        alphabet.text(&printable(&self.path.to_string_lossy(), usize::MAX))
    }

    pub fn read(&self, options: &Options) -> Result<Vec<u8>, Box<Problem>> {
        self.contents(options.limits.byte_limit()).map_err(|it| self.problem(it, options))
    }

    /// Reads a certificate or statements, if checking them fits in memory beside other `threads`.
    pub fn read_to_check(
        &self,
        options: &Options,
        threads: usize,
    ) -> Result<(Vec<u8>, Turn), Box<Problem>> {
        let bytes = self.read(options)?;
        let turn = probe::admit(&bytes, options, threads);
        Ok((bytes, turn.map_err(|_| self.problem(Trouble::OutOfMemory, options))?))
    }

    fn contents(&self, limit: u64) -> Result<Vec<u8>, Trouble> {
        if let Some(obstacle) = &self.obstacle {
            return Err(io::Error::other(obstacle.as_str()).into());
        }
        let (mut reader, size): (Box<dyn Read>, u64) = if self.path == Path::new("-") {
            (Box::new(io::stdin().lock()), 0)
        } else {
            let file = File::open(&self.path)?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            (Box::new(file), size)
        };
        let mut start = Vec::new();
        reader.by_ref().take(MAGIC_LENGTH).read_to_end(&mut start)?;
        let Some(compression) = Compression::of_contents(&start) else {
            return read_rest(start, reader, size, limit);
        };
        // Packing adds headers, and makes what does not shrink a little longer.
        let packed = read_rest(start, reader, size, limit + limit / 8 + SMALL)?;
        unpack(compression, &packed, limit).map_err(|trouble| match trouble {
            // The decoders tell a failed allocation from damage only in words.
            Trouble::Unreadable(error) if error.to_string().contains("memory") => {
                Trouble::OutOfMemory
            }
            Trouble::Unreadable(error) => Trouble::Damaged(compression, error),
            other => other,
        })
    }

    fn problem(&self, trouble: Trouble, options: &Options) -> Box<Problem> {
        let alphabet = Alphabet::new(options.ascii);
        let name = self.shown(alphabet);
        let (code, message) = match trouble {
            Trouble::Unreadable(cause) => {
                (&codes::UNREADABLE, format!("cannot read `{name}`: {cause}"))
            }
            Trouble::Damaged(compression, cause) => (
                &codes::DAMAGED_ARCHIVE,
                format!("the {} data of `{name}` is damaged: {cause}", compression.name()),
            ),
            Trouble::OutOfMemory => {
                (&codes::OUT_OF_MEMORY, format!("there is not enough memory for `{name}`"))
            }
            Trouble::TooLarge => {
                let fault = Fault::TooLarge { limit: options.limits.byte_limit() };
                return Source::new(&[], alphabet).read_error(*fault.at(0..0)).into();
            }
        };
        Problem::new(code, alphabet.text(&message)).into()
    }
}

/// Adds what `reader` has to `bytes`. `size` is what they are expected to come to, or 0.
fn read_rest(
    mut bytes: Vec<u8>,
    mut reader: impl Read,
    size: u64,
    limit: u64,
) -> Result<Vec<u8>, Trouble> {
    loop {
        let held = bytes.len() as u64;
        if size.max(held) > limit {
            return Err(Trouble::TooLarge);
        }
        // One byte more than is expected, to see the end.
        let (least, wanted) = match size.checked_sub(held) {
            Some(rest) if size > 0 => (rest + 1, rest + 1),
            _ => (SMALL, held.max(1 << 13).min(limit + 1 - held)),
        };
        let more = if wanted > SMALL { wanted.min(memory::available()) } else { wanted };
        let reserved =
            usize::try_from(more).is_ok_and(|more| bytes.try_reserve_exact(more).is_ok());
        if more < least.min(wanted) || !reserved {
            return Err(Trouble::OutOfMemory);
        } else if (reader.by_ref().take(more).read_to_end(&mut bytes)? as u64) < more {
            return Ok(bytes);
        }
    }
}

/// What unpacks to a suspicious size is measured first, so that refusing it takes no memory.
fn unpack(compression: Compression, packed: &[u8], limit: u64) -> Result<Vec<u8>, Trouble> {
    let usual = USUAL_RATIO * packed.len() as u64 + SMALL;
    match read_rest(Vec::new(), compression.unpack(packed)?, 0, usual.min(limit)) {
        Err(Trouble::TooLarge) if usual < limit => {
            let size = io::copy(&mut compression.unpack(packed)?.take(limit + 1), &mut io::sink())?;
            read_rest(Vec::new(), compression.unpack(packed)?, size, limit)
        }
        outcome => outcome,
    }
}
