//! Writes a document as records that decode to the same certificate.

use std::hash::Hash;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use foldhash::HashMap;
use serde::Serialize;

use crate::kernel::{Judgment, StepId};
use crate::read::binary::tables::{MAX_STEMS, is_stem};
use crate::read::binary::wire::{
    CONFIG, Counts, Header, MAGIC, Name, Number, Record, VERSION, WEIGHT,
};
use crate::read::grammar::Grammar;
use crate::read::{Contents, Document, for_each_child, written_parts};
use crate::term::{Form, Kind, Shape, Term, Terms};

/// Terms come in the order they were made, each just before the first item that needs it or a later
/// one, which keeps distances short.
pub fn write_binary(document: &Document, contents: Contents) -> Vec<u8> {
    let certificate = &document.certificate;
    let mut order: Vec<StepId> = match contents {
        Contents::Certificate => certificate.steps.node_indices().collect(),
        Contents::Statements => Vec::new(),
    };
    // The reader numbers steps as they are mentioned, but errors come as they are written.
    order.sort_by_key(|step| document.step_starts.get(step.index()));
    let mut places = vec![0; order.len()];
    for (place, step) in order.iter().enumerate() {
        places[step.index()] = narrow::<i32>(place);
    }
    let mut encoder = Encoder::new(document, &order);
    for (operator, graph) in document.operator_graphs() {
        encoder.operator(operator, &graph);
    }
    for &step in &order {
        encoder.step(step, &places);
    }
    for (theorem, name) in certificate.theorems.iter().zip(document.theorem_names.iter()) {
        encoder.prepare(&theorem.judgment);
        let step = places.get(theorem.step.index()).map(|place| place.cast_unsigned());
        let form = encoder.form(theorem.judgment.form);
        put(&mut encoder.out, Record::Theorem { name, form, step });
        encoder.operands(theorem.judgment.args());
    }
    let premises = order.iter().flat_map(|&step| certificate.premises(step)).count();
    encoder.finish(contents, Counts { steps: narrow(order.len()), premises: narrow(premises) })
}

/// Pads what [`write_binary`] wrote until it may do the work of a text of `size` bytes.
pub fn pad_binary(bytes: &mut Vec<u8>, size: usize) {
    bytes.truncate(bytes.len() - encoded(Record::End { padding: &[] }).len());
    let padding = vec![0; size.div_ceil(WEIGHT).saturating_sub(bytes.len())];
    put(bytes, Record::End { padding: &padding });
}

#[inline]
fn put(out: &mut Vec<u8>, value: impl Serialize) {
    bincode::serde::encode_into_std_write(value, out, CONFIG).expect("a vector takes any bytes");
}

fn encoded(value: impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    put(&mut bytes, value);
    bytes
}

fn narrow<T: TryFrom<usize>>(count: usize) -> T {
    T::try_from(count).ok().expect("fewer than 2^31 terms and steps")
}

fn with_number<T>(number: &IBig, then: impl FnOnce(Number) -> T) -> T {
    match i64::try_from(number) {
        Ok(small) => then(Number::Small(small)),
        Err(_) => {
            let little_endian = &number.unsigned_abs().to_le_bytes();
            then(Number::Big { negative: *number < IBig::ZERO, little_endian })
        }
    }
}

/// A table of the header, in the order of first use.
struct Table<Key> {
    keys: Vec<Key>,
    places: HashMap<Key, u32>,
}

impl<Key: Copy + Eq + Hash> Table<Key> {
    fn new() -> Table<Key> {
        Table { keys: Vec::new(), places: HashMap::default() }
    }

    fn place(&mut self, key: Key) -> u32 {
        *self.places.entry(key).or_insert_with(|| {
            self.keys.push(key);
            narrow(self.keys.len() - 1)
        })
    }
}

