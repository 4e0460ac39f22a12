//! What the kernel could check with, but would mislead a reader or is surely a slip.

use super::strata;
use crate::format::{is_unprintable, quoted};
use crate::kernel::System;
use crate::kernel::load::words::words;
use crate::notation::{hidden_characters, runs_right_to_left};
use crate::report::{Problem, Source, codes};
use crate::search::modes::{self, Slip};
use crate::search::smallest_forms;
use crate::term::{Form, JUDGMENT, OP, Piece, Shape};

/// Notations and titles are printed as they are, so all of their characters must show.
pub fn characters(text: &str, source: &Source) -> Result<(), Box<Problem>> {
    for word in words(text).filter(|word| !word.starts_with('#')) {
        let is_lost = |c: char| c == char::REPLACEMENT_CHARACTER;
        let hidden = hidden_characters(word).find(|&(c, is_hidden)| is_hidden || is_unprintable(c));
        let (code, message, help) = if word.contains(is_lost) {
            (&codes::ENCODING, "these bytes are not text".to_owned(), "save the file as UTF-8")
        } else if let Some((c, _)) = hidden {
            let message =
                format!("the character U+{:04X} is not allowed outside comments", u32::from(c));
            (&codes::FORBIDDEN_CHARACTER, message, "in UTF-16, a file needs a byte-order mark")
        } else if word.starts_with('"')
            && (word[1..].trim_start().starts_with("::")
                || word.contains("##[")
                || word.contains("```"))
        {
            let message = "a string may not begin with `::`, or have `##[` or three backquotes";
            (
                &codes::SYSTEM_DECLARATION,
                message.to_owned(),
                "in a CI log or in Markdown it would act as a command",
            )
        } else if runs_right_to_left(word) {
            let message = "text that runs from right to left is not allowed outside comments";
            (&codes::FORBIDDEN_CHARACTER, message.to_owned(), "it would reorder what is printed")
        } else {
            continue;
        };
        let mut problem = Problem::new(code, message);
        problem.help.extend(hidden.is_none_or(|it| it.0 == '\0').then(|| help.to_owned()));
        source.label_word(&mut problem, word, "here");
        return Err(problem.into());
    }
    Ok(())
}

/// How a form looks, with the sorts of its arguments in their places.
fn looks(form: &Form) -> String {
    String::from_iter(form.notation.pieces().iter().map(|piece| match *piece {
        Piece::Symbols(symbols) => symbols.split_whitespace().collect(),
        Piece::Argument { at, .. } => {
            format!("\"{}\"", form.sorts().nth(at).map_or("", |it| it.name))
        }
    }))
}

/// `place` finds a word of the `loaded` text in the file.
pub fn declarations(
    system: &System,
    loaded: &'static str,
    source: &Source,
    place: impl Fn(&'static str) -> &'static str,
) -> Result<(), Box<Problem>> {
    let refuse = |message: String, help: &str, places: &[(&'static str, &str)]| {
        let mut problem = Problem::new(&codes::SYSTEM_DECLARATION, message);
        places.iter().for_each(|(word, label)| source.label_word(&mut problem, place(word), label));
        problem.help.push(help.to_owned());
        Err(problem.into())
    };
    let printed = system
        .forms()
        .filter(|it| !matches!(it.shape, Shape::Set | Shape::Operation | Shape::Rest));
    let printed = Vec::from_iter(printed.map(|form| (form, looks(form))));
    for (at, (form, own)) in printed.iter().enumerate() {
        let name = quoted(if form.keyword.is_empty() { form.sort.name } else { form.keyword });
        if let Some(mark) = ["…", "...", "$"].into_iter().find(|mark| own.contains(mark)) {
            let message = format!("the notation of {name} has `{}`", source.alphabet.text(mark));
            let help = "that marks what a printer has left out, so choose another symbol";
            return refuse(message, help, &[(form.keyword, "here"), (form.sort.name, "its sort")]);
        }
        let is_twin = |other: &&(&Form, String)| other.0.sort == form.sort && other.1 == *own;
        if let Some((twin, _)) = printed[..at].iter().find(is_twin) {
            let message = format!("{name} and {} would be printed alike", quoted(twin.keyword));
            let places = [(form.keyword, "this"), (twin.keyword, "and this")];
            return refuse(message, "give one of them another notation", &places);
        }
    }
    if let Some((rule, way)) = strata::circle(system) {
        let way = Vec::from_iter(way.iter().map(|it| quoted(it.keyword))).join(", which needs ");
        let concluded = quoted(rule.concludes().keyword);
        let message =
            format!("{concluded} depends on its own negation: `{}` negates {way}", rule.name);
        let help = "a negated judgment must be defined without the one that the rule concludes";
        return refuse(message, help, &[(rule.name, "this rule")]);
    }
    if let Some(slip) = modes::declarations(system, loaded).find_map(Result::err) {
        let (message, word) = match slip {
            Slip::NoJudgment(word) => (format!("{} is no judgment", quoted(word)), word),
            Slip::NoDirection(word) => {
                (format!("expected `in` or `out`, found {}", quoted(word)), word)
            }
            Slip::Count(form, word) => (
                format!(
                    "{} needs an `in` or an `out` for each of its arguments, which are {}",
                    quoted(word),
                    form.sorts().count()
                ),
                word,
            ),
        };
        return refuse(message, "a mode is written `mode wt in in out;`", &[(word, "here")]);
    }
    let smallest = smallest_forms(system);
    let sorts = system.forms().flat_map(|form| form.args.iter().copied().chain([form.sort]));
    let mut empty = sorts.filter(|&sort| {
        let has_atoms = sort.has_numbers || sort.has_variables || [&JUDGMENT, &OP].contains(&sort);
        !has_atoms && !smallest.contains_key(sort)
    });
    empty.next().map_or(Ok(()), |sort| {
        let help =
            "give it `with numbers` or `with variables`, or a form whose arguments have terms";
        refuse(format!("sort {} has no terms", quoted(sort.name)), help, &[(sort.name, "here")])
    })
}
