//! Finds the conjectures of a file, and the ways in which each could be cut into its parts.

use std::ops::Range;

use super::flaw::offset;
use super::layers::Layers;
use crate::builtin::conditions::GROUPS;
use crate::kernel::System;
use crate::kernel::load::words::words;
use crate::term::JUDGMENT;

const MAX_READINGS: usize = 12;

pub struct Statement {
    pub name: &'static str,
    /// What stands between its colon and its `;`, without comments. `None` if it has no `;`.
    pub body: Option<&'static str>,
    /// In the file. The first is that of its name.
    pub places: [Range<usize>; 2],
}

/// The texts of the parts. The premises have the side conditions that follow an `if` too.
pub struct Reading {
    pub has_keywords: bool,
    pub premises: String,
    pub alternatives: Vec<String>,
}

/// The name, and what follows its colon.
fn heading(text: &'static str) -> Option<(&'static str, &'static str)> {
    let rest = text.strip_prefix("conjecture")?.strip_prefix([' ', '\t'])?;
    let (name, colon) = (words(rest).next()?, words(rest).nth(1).filter(|&it| it == ":")?);
    Some((name, &rest[offset(rest, colon)? + 1..]))
}

/// Where a notation may have a `;`, one ends a statement only before a line's end or two spaces.
fn end_of(text: &str, may_be_symbol: bool) -> Option<usize> {
    let is_end = |rest: &str| {
        !may_be_symbol
            || rest.starts_with("  ")
            || rest.lines().next().is_none_or(|it| it.trim().is_empty())
    };
    let end = text.match_indices(';').map(|it| it.0).find(|&at| is_end(&text[at + 1..]))?;
    let mut later = text[..=end].lines().skip(1).map(str::trim);
    (!later.any(|it| it.is_empty() || it.starts_with("conjecture "))).then_some(end)
}

pub fn statements(file: &'static str, loaded: &[&'static System]) -> Vec<Statement> {
    if !file.contains("conjecture") {
        return Vec::new();
    }
    let (text, mut all) = (Layers::own_text(file, loaded), Vec::<Statement>::new());
    let has_it = |text: &str| words(text).any(|it| it.starts_with('"') && it.contains(';'));
    let may_be_symbol = has_it(text) || loaded.iter().any(|it| has_it(it.text));
    for word in words(text).filter(|&it| it == "conjecture") {
        let start = offset(text, word).expect("a word of it");
        let before = text[..start].trim_end_matches([' ', '\t']);
        if (before.is_empty() || before.ends_with(['\n', ';']))
            && all.last().is_none_or(|it| it.places[1].end <= start)
            && let Some((name, rest)) = heading(&text[start..])
        {
            let body = end_of(rest, may_be_symbol).map(|end| &rest[..end]);
            let first = offset(text, name).expect("a word of it");
            let end = text.len() - rest.len() + body.map_or(0, |it| it.len() + 1);
            all.push(Statement { name, body, places: [first..first + name.len(), start..end] });
        }
    }
    all
}

/// The file with spaces for its conjectures, so that all else keeps its place.
pub fn without(file: &str, conjectures: &[Statement]) -> String {
    let mut bytes = file.as_bytes().to_vec();
    for Statement { places: [_, whole], .. } in conjectures {
        bytes[whole.clone()]
            .iter_mut()
            .filter(|it| !b"\r\n".contains(it))
            .for_each(|it| *it = b' ');
    }
    String::from_utf8(bytes).expect("whole characters were replaced")
}

/// The places of a word that has `gap` on both sides, or else the text's end.
fn apart(text: &str, is_it: impl Fn(&str) -> bool, gap: &str) -> Vec<Range<usize>> {
    let places = text.split(' ').filter(|it| !it.is_empty() && is_it(it)).map(|word| {
        let start = offset(text, word).expect("a word of it");
        start..start + word.len()
    });
    let is_apart = |it: &Range<usize>| {
        (it.start == 0 || text[..it.start].ends_with(gap)) && text[it.end..].starts_with(gap)
    };
    places.filter(is_apart).collect()
}

pub fn is_condition(word: &str) -> bool {
    GROUPS.iter().copied().flatten().any(|it| it.keyword == word)
}

fn is_bar(word: &str) -> bool {
    word.chars().count() >= 3 && word.chars().all(|it| matches!(it, '-' | '─'))
}

/// The likeliest first. They differ in which `⊢` and which `if` belong to a notation.
pub fn readings(body: &str, system: &'static System) -> Vec<Reading> {
    let body = body.trim().replace(['\n', '\t'], "   ") + " ";
    let bars = apart(&body, is_bar, " ");
    let turnstiles = apart(&body, |it| matches!(it, "⊢" | "|-"), " ");
    let is_judgment = |word| system.forms().any(|it| it.sort == &JUDGMENT && it.keyword == word);
    let starts_with_keyword = words(&body).any(is_judgment) && {
        let first = words(&body).find(|it| !matches!(*it, "not" | "(" | "⊢" | "|-"));
        first.is_some_and(|it| it == "any" || is_judgment(it) || is_condition(it))
    };
    let has_symbol = |word: &str| {
        let functions = words(system.text).filter(|it| it.starts_with('"'));
        functions.flat_map(|it| it.split([' ', '"'])).any(|it| it == word)
    };
    let gap = if has_symbol("or") { "  " } else { " " };
    let styles = if !bars.is_empty() {
        &[false][..]
    } else if starts_with_keyword {
        &[true, false]
    } else {
        &[false, true]
    };
    // With no premise, there need be no sign either.
    let cuts = if bars.is_empty() {
        turnstiles
            .into_iter()
            .chain((!body.ends_with("⊢ ") && !body.ends_with("|- ")).then_some(0..0))
            .collect()
    } else {
        bars
    };
    let mut all = Vec::new();
    for (&has_keywords, cut) in
        styles.iter().flat_map(|style| cuts.iter().map(move |cut| (style, cut)))
    {
        let (above, below) = (&body[..cut.start], &body[cut.end..]);
        let is_if = |it: &str| it == "if";
        let mut ifs = Vec::from_iter(apart(below, is_if, " ").into_iter().map(Some));
        let is_plain = |it: &Range<usize>| has_keywords || below[..it.start].ends_with("  ");
        ifs.push(None);
        ifs.sort_by_key(|it| it.as_ref().map_or(1, |it| if is_plain(it) { 0 } else { 2 }));
        for sign in ifs {
            let (below, tests) =
                sign.map_or((below, ""), |it| (&below[..it.start], &below[it.end..]));
            let (mut alternatives, mut from) = (Vec::new(), 0);
            for sign in apart(below, |it| it == "or", if has_keywords { " " } else { gap }) {
                alternatives.push(below[from..sign.start].trim().to_owned());
                from = sign.end;
            }
            alternatives.push(below[from..].trim().to_owned());
            let parts = Vec::from_iter(
                [above.trim(), tests.trim()].into_iter().filter(|it| !it.is_empty()),
            );
            let premises = parts.join(if has_keywords { ", " } else { "   " });
            all.push(Reading { has_keywords, premises, alternatives });
        }
    }
    all.truncate(MAX_READINGS);
    all
}