struct Encoder<'d> {
    document: &'d Document,
    terms: &'d Terms,
    forms: Table<&'static Form>,
    inferences: Table<(u32, &'static str)>,
    /// The place among those of each form with the address of a rule's name, which is quicker to find.
    known_inferences: HashMap<(&'static Form, usize), u32>,
    def_sorts: Table<&'static str>,
    stems: Table<&'d str>,
    /// For each node, whether the file needs it.
    needed: Vec<bool>,
    /// The place in the pool of each node so far, and of each atom.
    nodes: Vec<u32>,
    atoms: HashMap<Term, u32>,
    pooled: u32,
    /// The `def`s still to write, last first.
    defs: Vec<usize>,
    last_step_number: u32,
    last_def_number: u32,
    out: Vec<u8>,
}

impl<'d> Encoder<'d> {
    fn new(document: &'d Document, steps: &[StepId]) -> Encoder<'d> {
        let (certificate, terms) = (&document.certificate, &document.certificate.terms);
        let grammar = Grammar::new(certificate.system);
        let has_def_sort =
            |&def: &usize| grammar.def_sorts().any(|known| known.sort == document.defs[def].1);
        let defs: Vec<usize> = (0..document.defs.len()).rev().filter(has_def_sort).collect();
        let judgments = steps.iter().map(|&step| &certificate.steps[step].judgment);
        let judgments = judgments.chain(certificate.theorems.iter().map(|one| &one.judgment));
        let mut needed = vec![false; terms.node_count()];
        let need = |needed: &mut [bool], term: Term| {
            if let Kind::Node(at) = term.kind() {
                needed[at] = true;
            }
        };
        let named = defs.iter().map(|&def| &document.defs[def].0);
        judgments.flat_map(Judgment::args).chain(named).for_each(|&root| need(&mut needed, root));
        for at in (0..terms.node_count()).rev() {
            if needed[at] {
                for_each_child(terms, Term::node(at), |child| need(&mut needed, child));
            }
        }
        Encoder {
            document,
            terms,
            forms: Table::new(),
            inferences: Table::new(),
            known_inferences: HashMap::default(),
            def_sorts: Table::new(),
            stems: Table::new(),
            needed,
            nodes: Vec::new(),
            atoms: HashMap::default(),
            pooled: 0,
            defs,
            last_step_number: 0,
            last_def_number: 0,
            out: Vec::new(),
        }
    }

    fn form(&mut self, form: &'static Form) -> u32 {
        self.forms.place(form)
    }

    /// Counts a term that has just been written, and gives its place in the pool.
    fn count(&mut self) -> u32 {
        self.pooled += 1;
        self.pooled - 1
    }

    fn operator(&mut self, operator: Term, graph: &[[Term; 3]]) {
        let name = self.terms.name(operator).expect("an operator has a name");
        put(&mut self.out, Record::Operator { name, points: narrow(graph.len()) });
        for number in graph.iter().flatten().filter_map(|&number| self.terms.value(number)) {
            with_number(&number, |number| put(&mut self.out, number));
        }
        let place = self.count();
        self.atoms.insert(operator, place);
    }

    /// Writes `term` if it is an atom that is not yet in the pool.
    fn atom(&mut self, term: Term) {
        if matches!(term.kind(), Kind::Node(_)) || self.atoms.contains_key(&term) {
            return;
        }
        let out = &mut self.out;
        match (self.terms.name(term), self.terms.value(term)) {
            (Some(name), _) if term.is_variable() => put(out, Record::Variable(name)),
            (Some(name), _) => put(out, Record::BuiltIn(name)),
            (_, Some(number)) => with_number(&number, |number| put(out, Record::Number(number))),
            _ => unreachable!("{term:?} is no atom"),
        }
        let place = self.count();
        self.atoms.insert(term, place);
    }

    fn operands(&mut self, terms: &[Term]) {
        for term in terms {
            let place =
                if let Kind::Node(at) = term.kind() { self.nodes[at] } else { self.atoms[term] };
            put(&mut self.out, self.pooled - 1 - place);
        }
    }

    /// Writes the needed nodes among the first `count`, and the `def`s that they make possible.
    fn nodes_below(&mut self, count: usize) {
        let mut children = Vec::new();
        for at in self.nodes.len()..count {
            let term = Term::node(at);
            let Some(node) = self.terms.node(term).filter(|_| self.needed[at]) else {
                self.nodes.push(u32::MAX);
                continue;
            };
            children.clear();
            for_each_child(self.terms, term, |child| children.push(child));
            children.iter().for_each(|&child| self.atom(child));
            let form = self.form(node.form);
            let record = match node.form.shape {
                Shape::Set if written_parts(self.terms, term).is_some() => Record::Union { form },
                Shape::Set => Record::Collection { form, elements: narrow(children.len()) },
                _ => Record::Term { form },
            };
            put(&mut self.out, record);
            self.operands(&children);
            let place = self.count();
            self.nodes.push(place);
            self.ready_defs();
        }
    }

    fn ready_defs(&mut self) {
        let document = self.document;
        while let Some(def) = self.defs.pop_if(|&mut def| {
            !matches!(document.defs[def].0.kind(), Kind::Node(at) if at >= self.nodes.len())
        }) {
            let (term, sort) = document.defs[def];
            self.atom(term);
            let name = name(document.def_names.get(def), &mut self.stems, &mut self.last_def_number);
            put(&mut self.out, Record::Def { name, sort: self.def_sorts.place(sort.name) });
            self.operands(&[term]);
        }
    }

    fn prepare(&mut self, judgment: &Judgment) {
        for &arg in judgment.args() {
            match arg.kind() {
                Kind::Node(at) => self.nodes_below(at + 1),
                _ => self.atom(arg),
            }
        }
    }

    fn step(&mut self, id: StepId, places: &[i32]) {
        let document = self.document;
        let (step, premises) = (&document.certificate.steps[id], document.certificate.premises(id));
        self.prepare(&step.judgment);
        let (form, rule) = (step.judgment.form, step.rule_name());
        let known = self.known_inferences.entry((form, rule.as_ptr().addr()));
        let inference =
            *known.or_insert_with(|| self.inferences.place((self.forms.place(form), rule)));
        let record = Record::Step {
            name: name(document.step_name(id), &mut self.stems, &mut self.last_step_number),
            inference,
            premises: narrow(premises.clone().count()),
        };
        put(&mut self.out, record);
        self.operands(step.judgment.args());
        for premise in premises {
            put(&mut self.out, places[id.index()] - places[premise.index()]);
        }
    }

    fn finish(mut self, contents: Contents, counts: Counts) -> Vec<u8> {
        self.nodes_below(self.needed.len());
        self.ready_defs();
        put(&mut self.out, Record::End { padding: &[] });
        let header = Header {
            system: self.document.certificate.system.name,
            numbers: self.terms.domain.name(),
            origin: self.document.origin.as_deref().or(self.document.digest.as_deref()),
        };
        let forms =
            Vec::from_iter(self.forms.keys.iter().map(|form| (form.sort.name, form.keyword)));
        let tables = (forms, self.inferences.keys, self.def_sorts.keys, self.stems.keys);
        [encoded((MAGIC, VERSION, contents, header, tables, counts)), self.out].concat()
    }
}

/// The stem and the positive number that spell `name`, if there are such.
pub(crate) fn numbered(name: &str) -> Option<(&str, u32)> {
    let (stem, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let number = digits.parse().ok().filter(|_| !digits.starts_with('0'))?;
    is_stem(stem).then_some((stem, number))
}

fn name<'d>(name: &'d str, stems: &mut Table<&'d str>, last_number: &mut u32) -> Name<'d> {
    let has_room = |stem: &str| stems.keys.len() < MAX_STEMS || stems.places.contains_key(stem);
    let Some((stem, number)) = numbered(name).filter(|&(stem, _)| has_room(stem)) else {
        return Name::Spelt(name);
    };
    let (stem, last) = (stems.place(stem), std::mem::replace(last_number, number));
    if number - 1 == last { Name::Next { stem } } else { Name::Numbered { stem, number } }
}
