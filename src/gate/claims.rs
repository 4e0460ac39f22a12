//! What a valid certificate proves, without its proof.

use dashu_int::IBig;

use crate::format::{Copier, Document, Limits, TermMap, for_each_child};
use crate::kernel::{Judgment, System};
use crate::report::{Source, reliance};
use crate::term::{BUILT_IN_OPERATORS, Kind, Term, Terms};

/// `[left, right, result]`
pub type Point = [IBig; 3];

/// Each declared operator's points, in order.
pub struct Graphs(Vec<Vec<Point>>);

impl Graphs {
    pub fn of(document: &Document) -> Graphs {
        let value = |n: Term| document.certificate.terms.value(n).unwrap_or_default().into_owned();
        let points =
            |(_, graph): (Term, Vec<[Term; 3]>)| graph.iter().map(|it| it.map(value)).collect();
        Graphs(document.operator_graphs().into_iter().map(points).collect())
    }

    /// `None` unless the document declared this operator.
    pub fn get(&self, operator: Term) -> Option<&[Point]> {
        let Kind::Operator(at) = operator.kind() else { return None };
        Some(self.0.get(at.checked_sub(BUILT_IN_OPERATORS.len())?)?)
    }
}

pub struct Claims {
    pub system: &'static System,
    /// Only the terms of the theorems.
    pub terms: Terms,
    /// The `def`s that name some of them.
    pub defs: Vec<(String, Term)>,
    pub graphs: Graphs,
    pub theorems: Vec<Claim>,
}

pub struct Claim {
    pub name: String,
    pub judgment: Judgment,
    /// `file:line`, or the file alone if it is binary.
    pub place: String,
    /// The set of declared operators that it mentions or rests on.
    pub operators: Term,
}

/// For each node, the set of declared operators that occur in it.
fn mentions(terms: &mut Terms) -> Vec<Term> {
    let mut sets = Vec::new();
    for at in 0..terms.node_count() {
        let mut children = Vec::new();
        for_each_child(terms, Term::node(at), |child| children.push(mentioned(&sets, child)));
        sets.push(unite(terms, children));
    }
    sets
}

fn mentioned(sets: &[Term], term: Term) -> Term {
    match term.kind() {
        Kind::Node(at) => sets[at],
        _ if term.is_declared_operator() => term,
        _ => Term::NONE,
    }
}

fn unite(terms: &mut Terms, sets: impl IntoIterator<Item = Term>) -> Term {
    terms.budget = u64::MAX;
    sets.into_iter().fold(Term::NONE, |all, set| terms.union(all, set).expect("no budget"))
}

/// The operators of a set, in another arena. Theorems share most parts of their sets, and each part
/// is copied once. The recursion is at most 32 deep.
fn copy_operators(from: &Terms, to: &mut Terms, set: Term, copies: &mut TermMap<Term>) -> Term {
    let Some(halves) = from.halves(set) else { return mentioned(&[], set) };
    if let Some(copy) = copies.get(set) {
        return copy;
    }
    let halves = halves.map(|half| copy_operators(from, to, half, copies));
    copies.insert(set, unite(to, halves))
}

/// Finds operators of a kind in the sets of one certificate, looking at each shared part once.
pub struct OperatorSearch<'c> {
    claims: &'c Claims,
    found: TermMap<Option<Term>>,
}

impl<'c> OperatorSearch<'c> {
    pub fn new(claims: &'c Claims) -> OperatorSearch<'c> {
        OperatorSearch { claims, found: TermMap::default() }
    }

    /// The name and graph of the first operator of the claim that is `wanted`. That is asked once
    /// of each operator, in all the calls together.
    pub fn first(
        &mut self,
        claim: &Claim,
        mut wanted: impl FnMut(&'c str, &'c [Point]) -> bool,
    ) -> Option<(&'c str, &'c [Point])> {
        self.first_in(claim.operators, &mut wanted).and_then(|operator| self.graph(operator))
    }

    fn graph(&self, operator: Term) -> Option<(&'c str, &'c [Point])> {
        self.claims.terms.name(operator).zip(self.claims.graphs.get(operator))
    }

    fn first_in(
        &mut self,
        set: Term,
        wanted: &mut impl FnMut(&'c str, &'c [Point]) -> bool,
    ) -> Option<Term> {
        if let Some(known) = self.found.get(set) {
            return known;
        }
        let first = match self.claims.terms.halves(set) {
            Some(halves) => halves.into_iter().find_map(|half| self.first_in(half, wanted)),
            None => self.graph(set).is_some_and(|(name, graph)| wanted(name, graph)).then_some(set),
        };
        self.found.insert(set, first)
    }
}

impl Claims {
    pub fn of(mut document: Document, file: &str, source: &Source, limits: &Limits) -> Claims {
        let rests_on = reliance(&mut document.certificate, limits.work_budget(document.size));
        let from = &document.certificate.terms;
        let (mut terms, mut copier) = (Terms::new(from.domain, 0), Copier::new(from));
        // In the same order they get the same ids, so that a set of them keeps its shape.
        from.declared().for_each(|operator| _ = copier.term(&mut terms, operator));
        let mut theorems = Vec::new();
        for (at, theorem) in document.certificate.theorems.iter().enumerate() {
            let place = match document.theorem_starts.get(at) {
                Some(&start) => format!("{file}:{}", source.locate(start as usize).0),
                None => file.to_owned(),
            };
            let name = document.theorem_names.get(at).to_owned();
            theorems.push(Claim {
                name,
                judgment: copier.judgment(&mut terms, &theorem.judgment),
                place,
                operators: Term::NONE,
            });
        }
        let named = document.def_names.iter().zip(&document.defs);
        let defs = named
            .filter_map(|(name, def)| Some((name[1..].to_owned(), copier.copy_of(def.0)?)))
            .collect();
        let mentions = mentions(&mut terms);
        let mut copies = TermMap::default();
        for (claim, rests_on) in theorems.iter_mut().zip(rests_on) {
            let mut sets = vec![copy_operators(from, &mut terms, rests_on, &mut copies)];
            sets.extend(claim.judgment.args().iter().map(|&arg| mentioned(&mentions, arg)));
            claim.operators = unite(&mut terms, sets);
        }
        Claims {
            system: document.certificate.system,
            terms,
            defs,
            graphs: Graphs::of(&document),
            theorems,
        }
    }

    pub fn setting(&self) -> String {
        format!("system `{}` over `{}`", self.system.name, self.terms.domain.name())
    }
}
