//! A bounded part of the term DAG, with the notation to print it in.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use crate::kernel::Judgment;
use crate::notation::{
    Alphabet, Labels, Layout, Names, Printer, Style, Subject, Syntax, style_of, written_args,
};
use crate::term::{self, Form, Shape, Term};

/// Every judgment gets this many parts of its own, so that a huge one cannot starve the others.
const PARTS_PER_JUDGMENT: usize = 24;
/// What is still missing then shares this many, the shallowest first.
const SHARED_PARTS: usize = 60_000;
const MAX_ELEMENTS: usize = 1000;
/// A longer number shows only its ends, and a longer name its beginning.
const MAX_ATOM: usize = 120;
/// The page is read back in excerpts of so many parts, and of its deeper terms so many excerpts.
const EXCERPT: usize = 64;
const DEEPER_EXCERPTS: usize = SHARED_PARTS / 16;

#[derive(Serialize)]
pub struct Notation {
    /// What a term of this form is called, before its number, if no `def` names it.
    stem: &'static str,
    pieces: Vec<Piece>,
    /// A set's arguments are its elements, and it has these in place of pieces: what comes first,
    /// what is before the first element and before the others, and what comes last.
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<[String; 4]>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Piece {
    Text(String),
    Hole { arg: usize },
}

/// A judgment, or a term that is no atom.
#[derive(Serialize)]
pub struct Compound {
    form: usize,
    args: Vec<usize>,
    /// Which of the arguments go in brackets, unless they are named.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    brackets: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Entry {
    Variable {
        variable: String,
    },
    Constant {
        constant: String,
    },
    /// What the page leaves out, as `…` and a fingerprint.
    Cut {
        cut: String,
    },
    Compound(Compound),
}

pub struct TermTable<'a> {
    names: Names<'a>,
    labels: Labels<'a>,
    alphabet: Alphabet,
    layout: Layout<'a>,
    defs: HashMap<Term, usize>,
    notations: Vec<Notation>,
    notation_positions: HashMap<(&'static [term::Piece], &'static Form), usize>,
    /// `None` is a term that has not been entered.
    entries: Vec<Option<Entry>>,
    positions: HashMap<Term, usize>,
    /// Terms that have a position and no entry yet.
    pending: VecDeque<Term>,
    postponed: VecDeque<Term>,
}

/// The plainest in which all these judgments read back. A page has one style throughout, since it
/// shows a term in many places and to any depth.
fn common_style(names: &Names, judgments: &[Judgment], alphabet: Alphabet) -> Style {
    let mut pending = VecDeque::from_iter(judgments.iter().copied().map(Subject::Judgment));
    let (mut seen, mut common) = (HashSet::default(), Style::Plain);
    while let Some(subject) = pending.pop_front().filter(|_| common < Style::Keywords) {
        let (style, deeper) = style_of((names.system, names.terms), subject, alphabet, EXCERPT);
        let is_new = |&term: &Term| seen.len() < DEEPER_EXCERPTS && seen.insert(term);
        pending.extend(deeper.into_iter().filter(is_new).map(Subject::Term));
        common = common.max(style);
    }
    common
}

impl Piece {
    fn new(piece: term::Piece, alphabet: Alphabet) -> Piece {
        match piece {
            term::Piece::Symbols(text) => Piece::Text(alphabet.symbols(text)),
            term::Piece::Argument { at, .. } => Piece::Hole { arg: at },
        }
    }
}

