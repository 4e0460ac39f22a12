//! Tries to show that a file is valid, with a [`Relay`] that judges it while it is read.

use std::borrow::Cow;
use std::io::Read;

use super::Examined;
use super::pieces::pieces;
use crate::format::{self, Contents, Document, ReadError, Relay};
use crate::options::Options;
use crate::registry;
use crate::report::{Explainer, Report, Verdict};
use crate::term::{Kind, Term};

/// A byte of a binary file can make a term, and a relay must not run out of ids for those.
const LARGEST_BINARY: usize = 1 << 28;

type Reading = Result<Document, Box<ReadError>>;

pub fn verify<'a>(bytes: &'a [u8], options: &Options) -> Option<Examined<'a>> {
    if bytes.len() as u64 > options.limits.byte_limit() {
        None
    } else if !format::is_binary(bytes) {
        let text = format::decode(bytes);
        let mut relay = relay(options);
        let read = read_text(std::iter::once(&*text), text.len(), options, &mut relay);
        conclude(relay, read, text, options)
    } else if bytes.len() <= LARGEST_BINARY {
        let (limits, loaded, mut relay) = (&options.limits, options.loaded(), relay(options));
        let read =
            format::read_binary(bytes, limits, Contents::Certificate, &loaded, Some(&mut relay));
        conclude(relay, read, Cow::default(), options)
    } else {
        None
    }
}

/// The report on a valid text of exactly `size` bytes. Its warnings have no places.
pub fn verify_pieces(source: impl Read, size: usize, options: &Options) -> Option<Report> {
    let (mut relay, mut seen) = (relay(options), 0);
    let pieces = pieces(source.take(size as u64 + 1)).inspect(|piece| seen += piece.len());
    let read = read_text(pieces, size, options, &mut relay);
    let examined = conclude(relay, read, Cow::default(), options)?;
    (seen == size).then_some(examined.report)
}

fn relay(options: &Options) -> Relay {
    Relay::new(options.lemma_policy(), options.second_thread)
}

fn read_text(
    pieces: impl Iterator<Item: AsRef<[u8]> + Default>,
    size: usize,
    options: &Options,
    relay: &mut Relay,
) -> Reading {
    let (limits, loaded) = (&options.limits, options.loaded());
    format::read_pieces(pieces, size, limits, Contents::Certificate, &loaded, Some(relay))
}

fn conclude<'a>(
    relay: Relay,
    read: Reading,
    text: Cow<'a, [u8]>,
    options: &Options,
) -> Option<Examined<'a>> {
    let (mut document, findings, ordered) = relay.conclude(read)?;
    if Verdict::of(&findings) != Verdict::Valid || !are_numbered_as_written(ordered) {
        return None;
    }
    let explainer = Explainer::new(&mut document, registry::source(&text, options.alphabet()));
    Some(Examined { report: explainer.report(&findings, options), text, document, findings })
}

/// Tables are printed in the order of ids, which should be that of the file. It is not if a side
/// condition has made a term before the file came to it.
fn are_numbered_as_written(ordered: Vec<Term>) -> bool {
    let (mut nodes, mut numbers) = (Vec::new(), Vec::new());
    ordered.into_iter().all(|term| {
        let (is_written, at) = match term.kind() {
            Kind::Node(at) => (&mut nodes, at),
            Kind::Big(at) => (&mut numbers, at),
            _ => return true,
        };
        if at >= is_written.len() {
            is_written.resize(at, false);
            is_written.push(true);
        }
        is_written[at]
    })
}
