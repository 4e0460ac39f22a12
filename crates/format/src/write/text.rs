//! Writes a document as text that reads back as the same certificate.

use std::fmt::Write;
use std::ops::Range;

use foldhash::HashMap;

use super::as_text;
use super::layout::{INLINE, Layout, atom_width};
use crate::kernel::{Judgment, StepId};
use crate::term::{Domain, Form, Kind, OP, Shape, Sort, Term, Terms, VAR, WILD};
use crate::{Contents, Document, for_each_child, is_unprintable, written_parts};

const LINE_WIDTH: usize = 96;

/// Each `def` comes just before the first item that needs it.
pub fn write(document: &Document) -> String {
    certificate(document).out
}

/// The theorems alone, as a statements file. The document must have no `origin`. A theorem's
/// `comment` must be one line.
pub fn write_statements(document: &Document, comment: Comment) -> String {
    statements(document, comment).out
}

pub type Comment<'c> = &'c dyn Fn(&Judgment) -> Option<String>;

/// Writes a document that has no text of its own, and gives its items their places in the result.
pub fn list(document: &mut Document, contents: Contents) -> String {
    let Writer { out, mut starts, .. } = match contents {
        Contents::Certificate => certificate(document),
        Contents::Statements => statements(document, &|_| None),
    };
    document.theorem_starts = starts.split_off(starts.len() - document.certificate.theorems.len());
    document.step_starts = starts;
    out
}

/// A small term as a file would have it, with the names of the `defs` that it can use.
pub fn as_written(document: &Document, defs: &HashMap<Term, usize>, term: Term) -> Option<String> {
    const MAX_PARTS: usize = 80;
    let terms = &document.certificate.terms;
    let mut writer = Writer::with_layout(document, Layout::flat(terms));
    let (mut pending, mut parts) = (vec![term], 0);
    while let Some(part) = pending.pop() {
        parts += 1 + atom_width(terms, part) as usize / 8;
        match defs.get(&part) {
            _ if parts > MAX_PARTS => return None,
            Some(&def) => _ = writer.layout.named.insert(part, def),
            None => for_each_child(terms, part, |child| pending.push(child)),
        }
    }
    writer.term(term, terms.node(term)?.form.sort);
    Some(writer.out.replace("\n   ", ""))
}

/// Writes the steps that a document has gained since it was read, for places in its text.
pub struct Additions<'d> {
    writer: Writer<'d>,
    /// The `def`s of the text that come after the places written for so far.
    later_defs: std::iter::Peekable<Range<usize>>,
}

impl<'d> Additions<'d> {
    pub fn new(document: &'d Document) -> Additions<'d> {
        let added = document.certificate.steps.node_weights().skip(document.step_starts.len());
        let mut writer = Writer::new(document, added.map(|step| &step.judgment));
        writer.layout.named.clear();
        Additions { writer, later_defs: (0..document.def_starts.len()).peekable() }
    }

    /// Each item on a new line. Places must come in the order of the text.
    pub fn write(&mut self, place: usize, steps: Range<usize>) -> String {
        let (document, writer) = (self.writer.document, &mut self.writer);
        let is_before = |&def: &usize| (document.def_starts[def] as usize) < place;
        while let Some(def) = self.later_defs.next_if(is_before) {
            let (term, _) = document.defs[def];
            if let Some(at) = term.node_index() {
                writer.layout.named.entry(term).or_insert(def);
                writer.states[at] = State::Defined(0);
            }
        }
        steps.for_each(|step| writer.step(StepId::new(step)));
        std::mem::take(&mut writer.out)
    }
}

fn certificate(document: &Document) -> Writer<'_> {
    let certificate = &document.certificate;
    let steps = certificate.steps.node_weights().map(|step| &step.judgment);
    let mut writer = Writer::new(
        document,
        steps.chain(certificate.theorems.iter().map(|theorem| &theorem.judgment)),
    );
    writer.keeps_text = true;
    writer.header(Contents::Certificate);
    certificate.steps.node_indices().for_each(|id| writer.step(id));
    for (theorem, name) in certificate.theorems.iter().zip(document.theorem_names.iter()) {
        writer.item("theorem", name, &theorem.judgment);
        writer.word(document.step_name(theorem.step));
        writer.out.push(')');
    }
    writer.out.push_str(")\n");
    writer
}

