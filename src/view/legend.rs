//! Spells out judgments, calling long terms by names that are explained once.

use std::collections::VecDeque;

use dashu_int::ops::BitTest;
use foldhash::HashMap;

use super::Scene;
use super::line::{Line, Role, labels};
use crate::format::Document;
use crate::kernel::Judgment;
use crate::notation::{
    Alphabet, Labels, Layout, Names, Printer, Style, Subject, Syntax, style_of, written_args,
};
use crate::term::{Form, JUDGMENT, Notation, Piece, Shape, Term, Terms};

/// How many occurrences of subterms are measured. What lies beyond them is named.
const MAX_MEASURED: usize = 50_000;
/// How many parts of what a line shows are read back.
const READ_BACK: usize = 400;
const MAX_ELEMENTS: usize = 200;
const MAX_NAME: usize = 60;
const MAX_DIGITS: usize = 1000;
const INLINE_BITS: usize = 128;
const NAME_WIDTH: usize = 4;
/// It ends the parts of a set that is cut. Such a set is always named, and its entry closes it.
const REST_OF_SET: &str = "…";
/// In bytes: all the entries, and those that [`Legend::explain_first`] may take of them.
const ROOM: usize = 24_000;
const FIRST_ROOM: usize = 16_000;

pub struct Legend<'d> {
    document: &'d Document,
    terms: &'d Terms,
    spelling: Names<'d>,
    /// In the style of the line that is being spelt.
    layout: Layout<'d>,
    labels: Labels<'d>,
    alphabet: Alphabet,
    defs: HashMap<Term, usize>,
    /// The compound terms that are spelt out in place, with their widths.
    inline: HashMap<Term, usize>,
    names: HashMap<Term, String>,
    last_number: usize,
    unexplained: VecDeque<Term>,
    entries: Vec<Line>,
    used: usize,
    has_cut_set: bool,
}

/// A stretch of a notation, with the argument filled in.
enum Part {
    Symbols(&'static str),
    /// An argument, and whether it goes in brackets unless it is named.
    Term(Term, bool),
}

fn is_cut_set(parts: &[Part]) -> bool {
    matches!(parts.last(), Some(Part::Symbols(REST_OF_SET)))
}

impl<'d> Legend<'d> {
    /// Names what is longer than `long`, or than half of that if it is shared or has a `def`.
    pub fn new(
        scene: &Scene<'d>,
        alphabet: Alphabet,
        shown: &[Judgment],
        long: usize,
    ) -> Legend<'d> {
        let document = scene.document;
        let mut legend = Legend {
            document,
            terms: &document.certificate.terms,
            spelling: scene.names(),
            layout: Layout::new(
                document.certificate.system,
                &document.certificate.terms,
                Style::Plain,
            ),
            labels: labels(scene),
            alphabet,
            defs: document.defs_by_term(),
            inline: HashMap::default(),
            names: HashMap::default(),
            last_number: 0,
            unexplained: VecDeque::new(),
            entries: Vec::new(),
            used: 0,
            has_cut_set: false,
        };
        // A node is younger than what it contains, so its parts are measured before it.
        for (term, uses) in legend.subterms(shown) {
            let parts = legend.parts_of(term);
            let width = parts.iter().map(|part| legend.width(part)).sum();
            let is_tuple =
                legend.terms.node(term).is_some_and(|node| node.form.shape == Shape::Tuple);
            let limit = if uses > 1 || legend.defs.contains_key(&term) { long / 2 } else { long };
            if width <= limit && !is_cut_set(&parts) || is_tuple {
                legend.inline.insert(term, width);
            }
        }
        legend
    }

    /// The compound terms nearest to the top of `shown`, oldest first, and how often each occurs.
    fn subterms(&self, shown: &[Judgment]) -> Vec<(Term, usize)> {
        let mut queue: VecDeque<Term> = shown.iter().flat_map(Judgment::args).copied().collect();
        let (mut uses, mut queued) = (HashMap::<Term, usize>::default(), 0);
        while let Some(term) = queue.pop_front() {
            if let Some(count) = uses.get_mut(&term) {
                *count += 1;
            } else if self.layout.compound(term).is_some() && queued < MAX_MEASURED {
                uses.insert(term, 1);
                for part in self.parts_of(term) {
                    if let Part::Term(child, _) = part {
                        queue.push_back(child);
                        queued += 1;
                    }
                }
            }
        }
        let mut uses: Vec<(Term, usize)> = uses.into_iter().collect();
        uses.sort_unstable();
        uses
    }

    fn parts(&self, syntax: Syntax<'static>, args: &[Term]) -> Vec<Part> {
        let args = written_args(self.terms, syntax.form, args);
        let part = |(place, piece): (usize, &Piece)| match *piece {
            Piece::Symbols(symbols) => Part::Symbols(symbols),
            Piece::Argument { at, .. } => {
                Part::Term(args[at], self.layout.brackets(&syntax, place, args[at]))
            }
        };
        syntax.pieces.iter().enumerate().map(part).collect()
    }

    fn parts_of(&self, term: Term) -> Vec<Part> {
        let Some(node) = self.layout.compound(term) else { return Vec::new() };
        if node.form.shape != Shape::Set {
            return self.parts(self.layout.of_term(node), &node.args);
        }
        let [open, keyword, before_first, before_others, close] = self.layout.of_set(node.form);
        let mut parts = vec![Part::Symbols(open), Part::Symbols(keyword)];
        let mut elements = self.terms.elements(node.args[0]);
        for (at, element) in elements.by_ref().take(MAX_ELEMENTS).enumerate() {
            parts.push(Part::Symbols(if at > 0 { before_others } else { before_first }));
            parts.push(Part::Term(element, self.layout.brackets_element(element)));
        }
        match elements.next() {
            Some(_) => parts.extend([before_others, REST_OF_SET].map(Part::Symbols)),
            None => parts.push(Part::Symbols(close)),
        }
        parts
    }

