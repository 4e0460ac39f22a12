//! A second checker for the certificates of `certcheck`, kept small and plain to be read.
//! It shares no code with `certcheck`, and takes the rules of a system as data.

#![forbid(unsafe_code)]

mod arithmetic;
mod binders;
mod certificate;
mod conditions;
mod environments;
mod grammar;
mod indices;
mod rules;
mod steps;
mod terms;
mod text;
mod verdict;

pub use text::decode;
pub use verdict::{Accepted, Refusal};

use certificate::{Certificate, Header};
use rules::System;
use terms::Terms;
use verdict::{Result, unchecked};

/// The name of each built-in system, and its rules as `certcheck rules --format sexp` prints them.
pub const BUILT_IN: [(&str, &str); 6] = [
    ("afp", include_str!("../rules/afp.sexp")),
    ("intersect", include_str!("../rules/intersect.sexp")),
    ("coppo", include_str!("../rules/coppo.sexp")),
    ("plotkin", include_str!("../rules/plotkin.sexp")),
    ("engeler", include_str!("../rules/engeler.sexp")),
    ("system-f", include_str!("../rules/system-f.sexp")),
];

/// The most bytes in a certificate, or in the text of its rules.
pub const MAX_BYTES: usize = 64 << 20;
const FROM: &str = "as `certcheck rules --format sexp` prints them";
const MAX_DIGITS: usize = 100_000;
/// Bounds every recursion: over brackets in the text, and over terms in a side condition.
const MAX_DEPTH: usize = 100_000;
/// Room for `MAX_DEPTH` in a debug build. Only what is used takes memory.
const STACK_BYTES: usize = 1 << 30;
const BASE_WORK: usize = 1 << 23;
const WORK_PER_BYTE: usize = 2;

/// Checks a certificate against `rules`, or without them against the built-in system it names.
pub fn check(certificate: &[u8], rules: Option<&str>) -> Result<Accepted> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, || check_on_this_stack(certificate, rules)) {
            Ok(thread) => thread.join().unwrap_or_else(|_| unchecked!("a bug in minicheck")),
            Err(error) => unchecked!("no room for the stack: {error}"),
        }
    })
}

fn check_on_this_stack(bytes: &[u8], rules: Option<&str>) -> Result<Accepted> {
    if bytes.len().max(rules.map_or(0, str::len)) > MAX_BYTES {
        return unchecked!("a file has more than {MAX_BYTES} bytes");
    }
    if text::is_binary_or_compressed(bytes) {
        return unchecked!("the file is binary or compressed, and minicheck reads only text");
    }
    let text = decode(bytes);
    if text::has_later_version(&text) {
        return unchecked!("the file has a later version than 1");
    }
    let file = text::parse(&text)?;
    let header = Header::read(&file)?;
    let system = load_system(header.system, rules)?;
    let mut terms = Terms::new(&system, header.naturals, BASE_WORK + WORK_PER_BYTE * bytes.len());
    let certificate = Certificate::read(header.items, &mut terms)?;
    let lemmas = steps::check_all(&certificate, &mut terms)?;
    let theorems = certificate.theorems.iter();
    Ok(Accepted {
        system: system.name.clone(),
        built_in: system.built_in,
        naturals: header.naturals,
        theorems: theorems.map(|it| (it.name.into(), terms.show(it.judgment))).collect(),
        lemmas: lemmas.into_iter().map(String::from).collect(),
        operators: certificate.operators.into_iter().map(String::from).collect(),
    })
}

fn load_system(name: &str, given: Option<&str>) -> Result<System> {
    let built_in = BUILT_IN.iter().find(|(known, _)| *known == name).map(|(_, text)| *text);
    let Some(text) = given.or(built_in) else {
        return unchecked!(
            "the system `{name}` is not built in, so its RULES must be given, {FROM}"
        );
    };
    match System::read(text) {
        Ok(system) if system.name == name => {
            Ok(System { built_in: Some(text) == built_in, ..system })
        }
        Ok(other) => unchecked!("the RULES are those of `{}`, not of `{name}`", other.name),
        Err(refusal) => {
            unchecked!("the RULES are malformed: {}; they must be {FROM}", refusal.reason())
        }
    }
}
