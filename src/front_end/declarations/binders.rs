//! Turns `binds x in t` into positions.

use super::cursor::Cursor;
use super::templates::{Argument, Template};
use crate::format::quoted;
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::{Meta, Stem};

/// The position of an argument, and within a sequence that of a part of its members.
type Place = (usize, Option<usize>);

/// What the core says of a form, and of the members of each of its arguments.
pub struct Binders {
    pub own: String,
    pub of_members: Vec<String>,
}

fn place(template: &Template, word: &'static str, stems: &[Stem]) -> Done<(Place, Meta)> {
    let meta = Meta::scan(word, stems).filter(|it| it.1 == word.len()).map(|it| it.0);
    let places = |is_inside: bool| {
        let of_argument = |(at, (argument, _)): (usize, &(Argument, bool))| match argument {
            Argument::One(own) => {
                Vec::from_iter((!is_inside && Some(own) == meta.as_ref()).then_some((at, None)))
            }
            Argument::Sequence(member, _) => {
                let is_it = |it: &(usize, &Meta)| {
                    is_inside && Some(it.1.family()) == meta.as_ref().map(Meta::family)
                };
                member
                    .metavariables()
                    .enumerate()
                    .filter(is_it)
                    .map(|it| (at, Some(it.0)))
                    .collect()
            }
        };
        Vec::from_iter(template.args.iter().enumerate().flat_map(of_argument))
    };
    let found = Some(places(false)).filter(|it| !it.is_empty()).unwrap_or_else(|| places(true));
    match (&found[..], meta) {
        (&[only], Some(meta)) => Ok((only, meta)),
        ([], _) => {
            Err(Flaw::declaration(word, format!("the notation has no argument {}", quoted(word))))
        }
        _ => Err(Flaw::declaration(
            word,
            format!("the notation has {} more than once", quoted(word)),
        )
        .help(format!("tell them apart, as `{word}₁` and `{word}₂` or with a prime"))),
    }
}

fn add(clause: &mut String, binder: usize, scopes: impl Iterator<Item = usize>) {
    *clause += if clause.is_empty() { " binds " } else { ", " };
    *clause +=
        &format!("{} in{}", binder + 1, String::from_iter(scopes.map(|at| format!(" {}", at + 1))));
}

/// `binds BINDER in SCOPE..., ...`, if that is next. `may_bind` says which sorts have binders.
pub fn read(
    cursor: &mut Cursor,
    template: &Template,
    stems: &[Stem],
    may_bind: impl Fn(&str) -> bool,
    has_parts: impl Fn(&str) -> bool,
) -> Done<Binders> {
    let mut binders =
        Binders { own: String::new(), of_members: vec![String::new(); template.args.len()] };
    let mut separator = "binds";
    while cursor.eat(std::mem::replace(&mut separator, ",")) {
        let word = cursor.word("a metavariable")?;
        let ((at, inner), binder) = place(template, word, stems)?;
        cursor.expect("in")?;
        let mut scopes = vec![place(template, cursor.word("a metavariable")?, stems)?.0];
        while cursor.has_word() && !matches!(cursor.peek(), "at" | "left" | "right") {
            scopes.push(place(template, cursor.take(), stems)?.0);
        }
        if !may_bind(binder.stem.sort) {
            let message = format!(
                "{} cannot be bound, since `{}` has no names of its own",
                quoted(word),
                binder.stem.sort
            );
            return Err(Flaw::declaration(word, message)
                .help("a binder is of a sort that is declared with `names` or `pattern`"));
        }
        let is_for_each = inner.is_some() && binder.index.is_some();
        let is_within = scopes.iter().all(|it| it.0 == at);
        if is_for_each && !is_within && scopes.iter().any(|it| it.1.is_some()) {
            let family = binder.family();
            return Err(Flaw::declaration(
                word,
                format!("{} can be bound only in its own member", quoted(word)),
            )
            .help(format!(
                "without the index, `binds {family}` binds them all in all that follows"
            )));
        }
        // A scope is a whole argument.
        for &(scope, _) in scopes.iter().filter(|_| !(is_for_each && is_within)) {
            let Argument::Sequence(member, _) = &template.args[scope].0 else { continue };
            let is_left_out = |(part, meta): &(usize, &Meta)| {
                let is_binder = (scope, Some(*part)) == (at, inner);
                has_parts(meta.stem.sort) && !is_binder && !scopes.contains(&(scope, Some(*part)))
            };
            if let Some((_, meta)) = member.metavariables().enumerate().find(is_left_out) {
                let message = format!(
                    "{} cannot be bound in one part of a member and not in `{meta}`",
                    quoted(word)
                );
                return Err(
                    Flaw::declaration(word, message).help(format!("add `{meta}` after `in`"))
                );
            }
        }
        match (&template.args[at].0, inner) {
            (_, Some(inner)) if is_for_each && is_within => {
                add(&mut binders.of_members[at], inner, scopes.iter().filter_map(|it| it.1));
            }
            (Argument::Sequence(member, _), _)
                if member.metavariables().filter(|it| may_bind(it.stem.sort)).count() > 1 =>
            {
                let message = "a sequence that binds has only one name or pattern in each member";
                return Err(Flaw::declaration(word, message)
                    .help("give the members a `pattern` sort, in which all names are bound"));
            }
            _ => add(&mut binders.own, at, scopes.iter().map(|it| it.0)),
        }
    }
    Ok(binders)
}
