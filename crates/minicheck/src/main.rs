//! The command: `minicheck FILE.cert [RULES]`.

#![forbid(unsafe_code)]

use std::io::{self, Read, Write};
use std::{fs::File, path::PathBuf, process::ExitCode};

use minicheck::{Accepted, MAX_BYTES, Refusal, check, decode};

const USAGE: &str = "usage: minicheck FILE.cert [RULES], where RULES is what `certcheck rules --format sexp` prints";

fn main() -> ExitCode {
    let outcome = run(&Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from)));
    // `println!` would panic on a closed pipe. The exit code has the verdict even then.
    let _ = match &outcome {
        Ok(accepted) => write!(io::stdout(), "{accepted}"),
        Err(refusal) => writeln!(io::stderr(), "{refusal}"),
    };
    outcome.map_or_else(|refusal| refusal.exit_code().into(), |_| ExitCode::SUCCESS)
}

fn run(paths: &[PathBuf]) -> Result<Accepted, Refusal> {
    let has_flag = paths.iter().any(|path| path.to_string_lossy().starts_with('-'));
    match paths {
        [file] if !has_flag => check(&read(file)?, None),
        [file, rules] if !has_flag => check(&read(file)?, Some(&decode(&read(rules)?))),
        _ => Err(Refusal::Unchecked(USAGE.into())),
    }
}

/// Reads one byte past the limit, so that `check` can tell that a file is too long.
fn read(path: &PathBuf) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Refusal::Unchecked(format!("cannot read {}: {error}", path.display())))?;
    Ok(bytes)
}