    /// Begins a line about `subject`.
    fn choose_style(&mut self, subject: Subject) {
        let store = (self.spelling.system, self.terms);
        self.layout = self.layout.with(style_of(store, subject, self.alphabet, READ_BACK).0);
    }

    fn is_named(&self, term: Term) -> bool {
        match self.layout.compound(term) {
            Some(node) => !node.form.args.is_empty() && !self.inline.contains_key(&term),
            None => self.terms.value(term).is_some_and(|number| number.bit_len() > INLINE_BITS),
        }
    }

    fn width(&self, part: &Part) -> usize {
        match *part {
            Part::Symbols(symbols) => symbols.chars().count(),
            Part::Term(term, _) if self.is_named(term) => {
                self.def_name(term).map_or(NAME_WIDTH, |name| name.len())
            }
            Part::Term(term, _) if self.layout.compound(term).is_none() => self.atom(term).1.len(),
            Part::Term(term, _) => self.inline.get(&term).copied().unwrap_or(1),
        }
    }

    fn atom(&self, atom: Term) -> (Role, String) {
        let role = if atom.is_number() || atom.built_in_name().is_some() {
            Role::Symbols
        } else {
            Role::Variable
        };
        let width = if self.terms.name(atom).is_some() { MAX_NAME } else { MAX_DIGITS };
        (role, Printer::of(self.spelling.clone(), self.alphabet, width).term(atom))
    }

    fn def_name(&self, term: Term) -> Option<String> {
        self.labels.def(*self.defs.get(&term)?)
    }

    fn name(&mut self, term: Term) -> String {
        if let Some(name) = self.names.get(&term) {
            return name.clone();
        }
        let stem = self.layout.compound(term).map_or("n", |node| node.form.sort.abbreviation);
        let name = match self.def_name(term) {
            Some(name) => name,
            None => loop {
                self.last_number += 1;
                let name = format!("${stem}.{}", self.last_number);
                if self.document.def_names.find(name.as_bytes()).is_none() {
                    break name;
                }
            },
        };
        self.unexplained.push_back(term);
        self.names.insert(term, name.clone());
        name
    }

    fn spell(&mut self, mut pending: Vec<Part>) -> Line {
        pending.reverse();
        let mut pieces = Vec::new();
        while let Some(part) = pending.pop() {
            match part {
                Part::Symbols(symbols) => pieces.push((Role::Symbols, symbols.to_owned())),
                Part::Term(term, _) if self.is_named(term) => {
                    pieces.push((Role::Abbreviation, self.name(term)));
                }
                Part::Term(term, true) => {
                    pending.extend([
                        Part::Symbols(")"),
                        Part::Term(term, false),
                        Part::Symbols("("),
                    ]);
                }
                Part::Term(term, _) if self.layout.compound(term).is_none() => {
                    pieces.push(self.atom(term));
                }
                Part::Term(term, _) => pending.extend(self.parts_of(term).into_iter().rev()),
            }
        }
        Line(pieces)
    }

    /// Terms between words of ours.
    pub fn notation(&mut self, notation: &'static Notation, args: &[Term]) -> Line {
        static SENTENCE: Form = Form::new("sentence", &[&JUDGMENT; 6], &JUDGMENT);
        let mut all = [Term::NONE; 6];
        all[..args.len()].copy_from_slice(args);
        self.choose_style(Subject::Judgment(Judgment { form: &SENTENCE, args: all }));
        self.spell(self.parts(Syntax::new(&SENTENCE, notation), args))
    }

    pub fn judgment(&mut self, judgment: &Judgment) -> Line {
        self.choose_style(Subject::Judgment(*judgment));
        self.spell(self.parts(self.layout.of_judgment(judgment.form), &judgment.args))
    }

    fn explain(&mut self, room: usize) {
        while self.used < room
            && let Some(term) = self.unexplained.pop_front()
        {
            self.choose_style(Subject::Term(term));
            let parts = self.parts_of(term);
            let is_cut = is_cut_set(&parts);
            let mut body =
                if parts.is_empty() { Line(vec![self.atom(term)]) } else { self.spell(parts) };
            if is_cut {
                self.has_cut_set = true;
                let [.., close] =
                    self.layout.of_set(self.layout.compound(term).expect("a set").form);
                let mark = self.spelling.memo.fingerprint(self.terms, term);
                body = body.with(Role::Symbols, mark + close);
            }
            let entry =
                Line::of(Role::Abbreviation, self.name(term)).with(Role::Symbols, " = ").then(body);
            // A short entry takes a line of the screen too.
            self.used += entry.0.iter().map(|piece| piece.1.len()).sum::<usize>().max(80);
            self.entries.push(entry);
        }
    }

    /// Gives the terms of `judgment` the first claim on the legend's room.
    pub fn explain_first(&mut self, judgment: &Judgment) {
        self.judgment(judgment);
        self.explain(FIRST_ROOM);
    }

    /// What each name stands for, as far as there is room, and a note on the rest.
    pub fn finish(mut self) -> Vec<Line> {
        self.explain(ROOM);
        let mut cuts = Vec::new();
        if !self.unexplained.is_empty() {
            cuts.push(format!("Names left unexplained: {}.", self.unexplained.len()));
        }
        if self.has_cut_set {
            cuts.push(format!("Sets are cut after {MAX_ELEMENTS} elements."));
        }
        if !cuts.is_empty() {
            let how = "--step ID puts a step's terms first; `certcheck slice` writes them whole.";
            self.entries.push(Line::of(Role::Prose, format!("{} {how}", cuts.join(" "))));
        }
        self.entries
    }
}