fn statements<'d>(document: &'d Document, comment: Comment) -> Writer<'d> {
    let theorems = &document.certificate.theorems;
    let mut writer = Writer::new(document, theorems.iter().map(|theorem| &theorem.judgment));
    writer.header(Contents::Statements);
    for (theorem, name) in theorems.iter().zip(document.theorem_names.iter()) {
        if let Some(comment) = comment(&theorem.judgment) {
            writer.define_arguments(&theorem.judgment);
            writer.out.extend(["\n  ; ", &comment]);
        }
        writer.item("theorem", name, &theorem.judgment);
        writer.out.push(')');
    }
    writer.out.push_str(")\n");
    writer
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    /// Every `def` that it needs has been written.
    Ready,
    /// It has been written out on one line, at this place and with this length.
    Spelt(u32, u8),
    /// Its own `def` has been written too, under this serial number; 0 if the document names it.
    Defined(u32),
}

struct Writer<'d> {
    document: &'d Document,
    terms: &'d Terms,
    layout: Layout<'d>,
    states: Vec<State>,
    /// Atoms too long to repeat. One number may need a `def` in several sorts.
    long_atoms: HashMap<(Term, &'static Sort), u32>,
    serial: u32,
    line_start: usize,
    /// Whether what has been written stays in `out`, to be copied from.
    keeps_text: bool,
    pending: Vec<(Term, bool)>,
    /// Where each step and theorem starts.
    starts: Vec<u32>,
    out: String,
}

