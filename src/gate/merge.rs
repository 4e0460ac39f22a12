//! Gathers the theorems of several certificates into one statements document.

use super::claims::{Claims, OperatorSearch};
use crate::format::{Copier, Document, quoted};
use crate::kernel::{Certificate, Step, Theorem};
use crate::term::Terms;

/// `proved` must not be empty. The error says which two theorems cannot stand together.
pub fn merge(proved: &[Claims]) -> Result<Document, String> {
    let first = &proved[0];
    let mut document =
        Document::new(Certificate::new(first.system, Terms::new(first.terms.domain, 0)));
    let (mut places, mut graphs) = (Vec::new(), std::collections::BTreeMap::new());
    for claims in proved {
        if claims.setting() != first.setting() {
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
            } else if certificate.theorems[at].judgment != judgment {
                return Err(format!(
                    "{} and {} are different theorems called {}",
                    places[at],
                    claim.place,
                    quoted(&claim.name)
                ));
            }
            let conflict = operators.first(claim, |name, graph| {
                graphs.entry(name).or_insert((graph, &claim.place)).0 != graph
            });
            if let Some((name, _)) = conflict {
                let (there, here) = (graphs[name].1, &claim.place);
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
    for (name, (graph, _)) in graphs {
        let operator = terms
            .operator(name.as_bytes())
            .or_else(|| terms.declare(name.as_bytes()))
            .expect("known or new");
        for point in graph {
            let point = point.clone().map(|n| terms.number(n));
            terms.define(operator, point);
        }
    }
    Ok(document)
}
