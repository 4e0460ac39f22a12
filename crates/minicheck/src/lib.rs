//! A second checker for the certificates of `certcheck`, kept small and plain to be read.
//! It shares no code with `certcheck`, and takes the rules of a system as data.

#![forbid(unsafe_code)]

mod alike;
mod binders;
mod branch;
mod caution;
mod certificate;
mod conditions;
mod goals;
mod grammar;
mod matching;
mod operations;
mod renaming;
mod rules;
mod solve;
mod steps;
mod system;
mod tables;
mod terms;
mod text;
mod unify;
mod verdict;
mod wildcards;

pub use text::decode;
pub use verdict::{Accepted, Refusal};

use verdict::{Result, bail, ensure};
use {certificate::Certificate, system::System, terms::Terms};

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
/// Bounds the recursion over calls, picks and premises.
const MAX_NESTING: usize = 20_000;
/// Room for `MAX_DEPTH` in a debug build. Only what is used takes memory.
const STACK_BYTES: usize = 1 << 30;
const BASE_WORK: usize = 1 << 23;
const WORK_PER_BYTE: usize = 2;

/// Checks a certificate against `rules`, or without them against the built-in system it names.
pub fn check(certificate: &[u8], rules: Option<&str>) -> Result<Accepted> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, || check_on_this_stack(certificate, rules)) {
            Ok(thread) => thread.join().unwrap_or_else(|_| bail!(Unchecked, "a bug in minicheck")),
            Err(error) => bail!(Unchecked, "no room for the stack: {error}"),
        }
    })
}

fn check_on_this_stack(bytes: &[u8], given: Option<&str>) -> Result<Accepted> {
    let longest = bytes.len().max(given.map_or(0, str::len));
    ensure!(longest <= MAX_BYTES, Unchecked, "a file has more than {MAX_BYTES} bytes");
    ensure!(!text::is_packed(bytes), Unchecked, "the file is binary or compressed, not text");
    let text = decode(bytes);
    ensure!(!text::has_later_version(&text), Unchecked, "the file has a later version than 1");
    let file = text::parse(&text)?;
    let (name, mut items) = text::open(&file, "certificate")?;
    let numbers = certificate::take_options(&mut items)?;

    let embedded = BUILT_IN.iter().find(|(known, _)| *known == name).map(|(_, rules)| *rules);
    let Some(rules) = given.or(embedded) else {
        bail!(Unchecked, "the system `{name}` is not built in, so its RULES must be given, {FROM}")
    };
    let built_in = Some(rules) == embedded;
    let rules = text::parse(rules).map_err(blame_rules)?;
    let system = System::read(&rules, built_in).map_err(blame_rules)?;
    let other = system.name;
    ensure!(other == name, Unchecked, "the RULES are those of `{other}`, not of `{name}`");
    let naturals = numbers.map_or(!system.integers, |it| it == "nat");
    ensure!(!(naturals && system.integers), Malformed, "the numbers of `{name}` are `int`");

    let mut terms = Terms::new(&system, naturals, BASE_WORK + WORK_PER_BYTE * bytes.len());
    let certificate = Certificate::read(items, &mut terms)?;
    let lemmas = certificate.check(&mut terms)?;
    let theorems = certificate.theorems.iter().map(|&(name, it, _)| (name.into(), terms.show(it)));
    let (theorems, operators) = (theorems.collect(), certificate.operators);
    Ok(Accepted { system: name.into(), built_in, naturals, theorems, lemmas, operators })
}

/// A fault in the rules says nothing about the certificate.
fn blame_rules(refusal: Refusal) -> Refusal {
    let (_, reason) = refusal.verdict_and_reason();
    Refusal::Unchecked(format!("the RULES are malformed: {reason}; they must be {FROM}"))
}
