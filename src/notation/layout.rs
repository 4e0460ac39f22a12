//! The pieces of each term, and which of its arguments go in brackets. Every view asks here.

use foldhash::HashSet;

use super::edges::{Edges, Side, first_symbols};
use super::{Syntax, written_args};
use crate::format::as_text;
use crate::kernel::System;
use crate::term::{Form, Node, Notation, Piece, Shape, Term, Terms};

/// How far down an argument's edge a neighbour could reach. Beyond that it gets brackets anyway.
const MAX_SPINE: usize = 64;
/// A longer string is printed as the list that it is.
const MAX_TEXT: usize = 10_000;

/// Each is for where the one before could be read as something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    /// With the brackets that the levels and the edges call for.
    Plain,
    /// With brackets around every argument that has an edge.
    Bracketed,
    /// With the keywords of a certificate in place of the notation.
    Keywords,
}

#[derive(Clone, Copy)]
pub struct Layout<'t> {
    terms: &'t Terms,
    edges: Option<&'static Edges>,
    pub style: Style,
}

impl<'t> Layout<'t> {
    pub fn new(system: &'static System, terms: &'t Terms, style: Style) -> Layout<'t> {
        Layout { terms, edges: Edges::of(system), style }
    }

    pub fn with(self, style: Style) -> Layout<'t> {
        Layout { style, ..self }
    }

    pub fn text(&self, term: Term) -> Option<String> {
        as_text(self.terms, term, MAX_TEXT)
    }

    /// `None` for what is printed in one piece, as a name, a number and a string are.
    #[inline]
    pub fn compound(&self, term: Term) -> Option<Node> {
        self.terms.node(term).filter(|node| !node.form.sort.is_text || self.text(term).is_none())
    }

    fn by_keywords(&self, form: &'static Form) -> Option<Syntax<'static>> {
        let edges = self.edges.filter(|_| self.style == Style::Keywords)?;
        Some(Syntax::new(form, edges.keywords.get(form)?))
    }

    /// A set's pieces are not these, but those of [`Layout::of_set`].
    pub fn of_term(&self, node: Node) -> Syntax<'static> {
        self.by_keywords(node.form).unwrap_or_else(|| Syntax::of(self.terms, node))
    }

    pub fn of_judgment(&self, form: &'static Form) -> Syntax<'static> {
        self.by_keywords(form).unwrap_or_else(|| Syntax::of_form(form))
    }

    /// What opens a set, in two parts, what comes before its first and its other elements, and what
    /// closes it.
    pub fn of_set(&self, form: &'static Form) -> [&'static str; 5] {
        match self.style {
            Style::Keywords => ["(", form.keyword, " ", " ", ")"],
            _ => ["{", "", "", ", ", "}"],
        }
    }

    /// Whether an element of a set goes in brackets.
    pub fn brackets_element(&self, element: Term) -> bool {
        self.style == Style::Bracketed && self.has_edge(element)
    }

    /// Whether `arg` goes in brackets as the piece at `place`.
    #[inline]
    pub fn brackets(&self, parent: &Syntax, place: usize, arg: Term) -> bool {
        let Piece::Argument { level, .. } = parent.pieces[place] else { return false };
        match (self.edges, self.compound(arg)) {
            (None, Some(node)) => Syntax::of(self.terms, node).level < level,
            (None, None) => level == Notation::ATOM && self.terms.is_negative(arg),
            _ if self.style == Style::Keywords => false,
            (Some(edges), Some(Node { form, .. }))
                if edges.enclosed_lists.contains(form.sort)
                    || parent.form.shape == Shape::Cell && parent.form.sort == form.sort =>
            {
                false
            }
            (Some(edges), _) => {
                self.level(arg) < level
                    || self.is_misread_number(parent, place, arg)
                    || self.is_glued(parent, place, arg)
                    || parent.is_juxtaposed(place) && self.begins_as_infix(edges, arg)
                    || self.style == Style::Bracketed
                        && !parent.is_invisible()
                        && self.has_edge(arg)
                    || self.collides(edges, parent, place, arg)
                    || self.dangles(edges, parent, place, arg)
            }
        }
    }

    /// `term`, and what each ends with on this side, for as long as levels put no bracket between.
    fn spine(&self, term: Term, side: Side) -> impl Iterator<Item = Term> {
        let inner = move |&term: &Term| {
            let node = self.compound(term).filter(|node| node.form.shape != Shape::Set)?;
            let (at, level) = Syntax::of(self.terms, node).outermost(side)?;
            Some(written_args(self.terms, node.form, &node.args)[at])
                .filter(|&inner| self.own_level(inner) >= level)
        };
        std::iter::successors(Some(term), inner)
    }

    /// The part that the text of `term` begins with.
    fn leftmost(&self, term: Term) -> Option<Term> {
        self.spine(term, Side::Left).take(MAX_SPINE).last()
    }

    fn syntax(&self, term: Term) -> Option<Syntax<'static>> {
        self.compound(term).map(|node| Syntax::of(self.terms, node))
    }

    /// `term`, and what shows through it if it is an invisible form.
    fn visible(&self, term: Term) -> impl Iterator<Item = Term> {
        let mut is_hidden = false;
        self.spine(term, Side::Left).take(MAX_SPINE).take_while(move |&term| {
            let shows = !is_hidden;
            is_hidden = !self.syntax(term).is_some_and(|it| it.is_invisible());
            shows
        })
    }

    fn own_level(&self, term: Term) -> u8 {
        match self.syntax(term) {
            Some(syntax) => syntax.level,
            None if self.terms.is_negative(term) => self.edges.map_or(0, |it| it.negative_level),
            None => Notation::ATOM,
        }
    }

    fn level(&self, term: Term) -> u8 {
        let level = self.visible(term).map(|it| self.own_level(it)).min().unwrap_or(0);
        // A form of level 9 asks for more than any level, and an atom still needs no brackets.
        if self.compound(term).is_none() && level == Notation::ATOM { u8::MAX } else { level }
    }

    fn has_edge(&self, term: Term) -> bool {
        let is_open = |it: Syntax| it.edge(Side::Left).or(it.edge(Side::Right)).is_some();
        let shown = self.visible(term).last().unwrap_or(term);
        self.terms.is_negative(shown) || self.syntax(shown).is_some_and(is_open)
    }

    /// `f -1` would be a subtraction, and `-1` a number where the sign is a form.
    fn is_misread_number(&self, parent: &Syntax, place: usize, arg: Term) -> bool {
        let Some(shown) = self.visible(arg).last().filter(|it| it.is_number()) else {
            return false;
        };
        match parent.pieces[..place] {
            [Piece::Symbols("-")] => self.terms.domain.name() == "int",
            _ => parent.is_juxtaposed(place) && self.terms.is_negative(shown),
        }
    }

    /// Whether the argument would run into one word with what is before it, as in `Sx`.
    fn is_glued(&self, parent: &Syntax, place: usize, arg: Term) -> bool {
        let is_letter = |c: char| c.is_ascii_alphanumeric();
        let follows_word = match parent.pieces[..place] {
            [.., Piece::Symbols(symbols)] => symbols.ends_with(is_letter),
            [.., Piece::Argument { .. }] => self.style == Style::Bracketed,
            [] => false,
        };
        follows_word
            && self.leftmost(arg).is_some_and(|first| {
                let begins =
                    |it: Node| first_symbols(it.form).is_some_and(|it| it.starts_with(is_letter));
                self.terms.node(first).is_none_or(begins)
            })
    }

    /// As with a number, `f -x` would be a subtraction.
    fn begins_as_infix(&self, edges: &Edges, arg: Term) -> bool {
        let first = self.leftmost(arg);
        let symbols = first.and_then(|it| first_symbols(self.terms.node(it)?.form));
        symbols.is_some_and(|it| edges.infixes.contains(&it))
    }

    /// How many brackets open in the text of a judgment's arguments, outside the `named` terms. It
    /// stops counting above `enough`.
    pub fn bracket_count(&self, args: &[Term], named: &HashSet<Term>, enough: usize) -> usize {
        let (mut pending, mut count) = (args.to_vec(), 0);
        while let Some(term) = pending.pop().filter(|_| count <= enough) {
            let Some(node) = self.terms.node(term).filter(|_| !named.contains(&term)) else {
                continue;
            };
            if let Some(set) = self.terms.set_of(term) {
                pending.extend(self.terms.elements(set));
                continue;
            }
            let (syntax, args) =
                (self.of_term(node), written_args(self.terms, node.form, &node.args));
            for (place, piece) in syntax.pieces.iter().enumerate() {
                count += match *piece {
                    Piece::Symbols(symbols) => symbols.matches('(').count(),
                    Piece::Argument { at, .. } => {
                        pending.push(args[at]);
                        let is_bare = named.contains(&args[at]);
                        usize::from(!is_bare && self.brackets(&syntax, place, args[at]))
                    }
                };
            }
        }
        count
    }

    /// Whether an edge of the argument reaches for the parent, and levels do not settle it.
    fn collides(&self, edges: &Edges, parent: &Syntax, place: usize, arg: Term) -> bool {
        let side = if place == 0 { Side::Left } else { Side::Right };
        let is_outermost = place == 0 || place + 1 == parent.pieces.len();
        let Some(own) = parent.edge(side).filter(|_| is_outermost) else { return false };
        let inwards = side.opposite();
        let is_contested = |term: Term| {
            self.syntax(term).and_then(|it| it.edge(inwards)).is_some_and(|other| {
                edges.reaches(inwards, other.sort, parent.form.sort)
                    && !(other.level >= own.needs && own.level < other.needs)
            })
        };
        self.spine(arg, inwards).enumerate().any(|(at, it)| at == MAX_SPINE || is_contested(it))
    }

    /// Whether it could be in doubt which `if` an `else` belongs to.
    fn dangles(&self, edges: &Edges, parent: &Syntax, place: usize, arg: Term) -> bool {
        let is_last = place + 1 == parent.pieces.len();
        let is_rival = |term: Term| {
            self.terms.node(term).is_some_and(|Node { form, .. }| match is_last {
                true => edges.dangling.contains(&(parent.form, form)),
                false => {
                    form.notation.pieces().len() == place + 1
                        && edges.dangling.contains(&(form, parent.form))
                }
            })
        };
        !edges.dangling.is_empty() && self.spine(arg, Side::Right).take(MAX_SPINE).any(is_rival)
    }
}
