//! Any bytes get a verdict, and a report that is consistent, short and safe to print.
#![no_main]

mod consistency;
mod plain_reading;

use certcheck::{Options, Report, Verdict, check};
use consistency::assert_consistent;
use libfuzzer_sys::fuzz_target;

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
    plain_reading::assert_agrees(&report, bytes, &options);

    if let Ok(text) = str::from_utf8(bytes)
        && bytes.len() % 8 == 3
        && !text.starts_with('\u{feff}')
    {
        let units = [0xfeff].into_iter().chain(text.encode_utf16());
        let utf16: Vec<u8> = units.flat_map(u16::to_le_bytes).collect();
        assert_eq!(outcome(&check(&utf16, &options)), outcome(&report));
    }
});
