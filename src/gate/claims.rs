//! What a valid certificate proves, without its proof.

use dashu_int::IBig;

use super::operators::OperatorSets;
use crate::format::{Copier, Document, Limits, quoted};
use crate::kernel::{Judgment, System};
use crate::report::Source;
use crate::term::{BUILT_IN_OPERATORS, Domain, Kind, Term, Terms};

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

/// Up to renaming and order. If that would take too long to tell, they count as different.
pub fn is_same(one: &Judgment, other: &Judgment, terms: &mut Terms) -> bool {
    terms.budget = Limits::default().work_budget(8 * terms.node_count());
    one.is_like(other, terms) == Ok(true)
}

pub struct Claims {
    pub system: &'static System,
    /// Only the terms of the theorems.
    pub terms: Terms,
    /// The `def`s that name some of them.
    pub defs: Vec<(String, Term)>,
    pub graphs: Graphs,
    pub sets: OperatorSets,
    pub theorems: Vec<Claim>,
}

pub struct Claim {
    pub name: String,
    pub judgment: Judgment,
    /// `file:line`, or the file alone if it is binary.
    pub place: String,
    /// The declared operators that it mentions or rests on, among [`Claims::sets`].
    pub operators: Term,
}

impl Claims {
    pub fn of(mut document: Document, file: &str, source: &Source) -> Claims {
        let mut sets = OperatorSets::default();
        let applied = sets.applied(&mut document.certificate);
        let from = &document.certificate.terms;
        let (mut terms, mut copier) = (Terms::new(from.domain, 0), Copier::new(from));
        terms.serve(document.certificate.system);
        // In the same order they get the same ids in both stores.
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
                operators: applied[theorem.step.index()],
            });
        }
        let named = document.def_names.iter().zip(&document.defs);
        let defs = named
            .filter_map(|(name, def)| Some((name[1..].to_owned(), copier.copy_of(def.0)?)))
            .collect();
        let mentioned = sets.mentioned(&terms);
        for claim in &mut theorems {
            let args = claim.judgment.args().iter();
            claim.operators =
                args.fold(claim.operators, |all, &arg| sets.union(all, mentioned(arg)));
        }
        Claims {
            system: document.certificate.system,
            terms,
            defs,
            graphs: Graphs::of(&document),
            sets,
            theorems,
        }
    }

    pub fn setting(&self) -> String {
        let file = self.system.file.map_or(String::new(), |file| format!(" from {}", quoted(file)));
        format!("system `{}`{file} over `{}`", self.system.name, self.terms.domain.name())
    }

    pub fn is_in(&self, system: &System, domain: Domain) -> bool {
        std::ptr::eq(self.system, system) && self.terms.domain == domain
    }
}
