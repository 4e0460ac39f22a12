use super::fingerprint::Fingerprints;
use super::{Alphabet, Hazard, Names, Printer};
use crate::builtin::AFP;
use crate::builtin::afp::{APP, TABLE};
use crate::term::{Domain, Term, Terms};

/// How the first of `names` is spelt, and its hazard.
fn among(names: &[&str]) -> (String, Option<Hazard>) {
    let mut terms = Terms::new(Domain::Int, 0);
    let variables = Vec::from_iter(names.iter().map(|name| terms.variable(name.as_bytes())));
    let names = Names::new(&AFP, &terms);
    (names.spell(variables[0], Alphabet::Unicode).into_owned(), names.hazard(variables[0]))
}

#[test]
fn ordinary_names_are_readable_and_no_hazard() {
    for name in ["x₁", "x'", "x′", "é", "α", "变量", "ノート", "किताब", "число", "_", "true", "x²"]
    {
        assert_eq!(among(&[name, "x", "x1", "e", "a"]), (name.to_owned(), None));
    }
    for name in ["संख्या", "e\u{301}", "𝑥", "µ"] {
        assert_eq!(among(&[name]), (format!("\"{name}\""), None));
    }
}

#[test]
fn a_hazard_says_what_a_name_passes_for() {
    for (name, spelt, hazard) in [
        ("−1", "−1", Hazard::LikeNumber),
        ("－1", "－1", Hazard::LikeNumber),
        ("１", "１", Hazard::LikeNumber),
        ("٣", r"\u{663}", Hazard::LikeNumber),
        ("З", r"\u{417}", Hazard::LikeNumber),
        ("then", "then", Hazard::Keyword),
        ("\u{456}f", r"\u{456}f", Hazard::Keyword),
        ("λx.", "λx.", Hazard::Symbols),
        (r"\u{200b}", r"\\u{200b}", Hazard::Symbols),
        ("\u{1429}", r"\u{1429}", Hazard::Symbols),
        ("a”+“b", r"a\u{201d}+\u{201c}b", Hazard::Symbols),
        ("x\u{fe0f}", r"x\u{fe0f}", Hazard::Invisible('\u{fe0f}')),
        ("\u{3164}", r"\u{3164}", Hazard::Invisible('\u{3164}')),
        ("\u{93e}x", r"\u{93e}x", Hazard::Invisible('\u{93e}')),
        ("+\u{338}", r"+\u{338}", Hazard::Invisible('\u{338}')),
    ] {
        assert_eq!(among(&[name]), (format!("\"{spelt}\""), Some(hazard)));
    }
}

#[test]
fn look_alikes_are_escaped_but_familiar_letters_are_not() {
    for (pair, spelt) in [
        (["\u{430}", "a"], r"\u{430}"),
        (["é", "e\u{301}"], r"\u{e9}"),
        (["e\u{301}", "é"], r"e\u{301}"),
        (["\u{3bf}", "o"], r"\u{3bf}"),
        (["\u{406}", "I"], r"\u{406}"),
        (["µ", "μ"], r"\u{b5}"),
        (["o\u{43e}", "\u{43e}o"], r"o\u{43e}"),
    ] {
        let (shown, hazard) = among(&pair);
        assert_eq!(shown, format!("\"{spelt}\""));
        assert!(matches!(hazard, Some(Hazard::LikeName(_))), "{pair:?}");
    }
    for pair in [["l", "I"], ["rn", "m"], ["α", "a"], ["ρ", "p"], ["ν₁", "v₁"], ["a", "\u{430}"]]
    {
        assert_eq!(among(&pair), (pair[0].to_owned(), None));
    }
}

#[test]
fn an_unbounded_width_cuts_no_name_number_or_set() {
    let mut terms = Terms::new(Domain::Int, 0);
    let name = terms.variable("x".repeat(5000).as_bytes());
    let number = terms.number(dashu_int::IBig::from(7).pow(9000));
    let elements = (0..1000).map(|n| terms.int(n)).collect();
    let set = terms.collection(&TABLE, elements);
    for term in [name, number, set] {
        let print = |width| Printer::new(&AFP, &terms, Alphabet::Unicode, width).term(term);
        assert!(!print(usize::MAX).contains('…') && print(60).contains('…'));
    }
}

#[test]
fn no_two_terms_get_one_fingerprint() {
    let mut terms = Terms::new(Domain::Int, 0);
    let numbers = Vec::from_iter((0..2000).map(|n| terms.int(n)));
    let all = Vec::from_iter(numbers.into_iter().map(|n| terms.make(&APP, &[n, Term::ZERO])));
    let mut fingerprints = Fingerprints::default();
    let mut marks = || Vec::from_iter(all.iter().map(|&term| fingerprints.mark(&terms, term)));
    let first = marks();
    assert_eq!(first, marks());
    assert!(first.iter().any(|mark| mark.len() > "#0000".len()));
    assert_eq!(foldhash::HashSet::from_iter(first).len(), all.len());
}
