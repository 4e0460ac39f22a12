//! Finds out whether a file fits in memory, by checking it in a copy of this process.
//!
//! A process cannot go on once an allocation has failed, but its parent can. Only a file that may
//! not fit pays for being checked twice.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use certcheck::text::Alphabet;
use certcheck::{Contents, Encoding, Gate, Limits, Options, Report, System, Unread, Verdict};

use super::memory;
use crate::terminal::machine;

/// The first argument of the copy. It is no part of the command line that users have.
pub const FLAG: &str = "--internal-memory-probe";

/// Generous estimates, in bytes: for a byte of text or of binary, a unit of work, and a theorem
/// that a report lists.
const PER_TEXT_BYTE: u64 = 16;
const PER_BINARY_BYTE: u64 = 48;
const PER_WORK: u64 = 100;
const PER_THEOREM: u64 = 40_000;
/// In bytes, in either form.
const SHORTEST_THEOREM: usize = 8;

/// What the command does besides checking. The copy does it too.
#[derive(Clone, Copy)]
pub struct Job {
    /// How many files may be checked at once.
    pub threads: usize,
    /// Whether it keeps the theorems for a gate, which takes up to twice as much again.
    pub gates: bool,
    /// Whether it prints the report in a machine format.
    pub serialises: bool,
}

impl Job {
    pub const PLAIN: Job = Job { threads: 1, gates: false, serialises: false };
}

/// What is to be checked.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Bytes(&'a [u8]),
    /// A text of this size that is read in pieces. The path means the same to any process.
    File(&'a Path, usize),
}

impl Subject<'_> {
    fn size(self) -> usize {
        match self {
            Subject::Bytes(bytes) => bytes.len(),
            Subject::File(_, size) => size,
        }
    }
}

/// While it is held, no other thread checks a large file.
pub type Turn = Option<MutexGuard<'static, ()>>;

/// Runs `check` if there is room. Only checking tells how many theorems a file has, so one with
/// too many to list safely is checked again, once there is known to be room for that too.
pub fn within_memory(
    subject: Subject,
    options: &Options,
    job: Job,
    mut check: impl FnMut(&Options) -> io::Result<Report>,
) -> Result<Report, Unread> {
    let mut listing = |max_listed: usize| {
        let mut options = options.clone();
        options.max_listed = max_listed;
        admit(subject, &options, job).and_then(|_turn| Ok(check(&options)?))
    };
    let safe = narrow(memory::at_start() / job.threads as u64 / 4 / PER_THEOREM);
    let report = listing(options.max_listed.min(safe))?;
    let count = report.theorem_count();
    let is_unlisted =
        report.verdict() == Verdict::Valid && safe < count && count <= options.max_listed;
    if is_unlisted { listing(count) } else { Ok(report) }
}

/// Waits until there is room for the check.
pub fn admit(subject: Subject, options: &Options, job: Job) -> Result<Turn, Unread> {
    static LARGE_FILE: Mutex<()> = Mutex::new(());
    let per_byte = match subject {
        Subject::Bytes(bytes) if Encoding::of(bytes) == Encoding::Binary => PER_BINARY_BYTE,
        _ => PER_TEXT_BYTE,
    };
    let need = per_byte * subject.size() as u64 * if job.gates { 3 } else { 1 }
        + PER_WORK * options.limits.work_budget(0)
        + PER_THEOREM * options.max_listed.min(subject.size() / SHORTEST_THEOREM) as u64;
    if need <= memory::at_start() / job.threads as u64 {
        return Ok(None);
    }
    let turn = LARGE_FILE.lock().unwrap_or_else(PoisonError::into_inner);
    let room = memory::available();
    // If no copy can be started, the file gets its chance here.
    let has_room = need <= room || fits(subject, options, job, room).unwrap_or(true);
    if has_room { Ok(Some(turn)) } else { Err(Unread::OutOfMemory) }
}

