//! Finds and reads the files that a command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::Options;
use crate::format::printable;
use crate::report::{Problem, Source, codes};
use crate::view::Alphabet;

const EXTENSIONS: [&str; 2] = ["cert", "certb"];

pub struct Input {
    pub path: PathBuf,
    /// Why searching could not get at it.
    obstacle: Option<String>,
}

/// Each file among `paths`, and the certificates below each directory, in sorted order.
pub fn search(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        let before = inputs.len();
        if path != "-" && path.is_dir() {
            inputs.extend(
                WalkDir::new(path)
                    .follow_links(true)
                    .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()))
                    .into_iter()
                    .filter_map(certificate),
            );
        } else if path == "-" && inputs.iter().any(|input: &Input| input.path == *path) {
            inputs.push(Input {
                path: path.clone(),
                obstacle: Some("standard input is named twice".to_owned()),
            });
        } else {
            inputs.push(Input::new(path));
        }
        if inputs.len() == before {
            inputs.push(Input {
                path: path.clone(),
                obstacle: Some("the directory holds no certificate".to_owned()),
            });
        }
    }
    inputs
}

fn has_our_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| EXTENSIONS.iter().any(|ours| extension.eq_ignore_ascii_case(ours)))
}

fn certificate(entry: walkdir::Result<walkdir::DirEntry>) -> Option<Input> {
    match entry {
        Ok(entry) if entry.file_type().is_dir() || !has_our_extension(entry.path()) => None,
        Ok(entry) => {
            let obstacle =
                (!entry.file_type().is_file()).then(|| "it is not a regular file".to_owned());
            Some(Input { path: entry.into_path(), obstacle })
        }
        // A link back to a parent, or a dead link to something else, hides no certificate.
        Err(error) => {
            let (path, cause) = (error.path()?, error.io_error()?);
            let matters = cause.kind() != io::ErrorKind::NotFound || has_our_extension(path);
            matters.then(|| Input { path: path.to_owned(), obstacle: Some(cause.to_string()) })
        }
    }
}

impl Input {
    pub fn new(path: &Path) -> Input {
        Input { path: path.to_owned(), obstacle: None }
    }

    /// Its name, safe to print.
    pub fn shown(&self, alphabet: Alphabet) -> String {
        alphabet.text(&printable(&self.path.to_string_lossy(), usize::MAX))
    }

    pub fn read(&self, options: &Options) -> Result<Vec<u8>, Box<Problem>> {
        let alphabet = Alphabet::new(options.ascii);
        let unreadable = |cause: &dyn std::fmt::Display| {
            Problem::new(
                &codes::UNREADABLE,
                format!(
                    "cannot read `{}`: {}",
                    self.shown(alphabet),
                    alphabet.text(&cause.to_string())
                ),
            )
        };
        let admit = |size: u64| {
            options
                .limits
                .admit(size)
                .map_err(|error| Box::new(Source::new(&[], alphabet).read_error(*error)))
        };
        if let Some(obstacle) = &self.obstacle {
            return Err(unreadable(obstacle).into());
        }
        let (reader, size): (Box<dyn Read>, u64) = if self.path == Path::new("-") {
            (Box::new(io::stdin().lock()), 0)
        } else {
            let file = File::open(&self.path).map_err(|error| unreadable(&error))?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            (Box::new(file), size)
        };
        admit(size)?;
        let mut bytes = Vec::with_capacity(usize::try_from(size).unwrap_or(0) + 1);
        reader
            .take(options.limits.byte_limit() + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(&error))?;
        admit(bytes.len() as u64)?;
        Ok(bytes)
    }
}
