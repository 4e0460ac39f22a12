//! What the text reader says of each way to break a file, and where.

use std::fmt::Write;

use crate::{
    Contents, Limits, ReadError, closest, contents, decode, item_span, open, printable, quoted,
};

const HEADER: &str = "(certificate (version 1) (system afp)";
const PROOF: &str = "(step one (wt (env) 1 1) wt_nat) (theorem t (wt (env) 1 1) one)";

fn describe(text: &[u8], error: Option<Box<ReadError>>) -> String {
    let Some(error) = error else { return "read".to_owned() };
    let at = |span: &crate::Span| format!("{span:?} `{}`", text[span.clone()].escape_ascii());
    let mut line = format!("{}, at {}", error.fault, at(&error.span));
    let whole =
        |span: crate::Span| if span.is_empty() { item_span(text, span.start) } else { span };
    let related = error.related.map(|(span, label)| format!("{label}: {}", at(&whole(span))));
    for part in [error.item.map(|item| format!("in {item}")), related, error.help].iter().flatten()
    {
        write!(line, "\n    {}", part.replace('\n', "\n    ")).unwrap();
    }
    line
}

fn outcome(file: &[u8], limits: &Limits, kind: Contents) -> String {
    let (text, read) = open(file, limits, kind, &[]);
    describe(&text, read.err())
}

/// Each line of a file is one input, with Rust's `\xNN` escapes.
fn snapshot(name: &str, inputs: &str, outcome: impl Fn(&[u8]) -> String) {
    let unescape = |line: &str| {
        let mut parts = line.split("\\x");
        let mut bytes = parts.next().unwrap().as_bytes().to_vec();
        for part in parts {
            bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
            bytes.extend(part[2..].bytes());
        }
        bytes
    };
    let entries = inputs.lines().map(|line| format!("{line}\n    {}", outcome(&unescape(line))));
    insta::assert_snapshot!(name, Vec::from_iter(entries).join("\n"), "each input and its error");
}

#[test]
fn items() {
    let limits = Limits { max_depth: 6, max_digits: 25, ..Limits::default() };
    snapshot("items", include_str!("broken_items.txt"), |items| {
        let file = [HEADER.as_bytes(), items, PROOF.as_bytes(), b")"].concat();
        outcome(&file, &limits, Contents::Certificate)
    });
}

#[test]
fn files() {
    snapshot("files", include_str!("broken_files.txt"), |file| {
        let kinds = [Contents::Certificate, Contents::Statements];
        let [first, second] = kinds.map(|kind| outcome(file, &Limits::default(), kind));
        format!(
            "says it has: {}\n    {first}\n    as statements: {second}",
            contents(file).keyword()
        )
    });
}

#[test]
fn goals() {
    let goals =
        "(wt (env) 1 1)\n(def $e exp 1) (operator f) (wt (env) (f $e 1) 1)\n(wt (env) 1 1) 1\n1";
    snapshot("goals", goals, |goal| describe(goal, super::goal(goal).err()));
}

#[test]
fn the_size_limit_and_the_work_budget_are_as_documented() {
    let (file, default) = (format!("{HEADER} {PROOF})"), Limits::default());
    let within = |max_bytes| {
        outcome(file.as_bytes(), &Limits { max_bytes, ..Limits::default() }, Contents::Certificate)
    };
    assert_eq!(within(file.len() as u64), "read");
    assert!(within(file.len() as u64 - 1).starts_with("the file is larger than the limit"));
    assert_eq!((default.byte_limit(), default.work_budget(1000)), (1_073_741_824, 4_198_304));
    let generous = Limits { max_bytes: u64::MAX, work_per_byte: u64::MAX, ..default };
    assert_eq!((generous.byte_limit(), generous.work_budget(0)), (2_147_483_648, 268_435_456));
    let document = open(file.as_bytes(), &Limits::default(), Contents::Certificate, &[]).1.unwrap();
    assert_eq!(document.size, file.len());
}

#[test]
fn a_byte_order_mark_chooses_the_encoding() {
    let text = "(λ 𝑥)";
    let units = || [0xfeff].into_iter().chain(text.encode_utf16());
    for file in [
        Vec::from_iter(units().flat_map(u16::to_le_bytes)),
        Vec::from_iter(units().flat_map(u16::to_be_bytes)),
        format!("\u{feff}{text}").into_bytes(),
    ] {
        assert_eq!(decode(&file), text.as_bytes());
    }
    assert_eq!(decode(b"\xff\xfea\0\0\xd8b"), &b"a\xff\xff"[..]);
}

#[test]
fn a_name_in_a_message_is_short_and_harmless() {
    for letter in ["é", "𝑥"] {
        let [cut, longer] = [61, 700].map(|count| quoted(letter.repeat(count)));
        assert!(cut.starts_with(&format!("`{}...#", letter.repeat(60))), "{cut}");
        assert!(cut != longer && cut.len() == longer.len());
    }
    assert_eq!(printable("abc", 3) + &printable("abcd", 3), "abcabc...#e3d1d5fdd52aae89");
    assert_eq!(quoted("\\x\\u{200b}\u{200b}"), r"`\x\u{5c}u{200b}\u{200b}`");
    let blank = "\n\u{a0}\u{378}\u{200b}\u{2028}\u{202e}\u{2800}\u{3164}\u{e000}\u{fe0f}\u{fff9}";
    for c in blank.chars().chain(['\u{fdd0}', '\u{fffe}', '\u{1ffff}', '\u{e0100}']) {
        assert_eq!(printable(&format!("λ{c}"), 9), format!("λ{}", c.escape_unicode()));
    }
    assert_eq!(closest("wt_nta", ["wt_nta", "wt_natural", "wt_nat", "wt_var"]), Some("wt_nat"));
    assert_eq!((closest("abcdef", ["abcxyz"]), closest("abcdef", ["abcd"])), (None, Some("abcd")));
}
