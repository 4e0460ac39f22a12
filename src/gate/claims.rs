//! What a valid certificate proves, without its proof.

use std::collections::BTreeMap;

use dashu_int::IBig;

use crate::format::{Copier, Document, Limits, for_each_child};
use crate::kernel::{Judgment, System};
use crate::report::{Source, reliance};
use crate::term::{Kind, Term, Terms};

/// `[left, right, result]`
pub type Point = [IBig; 3];

/// Each declared operator's points, in order, by its name.
pub type Graphs = BTreeMap<String, Vec<Point>>;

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
    operators: Term,
}

pub fn graphs(document: &Document) -> Graphs {
    let terms = &document.certificate.terms;
    let value = |n: Term| terms.value(n).unwrap_or_default().into_owned();
    let named = |(operator, graph): (Term, Vec<[Term; 3]>)| {
        (
            terms.name(operator).unwrap_or_default().to_owned(),
            graph.iter().map(|point| point.map(value)).collect(),
        )
    };
    document.operator_graphs().into_iter().map(named).collect()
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

impl Claims {
    pub fn of(mut document: Document, file: &str, source: &Source, limits: &Limits) -> Claims {
        let rests_on = reliance(&mut document.certificate, limits.budget(document.size));
        let from = &document.certificate.terms;
        let (mut terms, mut copier) = (Terms::new(from.domain, 0), Copier::new(from));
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
        for (claim, rests_on) in theorems.iter_mut().zip(rests_on) {
            let mut sets: Vec<Term> = from
                .elements(rests_on)
                .filter(|used| used.is_declared_operator())
                .map(|operator| copier.term(&mut terms, operator))
                .collect();
            sets.extend(claim.judgment.args().iter().map(|&arg| mentioned(&mentions, arg)));
            claim.operators = unite(&mut terms, sets);
        }
        Claims {
            system: document.certificate.system,
            terms,
            defs,
            graphs: graphs(&document),
            theorems,
        }
    }

    /// The name and graph of each declared operator that the claim mentions or rests on.
    pub fn operators(&self, claim: &Claim) -> impl Iterator<Item = (&String, &Vec<Point>)> {
        self.terms
            .elements(claim.operators)
            .filter_map(|operator| self.graphs.get_key_value(self.terms.name(operator)?))
    }

    pub fn setting(&self) -> String {
        format!("system `{}` over `{}`", self.system.name, self.terms.domain.name())
    }
}
