//! Where the terms of a user's notation can run into each other.
//!
//! A form has an *edge* on a side if its notation ends there with an argument. `a + b` has two, and
//! `λx. e` one. In `~a!`, the right edge of `~` and the left edge of `!` both reach for `a`. Levels
//! say which gets it, for the printer and for the reader alike.

use std::ptr;
use std::sync::{Mutex, PoisonError};

use foldhash::{HashMap, HashSet};

use super::Syntax;
use super::syntax::keyword_notation;
use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Form, Notation, Piece, Shape, Sort, WILD};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub fn opposite(self) -> Side {
        if self == Side::Left { Side::Right } else { Side::Left }
    }
}

#[derive(Clone, Copy)]
pub struct Edge {
    /// That of the argument there.
    pub sort: &'static Sort,
    /// How tightly the form binds, and how tightly the argument must.
    pub level: u8,
    pub needs: u8,
}

impl Syntax<'_> {
    /// The position and the level of the argument that it ends with on this side.
    pub fn outermost(&self, side: Side) -> Option<(usize, u8)> {
        match *(if side == Side::Left { self.pieces.first() } else { self.pieces.last() })? {
            Piece::Argument { at, level } => Some((at, level)),
            Piece::Symbols(_) => None,
        }
    }

    /// Whether it is its one argument, with nothing around it.
    pub fn is_invisible(&self) -> bool {
        matches!(self.pieces, [Piece::Argument { .. }])
    }

    /// Whether the argument at this place follows another, with only space between.
    pub fn is_juxtaposed(&self, place: usize) -> bool {
        match self.pieces[..place] {
            _ if self.form.shape == Shape::Operation => false,
            [.., Piece::Argument { .. }] => true,
            [.., Piece::Argument { .. }, Piece::Symbols(between)] => between.trim().is_empty(),
            _ => false,
        }
    }

    pub fn edge(&self, side: Side) -> Option<Edge> {
        let (at, declared) = self.outermost(side).filter(|_| !self.is_invisible())?;
        let (sort, is_infix) = (self.sort(at), self.outermost(side.opposite()).is_some());
        // With no level to go by, an argument of another sort goes on to the right as far as it can.
        let (level, leans) = match self.level {
            _ if sort == self.form.sort => {
                return Some(Edge { sort, level: self.level, needs: declared });
            }
            Notation::ATOM => (0, side == Side::Right),
            level => (level, self.form.notation.leans[side as usize]),
        };
        Some(Edge { sort, level, needs: declared.max(level + u8::from(is_infix && !leans)) })
    }
}

/// What follows from all the notations of a system.
pub struct Edges {
    /// For each side, the sorts whose terms a term of each sort can end with there, itself included.
    ends: [HashMap<&'static Sort, HashSet<&'static Sort>>; 2],
    /// For each side, the pairs of an edge's sort and the sort of a form that it can reach over.
    reaches: [HashSet<(&'static Sort, &'static Sort)>; 2],
    /// Pairs of forms where the second reads as the first and then goes on, as with an `else`.
    pub dangling: HashSet<(&'static Form, &'static Form)>,
    pub keywords: HashMap<&'static Form, Notation>,
    /// How tightly a negative number binds: not at all, if a form begins with its sign.
    pub negative_level: u8,
    /// The symbols that both begin a form and stand between the arguments of one, as `-` may.
    pub infixes: Vec<&'static str>,
    /// The lists that are nothing if empty. They have symbols around them, and never brackets.
    pub enclosed_lists: HashSet<&'static Sort>,
}

fn ends_of(system: &System, side: Side) -> HashMap<&'static Sort, HashSet<&'static Sort>> {
    let mut next: HashMap<&Sort, Vec<&Sort>> = HashMap::default();
    for form in system.forms() {
        form.sorts().for_each(|sort| _ = next.entry(sort).or_default());
        let syntax = match form.shape {
            Shape::Bindings(bind) => Syntax::of_oldest_binding(bind),
            Shape::List(cell) => Syntax::of_last_cell(cell),
            _ => Syntax::of_form(form),
        };
        let outermost = syntax.outermost(side).map(|(at, _)| syntax.sort(at));
        // As in `max(a, b)`.
        let operator = (form.shape == Shape::Operation && side == Side::Left).then(|| form.args[0]);
        next.entry(form.sort).or_default().extend(outermost.into_iter().chain(operator));
    }
    let closure = |&start: &&'static Sort| {
        let (mut reached, mut pending) = (HashSet::default(), vec![start]);
        while let Some(sort) = pending.pop() {
            if reached.insert(sort) {
                pending.extend(&next[sort]);
            }
        }
        (start, reached)
    };
    next.keys().map(closure).collect()
}

