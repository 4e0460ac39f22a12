//! The systems that users bring as files.

mod lints;
pub mod slips;
mod strata;

use std::path::Path;
use std::ptr;
use std::sync::{Mutex, PoisonError};

use crate::builtin::{AFP, SYSTEMS};
use crate::format::{self, quoted};
use crate::front_end::{Compiled, File, extended};
use crate::kernel::load::words::is_core;
use crate::kernel::{System, load};
use crate::notation::Alphabet;
use crate::registry;
use crate::report::{Error, Hints, Problem, codes};
use crate::search::ByRules;
use crate::systems::Entry;

pub const MAX_BYTES: usize = 1 << 20;
const MAX_NAME: usize = 40;

/// What each of them can do. It has no programs, and its goals go to the search over its rules.
pub static ENTRY: Entry = Entry {
    system: &AFP,
    programs: None,
    semantics: &[],
    witnesses: &[],
    has_soundness: false,
    decider: &ByRules,
    isabelle: None,
    hints: Hints { lemma: |_| "the system file has this rule under `lemmas`", ..Hints::NONE },
};

/// The name that the system in `file` has, if a system may have it.
fn name_of(file: &str) -> Result<&str, String> {
    let whole = Path::new(file).file_name().and_then(|name| name.to_str()).unwrap_or_default();
    let name = whole.rsplit_once(".system").or(whole.rsplit_once('.')).map_or(whole, |it| it.0);
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
    let cause = if SYSTEMS.iter().any(|system| system.name.eq_ignore_ascii_case(name)) {
        "a built-in system has that name".to_owned()
    } else if !is_name || name.len() > MAX_NAME {
        format!(
            "it must be an ASCII letter, then letters, digits, `_`, `-` and `.`, {MAX_NAME} at most"
        )
    } else {
        return Ok(name);
    };
    Err(format!("a system is named after its file, and cannot be called {}: {cause}", quoted(name)))
}

/// The same file with the same contents gives the same system again. It may extend one of the `others`.
pub fn load(
    file: &str,
    contents: &[u8],
    others: &[&'static System],
    alphabet: Alphabet,
) -> Result<&'static System, Error> {
    /// Each with the loaded system that it extends.
    static LOADED: Mutex<Vec<(&System, Option<&System>)>> = Mutex::new(Vec::new());
    let name = name_of(file).map_err(|cause| {
        let mut problem = Problem::new(&codes::SYSTEM_NAME, alphabet.text(&cause));
        problem.help.push("rename the file, to `my-calculus.system` for example".to_owned());
        problem
    })?;
    if contents.len() > MAX_BYTES {
        let message = format!("a system file may have {MAX_BYTES} bytes, and this one has more");
        return Err(Problem::new(&codes::SYSTEM_LIMIT, message).into());
    }
    // What is not text becomes U+FFFD, which only a comment may have.
    let text = String::from_utf8_lossy(&format::decode(contents)).into_owned();
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    let others = Vec::from_iter(others.iter().copied().filter(|it| it.name != name));
    let base = others.iter().copied().find(|it| Some(it.name) == extended(&text));
    let is_it = |(known, own): &&(&System, Option<&System>)| {
        known.file == Some(file)
            && known.text == text
            && own.map(ptr::from_ref) == base.map(ptr::from_ref)
    };
    if let Some((known, _)) = loaded.iter().find(is_it) {
        return Ok(known);
    }
    let [name, file, text] = [name.to_owned(), file.to_owned(), text].map(|it| &*it.leak());
    let source = registry::source(text.as_bytes(), alphabet);
    lints::characters(text, &source)?;
    let system = load::system(name, Some(file), text, SYSTEMS, &crate::builtin::conditions::GROUPS);
    let system: &System = match system {
        Ok(system) => {
            lints::declarations(&system, text, &source, |word| word)?;
            Box::leak(Box::new(system))
        }
        Err(mistake) if is_core(text) => return Err(source.system_mistake(mistake).into()),
        Err(mistake) => {
            let file = File::new([name, file, text], &source, &others);
            let Compiled { system, written, core } = file.compile(mistake)?;
            lints::declarations(&system, core.text, &source, |word| file.place_of(&core, word))?;
            let system = Box::leak(Box::new(system));
            written.keep(system);
            system
        }
    };
    loaded.push((system, base));
    Ok(system)
}
