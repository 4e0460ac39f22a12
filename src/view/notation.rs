//! The notation of a compound term, where that depends on its arguments.

use crate::term::{Node, Notation, Piece, Shape, Term, Terms};

/// A stretch of a notation, with the argument filled in.
pub enum Part {
    Symbols(&'static str),
    /// An argument, and how tightly it must bind to go without brackets.
    Term(Term, u8),
}

pub fn parts(pieces: &'static [Piece], args: &[Term]) -> impl Iterator<Item = Part> {
    pieces.iter().map(|piece| match *piece {
        Piece::Symbols(symbols) => Part::Symbols(symbols),
        Piece::Argument { at, level } => Part::Term(args[at], level),
    })
}

/// How tightly a node binds, and its pieces. A set has none: its elements go between braces.
pub fn notation_of(terms: &Terms, Node { form, args }: Node) -> (u8, &'static [Piece]) {
    let notation =
        if form.shape == Shape::Operation { operator_notation(args[0]) } else { &form.notation };
    // An environment's oldest binding is `x:=1`, and not `∅, x:=1`.
    let is_oldest =
        terms.node(args[2]).is_some_and(|rest| rest.form.shape == Shape::Bindings(form));
    (notation.level, &notation.pieces()[if is_oldest { 2 } else { 0 }..])
}

pub fn operator_notation(operator: Term) -> &'static Notation {
    match operator.built_in_name() {
        Some("*" | "div" | "mod") => const { &Notation::parse(7, "{2:7} {1} {3:8}").unwrap() },
        Some("+" | "-") => const { &Notation::parse(6, "{2:6} {1} {3:7}").unwrap() },
        Some("=" | "<" | "<=") => const { &Notation::parse(5, "{2:6} {1} {3:6}").unwrap() },
        // In a rule's figure, the operator is a metavariable.
        None if operator.is_variable() => const { &Notation::parse(6, "{2:7} {1} {3:7}").unwrap() },
        _ => const { &Notation::parse(9, "{1}({2}, {3})").unwrap() },
    }
}
