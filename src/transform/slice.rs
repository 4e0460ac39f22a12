//! The part of a certificate that one theorem or step needs, as a certificate of its own.

use foldhash::HashMap;

use crate::format::{Copier, Document};
use crate::kernel::{Certificate, Step, StepId, Theorem};
use crate::term::Terms;

/// The steps `kept`, with a `sorry` in place of each other step that they cite, and one theorem.
/// Names stay, and so do the graphs of the operators that are still mentioned.
pub fn slice(document: &Document, kept: &[StepId], theorem: Theorem, name: &str) -> Document {
    let whole = &document.certificate;
    let cited = kept.iter().flat_map(|&step| whole.premises(step)).chain([theorem.step]);
    let mut steps: Vec<(StepId, bool)> =
        kept.iter().map(|&step| (step, false)).chain(cited.map(|step| (step, true))).collect();
    steps.sort_unstable();
    steps.dedup_by_key(|step| step.0);
    let ids: HashMap<StepId, StepId> =
        steps.iter().enumerate().map(|(at, step)| (step.0, StepId::new(at))).collect();

    let mut part = Document::new(Certificate::new(whole.system, Terms::new(whole.terms.domain, 0)));
    let (mut copier, certificate) = (Copier::new(&whole.terms), &mut part.certificate);
    for &(step, is_hole) in &steps {
        let judgment = copier.judgment(&mut certificate.terms, &whole.steps[step].judgment);
        certificate
            .steps
            .add_node(Step { judgment, rule: whole.steps[step].rule.filter(|_| !is_hole) });
        part.step_names.intern(document.step_name(step).as_bytes());
    }
    for &(step, _) in steps.iter().filter(|step| !step.1) {
        certificate.set_premises(
            ids[&step],
            &Vec::from_iter(whole.premises(step).map(|premise| ids[&premise])),
        );
    }
    let judgment = copier.judgment(&mut certificate.terms, &theorem.judgment);
    certificate.theorems.push(Theorem { judgment, step: ids[&theorem.step] });
    part.theorem_names.intern(name.as_bytes());
    for (name, &(term, sort)) in document.def_names.iter().zip(&document.defs) {
        if let Some(copy) = copier.copy_of(term) {
            part.name_term(&name[1..], copy, sort);
        }
    }
    for (operator, graph) in document.operator_graphs() {
        let Some(operator) = copier.copy_of(operator) else { continue };
        for point in graph {
            let point = point.map(|n| copier.term(&mut part.certificate.terms, n));
            part.certificate.terms.define(operator, point);
        }
    }
    part.origin =
        document.origin.as_ref().map(|origin| format!("a slice of a certificate from: {origin}"));
    part
}
