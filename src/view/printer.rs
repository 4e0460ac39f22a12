//! Prints terms in the paper's notation, within a width, however large they are.

use std::cell::Cell;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::escape::in_quotes;
use super::notation::notation_of;
use super::scope::Scope;
use super::{Alphabet, Names, fingerprint};
use crate::kernel::{Judgment, System};
use crate::term::{Form, Notation, Piece, Shape, Term, Terms};

/// Bounds the printer's recursion.
const MAX_DEPTH: usize = 120;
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
    /// Whether to print the keywords of a certificate in place of the notation.
    pub by_keywords: bool,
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
            by_keywords: false,
            last_depth: Cell::new(0),
        }
    }

    pub fn term(&self, term: Term) -> String {
        self.fit(|attempt, depth| attempt.term(term, 0, depth + 1, None))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        self.fit(|attempt, depth| attempt.judgment(judgment, depth))
    }

    /// `None` if [`Printer::judgment`] would leave something out.
    pub fn whole_judgment(&self, judgment: &Judgment) -> Option<String> {
        let mut attempt = Attempt::new(self, self.width, true);
        attempt.judgment(judgment, MAX_DEPTH)?;
        (!attempt.is_cut).then_some(attempt.out)
    }

    /// Whether [`Printer::term`] leaves nothing out.
    pub fn shows_whole(&self, term: Term) -> bool {
        self.whole(term, 0, MAX_DEPTH + 1, None, self.width).is_some()
    }

    fn whole(
        &self,
        term: Term,
        needed: u8,
        depth: usize,
        scope: Option<Scope>,
        room: usize,
    ) -> Option<String> {
        let mut attempt = Attempt::new(self, room, true);
        attempt.term(term, needed, depth, scope)?;
        (!attempt.is_cut).then_some(attempt.out)
    }

    /// The deepest rendering that fits, or the shallowest if none does.
    fn fit(&self, render: impl Fn(&mut Attempt, usize) -> Option<()>) -> String {
        let fitting = |depth: usize| {
            let mut attempt = Attempt::new(self, self.width, depth == MAX_DEPTH);
            render(&mut attempt, depth).map(|()| attempt)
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
        let mut last = Attempt::new(self, usize::MAX, depth == MAX_DEPTH);
        last.is_final = true;
        render(&mut last, depth);
        last.out
    }
}

/// One rendering, given up as soon as it is too wide.
struct Attempt<'p, 'a> {
    printer: &'p Printer<'a>,
    room: usize,
    /// Whether names, numbers and sets are printed in full.
    wants_whole: bool,
    /// Only what is really printed takes fingerprints, which are handed out once.
    is_final: bool,
    is_cut: bool,
    out: String,
}

impl<'p, 'a> Attempt<'p, 'a> {
    fn new(printer: &'p Printer<'a>, room: usize, wants_whole: bool) -> Attempt<'p, 'a> {
        Attempt { printer, room, wants_whole, is_final: false, is_cut: false, out: String::new() }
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

    fn judgment(&mut self, Judgment { form, args }: &Judgment, depth: usize) -> Option<()> {
        if self.printer.by_keywords {
            return self.list(form, args, depth);
        }
        self.notation(form, form.notation.pieces(), args, depth, Some(Scope::NO_SUGAR))
    }

    /// As a certificate has it.
    fn list(&mut self, form: &Form, args: &[Term], depth: usize) -> Option<()> {
        let has_keyword = !matches!(form.shape, Shape::Tuple | Shape::Operation);
        let is_bare = form.args.is_empty() && form.shape == Shape::Plain;
        self.push(if is_bare { "" } else { "(" })?;
        self.push(if has_keyword { form.keyword } else { "" })?;
        for (at, &arg) in args[..form.args.len()].iter().enumerate() {
            self.push(if has_keyword || at > 0 { " " } else { "" })?;
            self.term(arg, 0, depth, None)?;
        }
        self.push(if is_bare { "" } else { ")" })
    }

    /// There is a `scope` only within a judgment.
    fn term(&mut self, term: Term, needed: u8, depth: usize, scope: Option<Scope>) -> Option<()> {
        let terms = self.printer.terms;
        let Some(node) = terms.node(term) else {
            return match terms.value(term) {
                Some(number) => self.number(term, &number, needed, depth),
                None => self.name(term, scope),
            };
        };
        if depth == 0 && node.args[0] != Term::NONE {
            return self.elided(term, needed, scope);
        }
        let depth = depth.saturating_sub(1);
        if node.form.shape == Shape::Set {
            return self.set(term, node.args[0], depth);
        } else if self.printer.by_keywords {
            return self.list(node.form, &node.args, depth);
        }
        let (level, pieces) = notation_of(terms, node);
        let bracketed = level < needed;
        self.push(if bracketed { "(" } else { "" })?;
        self.notation(node.form, pieces, &node.args, depth, scope)?;
        self.push(if bracketed { ")" } else { "" })
    }

    fn elided(&mut self, term: Term, needed: u8, scope: Option<Scope>) -> Option<()> {
        let printer = self.printer;
        if let Some(name) = (printer.def_name)(term) {
            self.is_cut = true;
            self.push(&name)
        } else if !self.wants_whole
            && let Some(short) = printer.whole(term, needed, 2, scope, CUT_WIDTH)
        {
            self.push(&short)
        } else {
            self.cut(term, "")
        }
    }

    fn notation(
        &mut self,
        form: &Form,
        pieces: &[Piece],
        args: &[Term],
        depth: usize,
        scope: Option<Scope>,
    ) -> Option<()> {
        let terms = self.printer.terms;
        pieces.iter().try_for_each(|piece| match *piece {
            Piece::Symbols(symbols) => self.symbols(symbols),
            Piece::Argument { at, level } => {
                let scope = scope.map(|scope| scope.of_argument(terms, form, args, at));
                self.term(args[at], level, depth, scope)
            }
        })
    }

    fn set(&mut self, collection: Term, set: Term, depth: usize) -> Option<()> {
        self.push("{")?;
        for (count, element) in self.printer.terms.elements(set).enumerate() {
            self.push(if count > 0 { ", " } else { "" })?;
            if count >= 2 * depth && !self.wants_whole {
                self.cut(collection, "")?;
                break;
            }
            self.term(element, 0, depth, None)?;
        }
        self.push("}")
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

    fn number(&mut self, term: Term, number: &IBig, needed: u8, depth: usize) -> Option<()> {
        let sign = if *number < IBig::ZERO { "-" } else { "" };
        let bracketed = needed == Notation::ATOM && !sign.is_empty();
        self.push(if bracketed { "(" } else { "" })?;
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
        self.push(if bracketed { ")" } else { "" })
    }
}
