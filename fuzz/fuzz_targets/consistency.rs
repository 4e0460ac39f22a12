//! What holds of every report.

use certcheck::{Report, Verdict};

pub fn assert_consistent(report: &Report, text_length: usize, ascii: bool) {
    let valid = report.verdict() == Verdict::Valid;
    assert_eq!(report.errors().is_empty(), valid);
    assert_eq!(report.theorems().is_empty(), !valid);
    for error in report.errors() {
        assert!(error.line() >= 1 && error.column() >= 1);
        assert!(error.line() + error.column() <= text_length + 2);
    }
    let messages = report.errors().iter().map(|error| error.message());
    for line in messages.chain(report.theorems().iter().map(|theorem| theorem.statement())) {
        assert!(line.len() <= 8192, "{} bytes", line.len());
        assert!(!line.contains(char::is_control), "{line:?}");
        assert!(!ascii || line.is_ascii(), "{line:?}");
    }
}
