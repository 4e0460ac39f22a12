//! Reading what was printed gives the same judgment.

#[path = "../../tests/suite/files.rs"]
#[expect(dead_code, reason = "the main suite uses more of it")]
mod files;

use fastrand::Rng;

use super::Goal;
use crate::builtin::SYSTEMS;
use crate::format::random_terms::Generator;
use crate::format::{self, Contents, Document};
use crate::kernel::{Certificate, Judgment};
use crate::notation::{Alphabet, Printer};
use crate::options::Options;
use crate::term::{Domain, Terms};

/// Checks it in both alphabets, by the very route that `--goal` takes. False if it is shortened.
fn reads_back(document: &Document, judgment: &Judgment, width: usize) -> bool {
    let Certificate { system, terms, .. } = &document.certificate;
    let print = |alphabet| Printer::new(system, terms, alphabet, width).judgment(judgment);
    let outside_quotes = |text: String| text.split('"').step_by(2).collect::<String>();
    if outside_quotes(print(Alphabet::Ascii)).contains("...") {
        return false;
    }
    for text in [Alphabet::Unicode, Alphabet::Ascii].map(print) {
        let options = Options::default();
        let mut goal = Goal::new(&text, system, terms.domain, &options).unwrap();
        // In the same store, equal terms have equal ids.
        goal.document.certificate.terms = Terms::clone(terms);
        goal.document.certificate.terms.budget = u64::MAX;
        let (_, read) = goal.read(&[]).unwrap_or_else(|problem| panic!("{text}\n{problem}"));
        assert_eq!(read, super::Question::All(vec![*judgment]), "{text}");
    }
    true
}

#[test]
fn every_theorem_of_the_repository_reads_back() {
    let (mut whole, mut shortened) = (0, 0);
    let folders = ["certs", "tests/conformance/valid", "tests/faults", "tests/replay"];
    for path in folders.into_iter().flat_map(|folder| files::files_in(folder, "cert")) {
        let bytes = std::fs::read(&path).unwrap();
        let read = format::open(&bytes, &Options::default().limits, Contents::Certificate, &[]).1;
        let Ok(document) = read else {
            assert!(!path.to_string_lossy().contains("valid"), "{}", path.display());
            continue;
        };
        for theorem in &document.certificate.theorems {
            let is_whole = reads_back(&document, &theorem.judgment, 20_000);
            *(if is_whole { &mut whole } else { &mut shortened }) += 1;
        }
    }
    assert!(whole > 250 && shortened * 10 < whole, "{whole} whole and {shortened} shortened");
}

#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    "x", "y", "f", "x'", "x₁", "x1", "é", "e\u{301}", "α", "变量", "a", "а", "𝑥", "ﬁx", "_", "x′", "x’",
    "if", "then", "else", "let", "rec", "in", "div", "mod", "min", "max", "fix", "fun", "and", "via",
    "true", "false", "not", "top", "int", "forall", "wrong", "thunk", "E", "T", "J", "K", "EJ", "Ø",
    "both", "subset", "of", "iterate", "gcd", "op.gcd", "def", "operator", "wt", "reduce", "env",
    "λ", "λx.", "λx", "Λ", "\\", "\\x.", "\\u{41}", "+", "-", "*", "=", "<", "<=", "?", ":", ":=", ",",
    ".", "...", "…", "--", "-->", "->", "=>", "|-", "⊢", "⟶", "∅", "⊤", "{}", "[", "]]", "⟧", "∈EJ",
    "a-b", "a+b", "x:1", "−1", "１", "²", "x\u{fe0f}", "x\u{200b}", "\u{3164}", "\u{2800}", "x$",
];

#[test]
fn random_judgments_with_hostile_names_read_back() {
    let mut whole = 0;
    for seed in 0..1500 {
        let (mut rng, system) = (Rng::with_seed(seed as u64), SYSTEMS[seed % SYSTEMS.len()]);
        let variables = rng.choose_multiple(HOSTILE.iter().copied(), 6);
        let mut terms = Terms::new(Domain::Int, u64::MAX);
        for name in ["gcd", "op.gcd", variables[0], "2x"] {
            if !format::is_reserved(system, name.as_bytes()) {
                terms.declare(name.as_bytes());
            }
        }
        let mut generator = Generator { rng, system, terms, variables: &variables, made: vec![] };
        let judgment = generator.judgment(1 + seed % 4);
        let document = Document::new(Certificate::new(system, generator.terms));
        whole += usize::from(reads_back(&document, &judgment, usize::MAX));
    }
    assert!(whole > 1400, "{whole}");
}