impl<'a> TermTable<'a> {
    pub fn new(names: Names<'a>, labels: Labels<'a>, shown: &[Judgment]) -> TermTable<'a> {
        let style = common_style(&names, shown, labels.alphabet);
        TermTable {
            layout: Layout::new(names.system, names.terms, style),
            names,
            labels,
            alphabet: labels.alphabet,
            defs: labels.document.defs_by_term(),
            notations: Vec::new(),
            notation_positions: HashMap::default(),
            entries: Vec::new(),
            positions: HashMap::default(),
            pending: VecDeque::new(),
            postponed: VecDeque::new(),
        }
    }

    pub fn judgment(&mut self, judgment: &Judgment) -> Compound {
        let syntax = self.layout.of_judgment(judgment.form);
        let args = written_args(self.names.terms, judgment.form, judgment.args());
        let (form, brackets) = (self.notation(syntax), self.brackets(syntax, &args));
        let args = args.iter().map(|&arg| self.position(arg)).collect();
        self.enter_pending(PARTS_PER_JUDGMENT);
        self.postponed.append(&mut self.pending);
        Compound { form, args, brackets, name: None }
    }

    pub fn finish(mut self) -> (Vec<Notation>, Vec<Entry>) {
        self.pending.append(&mut self.postponed);
        self.enter_pending(SHARED_PARTS);
        for &term in &self.pending {
            self.entries[self.positions[&term]] = Some(self.cut(term));
        }
        (self.notations, self.entries.into_iter().flatten().collect())
    }

    fn cut(&self, term: Term) -> Entry {
        let fingerprint = self.names.memo.fingerprint(self.names.terms, term);
        Entry::Cut { cut: self.alphabet.symbols("…") + &fingerprint }
    }

    fn notation(&mut self, Syntax { form, pieces, .. }: Syntax<'static>) -> usize {
        *self.notation_positions.entry((pieces, form)).or_insert_with(|| {
            let [open, keyword, first, others, close] = self.layout.of_set(form);
            let is_set = form.shape == Shape::Set;
            let pieces = pieces.iter().filter(|_| !is_set);
            self.notations.push(Notation {
                stem: form.sort.abbreviation,
                pieces: pieces.map(|&piece| Piece::new(piece, self.alphabet)).collect(),
                set: is_set
                    .then(|| [&[open, keyword].concat(), first, others, close].map(Into::into)),
            });
            self.notations.len() - 1
        })
    }

    fn brackets(&self, syntax: Syntax, args: &[Term]) -> Vec<usize> {
        if syntax.form.shape == Shape::Set {
            return (0..args.len()).filter(|&at| self.layout.brackets_element(args[at])).collect();
        }
        let bracketed = |(place, piece): (usize, &term::Piece)| match *piece {
            term::Piece::Argument { at, .. } => {
                self.layout.brackets(&syntax, place, args[at]).then_some(at)
            }
            term::Piece::Symbols(_) => None,
        };
        syntax.pieces.iter().enumerate().filter_map(bracketed).collect()
    }

    fn position(&mut self, term: Term) -> usize {
        *self.positions.entry(term).or_insert_with(|| {
            self.entries.push(None);
            self.pending.push_back(term);
            self.entries.len() - 1
        })
    }

    fn position_in(&mut self, whole: Term, part: Term) -> usize {
        if part != Term::NONE {
            return self.position(part);
        }
        self.entries.push(Some(self.cut(whole)));
        self.entries.len() - 1
    }

    /// A node's arguments, or a set's first elements and then [`Term::NONE`] for any rest.
    fn parts(&self, term: Term) -> Vec<Term> {
        let terms = self.names.terms;
        let Some(node) = self.layout.compound(term) else { return Vec::new() };
        if node.form.shape != Shape::Set {
            return terms.unpack(node.form, &node.args);
        }
        let mut elements = terms.elements(node.args[0]);
        let mut parts: Vec<Term> = elements.by_ref().take(MAX_ELEMENTS).collect();
        parts.extend(elements.next().map(|_| Term::NONE));
        parts
    }

    fn enter_pending(&mut self, mut allowance: usize) {
        while let Some(&term) = self.pending.front() {
            let parts = self.parts(term);
            let Some(rest) = allowance.checked_sub(parts.len().max(1)) else { return };
            allowance = rest;
            self.pending.pop_front();
            let entry = self.entry(term, &parts);
            self.entries[self.positions[&term]] = Some(entry);
        }
    }

    fn entry(&mut self, term: Term, parts: &[Term]) -> Entry {
        let Some(node) = self.layout.compound(term) else {
            let text = Printer::of(self.names.clone(), self.alphabet, MAX_ATOM).term(term);
            return if term.is_variable() {
                Entry::Variable { variable: text }
            } else {
                Entry::Constant { constant: text }
            };
        };
        let syntax = self.layout.of_term(node);
        Entry::Compound(Compound {
            form: self.notation(syntax),
            brackets: self.brackets(syntax, parts),
            args: parts.iter().map(|&part| self.position_in(term, part)).collect(),
            name: self.defs.get(&term).and_then(|&at| self.labels.def(at)),
        })
    }
}
