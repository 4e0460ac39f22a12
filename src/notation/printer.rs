//! Prints terms in the paper's notation, within a width, however large they are.

use std::cell::Cell;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::escape::{in_quotes, runs_right_to_left};
use super::scope::Scope;
use super::{Alphabet, Layout, Names, Style, Subject, Syntax, fingerprint, style_of, written_args};
use crate::kernel::{Judgment, System};
use crate::term::{Form, Node, Piece, Shape, Term, Terms};

/// Bounds the printer's recursion.
pub const MAX_DEPTH: usize = 120;
const OUTLINE_DEPTH: usize = 3;
/// How many parts of a term are read back at most.
const MAX_READ_BACK: usize = 1000;
/// What is kept of a name that is cut.
const MAX_NAME: usize = 40;
/// Decimal conversion is not linear, so longer numbers that do not fit show only their length.
pub const MAX_BITS: usize = 1 << 14;
/// The width of `…` with a fingerprint. Nothing is gained by cutting what is no wider.
const CUT_WIDTH: usize = 1 + fingerprint::SAMPLE.len();

#[derive(Clone)]
pub struct Printer<'a> {
    pub terms: &'a Terms,
    pub names: Names<'a>,
    pub alphabet: Alphabet,
    /// In characters. What does not fit is cut off from the leaves upwards.
    pub width: usize,
    /// A part that is cut off shows as the name of its `def`, if it has one here.
    pub def_name: &'a dyn Fn(Term) -> Option<String>,
    /// Whether to quote every name of the user's, which sets them apart from placeholders.
    pub quotes_all: bool,
    /// If none is set, each term and judgment gets the plainest one in which it reads back.
    pub style: Option<Style>,
    /// The depth at which the last long term was cut. The next is often much like it.
    pub last_depth: Cell<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(
        system: &'static System,
        terms: &'a Terms,
        alphabet: Alphabet,
        width: usize,
    ) -> Printer<'a> {
        Printer::of(Names::new(system, terms), alphabet, width)
    }

    /// A printer that shares the memo of `names`.
    pub fn of(names: Names<'a>, alphabet: Alphabet, width: usize) -> Printer<'a> {
        Printer {
            terms: names.terms,
            names,
            alphabet,
            width,
            def_name: &|_| None,
            quotes_all: false,
            style: None,
            last_depth: Cell::new(0),
        }
    }

    pub fn term(&self, term: Term) -> String {
        self.fit(Subject::Term(term))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        self.fit(Subject::Judgment(*judgment))
    }

    /// Only the top of it, which is quicker than to find how much would fit.
    pub fn outline(&self, judgment: &Judgment) -> String {
        let subject = Subject::Judgment(*judgment);
        self.down_to(OUTLINE_DEPTH, self.layout(subject), subject)
    }

    /// All of it, however deep. The caller knows that it is small.
    pub fn unlimited(&self, subject: Subject) -> String {
        let mut attempt = Rendering::new(self, self.layout(subject), usize::MAX, true);
        attempt.subject(subject, usize::MAX - 1);
        attempt.out
    }

    /// Whether [`Printer::term`] leaves nothing out.
    pub fn shows_whole(&self, term: Term) -> bool {
        let mut attempt = Rendering::new(self, self.layout(Subject::Term(term)), self.width, true);
        attempt.subject(Subject::Term(term), MAX_DEPTH).is_some() && !attempt.is_cut
    }

    fn layout(&self, subject: Subject) -> Layout<'a> {
        let (system, size) = (self.names.system, self.width.min(MAX_READ_BACK));
        let plainest = || style_of((system, self.terms), subject, self.alphabet, size).0;
        Layout::new(system, self.terms, self.style.unwrap_or_else(plainest))
    }

    /// The deepest rendering that fits, or the shallowest if none does.
    fn fit(&self, subject: Subject) -> String {
        let layout = self.layout(subject);
        let fitting = |depth: usize| {
            let mut attempt = Rendering::new(self, layout, self.width, depth == MAX_DEPTH);
            attempt.subject(subject, depth).map(|()| attempt)
        };
        let fits = |depth: usize| fitting(depth).is_some();
        let depth = match (fitting(MAX_DEPTH), self.last_depth.get()) {
            (Some(attempt), _) if !attempt.is_cut => return attempt.out,
            (Some(_), _) => MAX_DEPTH,
            (None, last)
                if last > 0 && (last + 1 == MAX_DEPTH || !fits(last + 1)) && fits(last) =>
            {
                last
            }
            (None, _) => {
                let depths: Vec<usize> = (1..MAX_DEPTH).collect();
                self.last_depth.set(depths.partition_point(|&depth| fits(depth)));
                self.last_depth.get()
            }
        };
        self.down_to(depth, layout, subject)
    }

    fn down_to(&self, depth: usize, layout: Layout<'a>, subject: Subject) -> String {
        let mut last = Rendering::new(self, layout, usize::MAX, depth == MAX_DEPTH);
        last.is_final = true;
        last.subject(subject, depth);
        last.out
    }
}