pub fn first_symbols(form: &'static Form) -> Option<&'static str> {
    match form.notation.pieces() {
        [Piece::Symbols(symbols), ..] => Some(symbols.trim()),
        _ => None,
    }
}

fn goes_on_from(short: &Form, long: &Form) -> bool {
    let is_alike = |(one, other): (&Piece, &Piece)| match (*one, *other) {
        (Piece::Symbols(one), Piece::Symbols(other)) => {
            one.split_whitespace().eq(other.split_whitespace())
        }
        (Piece::Argument { at, .. }, Piece::Argument { at: other, .. }) => {
            short.sorts().nth(at) == long.sorts().nth(other)
        }
        _ => false,
    };
    let [start, whole] = [short, long].map(|form| form.notation.pieces());
    matches!(start, [_, .., Piece::Argument { .. }])
        && start.len() < whole.len()
        && start.iter().zip(whole).all(is_alike)
}

impl Edges {
    /// `None` for a built-in system, whose levels are enough.
    pub fn of(system: &'static System) -> Option<&'static Edges> {
        static KNOWN: Mutex<Vec<(&System, &Edges)>> = Mutex::new(Vec::new());
        system.file?;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, edges)) = known.iter().rfind(|it| ptr::eq(it.0, system)) {
            return Some(edges);
        }
        known.push((system, Box::leak(Box::new(Edges::new(system)))));
        known.last().map(|it| it.1)
    }

    fn new(system: &System) -> Edges {
        let ends = [Side::Left, Side::Right].map(|side| ends_of(system, side));
        let reaches = [[0, 1], [1, 0]].map(|[outwards, inwards]| {
            let beyond = |(&sort, last): (&&'static Sort, &HashSet<&'static Sort>)| {
                let taken = last.iter().flat_map(|it| &ends[inwards][it]);
                Vec::from_iter(taken.map(|&taken| (sort, taken)))
            };
            ends[outwards].iter().flat_map(beyond).collect()
        });
        let forms = system.syntax.iter().copied();
        let pairs = forms.clone().flat_map(|short| forms.clone().map(move |long| (short, long)));
        let dangling = pairs.filter(|(short, long)| goes_on_from(short, long)).collect();
        let keywords = system
            .all_forms()
            .filter(|&it| it != &WILD)
            .map(|form| (form, keyword_notation(form)))
            .collect();
        let has_sign = |form| first_symbols(form) == Some("-");
        let negative_level = if forms.clone().any(has_sign) { 0 } else { Notation::ATOM - 1 };
        let between = |form: &'static Form| match form.notation.pieces() {
            _ if form.shape == Shape::Operation => BUILT_IN_OPERATORS.to_vec(),
            [Piece::Argument { .. }, Piece::Symbols(symbols), Piece::Argument { .. }] => {
                vec![symbols.trim()]
            }
            _ => Vec::new(),
        };
        let is_prefix =
            |symbols: &&str| forms.clone().any(|form| first_symbols(form) == Some(symbols));
        let infixes = forms.clone().flat_map(between).filter(is_prefix).collect();
        let is_nothing = |form: &&Form| {
            matches!(form.shape, Shape::List(_)) && form.notation.pieces().is_empty()
        };
        let enclosed_lists = forms.clone().filter(is_nothing).map(|form| form.sort).collect();
        Edges { ends, reaches, dangling, keywords, negative_level, infixes, enclosed_lists }
    }

    /// The sorts whose terms a term of `sort` can begin with, in a fixed order.
    pub fn first_sorts(&self, sort: &'static Sort) -> Vec<&'static Sort> {
        let all = self.ends[Side::Left as usize].get(sort);
        let mut all = all.map_or(vec![sort], |all| Vec::from_iter(all.iter().copied()));
        all.sort_unstable_by_key(|sort| sort.name);
        all
    }

    pub fn can_begin_with(&self, sort: &'static Sort, first: &'static Sort) -> bool {
        self.ends[Side::Left as usize].get(sort).is_some_and(|it| it.contains(first))
    }

    /// Whether the argument at an edge on this side could take in a form of sort `beside`.
    pub fn reaches(&self, side: Side, edge: &'static Sort, beside: &'static Sort) -> bool {
        self.reaches[side as usize].contains(&(edge, beside))
    }
}
