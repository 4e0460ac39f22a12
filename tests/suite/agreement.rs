//! Holding the checker against the reference checker.

use certcheck::{Options, Report};

use crate::reference::{self, Outcome};

/// The checker's report, with no cap on the number of errors.
pub fn check(text: &str) -> Report {
    let mut options = Options::default();
    options.max_errors = usize::MAX;
    certcheck::check(text.as_bytes(), &options)
}

/// The outcome that both checkers give. Panics, showing the text, if they differ.
pub fn agreed_outcome(text: &str) -> Outcome {
    let expected = reference::verdict(text);
    let report = check(text);
    let verdict = report.verdict();
    let failing = report
        .errors()
        .iter()
        .filter(|_| verdict.name() == "invalid")
        .map(|error| error.step().expect("an invalid step or theorem is named").to_owned())
        .collect();
    let messages: Vec<_> = report.errors().iter().map(|error| error.message()).collect();
    assert_eq!(
        (verdict.name(), &failing),
        (expected.verdict, &expected.failing),
        "the checker (left) and the reference (right) differ on\n{text}\nerrors: {messages:#?}"
    );
    expected
}
