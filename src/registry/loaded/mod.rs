//! The systems that users bring as files.

pub mod conjectures;
mod lints;
pub mod slips;
mod strata;

use std::path::Path;
use std::ptr;
use std::sync::{Mutex, PoisonError};

use crate::builtin::{AFP, SYSTEMS};
use crate::format::{self, quoted};
use crate::front_end::conjectures::{statements, without};
use crate::front_end::{Compiled, File, extended};
use crate::kernel::load::words::{is_core, words};
use crate::kernel::{System, load};
use crate::notation::Alphabet;
use crate::registry;
use crate::report::{Error, Hints, Problem, Source, codes};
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

#[derive(Clone, Copy)]
struct Loaded {
    system: &'static System,
    /// The loaded system that it extends, and all that it could have.
    base: Option<&'static System>,
    others: &'static [&'static System],
    /// With its conjectures, which the system's own text lacks.
    text: &'static str,
}

static LOADED: Mutex<Vec<Loaded>> = Mutex::new(Vec::new());

fn known(system: &System) -> Option<Loaded> {
    let loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    loaded.iter().copied().find(|it| ptr::eq(it.system, system))
}

/// All of the file that defines it.
pub fn text_of(system: &System) -> &'static str {
    known(system).map_or(system.text, |it| it.text)
}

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
    let is_it = |known: &&Loaded| {
        known.system.file == Some(file)
            && known.text == text
            && known.base.map(ptr::from_ref) == base.map(ptr::from_ref)
    };
    if let Some(known) = loaded.iter().find(is_it) {
        return Ok(known.system);
    }
    let [name, file, text] = [name.to_owned(), file.to_owned(), text].map(|it| &*it.leak());
    let (source, others) = (registry::source(text.as_bytes(), alphabet), &*others.leak());
    lints::characters(text, &source)?;
    let stated = statements(text, others);
    let rules = if stated.is_empty() { text } else { without(text, &stated).leak() };
    // What looks like a conjecture may be in a notation that has the word.
    let has_word =
        |text: &str| words(text).any(|it| !it.starts_with('#') && it.contains("conjecture"));
    let is_in_doubt =
        !stated.is_empty() && others.iter().map(|it| it.text).chain([rules]).any(has_word);
    let system = match is_in_doubt.then(|| compile([name, file, text], &source, others, true)) {
        Some(Ok(system)) => system,
        _ if let Some(endless) = stated.iter().find(|it| it.body.is_none()) => {
            let mut problem =
                Problem::new(&codes::SYSTEM_SYNTAX, "this conjecture has no `;` at its end");
            source.label(&mut problem, endless.places[0].clone(), "here");
            return Err(problem.into());
        }
        _ => compile(
            [name, file, rules],
            &registry::source(rules.as_bytes(), alphabet),
            others,
            true,
        )?,
    };
    loaded.push(Loaded { system, base, others, text });
    Ok(system)
}

/// The kernel loads the text, or else what the front end makes of it.
fn compile(
    [name, file, text]: [&'static str; 3],
    source: &Source,
    others: &[&'static System],
    is_linted: bool,
) -> Result<&'static System, Box<Problem>> {
    match load::system(name, Some(file), text, SYSTEMS, &crate::builtin::conditions::GROUPS) {
        Ok(system) => {
            is_linted
                .then(|| lints::declarations(&system, text, source, |word| word))
                .transpose()?;
            Ok(Box::leak(Box::new(system)))
        }
        Err(mistake) if is_core(text) => Err(source.system_mistake(mistake).into()),
        Err(mistake) => {
            let file = File::new([name, file, text], source, others);
            let Compiled { system, written, core } = file.compile(mistake)?;
            let place = |word| file.place_of(&core, word);
            is_linted
                .then(|| lints::declarations(&system, core.text, source, place))
                .transpose()?;
            let system = Box::leak(Box::new(system));
            written.keep(system);
            Ok(system)
        }
    }
}
