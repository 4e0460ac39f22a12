//! The command: `minicheck FILE.cert [RULES]`.

#![forbid(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use minicheck::{Accepted, MAX_BYTES, Refusal};

const USAGE: &str = "usage: minicheck FILE.cert [RULES], where RULES is what `certcheck rules --format sexp` prints";

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    // `println!` would panic on a closed pipe. The exit code has the verdict even then.
    match run(&paths) {
        Ok(accepted) => {
            let _ = write!(io::stdout(), "{accepted}");
            ExitCode::SUCCESS
        }
        Err(refusal) => {
            let _ = writeln!(io::stderr(), "{refusal}");
            ExitCode::from(refusal.exit_code())
        }
    }
}

fn run(paths: &[PathBuf]) -> Result<Accepted, Refusal> {
    let has_flag = paths.iter().any(|path| path.to_string_lossy().starts_with('-'));
    match paths {
        [file] if !has_flag => minicheck::check(&read(file)?, None),
        [file, rules] if !has_flag => {
            minicheck::check(&read(file)?, Some(&minicheck::decode(&read(rules)?)))
        }
        _ => Err(Refusal::Unchecked(USAGE.into())),
    }
}

/// Reads one byte past the limit, so that `check` can tell that a file is too long.
fn read(path: &Path) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Refusal::Unchecked(format!("cannot read {}: {error}", path.display())))?;
    Ok(bytes)
}
