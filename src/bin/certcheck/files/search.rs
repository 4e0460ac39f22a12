//! Finds the certificates in directories.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::file_name::{is_certificate, is_side_file};
use super::input::Input;

/// Each file among `paths`, and the certificates below each directory, in sorted order.
pub fn search(paths: &[PathBuf]) -> Vec<Input> {
    search_for(paths, is_certificate)
}

/// The same for files whose names pass a test.
pub fn search_for(paths: &[PathBuf], is_wanted: fn(&Path) -> bool) -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    for path in paths {
        let before = inputs.len();
        if path != "-" && path.is_dir() {
            let entries = WalkDir::new(path)
                .follow_links(true)
                .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()))
                .into_iter()
                .filter_entry(|entry| entry.depth() == 0 || !is_beside(entry.path()));
            inputs.extend(entries.filter_map(|entry| wanted(entry, is_wanted)));
        } else if path == "-" && inputs.iter().any(|input| input.path == *path) {
            inputs.push(Input::unreadable(path, "standard input is named twice"));
        } else {
            inputs.push(Input::new(path));
        }
        if inputs.len() == before {
            inputs.push(Input::unreadable(path, "the directory holds no certificate"));
        }
    }
    inputs
}

fn is_beside(path: &Path) -> bool {
    is_side_file(&path.file_name().unwrap_or_default().to_string_lossy())
}

fn wanted(
    entry: walkdir::Result<walkdir::DirEntry>,
    is_wanted: fn(&Path) -> bool,
) -> Option<Input> {
    match entry {
        Ok(entry) if entry.file_type().is_dir() || !is_wanted(entry.path()) => None,
        Ok(entry) if entry.file_type().is_file() => Some(Input::new(entry.path())),
        Ok(entry) => Some(Input::unreadable(entry.path(), "it is not a regular file")),
        // A link back to a parent, or a dead link to something else, hides no certificate.
        Err(error) => {
            let (path, cause) = (error.path()?, error.io_error()?);
            let matters = cause.kind() != ErrorKind::NotFound || is_wanted(path);
            (matters && !is_beside(path)).then(|| Input::unreadable(path, &cause.to_string()))
        }
    }
}
