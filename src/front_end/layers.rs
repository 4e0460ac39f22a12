//! A file, with the statements of those that it extends.

use super::declarations::Cursor;
use super::flaw::{Done, Flaw};
use super::statements::{self, Kind, Statement, has_hash_symbol, without_comments};
use crate::builtin::SYSTEMS;
use crate::format::{closest, quoted};
use crate::kernel::System;
use crate::kernel::load::words::{is_core, words};
use crate::report::codes;

const MAX_LAYERS: usize = 16;

pub struct Layers {
    /// The file's own text, without its comments.
    pub text: &'static str,
    /// The built-in system that the first layer extends.
    pub base: Option<&'static System>,
    /// The loaded system that the file itself extends, and the word that names it.
    pub parent: Option<(&'static System, &'static str)>,
    pub statements: Vec<Statement>,
    pub last: usize,
}

/// The name after `extends`, if the text begins so.
pub fn extended(text: &str) -> Option<&str> {
    let mut words = words(text).filter(|word| !word.starts_with('#'));
    words.next().filter(|&word| word == "extends").and(words.next()).filter(|&word| word != ":")
}

/// A file's text, and then that of each loaded system below it.
fn texts(
    text: &'static str,
    loaded: &[&'static System],
) -> Done<(Vec<&'static System>, Option<&'static System>)> {
    let (mut below, mut next) = (Vec::<&System>::new(), extended(text));
    while let Some(name) = next {
        if let Some(base) = SYSTEMS.iter().find(|it| it.name == name) {
            return Ok((below, Some(base)));
        }
        let word = extended(text).unwrap_or(name);
        let Some(system) = loaded.iter().find(|it| it.name == name) else {
            let help = match closest(name, SYSTEMS.iter().chain(loaded).map(|it| it.name)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "load `{}.system` too, by naming it on the command line",
                    name.escape_debug()
                ),
            };
            return Err(Flaw::new(
                &codes::SYSTEM_UNKNOWN,
                word,
                format!("unknown system {}", quoted(name)),
            )
            .help(help));
        };
        if is_core(system.text) {
            return Err(Flaw::declaration(
                word,
                format!("`{name}` is written in the core, and cannot be extended"),
            ));
        } else if below.len() == MAX_LAYERS {
            return Err(Flaw::new(
                &codes::SYSTEM_LIMIT,
                word,
                format!("a system may stand on at most {MAX_LAYERS} others"),
            ));
        }
        below.push(system);
        next = extended(system.text);
    }
    Ok((below, None))
}

/// In a rule with keywords, `not` would come to mean a judgment of that name that a later file declares.
fn keep_denials(statements: &[Statement]) -> Done<()> {
    let is_it = |it: &&Statement| words(it.text).take(2).eq(["judgment", "not"]);
    let Some(judgment) = statements.iter().find(is_it) else { return Ok(()) };
    let has_denial = |it: &&Statement| {
        let words = Vec::from_iter(words(it.text));
        it.layer < judgment.layer
            && matches!(it.kind, Kind::KeywordRule)
            && words.windows(3).any(|it| matches!(it, [":" | ",", "not", "("]))
    };
    let Some(rule) = statements.iter().find(has_denial) else { return Ok(()) };
    let name = words(rule.text).next().unwrap_or_default();
    let message = format!("`not` negates a premise of the inherited rule `{name}`");
    Err(Flaw::declaration(judgment.text, message).help("give this judgment another keyword"))
}

impl Layers {
    pub fn own_text(text: &'static str, loaded: &[&'static System]) -> &'static str {
        let has_hash = has_hash_symbol(text)
            || extended(text).is_some() && loaded.iter().any(|it| has_hash_symbol(it.text));
        without_comments(text, has_hash).leak()
    }

    /// `text` is what [`Layers::own_text`] gave.
    pub fn read(text: &'static str, loaded: &[&'static System]) -> Done<Layers> {
        let (below, base) = texts(text, loaded)?;
        let mut judgments = Vec::from_iter(
            base.iter().flat_map(|it| it.theories).flat_map(|it| it.judgments).map(|it| it.keyword),
        );
        let mut all = Vec::new();
        for (layer, system) in below.iter().rev().enumerate() {
            let own =
                statements::split(Layers::own_text(system.text, loaded), layer, &mut judgments)?;
            // They are theorems about the rules as they were.
            let mut is_lemma = false;
            all.extend(own.into_iter().filter(|statement| {
                is_lemma =
                    statement.keyword() == "lemmas" || is_lemma && statement.keyword() != "rules";
                !is_lemma
            }));
        }
        let own = statements::split(text, below.len(), &mut judgments)?;
        if let Some(late) = own.iter().skip(1).find(|it| it.keyword() == "extends") {
            return Err(Flaw::syntax(late.keyword(), "only the first statement may be `extends`"));
        } else if let Some(first) = own.first().filter(|it| it.keyword() == "extends") {
            let mut cursor = Cursor::new(first.text);
            cursor
                .expect("extends")
                .and_then(|()| cursor.word("the name of a system"))
                .and_then(|_| cursor.expect(";"))?;
        }
        all.extend(own);
        keep_denials(&all)?;
        let parent = below.first().copied().zip(extended(text));
        Ok(Layers { text, base, parent, statements: all, last: below.len() })
    }
}