fn narrow(number: u64) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}

fn fits(subject: Subject, options: &Options, job: Job, room: u64) -> io::Result<bool> {
    let Limits { max_bytes, max_depth, max_digits, work_per_byte, .. } = options.limits;
    let (bytes, file) = match subject {
        Subject::Bytes(bytes) => (bytes, Path::new("")),
        Subject::File(path, _) => (&[][..], path),
    };
    let sizes = [bytes.len(), max_depth, max_digits, options.max_errors, options.max_listed];
    let flags = [job.gates, job.serialises, options.second_thread].map(u64::from);
    let numbers = [room, max_bytes, work_per_byte]
        .into_iter()
        .chain(flags)
        .chain(sizes.map(|size| size as u64));
    let mut copy = Command::new(std::env::current_exe()?)
        .arg(FLAG)
        .arg(file)
        .args(numbers.map(|number| number.to_string()))
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    // A copy that has run out of memory stops reading.
    let systems = Vec::from_iter(options.systems.iter().map(|it| (it.file(), it.text())));
    let _ = copy.stdin.take().map(|mut pipe| {
        writeln!(pipe, "{}", serde_json::json!(systems))?;
        pipe.write_all(bytes)
    });
    Ok(copy.wait()?.success())
}

/// The copy's whole life. It succeeds if it comes to any verdict.
pub fn run() -> ExitCode {
    let mut args = std::env::args_os().skip(2);
    let file = args.next().unwrap_or_default();
    let numbers = Vec::from_iter(args.map_while(|arg| arg.to_str()?.parse::<u64>().ok()));
    let [room, max_bytes, work_per_byte, gates, serialises, second_thread, ref sizes @ ..] =
        numbers[..]
    else {
        return ExitCode::from(2);
    };
    let &[size, depth, digits, errors, listed] = sizes else { return ExitCode::from(2) };

    let mut options = Options::default();
    (options.max_errors, options.max_listed) = (narrow(errors), narrow(listed));
    options.second_thread = second_thread == 1;
    let limits = &mut options.limits;
    (limits.max_bytes, limits.max_depth) = (max_bytes, narrow(depth));
    (limits.max_digits, limits.work_per_byte) = (narrow(digits), work_per_byte);
    let mut line = String::new();
    let _ = io::stdin().read_line(&mut line);
    for (file, text) in serde_json::from_str::<Vec<(String, String)>>(&line).unwrap_or_default() {
        let system = System::load(&file, text, &options);
        options.systems.extend(system);
    }
    let mut bytes = Vec::with_capacity(narrow(size).min(narrow(Limits::BYTES_CEILING)) + 1);
    if io::stdin().read_to_end(&mut bytes).is_err() {
        return ExitCode::from(2);
    }
    // What the parent holds for other files is not there for this one.
    let ballast = Vec::<u8>::with_capacity(narrow(memory::available().saturating_sub(room)));
    let mut gate = Gate::default();
    let report = match Contents::of(&bytes) {
        _ if !file.is_empty() => {
            let checked = File::open(file).and_then(|file| certcheck::check_reader(file, &options));
            match checked {
                Ok(report) => report,
                // The parent will meet any other error itself, and say what it is.
                Err(error) => {
                    return ExitCode::from(u8::from(error.kind() == io::ErrorKind::OutOfMemory));
                }
            }
        }
        Contents::Statements => gate.expect(&bytes, &options),
        _ if gates == 1 => gate.add("-", &bytes, &options),
        _ => certcheck::check(&bytes, &options),
    };
    drop(bytes);
    drop(gate.statements(Encoding::Text, &options));
    // A summary for people is about as large as the report.
    let printed = match serialises {
        1 => machine::json(&machine::with_file("-", &report), Alphabet::Ascii).len(),
        _ => std::hint::black_box(report.clone()).theorems().len(),
    };
    std::hint::black_box((ballast, printed));
    ExitCode::SUCCESS
}
