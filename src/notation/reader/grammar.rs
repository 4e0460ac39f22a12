//! The ways to write each sort on paper, worked out from the notations that the printers use.

use crate::kernel::System;
use crate::notation::{Syntax, operator_notation};
use crate::term::{
    BUILT_IN_OPERATORS, Form, JUDGMENT, Law, MAX_ARGUMENTS, Notation, Piece, Shape, Term, Terms,
};

const TURNSTILE: Piece = Piece::Symbols(" ⊢ ");

/// The error says why the arguments do not suit the spelling.
pub type Meant<T> = Result<T, &'static str>;
pub type Build = fn(&mut Terms, [Term; 6]) -> Meant<Term>;

/// The arguments of a form as they are written, padded with [`Term::NONE`].
pub type Args = [Term; MAX_ARGUMENTS];

/// The same as they are stored.
pub fn stored(terms: &mut Terms, form: &Form, args: &Args) -> [Term; 6] {
    if form.rest.is_none() {
        return *args.first_chunk().expect("room for a judgment");
    }
    let args = terms.pack(form, args[..form.sorts().count()].to_vec());
    std::array::from_fn(|at| *args.get(at).unwrap_or(&Term::NONE))
}

#[derive(Clone)]
pub struct Production {
    pub form: &'static Form,
    pub level: u8,
    pub pieces: Vec<Piece>,
    /// The arguments that it does not spell out, and otherwise [`Term::NONE`].
    pub implied: Args,
    /// More than 0 if no printer writes it. A reading that takes fewer is preferred.
    pub liberties: u32,
    /// For one of the sources' spellings: the term that it stands for.
    pub build: Option<Build>,
}

impl Production {
    pub fn new(form: &'static Form, notation: &'static Notation) -> Production {
        let pieces = notation.pieces().to_vec();
        Production {
            form,
            level: notation.level,
            pieces,
            implied: [Term::NONE; MAX_ARGUMENTS],
            liberties: 0,
            build: None,
        }
    }

    fn short(self) -> Production {
        Production { liberties: 1, ..self }
    }

    pub fn syntax(&self) -> Syntax<'_> {
        Syntax { form: self.form, level: self.level, pieces: &self.pieces }
    }

    /// The same, with `arg` taken for granted and written as `symbols`.
    pub fn implying(&self, at: usize, arg: Term, symbols: &'static str) -> Production {
        let replace = |&piece: &Piece| match piece {
            Piece::Argument { at: own, .. } if own == at => Piece::Symbols(symbols),
            other => other,
        };
        let mut implied = self.implied;
        implied[at] = arg;
        let pieces = self.pieces.iter().map(replace).filter(|&piece| piece != Piece::Symbols(""));
        Production { pieces: pieces.collect(), implied, ..*self }
    }

    /// A judgment's empty environment may be left out, and then its turnstile too.
    pub fn without_environment(&self, system: &System, terms: &mut Terms) -> Vec<Production> {
        let env = self.form.args.first().filter(|_| self.form.sort == &JUDGMENT);
        let is_empty = |it: &&Form| {
            Some(&it.sort) == env
                && it.notation.pieces() == [Piece::Symbols("∅")]
                && matches!(it.shape, Shape::Bindings(_) | Shape::List(_))
        };
        let Some(empty) = system.forms().find(is_empty) else { return Vec::new() };
        let empty = terms.make(empty, &[]);
        let mut all = vec![self.implying(0, empty, "").short()];
        if self.pieces.contains(&TURNSTILE) {
            let mut shorter = self.implying(0, empty, "");
            shorter.pieces.retain(|&piece| piece != TURNSTILE);
            all.push(shorter.short());
        }
        all
    }

    /// The same without its first piece.
    fn shortened(mut self) -> Production {
        self.pieces.remove(0);
        self
    }

    /// If it goes on from a term of its own sort: that term's position, and the level it needs.
    pub fn left_operand(&self) -> Option<(usize, u8)> {
        match *self.pieces.first()? {
            Piece::Argument { at, level } if self.syntax().sort(at) == self.form.sort => {
                Some((at, level))
            }
            _ => None,
        }
    }
}

pub fn productions(system: &System, terms: &mut Terms) -> Vec<Production> {
    let mut all = Vec::new();
    for form in system.forms().filter(|form| !matches!(form.shape, Shape::Set | Shape::Rest)) {
        let whole = match form.shape {
            Shape::Operation => {
                all.extend(infix_operations(form, terms));
                Production::new(form, operator_notation(Term::NONE))
            }
            Shape::Bindings(bind) => {
                let oldest = Production::new(bind, &bind.notation);
                let alone = oldest.implying(2, terms.make(form, &[]), "").shortened();
                // Stored goals may have the oldest binding without the symbols that it begins with.
                let has_symbols = matches!(alone.pieces[0], Piece::Symbols(_));
                let bare = has_symbols.then(|| alone.clone().shortened().short());
                all.extend([alone].into_iter().chain(bare));
                Production::new(form, &form.notation)
            }
            Shape::List(cell) => {
                let Syntax { level, pieces, .. } = Syntax::of_last_cell(cell);
                let last = Production {
                    level,
                    pieces: pieces.to_vec(),
                    ..Production::new(cell, &cell.notation)
                };
                let empty = Production::new(form, &form.notation);
                all.push(last.implying(1, terms.make(form, &[]), ""));
                let others = ["•", "·"].map(|it| vec![Piece::Symbols(it)]).into_iter();
                all.extend(others.map(|pieces| Production { pieces, ..empty.clone() }.short()));
                empty
            }
            Shape::Tuple => {
                let maps = const { &Notation::parse(9, "{1} ↦ {2}").unwrap() };
                all.extend((form.args.len() == 2).then(|| Production::new(form, maps).short()));
                Production::new(form, &form.notation)
            }
            _ if matches!(form.law, Some(Law::Set | Law::Map(_))) => {
                let whole = Production::new(form, &form.notation);
                let is_empty = |it: &&Form| it.sort == form.args[0] && it.args.is_empty();
                let empty = system
                    .forms()
                    .find(is_empty)
                    .map(|it| whole.implying(0, terms.make(it, &[]), ""));
                all.extend(
                    empty.map(|it| Production { pieces: vec![Piece::Symbols("∅")], ..it }.short()),
                );
                whole
            }
            _ => Production::new(form, &form.notation),
        };
        all.extend(whole.without_environment(system, terms));
        // `diverge e` is `diverge(e)`.
        if let [Piece::Symbols(head), argument, Piece::Symbols(")")] = whole.pieces[..]
            && let Some(word) = head.strip_suffix('(').filter(|_| form.sort == &JUDGMENT)
        {
            all.push(Production { pieces: vec![Piece::Symbols(word), argument], ..whole }.short());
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
