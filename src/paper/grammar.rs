//! The ways to write each sort on paper, worked out from the notations that the printers use.

use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Form, JUDGMENT, Notation, Piece, Shape, Sort, Term, Terms};
use crate::view::operator_notation;

const TURNSTILE: Piece = Piece::Symbols(" ⊢ ");

pub struct Production {
    pub form: &'static Form,
    pub level: u8,
    pub pieces: Vec<Piece>,
    /// The arguments that it does not spell out, and otherwise [`Term::NONE`].
    pub implied: [Term; 6],
}

impl Production {
    fn new(form: &'static Form, notation: &'static Notation) -> Production {
        let pieces = notation.pieces().to_vec();
        Production { form, level: notation.level, pieces, implied: [Term::NONE; 6] }
    }

    /// The same, with `arg` taken for granted and written as `symbols`.
    fn implying(&self, at: usize, arg: Term, symbols: &'static str) -> Production {
        let replace = |&piece: &Piece| match piece {
            Piece::Argument { at: own, .. } if own == at => Piece::Symbols(symbols),
            other => other,
        };
        let mut implied = self.implied;
        implied[at] = arg;
        let pieces = self.pieces.iter().map(replace).filter(|&piece| piece != Piece::Symbols(""));
        Production { pieces: pieces.collect(), implied, ..*self }
    }

    /// The same without its first piece.
    fn shortened(mut self) -> Production {
        self.pieces.remove(0);
        self
    }

    /// If it goes on from a term of its own sort: that term's position, and the level it needs.
    pub fn left_operand(&self) -> Option<(usize, u8)> {
        match self.pieces[0] {
            Piece::Argument { at, level } if self.form.args[at] == self.form.sort => {
                Some((at, level))
            }
            _ => None,
        }
    }
}

pub fn productions(system: &System, terms: &mut Terms) -> Vec<Production> {
    let empty_environment = |sort: &Sort| {
        system.forms().find(|form| form.sort == sort && matches!(form.shape, Shape::Bindings(_)))
    };
    let mut all = Vec::new();
    for form in system.forms().filter(|form| form.shape != Shape::Set) {
        let whole = match form.shape {
            Shape::Operation => {
                all.extend(infix_operations(form, terms));
                Production::new(form, operator_notation(Term::NONE))
            }
            Shape::Bindings(bind) => {
                let oldest = Production::new(bind, &bind.notation);
                all.push(oldest.implying(2, terms.make(form, &[]), "").shortened());
                Production::new(form, &form.notation)
            }
            Shape::Tuple => {
                all.push(Production::new(
                    form,
                    const { &Notation::parse(9, "{1} ↦ {2}").unwrap() },
                ));
                Production::new(form, &form.notation)
            }
            _ => Production::new(form, &form.notation),
        };
        // A judgment's empty environment may be left out, and then its turnstile too.
        let env = form.args.first().filter(|_| form.sort == &JUDGMENT);
        if let Some(empty) = env.and_then(|sort| empty_environment(sort)) {
            let empty = terms.make(empty, &[]);
            all.push(whole.implying(0, empty, ""));
            if whole.pieces.contains(&TURNSTILE) {
                let mut shorter = whole.implying(0, empty, "");
                shorter.pieces.retain(|&piece| piece != TURNSTILE);
                all.push(shorter);
            }
        }
        // `diverge e` is `diverge(e)`.
        if let [Piece::Symbols(head), argument, Piece::Symbols(")")] = whole.pieces[..]
            && let Some(word) = head.strip_suffix('(').filter(|_| form.sort == &JUDGMENT)
        {
            all.push(Production { pieces: vec![Piece::Symbols(word), argument], ..whole });
        }
        all.push(whole);
    }
    all
}

fn infix_operations(form: &'static Form, terms: &Terms) -> impl Iterator<Item = Production> {
    BUILT_IN_OPERATORS.into_iter().filter_map(move |name| {
        let operator = terms.operator(name.as_bytes())?;
        let general = Production::new(form, operator_notation(operator));
        general.left_operand()?;
        let mut own = general.implying(0, operator, name);
        own.pieces.retain(|&piece| piece != Piece::Symbols(" "));
        Some(own)
    })
}
