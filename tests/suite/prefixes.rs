//! A file cut short anywhere is malformed.

use certcheck::Options;

use crate::support::{files_in, read};

/// A longer file is cut at this many seeded places and at each of its last bytes.
const CUTS: usize = 300;

#[test]
fn no_proper_prefix_of_a_valid_file_passes() {
    let mut random = fastrand::Rng::with_seed(1);
    for path in files_in("tests/conformance/valid", "cert") {
        let text = read(&path);
        let verdict =
            |length| certcheck::check(&text.as_bytes()[..length], &Options::default()).verdict();
        let end = text.rfind(')').unwrap() + 1;
        assert_eq!(verdict(end).name(), "valid", "{}", path.display());

        // The end of a line is where a cut leaves every item whole.
        let line_ends = text[..end].match_indices('\n').map(|(at, _)| at).rev().take(10);
        let sampled = random.choose_multiple(0..end, CUTS);
        for length in sampled.into_iter().chain(line_ends).chain(end - 10..end) {
            assert_eq!(verdict(length).name(), "malformed", "{length} bytes of {}", path.display());
        }
    }
}
