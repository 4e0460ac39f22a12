//! Which declared operators a theorem mentions or rests on.

use std::convert::Infallible;

use super::claims::{Claim, Claims, Point};
use crate::format::{TermMap, for_each_child};
use crate::kernel::Certificate;
use crate::report::applied_operators;
use crate::term::{Kind, Term, Terms, bottom_up};

/// Sets of operators. A set is [`Term::NONE`], one operator, or the number of a union in here.
/// A union is only noted and never worked out, so each takes constant time.
#[derive(Default)]
pub struct OperatorSets {
    unions: Vec<[Term; 2]>,
}

impl OperatorSets {
    pub fn union(&mut self, a: Term, b: Term) -> Term {
        if a == b || a == Term::NONE || b == Term::NONE {
            return a.min(b);
        }
        self.unions.push([a, b]);
        Term::node(self.unions.len() - 1)
    }

    /// For each step of a valid certificate, the operators that its derivation applies.
    pub fn applied(&mut self, certificate: &mut Certificate) -> Vec<Term> {
        let mut sets = vec![Term::NONE; certificate.steps.node_count()];
        if certificate.terms.declared().next().is_none() {
            return sets;
        }
        // Each step has been checked within the budget, and is only matched again.
        certificate.terms.budget = u64::MAX;
        for step in certificate.premises_first().unwrap_or_default() {
            let own = applied_operators(certificate, step).expect("no budget");
            let inherited = certificate.premises(step).map(|premise| sets[premise.index()]);
            sets[step.index()] =
                own.into_iter().chain(inherited).fold(Term::NONE, |all, set| self.union(all, set));
        }
        sets
    }

    /// Gives the operators that occur in any term of `terms`.
    pub fn mentioned(&mut self, terms: &Terms) -> impl Fn(Term) -> Term + use<> {
        let of = |sets: &[Term], term: Term| match term.kind() {
            Kind::Node(at) => sets[at],
            _ if term.is_declared_operator() => term,
            _ => Term::NONE,
        };
        let mut sets = Vec::new();
        for at in 0..terms.node_count() {
            let mut set = Term::NONE;
            for_each_child(terms, Term::node(at), |child| set = self.union(set, of(&sets, child)));
            sets.push(set);
        }
        move |term| of(&sets, term)
    }
}

/// Finds operators of a kind in the sets of one certificate, looking at each shared part once.
pub struct OperatorSearch<'c> {
    claims: &'c Claims,
    /// The first operator of that kind in each set so far, or [`Term::NONE`].
    found: TermMap<Term>,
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
        let OperatorSearch { claims, found } = self;
        let graph = |operator| claims.terms.name(operator).zip(claims.graphs.get(operator));
        let Ok(()) = bottom_up::<_, Infallible>(claim.operators, |set, needed| {
            match set.node_index().map(|at| claims.sets.unions[at]) {
                _ if found.get(set).is_some() => {}
                Some(parts) => match parts.map(|part| found.get(part)) {
                    [Some(a), Some(b)] => found.insert(set, a.min(b)),
                    _ => needed.extend(parts),
                },
                None => {
                    let is_wanted = graph(set).is_some_and(|(name, graph)| wanted(name, graph));
                    found.insert(set, if is_wanted { set } else { Term::NONE });
                }
            }
            Ok(())
        });
        graph(found.get(claim.operators)?)
    }
}
