//! `test` is a command, and also a common name for a folder of certificates.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use certcheck::Options;

use crate::files::input::Input;

fn is_system_with_conjectures(argument: &OsStr) -> bool {
    let after_flag = argument.to_str().and_then(|it| it.strip_prefix("--system-file="));
    let path = Path::new(after_flag.map_or(argument, OsStr::new));
    let contents = path.is_file().then(|| Input::new(path).read_system(&Options::default()));
    let mut bytes = contents.and_then(Result::ok).unwrap_or_default();
    // That is all that UTF-16 adds to the word.
    bytes.retain(|&it| it != 0);
    let text = String::from_utf8_lossy(&bytes);
    text.split(['\n', ';']).any(|it| it.trim_start().starts_with("conjecture "))
}

/// The folder is meant if there is one, and nothing to test. Its certificates may need a system file.
pub fn is_meant(args: &[OsString]) -> bool {
    let names_system = |it: &OsString| {
        let text = it.to_string_lossy().to_ascii_lowercase();
        text.ends_with(".system") || text.starts_with("--system-file")
    };
    Path::new("test").exists()
        && !args.iter().any(|it| it == "--help" || it == "-h")
        && !(args.iter().any(names_system) && args.iter().any(|it| is_system_with_conjectures(it)))
}
