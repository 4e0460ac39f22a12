//! Reads a form's notation, and works out where it needs brackets.

use alloc::format;
use alloc::vec::Vec;

use super::{Fault, Limit, Loaded, Statement};
use crate::term::{Form, MAX_ARGUMENTS, Notation, Piece};

/// It must show each of so many arguments, and no other.
pub fn parse(
    level: u8,
    text: &'static str,
    arguments: usize,
    place: &'static str,
) -> Loaded<Notation> {
    let notation =
        Notation::parse_for(arguments, level, text).ok_or(Fault::Past(Limit::Pieces).at(place))?;
    let is_shown = |wanted: usize| {
        let mut pieces = notation.pieces().iter();
        pieces.any(|piece| matches!(piece, Piece::Argument { at, .. } if *at == wanted))
    };
    match (0..MAX_ARGUMENTS).rev().find(|&at| is_shown(at) != (at < arguments)) {
        Some(at) => Err(Fault::Places { at, arguments }.at(place)),
        None => Ok(notation),
    }
}

/// `["NOTATION" [at|left|right LEVEL]]`. Without one, a form reads `keyword(a, b)`.
pub fn of_form(statement: &mut Statement, form: &Form) -> Loaded<Notation> {
    let (place, given) = (statement.peek(), statement.string());
    let text = given.unwrap_or_else(|| {
        let places = Vec::from_iter((1..=form.args.len()).map(|at| format!("{{{at}}}")));
        if places.is_empty() {
            form.keyword
        } else {
            format!("{}({})", form.keyword, places.join(", ")).leak()
        }
    });
    let mut pieces = parse(0, text, form.args.len(), place)?.pieces().to_vec();
    let is_own =
        |piece: &Piece| matches!(*piece, Piece::Argument { at, .. } if form.args[at] == form.sort);
    let Some(last) = pieces.len().checked_sub(1).filter(|_| !text.trim().is_empty()) else {
        return Err(Fault::Breaks("a notation is not blank").at(place));
    };
    let (opens, closes) = (is_own(&pieces[0]), is_own(&pieces[last]));
    let (mut lean, mut level) = ("at", if opens || closes { 1 } else { Notation::ATOM });
    if given.is_some() && matches!(statement.peek(), "at" | "left" | "right") {
        lean = statement.next();
        let levels = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"].into_iter().zip(0..=9);
        level = statement.one_of("level", levels)?;
    }
    // An operand at an edge must bind tighter, unless the form leans that way or has no other.
    for (edge, is_operand, may_chain) in
        [(0, opens, lean == "left" || !closes), (last, closes, lean == "right" || !opens)]
    {
        if let (true, Piece::Argument { level: own @ 0, .. }) = (is_operand, &mut pieces[edge]) {
            *own = level + u8::from(!may_chain);
        }
    }
    let mut notation = Notation::of(level, &pieces);
    notation.leans = [lean == "left", lean == "right"];
    Ok(notation)
}
