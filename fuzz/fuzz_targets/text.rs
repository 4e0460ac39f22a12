//! Any bytes get a verdict, and a report that is consistent, short and safe to print.
#![no_main]

use certcheck::{Options, Report, Verdict, check};
use libfuzzer_sys::fuzz_target;

fn assert_consistent(report: &Report, input_length: usize, ascii: bool) {
    let valid = report.verdict() == Verdict::Valid;
    assert_eq!(report.errors().is_empty(), valid);
    assert_eq!(report.theorems().is_empty(), !valid);
    for error in report.errors() {
        assert!(error.line() >= 1 && error.column() >= 1);
        assert!(error.line() + error.column() <= input_length + 2);
    }
    let messages = report.errors().iter().map(|error| error.message());
    for line in messages.chain(report.theorems().iter().map(|theorem| theorem.statement())) {
        assert!(line.len() <= 8192, "{} bytes", line.len());
        assert!(!line.contains(char::is_control), "{line:?}");
        assert!(!ascii || line.is_ascii(), "{line:?}");
    }
}

fn outcome(report: &Report) -> (Verdict, Vec<(&str, usize, usize)>) {
    let errors = report.errors().iter().map(|e| (e.error_code(), e.line(), e.column()));
    (report.verdict(), errors.collect())
}

fuzz_target!(|bytes: &[u8]| {
    let mut options = Options::default();
    options.ascii = bytes.len() % 2 == 1;
    // Keeps a run short, and lets small inputs reach the limits.
    options.limits.max_depth = 64;
    options.limits.max_digits = 400;
    options.limits.work_per_byte = u64::from(bytes.len() % 16 != 0);
    let report = check(bytes, &options);
    assert_consistent(&report, bytes.len(), options.ascii);

    if let Ok(text) = str::from_utf8(bytes)
        && bytes.len() % 8 == 3
        && !text.starts_with('\u{feff}')
    {
        let units = [0xfeff].into_iter().chain(text.encode_utf16());
        let utf16: Vec<u8> = units.flat_map(u16::to_le_bytes).collect();
        assert_eq!(outcome(&check(&utf16, &options)), outcome(&report));
    }
});
