//! Prints terms in the paper's notation, within a width, however large they are.

use std::cell::Cell;

use dashu_int::ops::BitTest;

use super::notation::{Part, notation_of, parts};
use super::{Alphabet, Names};
use crate::kernel::{Judgment, System};
use crate::term::{Notation, Piece, Shape, Term, Terms};

/// Bounds the printer's recursion.
const MAX_DEPTH: usize = 120;
const MAX_NAME: usize = 40;
/// Decimal conversion is not linear, so longer numbers show only their length.
const MAX_BITS: usize = 1 << 14;

#[derive(Clone)]
pub struct Printer<'a> {
    pub terms: &'a Terms,
    pub names: Names<'a>,
    pub alphabet: Alphabet,
    /// In characters. What does not fit is cut off from the leaves upwards.
    pub width: usize,
    /// A part that is cut off shows as the name of its `def`, if it has one here.
    pub def_name: &'a dyn Fn(Term) -> Option<&'a str>,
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
        let names = Names::new(system, terms);
        Printer { terms, names, alphabet, width, def_name: &|_| None, last_depth: Cell::new(0) }
    }

    pub fn term(&self, term: Term) -> String {
        self.fit(|attempt, depth| attempt.term(term, 0, depth + 1))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        self.fit(|attempt, depth| {
            attempt.notation(judgment.form.notation.pieces(), &judgment.args, depth)
        })
    }

    /// The deepest rendering that fits, or the shallowest if none does.
    fn fit(&self, render: impl Fn(&mut Attempt, usize) -> Option<()>) -> String {
        let at_depth = |depth: usize, room: usize| {
            let mut attempt = Attempt { printer: self, room, out: String::new() };
            render(&mut attempt, depth).map(|()| attempt.out)
        };
        let fitting = |depth: usize| at_depth(depth, self.width);
        let as_last_time = || {
            let depth = Some(self.last_depth.get()).filter(|&depth| depth > 0)?;
            (depth + 1 == MAX_DEPTH || fitting(depth + 1).is_none()).then(|| fitting(depth))?
        };
        fitting(MAX_DEPTH).or_else(as_last_time).unwrap_or_else(|| {
            let depths: Vec<usize> = (1..MAX_DEPTH).collect();
            self.last_depth.set(depths.partition_point(|&depth| fitting(depth).is_some()));
            at_depth(self.last_depth.get(), usize::MAX).unwrap_or_default()
        })
    }
}

/// One rendering, given up as soon as it is too wide.
struct Attempt<'p, 'a> {
    printer: &'p Printer<'a>,
    room: usize,
    out: String,
}

impl Attempt<'_, '_> {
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

    fn name(&mut self, name: &str) -> Option<()> {
        if name.len() <= MAX_NAME && name.bytes().all(|byte| byte.is_ascii_graphic()) {
            return self.push(name);
        }
        self.push(&self.printer.alphabet.name(name, MAX_NAME))
    }

    fn term(&mut self, term: Term, needed: u8, depth: usize) -> Option<()> {
        let terms = self.printer.terms;
        let Some(node) = terms.node(term) else { return self.atom(term, needed, depth) };
        if depth == 0 && node.args[0] != Term::NONE {
            let def = (self.printer.def_name)(term);
            return if let Some(name) = def { self.name(name) } else { self.symbols("…") };
        }
        let depth = depth.saturating_sub(1);
        if node.form.shape == Shape::Set {
            return self.set(node.args[0], depth);
        }
        let (level, pieces) = notation_of(terms, node);
        let bracketed = level < needed;
        self.push(if bracketed { "(" } else { "" })?;
        self.notation(pieces, &node.args, depth)?;
        self.push(if bracketed { ")" } else { "" })
    }

    fn notation(&mut self, pieces: &'static [Piece], args: &[Term], depth: usize) -> Option<()> {
        parts(pieces, args).try_for_each(|part| match part {
            Part::Symbols(symbols) => self.symbols(symbols),
            Part::Term(term, needed) => self.term(term, needed, depth),
        })
    }

    fn set(&mut self, set: Term, depth: usize) -> Option<()> {
        self.push("{")?;
        for (count, element) in self.printer.terms.elements(set).enumerate() {
            self.push(if count > 0 { ", " } else { "" })?;
            if count >= 2 * depth {
                self.symbols("…")?;
                break;
            }
            self.term(element, 0, depth)?;
        }
        self.push("}")
    }

    fn atom(&mut self, atom: Term, needed: u8, depth: usize) -> Option<()> {
        let terms = self.printer.terms;
        let Some(number) = terms.value(atom) else {
            return self.push(&self.printer.names.spell(atom, self.printer.alphabet));
        };
        let sign = if *number < 0.into() { "-" } else { "" };
        let text = if number.bit_len() > MAX_BITS {
            format!("{sign}… (about {} digits)", number.bit_len() * 30_103 / 100_000 + 1)
        } else {
            let digits = number.to_string();
            let kept = if depth > MAX_DEPTH / 2 { self.printer.width } else { 15 + depth };
            match digits.len().checked_sub(kept).filter(|&cut| cut > kept + 15) {
                Some(cut) => format!(
                    "{}…{} ({} digits)",
                    &digits[..kept],
                    &digits[cut..],
                    digits.len() - sign.len()
                ),
                None => digits,
            }
        };
        self.symbols(&if needed == Notation::ATOM && !sign.is_empty() {
            format!("({text})")
        } else {
            text
        })
    }
}
