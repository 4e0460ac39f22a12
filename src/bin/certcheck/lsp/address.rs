//! Where a file is. Editors differ in which characters of a URI they escape, so none is refused.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

#[derive(Clone)]
pub struct Address {
    /// As the editor wrote it, which is how it gets it back.
    pub uri: String,
    /// All but the path, such as `git:` and a revision. `None` for a file on disk.
    pub view: Option<String>,
    pub path: PathBuf,
}

impl Address {
    pub fn new(uri: String) -> Address {
        let (scheme, rest) = uri.split_once(':').unwrap_or(("", &uri));
        let (rest, suffix) = rest.split_at(rest.find(['?', '#']).unwrap_or(rest.len()));
        let (host, path) = match rest.strip_prefix("//") {
            Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
            None => ("", rest),
        };
        let is_file = scheme.eq_ignore_ascii_case("file") && suffix.is_empty();
        let (view, path) = match host {
            "" | "localhost" if is_file => (None, decoded(path)),
            _ if is_file && cfg!(windows) => (None, decoded(&format!("//{host}{path}"))),
            _ => (Some(format!("{scheme}://{host}{suffix}")), decoded(path)),
        };
        Address { uri, view, path }
    }

    /// Whether the path is one of this machine, as that of a `git:` view is too.
    pub fn is_local(&self) -> bool {
        let names_host = |view: &str| {
            let after_scheme = view.split_once("://").map_or("", |it| it.1);
            !after_scheme.is_empty() && !after_scheme.starts_with(['?', '#'])
        };
        self.path.is_absolute() && !self.view.as_deref().is_some_and(names_host)
    }
}

impl PartialEq for Address {
    fn eq(&self, other: &Address) -> bool {
        (&self.view, &self.path) == (&other.view, &other.path)
    }
}

#[cfg(unix)]
fn decoded(path: &str) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    std::ffi::OsString::from_vec(percent_decode_str(path).collect()).into()
}

/// A drive has a `/` before it in a URI.
#[cfg(not(unix))]
fn decoded(path: &str) -> PathBuf {
    let path = percent_decode_str(path).decode_utf8_lossy();
    path.strip_prefix('/').filter(|rest| rest.get(1..2) == Some(":")).unwrap_or(&path).into()
}

/// Without links, also if the file itself has not been saved yet.
pub fn real_path(path: &Path) -> PathBuf {
    let by_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder).unwrap_or_else(|| path.to_owned())
}