/// One rendering, given up as soon as it is too wide.
struct Rendering<'p, 'a> {
    printer: &'p Printer<'a>,
    layout: Layout<'a>,
    room: usize,
    /// Whether names, numbers and sets are printed in full.
    wants_whole: bool,
    /// Only what is really printed takes fingerprints, which are handed out once.
    is_final: bool,
    is_cut: bool,
    out: String,
}

impl<'p, 'a> Rendering<'p, 'a> {
    fn new(printer: &'p Printer<'a>, layout: Layout<'a>, room: usize, wants_whole: bool) -> Self {
        Rendering {
            printer,
            layout,
            room,
            wants_whole,
            is_final: false,
            is_cut: false,
            out: String::new(),
        }
    }

    fn push(&mut self, text: &str) -> Option<()> {
        self.room = self.room.checked_sub(if text.is_ascii() {
            text.len()
        } else {
            text.chars().count()
        })?;
        self.out.push_str(text);
        Some(())
    }

    fn symbols(&mut self, notation: &str) -> Option<()> {
        match self.printer.alphabet {
            Alphabet::Unicode => self.push(notation),
            ascii => self.push(&ascii.symbols(notation)),
        }
    }

    /// Marks that something is left out of `term`, of which `tail` is the end.
    fn cut(&mut self, term: Term, tail: &str) -> Option<()> {
        self.is_cut = true;
        self.symbols("…")?;
        self.push(tail)?;
        if self.is_final {
            self.push(&self.printer.names.memo.fingerprint(self.printer.terms, term))
        } else {
            self.push(fingerprint::SAMPLE)
        }
    }

    fn subject(&mut self, subject: Subject, depth: usize) -> Option<()> {
        match subject {
            Subject::Term(term) => self.term(term, false, depth + 1, None),
            Subject::Judgment(Judgment { form, args }) => {
                let scope = (self.layout.style != Style::Keywords).then_some(Scope::NO_SUGAR);
                self.pieces(self.layout.of_judgment(form), &args, depth, scope)
            }
        }
    }

    /// There is a `scope` only within a judgment.
    fn term(
        &mut self,
        term: Term,
        is_bracketed: bool,
        depth: usize,
        scope: Option<Scope>,
    ) -> Option<()> {
        let terms = self.printer.terms;
        let node = self.layout.compound(term);
        if depth == 0 && node.is_some_and(|node| node.args[0] != Term::NONE) {
            return self.elided(term, is_bracketed, scope);
        } else if is_bracketed {
            self.push("(")?;
        }
        match node {
            Some(node) if node.form.shape == Shape::Set => {
                self.set(term, node, depth.saturating_sub(1))
            }
            Some(node) => {
                let has_mark = |it: &Piece| matches!(it, Piece::Symbols(own) if own.contains('?'));
                let is_like_one = |it: &&Form| it.notation.pieces().iter().any(has_mark);
                if terms.is_wild(term) && self.printer.names.system.syntax.iter().any(is_like_one) {
                    self.push("$")?;
                }
                self.pieces(self.layout.of_term(node), &node.args, depth.saturating_sub(1), scope)
            }
            None => match terms.value(term) {
                Some(number) => self.number(term, &number, depth),
                None if term.node_index().is_some() => self.string(term),
                None => self.name(term, scope),
            },
        }?;
        if is_bracketed { self.push(")") } else { Some(()) }
    }

    fn elided(&mut self, term: Term, is_bracketed: bool, scope: Option<Scope>) -> Option<()> {
        if let Some(name) = (self.printer.def_name)(term) {
            self.is_cut = true;
            return self.push(&name);
        }
        let mut short = Rendering::new(self.printer, self.layout, CUT_WIDTH, true);
        if !self.wants_whole && short.term(term, is_bracketed, 2, scope).is_some() && !short.is_cut
        {
            self.push(&short.out)
        } else {
            self.cut(term, "")
        }
    }

