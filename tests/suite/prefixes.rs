//! A file cut short anywhere is malformed, and is said to be cut short.

use certcheck::{Gate, Options, Report};

use crate::support::{files_in, in_repository, read};

/// A longer file is cut at this many seeded places and at each of its last bytes.
const CUTS: usize = 300;

#[test]
fn no_proper_prefix_of_a_valid_file_passes() {
    let mut random = fastrand::Rng::with_seed(1);
    for path in files_in("tests/conformance/valid", "cert") {
        let text = read(&path);
        let check = |length| certcheck::check(&text.as_bytes()[..length], &Options::default());
        let end = text.rfind(')').unwrap() + 1;
        assert_eq!(check(end).verdict().name(), "valid", "{}", path.display());

        // The end of a line is where a cut leaves every item whole.
        let line_ends = text[..end].match_indices('\n').map(|(at, _)| at).rev().take(10);
        let sampled = random.choose_multiple(0..end, CUTS);
        for length in sampled.into_iter().chain(line_ends).chain(end - 10..end) {
            let (report, place) = (check(length), format!("{length} bytes of {}", path.display()));
            assert_eq!(
                (report.verdict().name(), codes(&report)),
                ("malformed", vec!["E0103"]),
                "{place}"
            );
        }
    }
}

fn codes(report: &Report) -> Vec<&str> {
    report.errors().iter().map(|error| error.error_code()).collect()
}

#[test]
fn a_cut_is_said_first_and_hides_no_other_mistake() {
    let cut = read(&in_repository("tests/faults/cut.cert"));
    let utf16 = [0xfeff].into_iter().chain(cut.encode_utf16()).flat_map(u16::to_le_bytes);
    let start = "(certificate (version 1) (system afp) (step a (wt (env) 1 1)";
    let cases: [(Vec<u8>, &[&str]); 9] = [
        (cut.clone().into(), &["E0103"]),
        (utf16.chain([b' ']).collect(), &["E0103"]),
        ((cut + "\0\0\0").into(), &["E0103"]),
        (b"\x89cer".into(), &["E0103"]),
        (b"\xef\xbb".into(), &["E0103"]),
        (format!("{start} wt_not) (step b").into(), &["E0103", "E0203"]),
        (format!("{start} wt_not)").into(), &["E0103", "E0203"]),
        // A bracket that is missing further up is better shown where it is missed.
        (format!("{start} wt_nat (theorem t (wt (env) 1 1) a))").into(), &["E0201"]),
        (format!("{start} \"wt_nat))").into(), &["E0105"]),
    ];
    for (bytes, expected) in cases {
        let report = certcheck::check(&bytes, &Options::default());
        assert_eq!(codes(&report), expected, "{}", bytes.escape_ascii());
    }
    let statements = b"(statements (version 1) (system af";
    assert_eq!(codes(&Gate::default().expect(statements, &Options::default())), ["E0103"]);
}
