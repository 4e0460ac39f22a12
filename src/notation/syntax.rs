//! The notation of a compound term, where that depends on its arguments.

use std::borrow::Cow;

use crate::kernel::negation::FACT;
use crate::term::{Form, Node, Notation, Piece, Shape, Sort, Term, Terms};

/// The arguments that a notation counts, which are more than those stored if the form is wide.
#[inline]
pub fn written_args<'a>(terms: &Terms, form: &Form, stored: &'a [Term]) -> Cow<'a, [Term]> {
    if form.rest.is_some() { terms.unpack(form, stored).into() } else { stored.into() }
}

impl Syntax<'_> {
    /// That of the argument at this position.
    pub fn sort(&self, at: usize) -> &'static Sort {
        self.form.sorts().nth(at).expect("an argument")
    }
}

/// One way to write a form. A set has no pieces: its elements go between braces.
#[derive(Clone, Copy)]
pub struct Syntax<'p> {
    pub form: &'static Form,
    pub level: u8,
    pub pieces: &'p [Piece],
}

impl Syntax<'static> {
    pub fn new(form: &'static Form, notation: &'static Notation) -> Syntax<'static> {
        Syntax { form, level: notation.level, pieces: notation.pieces() }
    }

    pub fn of_form(form: &'static Form) -> Syntax<'static> {
        Syntax::new(form, &form.notation)
    }

    /// `x:=1`, and not `∅, x:=1`.
    pub fn of_oldest_binding(bind: &'static Form) -> Syntax<'static> {
        Syntax { pieces: &bind.notation.pieces()[2..], ..Syntax::of_form(bind) }
    }

    /// `a`, and not `a, `.
    pub fn of_last_cell(cell: &'static Form) -> Syntax<'static> {
        let pieces = match cell.notation.pieces() {
            [member @ Piece::Argument { at: 0, .. }, .., Piece::Argument { at: 1, .. }]
            | [Piece::Argument { at: 1, .. }, .., member @ Piece::Argument { at: 0, .. }] => {
                std::slice::from_ref(member)
            }
            // The answers of a table are in brackets.
            [_, _, _, _] if cell.args[0] == &FACT => {
                const { &Notation::parse(0, "({1})").unwrap() }.pieces()
            }
            all => all,
        };
        Syntax { pieces, level: Notation::ATOM, form: cell }
    }

    pub fn of(terms: &Terms, Node { form, args }: Node) -> Syntax<'static> {
        if form.shape == Shape::Operation {
            Syntax::new(form, operator_notation(args[0]))
        } else if terms.node(args[2]).is_some_and(|rest| rest.form.shape == Shape::Bindings(form)) {
            Syntax::of_oldest_binding(form)
        } else if form.shape == Shape::Cell
            && terms.node(args[1]).is_some_and(|rest| rest.form.shape == Shape::List(form))
        {
            Syntax::of_last_cell(form)
        } else {
            Syntax::of_form(form)
        }
    }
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

/// As a certificate has it.
pub fn keyword_notation(form: &Form) -> Notation {
    if form.args.is_empty() && form.shape == Shape::Plain {
        return Notation::of(Notation::ATOM, &[Piece::Symbols(form.keyword)]);
    }
    let has_keyword = !matches!(form.shape, Shape::Tuple | Shape::Operation);
    let mut pieces = vec![Piece::Symbols("(")];
    pieces.extend(has_keyword.then_some(Piece::Symbols(form.keyword)));
    for at in 0..form.sorts().count() {
        pieces.extend((has_keyword || at > 0).then_some(Piece::Symbols(" ")));
        pieces.push(Piece::Argument { at, level: 0 });
    }
    pieces.push(Piece::Symbols(")"));
    // With the most arguments, there is room only if the symbols at the beginning are one piece.
    if has_keyword && pieces.len() > Notation::MAX_PIECES {
        pieces.splice(..3, [Piece::Symbols(format!("({} ", form.keyword).leak())]);
    }
    Notation::of(Notation::ATOM, &pieces)
}
