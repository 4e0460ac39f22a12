//! The left side of a reduction judgment, as text.

use crate::format::quoted;
use crate::kernel::{Judgment, System};
use crate::notation::Printer;
use crate::report::Error;
use crate::search::reductions::Relation;
use crate::term::Piece;

/// A judgment's notation, cut where its arrow begins.
pub struct Sides {
    pub relation: Relation,
    /// `step(`, if the judgment has no notation of its own.
    opening: &'static str,
    left: Vec<Piece>,
    /// The rest, with a `?` for each argument.
    question: String,
}

impl Sides {
    /// `None` unless all of the left side comes before the right.
    fn of(relation: Relation) -> Option<Sides> {
        let (form, first_right) = (relation.form, relation.right().start);
        let is_left =
            |piece: &Piece| matches!(*piece, Piece::Argument { at, .. } if at < first_right);
        let pieces = form.notation.pieces();
        let (mut left, right) = pieces.split_at(pieces.iter().rposition(is_left)? + 1);
        if left.iter().any(|it| matches!(it, Piece::Argument { .. }) && !is_left(it)) {
            return None;
        }
        let text = |piece: &Piece| if let Piece::Symbols(symbols) = *piece { symbols } else { "?" };
        let opening = Some(text(&left[0])).filter(|it| it.strip_suffix('(') == Some(form.keyword));
        left = &left[usize::from(opening.is_some())..];
        let between = right.first().map_or("", text);
        let closing = between.split_once(' ').filter(|_| opening.is_none()).map_or("", |it| it.0);
        Some(Sides {
            relation,
            opening: opening.unwrap_or(""),
            left: [left, &[Piece::Symbols(closing)]].concat(),
            question: String::from_iter(right.iter().map(text)).split_off(closing.len()),
        })
    }

    /// The judgment with this keyword; or else `step`, or the only one that could be a reduction.
    pub fn choose(system: &'static System, keyword: Option<&str>) -> Result<Sides, Error> {
        let mut all = Vec::from_iter(Relation::all(system).filter_map(Sides::of));
        let keywords = Vec::from_iter(all.iter().map(|it| it.relation.form.keyword));
        let at = keywords.iter().position(|&it| it == keyword.unwrap_or("step"));
        if let Some(at) = at.or((keyword.is_none() && all.len() == 1).then_some(0)) {
            return Ok(all.swap_remove(at));
        }
        let (name, keywords) = (system.name, keywords.join(" "));
        Err(Error::refusal(match keyword {
            _ if all.is_empty() => {
                format!(
                    "system `{name}` has no reduction: no judgment ends in two sides of the same sorts"
                )
            }
            Some(keyword) => {
                format!("{} is no reduction of `{name}`; these are: {keywords}", quoted(keyword))
            }
            None => format!("say which judgment of `{name}` to run, with `--judgment`: {keywords}"),
        }))
    }

    /// The goal that asks what the term reduces to.
    pub fn goal(&self, term: &str) -> String {
        [self.opening, term.trim_end(), &self.question].concat()
    }

    pub fn show(&self, printer: &Printer, state: &Judgment) -> String {
        String::from_iter(self.left.iter().map(|piece| match *piece {
            Piece::Symbols(symbols) => printer.alphabet.symbols(symbols),
            Piece::Argument { at, .. } => printer.term(state.args[at]),
        }))
    }
}
