//! Any bytes after the magic number get a verdict and a sound report, and none may be dropped.
#![no_main]

mod consistency;
mod plain_reading;

use certcheck::{Options, Verdict, check};
use consistency::assert_consistent;
use libfuzzer_sys::fuzz_target;

const MAGIC: &[u8] = b"\x89certb\r\n";

fuzz_target!(|input: &[u8]| {
    let bytes = [MAGIC, input.get(MAGIC.len()..).unwrap_or_default()].concat();
    let mut options = Options::default();
    options.ascii = bytes.len() % 2 == 1;
    // Keeps a run short, and lets small inputs reach the limits.
    options.limits.max_digits = 400;
    options.limits.work_per_byte = u64::from(bytes.len() % 16 != 0);
    let report = check(&bytes, &options);
    // Errors are placed in the file's text, which is longer than the file.
    assert_consistent(&report, usize::MAX / 2, options.ascii);
    plain_reading::assert_agrees(&report, &bytes, &options);

    if report.verdict() == Verdict::Valid {
        assert_ne!(check(&bytes[..bytes.len() - 1], &options).verdict(), Verdict::Valid);
    }
});
