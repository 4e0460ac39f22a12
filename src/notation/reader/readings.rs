//! Finds every way to read a text in a user's notation, where [`Reader`] takes the longest match.
//!
//! Levels rule a reading out where an edge is contested: see [`crate::notation::edges`]. Of the readings
//! that are left, those count that take the fewest liberties, such as a short form, a stand-in for a
//! symbol, or a `λ` without the brackets that the printer gives it.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use reblessive::{Stack, Stk};

use super::grammar::{Args, stored};
use super::{BRACKETS, Production, Reader};
use crate::kernel::Judgment;
use crate::notation::{Edges, Side};
use crate::term::{Form, JUDGMENT, Notation, OP, Piece, Shape, Sort, Term};

/// Two are enough to show that there is more than one.
const MAX_READINGS: usize = 2;
/// How many parts of readings may be made. A chain of `n` operators that lean right takes `n²`.
const MAX_WORK: usize = 400_000;

/// The edges that a reading ends with on the right: for each sort, the loosest level.
type OpenEdges = Vec<(&'static Sort, u8)>;

/// What decides how a reading can go on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Outline {
    sort: &'static Sort,
    end: usize,
    level: u8,
    open: OpenEdges,
}

#[derive(Clone)]
struct Reading<T> {
    outline: Outline,
    liberties: u32,
    read: T,
}

impl<T> Reading<T> {
    fn closed(sort: &'static Sort, end: usize, liberties: u32, read: T) -> Reading<T> {
        Reading {
            outline: Outline { sort, end, level: Notation::ATOM, open: vec![] },
            liberties,
            read,
        }
    }
}

/// The best readings of each outline.
struct Best<T> {
    places: HashMap<Outline, usize>,
    rows: Vec<Vec<Reading<T>>>,
}

impl<T: Clone + Eq + Hash> Best<T> {
    fn new() -> Best<T> {
        Best { places: HashMap::default(), rows: Vec::new() }
    }

    /// Whether it was kept.
    fn add(&mut self, new: &Reading<T>) -> bool {
        let row = match self.places.entry(new.outline.clone()) {
            Entry::Occupied(place) => &mut self.rows[*place.get()],
            Entry::Vacant(place) => {
                place.insert(self.rows.len());
                self.rows.push_mut(Vec::new())
            }
        };
        row.retain(|old| old.liberties <= new.liberties);
        let is_new = row.len() < MAX_READINGS
            && row.iter().all(|old| old.liberties == new.liberties && old.read != new.read);
        row.extend(is_new.then(|| new.clone()));
        is_new
    }

    fn into_all(self) -> impl Iterator<Item = Reading<T>> {
        self.rows.into_iter().flatten()
    }
}

