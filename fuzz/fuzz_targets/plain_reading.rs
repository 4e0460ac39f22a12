//! The quick way of reading against the plain one, which judges nothing before the end.

use certcheck::{Options, Report};
use certcheck_format::{Contents, Relay, open, read_pieces};
use certcheck_kernel::{Lemmas, Verdict};

fn is_valid(bytes: &[u8], options: &Options) -> bool {
    let read = open(bytes, &options.limits, Contents::Certificate, &[]).1;
    let findings = read.ok().and_then(|mut it| it.certificate.check(Lemmas::Allowed).ok());
    findings.is_some_and(|findings| findings.verdict() == Verdict::Valid)
}

/// The file is also cut in two, at a place that depends on its bytes, and at the next line.
pub fn assert_agrees(report: &Report, bytes: &[u8], options: &Options) {
    let expected = is_valid(bytes, options);
    assert_eq!(report.verdict() == certcheck::Verdict::Valid, expected);
    let anywhere = bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>() % (bytes.len() + 1);
    let line = bytes[anywhere..].iter().position(|&byte| byte == b'\n').map(|at| anywhere + at + 1);
    for cut in line.into_iter().chain([anywhere]) {
        let (pieces, mut relay) =
            ([&bytes[..cut], &bytes[cut..]], Relay::new(Lemmas::Allowed, false));
        let (limits, contents) = (&options.limits, Contents::Certificate);
        let read =
            read_pieces(pieces.into_iter(), bytes.len(), limits, contents, &[], Some(&mut relay));
        let passes = relay.conclude(read).is_some_and(|it| it.1.verdict() == Verdict::Valid);
        assert!(expected || !passes);
    }
}
