//! A deliberately naive second checker, written from `docs/reference/format.md` and sharing no code
//! with the library. It recurses freely and substitutes into trees, so it suits ordinary files only.

mod arithmetic;
mod certificate;
mod grammar;
mod rules;
mod set_models;
pub mod system_f;
mod term;
pub mod tree;

use std::collections::BTreeSet;

use certificate::Certificate;

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The verdict as the format spells it.
    pub verdict: &'static str,
    /// The steps and theorems that do not hold; empty unless the verdict is `invalid`.
    pub failing: BTreeSet<String>,
}

pub fn verdict(text: &str) -> Outcome {
    let bare = |verdict| Outcome { verdict, failing: BTreeSet::new() };
    let Some(file) = tree::parse(text) else { return bare("malformed") };
    if certificate::has_later_version(&file) {
        return bare("unchecked");
    }
    let Some(certificate) = Certificate::read(&file) else { return bare("malformed") };
    let failing = failing_names(&certificate);
    if !failing.is_empty() {
        Outcome { verdict: "invalid", failing }
    } else if certificate.steps.values().any(|step| step.rule == "sorry") {
        bare("incomplete")
    } else {
        bare("valid")
    }
}

fn failing_names(certificate: &Certificate) -> BTreeSet<String> {
    let stated_by = |id: &String| &certificate.steps[id].judgment;
    let mut failing = BTreeSet::new();
    for (id, step) in &certificate.steps {
        let premises: Vec<_> = step.premises.iter().map(stated_by).collect();
        if !rules::holds(&certificate.scope, &step.rule, &step.judgment, &premises) {
            failing.insert(id.clone());
        }
    }
    for (name, theorem) in &certificate.theorems {
        if theorem.judgment != *stated_by(&theorem.step) {
            failing.insert(name.clone());
        }
    }
    failing
}
