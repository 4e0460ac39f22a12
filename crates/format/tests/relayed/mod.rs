//! Reading with a relay, and holding that against plain reading.

use certcheck_format::{
    Contents, Document, Limits, Relay, decode, is_binary, open, read_binary, read_pieces, write,
};
use certcheck_kernel::{Lemmas, Verdict};

pub fn relayed(pieces: &[&[u8]], second_thread: bool) -> Option<Document> {
    let (limits, contents) = (Limits::default(), Contents::Certificate);
    let (mut relay, size) = (Relay::new(Lemmas::Allowed, second_thread), pieces.concat().len());
    let read = if is_binary(pieces[0]) {
        read_binary(pieces[0], &limits, contents, &[], Some(&mut relay))
    } else {
        read_pieces(pieces.iter().copied(), size, &limits, contents, &[], Some(&mut relay))
    };
    let (document, findings, _) = relay.conclude(read)?;
    (findings.verdict() == Verdict::Valid).then_some(document)
}

/// A relay passes just the valid files that cite no step early, and reads them as they are.
pub fn assert_relay_agrees(file: &[u8], second_thread: bool) -> bool {
    let (text, read) = open(file, &Limits::default(), Contents::Certificate, &[]);
    let expected = read.ok().and_then(|mut document| {
        let verdict = document.certificate.check(Lemmas::Allowed).ok()?.verdict();
        let (steps, starts) = (&document.certificate.steps, &document.step_starts);
        let mut theorems = document.certificate.theorems.iter().zip(&document.theorem_starts);
        let is_in_order = steps.raw_edges().iter().all(|edge| edge.target() < edge.source())
            && starts.is_sorted()
            && theorems.all(|(theorem, &start)| starts[theorem.step.index()] < start);
        (verdict == Verdict::Valid && is_in_order).then(|| write(&document))
    });
    let whole = if is_binary(file) { file.into() } else { decode(file) };
    let found = relayed(&[&whole], second_thread).map(|document| write(&document));
    assert_eq!(found, expected, "{}", text.escape_ascii());
    found.is_some()
}