/// The sort of the form whose right edge is being read, and the level that it needs there.
type Within = Option<(&'static Sort, u8)>;
type Readings = Rc<[Reading<Term>]>;
type Arguments = Reading<Args>;

pub struct Chart<'c, 'r> {
    reader: &'c mut Reader<'r>,
    edges: &'static Edges,
    known: HashMap<(&'static Sort, usize, Within), Readings>,
    work: usize,
    depth: usize,
    /// Whether a form that leans right may take either side against another of its level.
    allows_ties: bool,
}

/// Up to two of the best. `None` if the text is too long to tell.
fn best<T: Eq>(mut all: Vec<(u32, T)>, work: usize) -> Option<Vec<T>> {
    let least = all.iter().map(|it| it.0).min();
    all.retain(|it| Some(it.0) == least);
    let mut distinct = Vec::new();
    for (_, read) in all {
        if distinct.len() < MAX_READINGS && !distinct.contains(&read) {
            distinct.push(read);
        }
    }
    (work <= MAX_WORK).then_some(distinct)
}

impl<'c, 'r> Chart<'c, 'r> {
    pub fn new(reader: &'c mut Reader<'r>, edges: &'static Edges) -> Chart<'c, 'r> {
        Chart { reader, edges, known: HashMap::default(), work: 0, depth: 0, allows_ties: false }
    }

    /// For a text such as `a - b ^ c` that has no reading, since `left` and `right` meet at one level.
    pub fn allowing_ties(self) -> Self {
        Chart { allows_ties: true, ..self }
    }

    fn is_whole<T>(&self, reading: &Reading<T>) -> bool {
        self.reader.text.skip_space(reading.outline.end) == self.reader.text.0.len()
    }

    pub fn judgments(mut self) -> Option<Vec<Judgment>> {
        let mut all = Vec::new();
        for production in self.reader.productions_of(&JUDGMENT) {
            let found = Stack::new().enter(|stk| self.rest(stk, production, None, 0)).finish();
            let form = production.form;
            for reading in found {
                if self.is_whole(&reading) && self.reader.admits(form, &reading.read, 0..0) {
                    let args = stored(self.reader.terms(), form, &reading.read);
                    all.push((reading.liberties, Judgment { form, args }));
                }
            }
        }
        best(all, self.work)
    }

    pub fn terms(mut self, sort: &'static Sort) -> Option<Vec<Term>> {
        let found = Stack::new().enter(|stk| self.term(stk, sort, 0, None)).finish();
        let whole = found.iter().filter(|it| self.is_whole(it));
        best(whole.map(|it| (it.liberties, it.read)).collect(), self.work)
    }

    /// Starts from what begins with no argument, and lets each reading be the first of a longer one.
    async fn term(
        &mut self,
        stk: &mut Stk,
        sort: &'static Sort,
        at: usize,
        within: Within,
    ) -> Readings {
        let start = self.reader.text.skip_space(at);
        if let Some(known) = self.known.get(&(sort, start, within)) {
            return Rc::clone(known);
        } else if self.depth >= self.reader.limits.max_depth {
            self.work = usize::MAX / 2;
        }
        self.known.insert((sort, start, within), Rc::new([]));
        self.depth += 1;
        let edges = self.edges;
        let productions = self.reader.productions.iter();
        let productions = productions.filter(|it| edges.can_begin_with(sort, it.form.sort));
        let (mut pending, mut atoms) = (Vec::new(), HashSet::default());
        for first in edges.first_sorts(sort) {
            let atom = self.atom(first, start);
            atoms.extend(atom.as_ref().map(|it| (first, it.outline.end)));
            pending.extend(atom);
            pending.extend(stk.run(|stk| self.enclosed(stk, first, start)).await);
        }
        for production in
            productions.clone().filter(|it| it.syntax().outermost(Side::Left).is_none())
        {
            let found = stk.run(|stk| self.rest(stk, production, None, start)).await;
            self.build(production, found, &atoms, &mut pending);
        }
        let mut best = Best::new();
        while let Some(left) = pending.pop().filter(|_| self.work <= MAX_WORK) {
            if !best.add(&left) {
                continue;
            }
            for production in productions.clone() {
                if self.may_go_on(&left, production, within) {
                    let found = stk.run(|stk| self.rest(stk, production, Some(&left), start)).await;
                    self.build(production, found, &atoms, &mut pending);
                }
            }
        }
        self.depth -= 1;
        let all = Rc::from_iter(best.into_all().filter(|it| it.outline.sort == sort));
        self.known.insert((sort, start, within), Rc::clone(&all));
        all
    }

    fn atom(&mut self, sort: &'static Sort, start: usize) -> Option<Reading<Term>> {
        let atom = self.reader.atom(sort, 0, start)?;
        let liberties = self.reader.metavariable(sort, start).map_or(0, |it| it.2);
        let mut reading = Reading::closed(sort, atom.end, liberties, atom.term);
        if self.reader.terms().is_negative(atom.term) {
            reading.outline.level = self.edges.negative_level;
        }
        Some(reading)
    }

    /// Whether `left` can be the first argument, and the levels on neither side rule that out.
    fn may_go_on(&self, left: &Reading<Term>, production: &Production, within: Within) -> bool {
        let syntax = production.syntax();
        let first = syntax.outermost(Side::Left).map(|(at, _)| syntax.sort(at));
        first == Some(left.outline.sort)
            && syntax.edge(Side::Left).is_none_or(|edge| {
                let tie =
                    u8::from(self.allows_ties && syntax.form.notation.leans[Side::Right as usize]);
                let keeps = |&(open, level): &(&'static Sort, u8)| {
                    level + tie < edge.needs
                        && self.edges.reaches(Side::Right, open, syntax.form.sort)
                };
                let is_too_loose = |(outer, needs): (&'static Sort, u8)| {
                    edge.level + tie < needs && self.edges.reaches(Side::Left, edge.sort, outer)
                };
                !left.outline.open.iter().any(keeps) && !within.is_some_and(is_too_loose)
            })
    }

    /// A number or a name is never taken for a form that is written the same, as `-1` is not.
    fn build(
        &mut self,
        production: &Production,
        found: Vec<Arguments>,
        atoms: &HashSet<(&'static Sort, usize)>,
        built: &mut Vec<Reading<Term>>,
    ) {
        let form = production.form;
        for Reading { outline, liberties, read } in found {
            if !atoms.contains(&(form.sort, outline.end)) && self.reader.admits(form, &read, 0..0) {
                let args = stored(self.reader.terms(), form, &read);
                built.push(Reading {
                    outline,
                    liberties,
                    read: self.reader.terms().make(form, &args),
                });
            }
        }
    }

    /// The place after these symbols, and 1 if they are not written as the notation has them.
    fn symbols(&self, at: usize, symbols: &str) -> Option<(usize, u32)> {
        let end = self.reader.text.symbols(at, symbols)?;
        let [written, own] = [&self.reader.text.0[at..end], symbols]
            .map(|it| it.chars().filter(|c| !c.is_whitespace()));
        Some((end, u32::from(written.ne(own))))
    }

    /// A term in brackets, or a set.
    async fn enclosed(
        &mut self,
        stk: &mut Stk,
        sort: &'static Sort,
        start: usize,
    ) -> Vec<Reading<Term>> {
        let mut all = Vec::new();
        let kinds = if sort == &OP { 0 } else { self.reader.kinds_of_bracket(sort) };
        for (&[open, close], is_unusual) in BRACKETS[..kinds].iter().zip([0, 1, 1]) {
            let Some(inside) = self.reader.text.symbols(start, open) else { continue };
            for inner in stk.run(|stk| self.term(stk, sort, inside, None)).await.iter() {
                let end = self.reader.text.symbols(inner.outline.end, close);
                let liberties = inner.liberties + is_unusual;
                all.extend(end.map(|end| Reading::closed(sort, end, liberties, inner.read)));
            }
        }
        let mut forms = self.reader.document.certificate.system.forms();
        if let Some(form) = forms.find(|form| form.sort == sort && form.shape == Shape::Set) {
            all.extend(stk.run(|stk| self.sets(stk, form, start)).await);
        }
        all
    }

    async fn sets(
        &mut self,
        stk: &mut Stk,
        form: &'static Form,
        start: usize,
    ) -> Vec<Reading<Term>> {
        let text = self.reader.text;
        let empty = self.symbols(start, "{ }").or_else(|| Some((text.symbols(start, "∅")?, 1)));
        let mut whole =
            Vec::from_iter(empty.map(|(end, cost)| Reading::closed(form.sort, end, cost, vec![])));
        let mut pending = Vec::from_iter(
            text.symbols(start, "{").map(|at| Reading::closed(form.sort, at, 0, vec![])),
        );
        let mut best = Best::new();
        while let Some(begun) = pending.pop().filter(|_| self.work <= MAX_WORK) {
            if !best.add(&begun) {
                continue;
            }
            let at = begun.outline.end;
            for element in stk.run(|stk| self.term(stk, form.args[0], at, None)).await.iter() {
                self.work += 1 + begun.read.len() / 16;
                for (mark, all) in [(",", &mut pending), ("}", &mut whole)] {
                    all.extend(text.symbols(element.outline.end, mark).map(|end| {
                        let elements = [&begun.read[..], &[element.read]].concat();
                        Reading::closed(
                            form.sort,
                            end,
                            begun.liberties + element.liberties,
                            elements,
                        )
                    }));
                }
            }
        }
        let terms = self.reader.terms();
        let collect = |Reading { outline, liberties, read }| Reading {
            outline,
            liberties,
            read: terms.collection(form, read),
        };
        whole.into_iter().map(collect).collect()
    }

    /// The pieces of a production, but for the first if that has been read as `left`.
    async fn rest(
        &mut self,
        stk: &mut Stk,
        production: &'r Production,
        left: Option<&Reading<Term>>,
        start: usize,
    ) -> Vec<Arguments> {
        let (syntax, form) = (production.syntax(), production.form);
        // Most productions fail at once.
        let (next, from) = left.map_or((0, start), |left| (1, left.outline.end));
        if matches!(syntax.pieces.get(next), Some(Piece::Symbols(it)) if self.reader.text.symbols(from, it).is_none())
        {
            return Vec::new();
        }
        let begun = Reading::closed(form.sort, start, production.liberties, production.implied);
        let mut all = vec![begun];
        for (place, piece) in syntax.pieces.iter().enumerate() {
            let mut best = Best::new();
            for before in all {
                match (*piece, left.filter(|_| place == 0)) {
                    (Piece::Symbols(symbols), _) => {
                        if let Some((end, cost)) = self.symbols(before.outline.end, symbols) {
                            let liberties = before.liberties + cost;
                            best.add(&Reading::closed(form.sort, end, liberties, before.read));
                        }
                    }
                    (_, Some(left)) => self.take(production, place, &before, left, &mut best),
                    _ if syntax.is_juxtaposed(place) && self.has_infix_at(before.outline.end) => {}
                    (Piece::Argument { at, .. }, None) => {
                        let edge =
                            syntax.edge(Side::Right).filter(|_| place + 1 == syntax.pieces.len());
                        let (within, from) =
                            (edge.map(|it| (form.sort, it.needs)), before.outline.end);
                        let found =
                            stk.run(|stk| self.term(stk, syntax.sort(at), from, within)).await;
                        for arg in found.iter() {
                            self.take(production, place, &before, arg, &mut best);
                        }
                    }
                }
            }
            all = best.into_all().collect();
        }
        if !syntax.is_invisible() {
            all.iter_mut().for_each(|it| it.outline.level = syntax.level);
        }
        all
    }

    /// In `f - 1`, the sign is a subtraction, and not the beginning of an argument.
    fn has_infix_at(&self, at: usize) -> bool {
        self.edges.infixes.iter().any(|symbols| self.reader.text.symbols(at, symbols).is_some())
    }

    /// Goes on from `before` with `arg` as the piece at `place`.
    fn take(
        &mut self,
        production: &Production,
        place: usize,
        before: &Arguments,
        arg: &Reading<Term>,
        best: &mut Best<Args>,
    ) {
        self.work += 1;
        let syntax = production.syntax();
        let Piece::Argument { at, level } = syntax.pieces[place] else { return };
        if self.work > MAX_WORK || ![Term::NONE, arg.read].contains(&before.read[at]) {
            return;
        }
        let lacks_brackets = arg.outline.level < level.min(Notation::ATOM);
        let liberties = before.liberties + arg.liberties + u32::from(lacks_brackets);
        let mut after = Reading::closed(syntax.form.sort, arg.outline.end, liberties, before.read);
        after.read[at] = arg.read;
        if place + 1 == syntax.pieces.len() {
            let Outline { level, open, .. } = &mut after.outline;
            (*level, *open) = (arg.outline.level.min(syntax.level), arg.outline.open.clone());
            if let Some(edge) = syntax.edge(Side::Right) {
                *level = syntax.level;
                match open.iter_mut().find(|it| it.0 == edge.sort) {
                    Some(known) => known.1 = known.1.min(edge.level),
                    None => open.push((edge.sort, edge.level)),
                }
            }
        }
        best.add(&after);
    }
}
