//! Reads a notation that has metavariables for its arguments, as `λx:T. t` and `{l₁=t₁, …, lₙ=tₙ}` do.

use std::ops::Range;

use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::{Meta, Stem};
use crate::notation::words::first_word;

#[derive(Clone, PartialEq)]
enum Token {
    Symbol(&'static str),
    Meta(Meta),
    Dots,
}

#[derive(Clone)]
pub enum Argument {
    One(Meta),
    /// The notation of a member, and what stands between two.
    Sequence(Template, &'static str),
}

#[derive(Clone)]
pub struct Template {
    /// With `{1}` for the first argument.
    pub notation: String,
    /// Each with whether it has symbols on both sides.
    pub args: Vec<(Argument, bool)>,
}

type Placed = (Token, Range<usize>);

fn tokens(text: &'static str, stems: &[Stem]) -> Vec<Placed> {
    let (mut all, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let (token, length) = if let Some(dots) =
            ["…", "..."].into_iter().find(|it| rest.starts_with(it))
        {
            (Token::Dots, dots.len())
        } else if let Some((meta, length)) =
            Meta::scan(rest, stems).filter(|it| rest.starts_with(it.0.stem.word))
        {
            (Token::Meta(meta), length)
        } else {
            // A Greek letter stands alone, as in `μX`.
            let length = if c.is_ascii() { first_word(rest).len().max(1) } else { c.len_utf8() };
            (Token::Symbol(&rest[..length]), length)
        };
        all.extend((!c.is_whitespace()).then_some((token, at..at + length)));
        at += length;
    }
    all
}

/// How many tokens a member and a separator have, on each side of the dots.
fn repetition(before: &[Placed], after: &[Placed]) -> Option<(usize, usize)> {
    let is_counterpart = |(first, last): (&Placed, &Placed)| match (&first.0, &last.0) {
        (Token::Meta(first), Token::Meta(last)) => {
            first.family() == last.family() && first.index != last.index
        }
        (first, last) => first == last && *first != Token::Dots,
    };
    let fits = |&(member, between): &(usize, usize)| {
        let (first, gap) = before[before.len() - member - between..].split_at(member);
        let (other_gap, last) = after[..member + between].split_at(between);
        first.iter().any(|it| matches!(it.0, Token::Meta(_)))
            && gap.iter().all(|it| matches!(it.0, Token::Symbol(_)))
            && first.iter().zip(last).chain(gap.iter().zip(other_gap)).all(is_counterpart)
    };
    let totals = (1..=before.len().min(after.len())).rev();
    totals.flat_map(|total| (1..=total).map(move |member| (member, total - member))).find(fits)
}

impl Template {
    pub fn read(text: &'static str, stems: &[Stem]) -> Done<Template> {
        let tokens = tokens(text, stems);
        // Each argument, with the tokens that it takes.
        let mut found: Vec<(Argument, Range<usize>)> = Vec::new();
        for (at, (token, place)) in tokens.iter().enumerate() {
            match token {
                _ if found.last().is_some_and(|last| at < last.1.end) => {}
                Token::Meta(meta) => found.push((Argument::One(meta.clone()), at..at + 1)),
                Token::Symbol(_) => {}
                Token::Dots => {
                    let earlier = found.iter().rfind(|it| matches!(it.0, Argument::Sequence(..)));
                    let before = &tokens[earlier.map_or(0, |it| it.1.end)..at];
                    let (member, between) = repetition(before, &tokens[at + 1..]).ok_or_else(|| {
                        Flaw::syntax(&text[place.clone()], "the two sides of these dots are not alike").help(
                            "write the first member and the last, with an index on each metavariable: \
                             `l₁=t₁, …, lₙ=tₙ`\na member that has dots itself needs a `list` of its own",
                        )
                    })?;
                    let first = at - between - member;
                    let (start, end) = (tokens[first].1.start, tokens[at - between - 1].1.end);
                    let separator =
                        Some(&text[end..place.start]).filter(|it| !it.is_empty()).unwrap_or(" ");
                    found.retain(|it| it.1.start < first);
                    let sequence =
                        Argument::Sequence(Template::read(&text[start..end], stems)?, separator);
                    found.push((sequence, first..at + 1 + between + member));
                }
            }
        }
        let is_symbol = |at: Option<usize>| {
            at.is_some_and(|at| at < tokens.len() && !found.iter().any(|it| it.1.contains(&at)))
        };
        let (mut notation, mut args, mut copied) = (String::new(), Vec::new(), 0);
        for (argument, own) in &found {
            args.push((
                argument.clone(),
                is_symbol(own.start.checked_sub(1)) && is_symbol(Some(own.end)),
            ));
            notation += &format!("{}{{{}}}", &text[copied..tokens[own.start].1.start], args.len());
            copied = tokens[own.end - 1].1.end;
        }
        Ok(Template { notation: notation + &text[copied..], args })
    }

    /// Its argument, if it is nothing else.
    pub fn only(&self) -> Option<&Argument> {
        self.args.first().filter(|_| self.notation.trim() == "{1}").map(|it| &it.0)
    }

    pub fn metavariables(&self) -> impl Iterator<Item = &Meta> {
        self.args
            .iter()
            .filter_map(|it| if let Argument::One(meta) = &it.0 { Some(meta) } else { None })
    }
}
