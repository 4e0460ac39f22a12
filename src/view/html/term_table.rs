//! A bounded part of the term DAG, with the notation to print it in.

use std::collections::VecDeque;

use foldhash::HashMap;
use serde::Serialize;

use crate::kernel::Judgment;
use crate::term::{self, Shape, Sort, Term};
use crate::view::notation::notation_of;
use crate::view::{Alphabet, Labels, Names, Printer};

/// Every judgment gets this many parts of its own, so that a huge one cannot starve the others.
const PARTS_PER_JUDGMENT: usize = 24;
/// What is still missing then shares this many, the shallowest first.
const SHARED_PARTS: usize = 60_000;
const MAX_ELEMENTS: usize = 1000;
/// A longer number shows only its ends, and a longer name its beginning.
const MAX_ATOM: usize = 120;

#[derive(Serialize)]
pub struct Notation {
    /// How tightly it binds.
    level: u8,
    /// What a term of this form is called, before its number, if no `def` names it.
    stem: &'static str,
    /// Empty for a set, whose arguments are its elements.
    pieces: Vec<Piece>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Piece {
    Text(String),
    /// An argument, in brackets unless it binds at least this tightly.
    Hole {
        arg: usize,
        level: u8,
    },
}

/// A judgment, or a term that is no atom.
#[derive(Serialize)]
pub struct Compound {
    form: usize,
    args: Vec<usize>,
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
    defs: HashMap<Term, usize>,
    notations: Vec<Notation>,
    notation_positions: HashMap<(Pieces, &'static Sort), usize>,
    /// `None` is a term that has not been entered.
    entries: Vec<Option<Entry>>,
    positions: HashMap<Term, usize>,
    /// Terms that have a position and no entry yet.
    pending: VecDeque<Term>,
    postponed: VecDeque<Term>,
}

/// A level and pieces, as [`notation_of`] gives them.
type Pieces = (u8, &'static [term::Piece]);

impl Piece {
    fn new(piece: term::Piece, alphabet: Alphabet) -> Piece {
        match piece {
            term::Piece::Symbols(text) => Piece::Text(alphabet.symbols(text)),
            term::Piece::Argument { at, level } => Piece::Hole { arg: at, level },
        }
    }
}

impl<'a> TermTable<'a> {
    pub fn new(names: Names<'a>, labels: Labels<'a>) -> TermTable<'a> {
        TermTable {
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
        let notation = &judgment.form.notation;
        let form = self.notation((notation.level, notation.pieces()), judgment.form.sort);
        let args = judgment.args().iter().map(|&arg| self.position(arg)).collect();
        self.enter_pending(PARTS_PER_JUDGMENT);
        self.postponed.append(&mut self.pending);
        Compound { form, args, name: None }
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

    fn notation(&mut self, (level, pieces): Pieces, sort: &'static Sort) -> usize {
        *self.notation_positions.entry(((level, pieces), sort)).or_insert_with(|| {
            self.notations.push(Notation {
                level,
                stem: sort.abbreviation,
                pieces: pieces.iter().map(|&piece| Piece::new(piece, self.alphabet)).collect(),
            });
            self.notations.len() - 1
        })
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
        let Some(node) = terms.node(term) else { return Vec::new() };
        if node.form.shape != Shape::Set {
            return node.args[..node.form.args.len()].to_vec();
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
        let terms = self.names.terms;
        let Some(node) = terms.node(term) else {
            let text = Printer::of(self.names.clone(), self.alphabet, MAX_ATOM).term(term);
            return if term.is_variable() {
                Entry::Variable { variable: text }
            } else {
                Entry::Constant { constant: text }
            };
        };
        Entry::Compound(Compound {
            form: self.notation(notation_of(terms, node), node.form.sort),
            args: parts.iter().map(|&part| self.position_in(term, part)).collect(),
            name: self.defs.get(&term).and_then(|&at| self.labels.def(at)),
        })
    }
}
