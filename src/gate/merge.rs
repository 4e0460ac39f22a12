//! Gathers the theorems of several certificates into one statements document.

use super::claims::Claims;
use super::claims::is_same;
use super::operators::OperatorSearch;
use crate::format::{Copier, Document, quoted};
use crate::kernel::{Certificate, Step, Theorem};
use crate::term::{Names, Terms};

/// `proved` must not be empty. The error says which two theorems cannot stand together.
pub fn merge(proved: &[Claims]) -> Result<Document, String> {
    let first = &proved[0];
    let mut document =
        Document::new(Certificate::new(first.system, Terms::new(first.terms.domain, 0)));
    document.digest = first.system.file.map(|_| super::digest(first.system));
    // The graph of each operator, and the place of the first theorem that depends on it.
    let (mut places, mut operator_names, mut graphs) = (Vec::new(), Names::default(), Vec::new());
    for claims in proved {
        if !claims.is_in(first.system, first.terms.domain) {
            let [here, there] = [claims, first].map(|claims| &claims.theorems[0].place);
            return Err(format!(
                "{there} is in {} and {here} in {}",
                first.setting(),
                claims.setting()
            ));
        }
        let (mut copier, mut operators) = (Copier::new(&claims.terms), OperatorSearch::new(claims));
        for claim in &claims.theorems {
            let certificate = &mut document.certificate;
            let judgment = copier.judgment(&mut certificate.terms, &claim.judgment);
            let (at, new) = document.theorem_names.intern(claim.name.as_bytes());
            if new {
                let step = certificate.steps.add_node(Step { judgment, rule: None });
                certificate.theorems.push(Theorem { judgment, step });
                places.push(&claim.place);
            } else if !is_same(
                &certificate.theorems[at].judgment,
                &judgment,
                &mut certificate.terms,
            ) {
                return Err(format!(
                    "{} and {} are different theorems called {}",
                    places[at],
                    claim.place,
                    quoted(&claim.name)
                ));
            }
            let conflict = operators.first(claim, |name, graph| {
                let (at, is_new) = operator_names.intern(name.as_bytes());
                graphs.extend(is_new.then_some((graph, &claim.place)));
                graphs[at].0 != graph
            });
            if let Some((name, _)) = conflict {
                let (there, here) =
                    (graphs[operator_names.intern(name.as_bytes()).0].1, &claim.place);
                return Err(format!(
                    "{there} and {here} depend on different graphs for {}",
                    quoted(name)
                ));
            }
        }
        for (name, term) in &claims.defs {
            let copy = copier.copy_of(*term);
            if let Some((copy, node)) = copy.zip(claims.terms.node(*term)) {
                document.name_term(name, copy, node.form.sort);
            }
        }
    }
    let terms = &mut document.certificate.terms;
    let mut unmentioned =
        Vec::from_iter((0..graphs.len()).map(|at| operator_names.get(at).as_bytes()));
    unmentioned.retain(|name| terms.operator(name).is_none());
    unmentioned.sort_unstable();
    unmentioned.into_iter().for_each(|name| _ = terms.declare(name));
    for (at, (graph, _)) in graphs.into_iter().enumerate() {
        let operator = terms.operator(operator_names.get(at).as_bytes()).expect("declared by now");
        for point in graph {
            let point = point.clone().map(|n| terms.number(n));
            terms.define(operator, point);
        }
    }
    Ok(document)
}
