//! Finds out whether a file fits in memory, by checking it in a copy of this process.
//!
//! A process cannot go on once an allocation has failed, but its parent can. Only a file that may
//! not fit pays for being checked twice.

use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use certcheck::{Contents, Encoding, Gate, Limits, Options};

use super::memory;

/// The first argument of the copy. It is no part of the command line that users have.
pub const FLAG: &str = "--internal-memory-probe";

/// Generous estimates, in bytes: for a byte of text, for a byte of binary, and for a unit of work.
const PER_TEXT_BYTE: u64 = 16;
const PER_BINARY_BYTE: u64 = 48;
const PER_WORK: u64 = 100;

pub struct DoesNotFit;

/// While it is held, no other thread checks a large file.
pub type Turn = Option<MutexGuard<'static, ()>>;

/// Waits until there is room to check `bytes`, of which `threads` files may be checked at once.
pub fn admit(bytes: &[u8], options: &Options, threads: usize) -> Result<Turn, DoesNotFit> {
    static LARGE_FILE: Mutex<()> = Mutex::new(());
    let per_byte =
        if Encoding::of(bytes) == Encoding::Binary { PER_BINARY_BYTE } else { PER_TEXT_BYTE };
    let need = per_byte * bytes.len() as u64 + PER_WORK * options.limits.work_budget(0);
    if need <= memory::at_start() / threads as u64 {
        return Ok(None);
    }
    let turn = LARGE_FILE.lock().unwrap_or_else(PoisonError::into_inner);
    let room = memory::available();
    // If no copy can be started, the file gets its chance here.
    if need <= room || fits(bytes, options, room).unwrap_or(true) {
        Ok(Some(turn))
    } else {
        Err(DoesNotFit)
    }
}

fn fits(bytes: &[u8], options: &Options, room: u64) -> io::Result<bool> {
    let Limits { max_bytes, max_depth, max_digits, work_per_byte, .. } = options.limits;
    let sizes = [bytes.len(), max_depth, max_digits, options.max_errors].map(|size| size as u64);
    let numbers = [room, max_bytes, work_per_byte].into_iter().chain(sizes);
    let mut copy = Command::new(std::env::current_exe()?)
        .arg(FLAG)
        .args(numbers.map(|number| number.to_string()))
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    // A copy that has run out of memory stops reading.
    let _ = copy.stdin.take().map(|mut pipe| pipe.write_all(bytes));
    Ok(copy.wait()?.success())
}

/// The copy's whole life. It succeeds if it comes to any verdict.
pub fn run() -> ExitCode {
    let numbers = Vec::from_iter(std::env::args().skip(2).map_while(|arg| arg.parse::<u64>().ok()));
    let [room, max_bytes, work_per_byte, size, depth, digits, errors] = numbers[..] else {
        return ExitCode::from(2);
    };
    let narrow = |number: u64| usize::try_from(number).unwrap_or(usize::MAX);
    let mut options = Options::default();
    options.max_errors = narrow(errors);
    let limits = &mut options.limits;
    (limits.max_bytes, limits.max_depth) = (max_bytes, narrow(depth));
    (limits.max_digits, limits.work_per_byte) = (narrow(digits), work_per_byte);
    let mut bytes = Vec::with_capacity(narrow(size).min(narrow(Limits::BYTES_CEILING)) + 1);
    if io::stdin().read_to_end(&mut bytes).is_err() {
        return ExitCode::from(2);
    }
    // What the parent holds for other files is not there for this one.
    let ballast = Vec::<u8>::with_capacity(narrow(memory::available().saturating_sub(room)));
    match Contents::of(&bytes) {
        Contents::Statements => drop(Gate::default().expect(&bytes, &options)),
        _ => drop(certcheck::check(&bytes, &options)),
    }
    std::hint::black_box(ballast);
    ExitCode::SUCCESS
}
