//! Changes some steps of a file, and leaves every other byte as its author wrote it.

use std::ops::Range;

use super::text::Additions;
use crate::kernel::StepId;
use crate::{Document, Lexer, Span, Token, decode, item_span};

/// How a document differs from the text that it was read from.
#[derive(Default)]
pub struct Revision {
    /// In the order of the text.
    pub rewritten: Vec<Rewritten>,
    pub removed: Vec<StepId>,
}

/// A step that keeps its name and its judgment, and gets another rule and other premises.
pub struct Rewritten {
    pub step: StepId,
    pub rule: &'static str,
    pub premises: Vec<StepId>,
    /// The new steps that it is the first to need. They go just before it.
    pub added: Range<usize>,
}

type Edit = (Span, String);

/// `file` is what `document` was read from, in any encoding.
pub fn splice(file: &[u8], document: &Document, revision: &Revision) -> Vec<u8> {
    let text = &*decode(file);
    let (items, newline) = (items(text), line_end(text));
    // A new step may mention any operator, and so must come after all their declarations.
    let last_operator = items.iter().rposition(|item| keyword(text, item) == b"operator");
    let span_of = |step: StepId| item_span(text, document.step_starts[step.index()] as usize);
    let (mut additions, mut edits) = (Additions::new(document), Vec::new());
    for rewritten in &revision.rewritten {
        let span = span_of(rewritten.step);
        let before = items.partition_point(|item| item.start < span.start) - 1;
        let anchor = items[before.max(last_operator.unwrap_or(0))].end;
        let at = end_of_line(text, anchor).unwrap_or(anchor);
        let added = additions.write(at, rewritten.added.clone());
        edits.push((at..at, added.replace("\n  ", &format!("{newline}{}", indent(text, &span)))));
        justify(text, &span, document, rewritten, &mut edits);
    }
    edits.extend(revision.removed.iter().flat_map(|&step| removal(text, span_of(step), newline)));
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    apply(file, text.len(), &edits)
}

/// Whether the text of a file has a comment.
pub fn has_comments(file: &[u8]) -> bool {
    let text = decode(file);
    comments(&text, 0..text.len()).next().is_some()
}

/// Each comment between the tokens of `span`, which begins outside one.
pub fn comments(text: &[u8], span: Span) -> impl Iterator<Item = Span> {
    let mut lexer = Lexer::new(&text[..span.end], span.start);
    let mut gap = span.start..span.start;
    std::iter::from_fn(move || {
        loop {
            if let Some(before) = text[gap.clone()].iter().position(|&byte| byte == b';') {
                let start = gap.start + before;
                gap.start = text[start..gap.end]
                    .iter()
                    .position(is_break)
                    .map_or(gap.end, |length| start + length);
                return Some(start..gap.start);
            }
            gap.start = (lexer.end < span.end).then_some(lexer.end)?;
            lexer.next();
            gap.end = lexer.start;
        }
    })
}

/// The fields and items of a well-formed file.
fn items(text: &[u8]) -> Vec<Span> {
    let mut lexer = Lexer::new(text, 0);
    let _opening = [lexer.next(), lexer.next()];
    let mut items = Vec::new();
    while lexer.next() == Token::Open {
        let item = item_span(text, lexer.start);
        lexer = Lexer::new(text, item.end);
        items.push(item);
    }
    items
}

fn keyword<'t>(text: &'t [u8], item: &Span) -> &'t [u8] {
    &text[item_span(text, item.start + 1)]
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// How the text's first line ends.
pub fn line_end(text: &[u8]) -> &'static str {
    match &text[text.iter().position(is_break).unwrap_or(0)..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    }
}

/// Where the line ends, if only blanks and a comment follow `at`.
pub fn end_of_line(text: &[u8], at: usize) -> Option<usize> {
    let next = at + text[at..].iter().position(|byte| !is_blank(byte))?;
    let is_last = text[next] == b';' || is_break(&text[next]);
    is_last.then(|| text[next..].iter().position(is_break).map(|length| next + length))?
}

