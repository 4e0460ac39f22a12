//! Prints terms in the paper's notation, within a width, however large they are.

use dashu_int::ops::BitTest;
use foldhash::HashMap;

use super::Alphabet;
use crate::format::Identifiers;
use crate::kernel::Judgment;
use crate::term::{Form, Shape, Term, Terms};

/// Bounds the printer's recursion.
const MAX_DEPTH: usize = 120;
const MAX_NAME: usize = 40;
/// Decimal conversion is not linear, so longer numbers show only their length.
const MAX_BITS: usize = 1 << 14;
pub(super) const ATOM: u8 = 9;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub terms: &'a Terms,
    pub alphabet: Alphabet,
    /// In characters. What does not fit is cut off from the leaves upwards.
    pub width: usize,
    /// A part that is cut off shows as the name of its `def`, if it has one here.
    pub defs: Option<(&'a HashMap<Term, usize>, &'a Identifiers)>,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a Terms, alphabet: Alphabet, width: usize) -> Printer<'a> {
        Printer { terms, alphabet, width, defs: None }
    }

    pub fn term(&self, term: Term) -> String {
        self.fit(|attempt, depth| attempt.term(term, 0, depth + 1))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        self.fit(|attempt, depth| attempt.notation(judgment.form.notation, &judgment.args, depth))
    }

    /// The deepest rendering that fits, or the shallowest if none does.
    fn fit(&self, render: impl Fn(&mut Attempt, usize) -> Option<()>) -> String {
        let at_depth = |depth: usize, room: usize| {
            let mut attempt = Attempt { printer: *self, room, out: String::new() };
            render(&mut attempt, depth).map(|()| attempt.out)
        };
        at_depth(MAX_DEPTH, self.width).unwrap_or_else(|| {
            let depths: Vec<usize> = (1..MAX_DEPTH).collect();
            let depth = depths.partition_point(|&depth| at_depth(depth, self.width).is_some());
            at_depth(depth, usize::MAX).unwrap_or_default()
        })
    }
}

/// One rendering, given up as soon as it is too wide.
struct Attempt<'a> {
    printer: Printer<'a>,
    room: usize,
    out: String,
}

impl Attempt<'_> {
    fn push(&mut self, text: &str) -> Option<()> {
        self.room = self.room.checked_sub(text.chars().count())?;
        self.out.push_str(text);
        Some(())
    }

    fn symbols(&mut self, notation: &str) -> Option<()> {
        self.push(&self.printer.alphabet.symbols(notation))
    }

    fn name(&mut self, name: &str) -> Option<()> {
        self.push(&self.printer.alphabet.name(name, MAX_NAME))
    }

    fn term(&mut self, term: Term, needed: u8, depth: usize) -> Option<()> {
        let terms = self.printer.terms;
        let Some(node) = terms.node(term) else { return self.atom(term, needed, depth) };
        if depth == 0 && node.args[0] != Term::NONE {
            let def = self
                .printer
                .defs
                .and_then(|(by_term, names)| Some(names.get(*by_term.get(&term)?)));
            return if let Some(name) = def { self.name(name) } else { self.symbols("…") };
        }
        let depth = depth.saturating_sub(1);
        if node.form.shape == Shape::Set {
            return self.set(node.args[0], depth);
        }
        let notation = notation_of(terms, node.form, &node.args);
        let bracketed = notation.as_bytes()[0] - b'0' < needed;
        self.push(if bracketed { "(" } else { "" })?;
        self.notation(notation, &node.args, depth)?;
        self.push(if bracketed { ")" } else { "" })
    }

    fn notation(&mut self, notation: &'static str, args: &[Term], depth: usize) -> Option<()> {
        parts(notation, args).into_iter().try_for_each(|part| match part {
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
            return self.name(terms.name(atom).unwrap_or("?"));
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
        self.symbols(&if needed == ATOM && !sign.is_empty() { format!("({text})") } else { text })
    }
}

/// A stretch of a notation.
pub(super) enum Part {
    Symbols(&'static str),
    /// An argument, and how tightly it must bind to go without brackets.
    Term(Term, u8),
}

/// A notation taken apart, with `args` in its holes.
pub(super) fn parts(notation: &'static str, args: &[Term]) -> Vec<Part> {
    let (mut parts, mut rest) = (Vec::new(), &notation[1..]);
    while let Some((symbols, hole)) = rest.split_once('{')
        && let Some((hole, after)) = hole.split_once('}')
    {
        let digit = |at: usize| hole.as_bytes().get(at).map_or(0, |digit| digit - b'0');
        parts.extend([Part::Symbols(symbols), Part::Term(args[usize::from(digit(0))], digit(2))]);
        rest = after;
    }
    parts.push(Part::Symbols(rest));
    parts
}

/// A form's notation, where that depends on its arguments.
pub(super) fn notation_of(terms: &Terms, form: &'static Form, args: &[Term; 3]) -> &'static str {
    if form.shape == Shape::Operation {
        return match args[0].built_in_name() {
            Some("*" | "div" | "mod") => "7{1:7} {0} {2:8}",
            Some("+" | "-") => "6{1:6} {0} {2:7}",
            Some("=" | "<" | "<=") => "5{1:6} {0} {2:6}",
            None if args[0].is_variable() => "6{1:7} {0} {2:7}",
            _ => "9{0}({1}, {2})",
        };
    }
    // On paper, an environment's first binding has no empty environment before it.
    let rest = terms.node(args[2]).map(|rest| rest.form.shape);
    match form.notation.strip_prefix("0{2}, ") {
        Some("{0}:{1:4}") if rest == Some(Shape::Bindings(form)) => "0{0}:{1:4}",
        Some("{0}:={1}") if rest == Some(Shape::Bindings(form)) => "0{0}:={1}",
        _ => form.notation,
    }
}