impl<'d> Writer<'d> {
    fn new(document: &'d Document, judgments: impl Iterator<Item = &'d Judgment>) -> Writer<'d> {
        let layout = Layout::new(document, judgments.flat_map(Judgment::args).copied());
        let states = vec![State::Unseen; document.certificate.terms.node_count()];
        Writer { states, ..Writer::with_layout(document, layout) }
    }

    fn with_layout(document: &'d Document, layout: Layout<'d>) -> Writer<'d> {
        Writer {
            document,
            terms: &document.certificate.terms,
            layout,
            states: Vec::new(),
            long_atoms: HashMap::default(),
            serial: 0,
            line_start: 0,
            keeps_text: false,
            pending: Vec::new(),
            starts: Vec::new(),
            out: String::new(),
        }
    }

    fn header(&mut self, contents: Contents) {
        let keyword = contents.keyword();
        let _ = write!(
            self.out,
            "({keyword} (version 1) (system {})",
            self.document.certificate.system.name
        );
        if let Some(digest) = &self.document.digest {
            let _ = write!(self.out, "\n  (rules {digest})");
        }
        if self.terms.domain != Domain::Nat {
            let _ = write!(self.out, " (numbers {})", self.terms.domain.name());
        }
        if let Some(origin) = &self.document.origin {
            self.start_item("origin ");
            self.string(origin);
            self.out.push(')');
        }
        for (operator, graph) in self.document.operator_graphs() {
            self.start_item("operator");
            self.out.push(' ');
            self.atom(operator);
            for point in graph {
                self.wrap();
                for (before, number) in [" (", " ", " "].into_iter().zip(point) {
                    self.out.push_str(before);
                    self.atom(number);
                }
                self.out.push(')');
            }
            self.out.push(')');
        }
    }

    fn step(&mut self, id: StepId) {
        let (document, step) = (self.document, &self.document.certificate.steps[id]);
        self.item("step", document.step_name(id), &step.judgment);
        self.word(step.rule_name());
        for premise in document.certificate.premises(id) {
            self.wrap();
            self.word(document.step_name(premise));
        }
        self.out.push(')');
    }

    fn start_item(&mut self, keyword: &str) {
        self.line_start = self.out.len();
        self.out.push_str("\n  (");
        self.out.push_str(keyword);
    }

    fn word(&mut self, word: &str) {
        self.out.push(' ');
        self.out.push_str(word);
    }

    fn string(&mut self, text: &str) {
        self.out.extend(["\"", &text.replace('\\', "\\\\").replace('"', "\\\""), "\""]);
    }

    fn wrap(&mut self) {
        if self.out.len() - self.line_start > LINE_WIDTH {
            self.line_start = self.out.len();
            self.out.push_str("\n   ");
        }
    }

    /// Writes the `def`s that the judgment needs, then `(keyword name judgment`.
    fn item(&mut self, keyword: &str, name: &str, judgment: &Judgment) {
        self.define_arguments(judgment);
        self.start_item(keyword);
        self.starts.push(u32::try_from(self.out.len() - keyword.len() - 1).unwrap_or(u32::MAX));
        self.word(name);
        self.out.push(' ');
        self.list(judgment.form, &judgment.args);
    }

    fn define_arguments(&mut self, judgment: &Judgment) {
        for (&arg, sort) in judgment.args().iter().zip(judgment.form.args) {
            self.define_all(arg, sort);
        }
    }

    fn define_all(&mut self, root: Term, sort: &'static Sort) {
        let mut pending = std::mem::take(&mut self.pending);
        self.meet(root, sort, &mut pending);
        while let Some((term, children_done)) = pending.pop() {
            let (Kind::Node(at), Some(node)) = (term.kind(), self.terms.node(term)) else {
                continue;
            };
            if children_done {
                self.states[at] = State::Ready;
                if self.layout.has_def(term) {
                    self.states[at] = State::Defined(self.define(term, node.form.sort));
                }
            } else if self.states[at] == State::Unseen {
                pending.push((term, true));
                let (first, mut sorts) = (pending.len(), node.form.args.iter().cycle());
                for_each_child(self.terms, term, |child| {
                    self.meet(child, sorts.next().unwrap_or(&sort), &mut pending)
                });
                pending[first..].reverse();
            }
        }
        self.pending = pending;
    }

    fn meet(&mut self, term: Term, sort: &'static Sort, pending: &mut Vec<(Term, bool)>) {
        match term.kind() {
            Kind::Node(at) if self.states[at] == State::Unseen => pending.push((term, false)),
            Kind::Big(_) | Kind::Variable(_)
                if sort != &VAR
                    && atom_width(self.terms, term) > INLINE
                    && !self.long_atoms.contains_key(&(term, sort)) =>
            {
                let serial = self.define(term, sort);
                self.long_atoms.insert((term, sort), serial);
            }
            _ => {}
        }
    }

    fn define(&mut self, term: Term, sort: &'static Sort) -> u32 {
        self.start_item("def ");
        let (name_start, is_named) = (self.out.len(), self.layout.named.contains_key(&term));
        let serial = loop {
            self.serial += u32::from(!is_named);
            let serial = if is_named { 0 } else { self.serial };
            self.reference(term, sort, serial);
            if is_named
                || self.document.def_names.find(&self.out.as_bytes()[name_start..]).is_none()
            {
                break serial;
            }
            self.out.truncate(name_start);
        };
        self.word(sort.name);
        self.out.push(' ');
        self.spell(term);
        self.out.push(')');
        serial
    }

    fn reference(&mut self, term: Term, sort: &Sort, serial: u32) {
        match serial {
            0 => self.out.push_str(self.document.def_names.get(self.layout.named[&term])),
            _ => self.out.extend(["$", sort.abbreviation, itoa::Buffer::new().format(serial)]),
        }
    }

    /// Recurses only into terms that the layout found short.
    fn term(&mut self, term: Term, sort: &'static Sort) {
        let serial = match term.kind() {
            Kind::Node(at) => match self.states.get(at) {
                Some(&State::Defined(serial)) => Some(serial),
                Some(&State::Spelt(start, length)) => {
                    return self.repeat(term, start as usize, length.into());
                }
                Some(State::Ready) if self.keeps_text => return self.spell_first(term, at),
                Some(_) => None,
                // A flat layout has no states, and all its names are defined.
                None => self.layout.named.contains_key(&term).then_some(0),
            },
            Kind::Big(_) | Kind::Variable(_) => self.long_atoms.get(&(term, sort)).copied(),
            _ => None,
        };
        match serial {
            Some(serial) => self.reference(term, sort, serial),
            None => self.spell(term),
        }
    }

    fn spell_first(&mut self, term: Term, at: usize) {
        let (start, line_start) = (self.out.len(), self.line_start);
        self.spell(term);
        if let (Ok(start), Ok(length)) = (start.try_into(), (self.out.len() - start).try_into())
            && self.line_start == line_start
        {
            self.states[at] = State::Spelt(start, length);
        }
    }

    /// Copies an earlier spelling, unless the line might have to be broken inside it.
    fn repeat(&mut self, term: Term, start: usize, length: usize) {
        if self.out.len() + length - self.line_start > LINE_WIDTH {
            self.spell(term);
        } else {
            self.out.extend_from_within(start..start + length);
        }
    }

    fn atom(&mut self, atom: Term) {
        match atom.kind() {
            Kind::Small(number) => self.out.push_str(itoa::Buffer::new().format(number)),
            Kind::Big(_) => _ = write!(self.out, "{}", self.terms.value(atom).expect("a number")),
            _ => self.out.push_str(self.terms.name(atom).expect("an atom")),
        }
    }

    /// Whether it is uses of `bind` down to the empty environment, with no `def` on the way.
    fn is_flat_environment(&self, env: Term, bind: &'static Form) -> bool {
        self.terms.bindings(env).all(|[.., rest]| {
            let form = self.terms.node(rest).map(|rest| rest.form);
            !self.layout.has_def(rest)
                && form.is_some_and(|form| form == bind || form.shape == Shape::Bindings(bind))
        })
    }

    fn spell(&mut self, term: Term) {
        let Some(node) = self.terms.node(term) else { return self.atom(term) };
        let is_bind = node.form.keyword == "bind" && node.form.args.len() == 3;
        match node.form.shape {
            Shape::Plain if node.form == &WILD => {
                let start = self.out.len();
                self.out.push_str("$?");
                self.atom(node.args[0]);
                while self.document.def_names.find(&self.out.as_bytes()[start..]).is_some() {
                    self.out.insert(start + 2, '0');
                }
            }
            Shape::Plain if node.form.args.is_empty() => self.out.push_str(node.form.keyword),
            Shape::Plain if is_bind && self.is_flat_environment(term, node.form) => {
                self.out.push_str("(env");
                for binding in self.terms.bindings(term) {
                    self.out.push_str(" (");
                    self.term(binding[0], &VAR);
                    self.out.push(' ');
                    self.term(binding[1], node.form.args[1]);
                    self.out.push(')');
                }
                self.out.push(')');
            }
            Shape::Set => self.collection(term, node.form),
            Shape::List(cell) => self.cells(term, cell),
            Shape::Cell => self.cells(term, node.form),
            _ => self.list(node.form, &node.args),
        }
    }

    fn list(&mut self, form: &'static Form, args: &[Term]) {
        self.out.push('(');
        if form.args.first() != Some(&&OP) {
            self.out.push_str(form.keyword);
        }
        let unpacked = form.rest.map(|_| self.terms.unpack(form, args));
        for (at, (&arg, sort)) in
            unpacked.as_deref().unwrap_or(args).iter().zip(form.sorts()).enumerate()
        {
            if at > 0 || form.shape == Shape::Plain {
                self.out.push(' ');
            }
            self.term(arg, sort);
        }
        self.out.push(')');
    }

    /// A string, a `(list ...)`, or cells down to a tail that has a `def`.
    fn cells(&mut self, list: Term, cell: &'static Form) {
        let (mut members, mut tail) = (Vec::new(), list);
        while let Some([member, rest, _]) = self.terms.args(tail, cell) {
            if tail != list && (self.layout.has_def(tail) || self.layout.named.contains_key(&tail))
            {
                break;
            }
            members.push(member);
            tail = rest;
        }
        if self.terms.node(tail).is_none_or(|node| node.form.shape != Shape::List(cell)) {
            for &member in &members {
                self.out.push_str("(cons ");
                self.term(member, cell.args[0]);
                self.wrap();
                self.out.push(' ');
            }
            self.term(tail, cell.sort);
            self.out.extend(members.iter().map(|_| ')'));
        } else if let Some(text) = as_text(self.terms, list, usize::MAX)
            && !text.contains(is_unprintable)
        {
            self.string(&text);
        } else {
            self.out.push_str("(list");
            self.members(&members, cell.args[0]);
            self.out.push(')');
        }
    }

    /// A union of the parts that have a `def`, and one literal for all other elements.
    fn collection(&mut self, collection: Term, form: &'static Form) {
        let set = self.terms.set_of(collection).expect("a collection");
        if self.terms.halves(set).is_none() {
            return self.literal(form, Some(set).filter(|&set| set != Term::NONE).as_slice());
        }
        let (mut shared, mut elements, mut pending) = (Vec::new(), Vec::new(), vec![collection]);
        while let Some(part) = pending.pop() {
            if part != collection && self.layout.has_def(part) {
                shared.push(part);
            } else if let Some([first, second]) = written_parts(self.terms, part) {
                pending.extend([second, first]);
            } else {
                for_each_child(self.terms, part, |element| elements.push(element));
            }
        }
        elements.sort_unstable();
        elements.dedup();
        if !shared.is_empty() {
            self.out.push_str("(union");
            self.members(&shared, form.sort);
            if elements.is_empty() {
                return self.out.push(')');
            }
            self.out.push(' ');
        }
        self.literal(form, &elements);
        self.out.push_str(if shared.is_empty() { "" } else { ")" });
    }

    fn literal(&mut self, form: &'static Form, elements: &[Term]) {
        self.out.push('(');
        self.out.push_str(form.keyword);
        self.members(elements, form.args[0]);
        self.out.push(')');
    }

    fn members(&mut self, members: &[Term], sort: &'static Sort) {
        for &member in members {
            self.wrap();
            self.out.push(' ');
            self.term(member, sort);
        }
    }
}
