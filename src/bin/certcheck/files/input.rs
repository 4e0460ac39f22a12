//! Reads a file that a command is given, and unpacks it if it is compressed.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use certcheck::text::Alphabet;
use certcheck::{Encoding, Options, Report, System, Unread};

use super::compression::{
    Compression, MAGIC_LENGTH, MAX_WINDOW_BITS, USUAL_WINDOW_BITS, wants_larger_window,
};
use crate::resources::memory;
use crate::resources::probe::{self, Job, Subject};

/// A buffer up to this size is taken without asking how much memory there is.
const SMALL: u64 = 1 << 20;
/// No certificate shrinks more than this, unless it is made to.
const USUAL_RATIO: u64 = 64;

pub struct Input {
    pub path: PathBuf,
    /// Why searching could not get at it.
    obstacle: Option<String>,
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
        alphabet.name(&self.path.to_string_lossy(), usize::MAX)
    }

    pub fn read(&self, options: &Options) -> Result<Vec<u8>, Box<Report>> {
        self.contents(options.limits.byte_limit()).map_err(|it| self.report(it, options))
    }

    /// One that is too large is given as blanks, for the library to refuse in its own words.
    pub fn read_system(&self, options: &Options) -> Result<Vec<u8>, Box<Report>> {
        match self.contents(System::MAX_BYTES as u64) {
            Err(Unread::TooLarge | Unread::WindowTooLarge) => Ok(vec![b' '; System::MAX_BYTES + 1]),
            outcome => outcome.map_err(|it| self.report(it, options)),
        }
    }

    /// Reads a certificate or statements, if checking them fits in memory.
    pub fn read_to_check(&self, options: &Options) -> Result<Vec<u8>, Box<Report>> {
        let bytes = self.read(options)?;
        let admitted = probe::admit(Subject::Bytes(&bytes), options, Job::PLAIN).map(drop);
        admitted.map(|()| bytes).map_err(|cause| self.report(cause, options))
    }

    /// What `check` says of its contents, or else why they cannot be checked.
    pub fn report_on(
        &self,
        options: &Options,
        job: Job,
        mut check: impl FnMut(&[u8], &Options) -> Report,
    ) -> Report {
        let report = self.contents(options.limits.byte_limit()).and_then(|bytes| {
            probe::within_memory(Subject::Bytes(&bytes), options, job, |it| Ok(check(&bytes, it)))
        });
        report.unwrap_or_else(|cause| *self.report(cause, options))
    }

    /// The same for a plain check, which need not hold a large text.
    pub fn check(&self, options: &Options, job: Job) -> Report {
        let Some((file, path, size)) = self.large_text(options.limits.byte_limit()) else {
            return self.report_on(options, job, certcheck::check);
        };
        let check = |options: &Options| certcheck::check_reader(&file, options);
        let report = probe::within_memory(Subject::File(&path, size), options, job, check);
        report.unwrap_or_else(|cause| *self.report(cause, options))
    }

    /// With its canonical path and its size, if it is such a file. Opening a pipe could lose data.
    fn large_text(&self, limit: u64) -> Option<(File, PathBuf, usize)> {
        let is_named = self.obstacle.is_none() && self.path != Path::new("-");
        let size = self.path.metadata().ok().filter(|it| is_named && it.is_file())?.len();
        let file = (SMALL..=limit).contains(&size).then(|| File::open(&self.path))?.ok()?;
        let mut start = [0; 16];
        (&file).read_exact(&mut start).ok()?;
        let is_text =
            Compression::of_contents(&start).is_none() && Encoding::of(&start) == Encoding::Text;
        is_text.then_some((file, self.path.canonicalize().ok()?, size.try_into().ok()?))
    }

    fn contents(&self, limit: u64) -> Result<Vec<u8>, Unread> {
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
        unpack(compression, &packed, limit).map_err(|cause| match cause {
            // The decoders tell a failed allocation from damage only in words.
            Unread::Io(error) if error.to_string().contains("memory") => Unread::OutOfMemory,
            Unread::Io(error) => Unread::Damaged(compression.name(), error),
            other => other,
        })
    }

    fn report(&self, cause: Unread, options: &Options) -> Box<Report> {
        Report::unread(&self.path.to_string_lossy(), &cause, options).into()
    }
}

/// Adds what `reader` has to `bytes`. `size` is what they are expected to come to, or 0.
fn read_rest(
    mut bytes: Vec<u8>,
    mut reader: impl Read,
    size: u64,
    limit: u64,
) -> Result<Vec<u8>, Unread> {
    loop {
        let held = bytes.len() as u64;
        if size.max(held) > limit {
            return Err(Unread::TooLarge);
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
            return Err(Unread::OutOfMemory);
        } else if (reader.by_ref().take(more).read_to_end(&mut bytes)? as u64) < more {
            return Ok(bytes);
        }
    }
}

/// What unpacks to a suspicious size is measured first, so that refusing it takes only a window.
fn unpack(compression: Compression, packed: &[u8], limit: u64) -> Result<Vec<u8>, Unread> {
    let usual = USUAL_RATIO * packed.len() as u64 + SMALL;
    let unpacked = || compression.unpack(packed, MAX_WINDOW_BITS);
    match read_rest(Vec::new(), unpacked()?, 0, usual.min(limit)) {
        Err(Unread::TooLarge) if usual < limit => {
            let size = measure(compression, packed, limit)?;
            read_rest(Vec::new(), unpacked()?, size, limit)
        }
        outcome => outcome,
    }
}

/// The unpacked size. Measuring fills the window, so what that has beyond the usual is taken off
/// the limit. Any stream may have a window of its own, so the decoder is asked, smallest first.
fn measure(compression: Compression, packed: &[u8], limit: u64) -> Result<u64, Unread> {
    for bits in USUAL_WINDOW_BITS..=MAX_WINDOW_BITS {
        let room = limit.saturating_sub((1 << bits) - (1 << USUAL_WINDOW_BITS));
        match io::copy(&mut compression.unpack(packed, bits)?.take(room + 1), &mut io::sink()) {
            Ok(size) if size <= room => return Ok(size),
            Ok(_) if room == limit => return Err(Unread::TooLarge),
            Ok(_) => break,
            Err(error) if wants_larger_window(&error) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Err(Unread::WindowTooLarge)
}