    fn pieces(
        &mut self,
        syntax: Syntax,
        args: &[Term],
        depth: usize,
        scope: Option<Scope>,
    ) -> Option<()> {
        let terms = self.printer.terms;
        let args = &*written_args(terms, syntax.form, args);
        syntax.pieces.iter().enumerate().try_for_each(|(place, piece)| match *piece {
            Piece::Symbols(symbols) => self.symbols(symbols),
            Piece::Argument { at, .. } => {
                let scope = scope.map(|scope| scope.of_argument(terms, syntax.form, args, at));
                self.term(args[at], self.layout.brackets(&syntax, place, args[at]), depth, scope)?;
                // Else a wildcard for a list would look like one for a member.
                let is_list =
                    |it: &Form| it.sort == syntax.sort(at) && matches!(it.shape, Shape::List(_));
                let is_many =
                    terms.is_wild(args[at]) && self.printer.names.system.forms().any(is_list);
                if is_many { self.symbols("…") } else { Some(()) }
            }
        })
    }

    fn set(&mut self, collection: Term, node: Node, depth: usize) -> Option<()> {
        let [open, keyword, before_first, before_others, close] = self.layout.of_set(node.form);
        self.push(open)?;
        self.push(keyword)?;
        for (count, element) in self.printer.terms.elements(node.args[0]).enumerate() {
            self.push(if count > 0 { before_others } else { before_first })?;
            if count >= depth.saturating_mul(2) && !self.wants_whole {
                self.cut(collection, "")?;
                break;
            }
            self.term(element, self.layout.brackets_element(element), depth, None)?;
        }
        self.push(close)
    }

    fn string(&mut self, term: Term) -> Option<()> {
        let text = self.layout.text(term).unwrap_or_default();
        let alphabet =
            if runs_right_to_left(&text) { Alphabet::Ascii } else { self.printer.alphabet };
        let mut later = text.char_indices().skip(MAX_NAME);
        match (later.next(), later.nth(CUT_WIDTH)) {
            (Some((end, _)), Some(_)) if !self.wants_whole => {
                self.push(&in_quotes(&text[..end], alphabet))?;
                self.cut(term, "")
            }
            _ => self.push(&in_quotes(&text, alphabet)),
        }
    }

    fn name(&mut self, term: Term, scope: Option<Scope>) -> Option<()> {
        let Printer { terms, ref names, alphabet, quotes_all, .. } = *self.printer;
        let name = terms.name(term).unwrap_or_default();
        if name.len() > MAX_NAME + CUT_WIDTH {
            let mut rest = name.char_indices().skip(MAX_NAME);
            if self.wants_whole && name.len() / char::MAX_LEN_UTF8 > self.room {
                return None;
            } else if !self.wants_whole
                && let (Some((end, _)), Some(_)) = (rest.next(), rest.nth(CUT_WIDTH))
            {
                self.push(&names.spell_part(term, &name[..end], alphabet))?;
                return self.cut(term, "");
            }
        }
        let spelt = names.spell(term, alphabet);
        let wants_quotes = quotes_all && term.is_variable() && spelt == name
            || scope.is_some_and(|scope| scope.reads_as_sugar(terms, term));
        self.push(&if wants_quotes { in_quotes(name, alphabet).into() } else { spelt })
    }

    fn number(&mut self, term: Term, number: &IBig, depth: usize) -> Option<()> {
        let sign = if *number < IBig::ZERO { "-" } else { "" };
        let about = number.bit_len() * 30_103 / 100_000 + 1;
        if self.wants_whole && about / 2 > self.room {
            return None;
        } else if !self.wants_whole && number.bit_len() > MAX_BITS {
            self.push(sign)?;
            self.cut(term, "")?;
            self.push(&format!(" (about {about} digits)"))?;
        } else {
            let digits = number.to_string();
            let kept = if depth > MAX_DEPTH / 2 { self.printer.width } else { 15 + depth };
            let tail = digits.len().checked_sub(kept);
            match tail.filter(|&tail| !self.wants_whole && tail > kept + 15 + CUT_WIDTH) {
                Some(tail) => {
                    self.push(&digits[..kept])?;
                    self.cut(term, &digits[tail..])?;
                    self.push(&format!(" ({} digits)", digits.len() - sign.len()))?;
                }
                None => self.push(&digits)?,
            }
        }
        Some(())
    }
}