/// Where the blanks before `at` begin, and whether that is the start of a line.
fn blanks_before(text: &[u8], at: usize) -> (usize, bool) {
    let last = text[..at].iter().rposition(|byte| !is_blank(byte)).unwrap_or(0);
    (last + 1, is_break(&text[last]))
}

/// The blanks before an item that starts its line.
pub fn indent<'t>(text: &'t [u8], item: &Span) -> &'t str {
    match blanks_before(text, item.start) {
        (start, true) => str::from_utf8(&text[start..item.start]).expect("spaces and tabs"),
        _ => "  ",
    }
}

/// Replaces the rule and each premise on its own, so that comments between them stay.
fn justify(text: &[u8], step: &Span, document: &Document, new: &Rewritten, edits: &mut Vec<Edit>) {
    let after_judgment = (0..3).fold(step.start + 1, |at, _| item_span(text, at).end);
    let mut lexer = Lexer::new(text, after_judgment);
    lexer.next();
    let premises = new.premises.iter().map(|&premise| document.step_name(premise));
    edits.push((lexer.span(), Vec::from_iter([new.rule].into_iter().chain(premises)).join(" ")));
    let mut previous_end = lexer.end;
    while lexer.next() == Token::Atom {
        let follows_a_comment = text[previous_end..lexer.start].contains(&b';');
        let start = if follows_a_comment { lexer.start } else { previous_end };
        edits.push((start..lexer.end, String::new()));
        previous_end = lexer.end;
    }
}

/// Takes out a step but not its comments, and its line too if that would be left empty.
fn removal(text: &[u8], step: Span, newline: &str) -> Vec<Edit> {
    let (mut edits, mut from, mut separator) = (Vec::new(), step.start, String::new());
    for comment in comments(text, step.clone()) {
        edits.push((from..comment.start, separator));
        (from, separator) = (comment.end, format!("{newline}{}", indent(text, &step)));
    }
    edits.push(match (blanks_before(text, step.start), is_break(&text[step.end])) {
        (_, true) if !edits.is_empty() => (from..step.end, String::new()),
        ((start, true), true) => {
            let line_break = if text[..start].ends_with(b"\r\n") { 2 } else { 1 };
            (start - line_break..step.end, separator)
        }
        _ => (from..step.end, separator),
    });
    edits
}

/// The edits are sorted, and their places are in the decoded text, which has `length` bytes.
pub fn apply(file: &[u8], length: usize, edits: &[Edit]) -> Vec<u8> {
    let utf16 = match file {
        [0xff, 0xfe, ..] => {
            Some((u16::from_le_bytes as fn(_) -> _, u16::to_le_bytes as fn(_) -> _))
        }
        [0xfe, 0xff, ..] => Some((u16::from_be_bytes as _, u16::to_be_bytes as _)),
        _ => None,
    };
    let units =
        utf16.into_iter().flat_map(|(read, _)| file[2..].as_chunks().0.iter().copied().map(read));
    let (mut characters, mut in_text, mut in_file) = (char::decode_utf16(units), 0, 2);
    let mut place_in_file = |place: usize| {
        if utf16.is_none() {
            return place + file.len() - length;
        }
        while in_text < place {
            // A stray surrogate was decoded as one byte.
            let c = characters.next().and_then(Result::ok).unwrap_or('?');
            (in_text, in_file) = (in_text + c.len_utf8(), in_file + 2 * c.len_utf16());
        }
        in_file
    };
    let (mut out, mut copied) = (Vec::with_capacity(file.len()), 0);
    for (span, new) in edits {
        out.extend(&file[copied..place_in_file(span.start)]);
        match utf16 {
            Some((_, write)) => out.extend(new.encode_utf16().flat_map(write)),
            None => out.extend(new.bytes()),
        }
        copied = place_in_file(span.end);
    }
    out.extend(&file[copied..]);
    out
}
