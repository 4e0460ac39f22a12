//! Figures about a derivation.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::reliance;
use crate::view::Scene;

#[derive(Serialize)]
pub struct Statistics {
    pub verdict: &'static str,
    pub system: &'static str,
    pub numbers: &'static str,
    pub theorems: usize,
    pub steps: usize,
    pub unused_steps: usize,
    pub failing_steps: usize,
    pub holes: usize,
    /// The most steps on a path from a theorem to a step without premises.
    pub depth: usize,
    /// Steps that are a premise more than once.
    pub shared_steps: usize,
    /// How many steps the theorems would take with no sharing. Infinite, so null, past 10^308.
    pub tree_steps: f64,
    pub defs: usize,
    pub rules: BTreeMap<&'static str, usize>,
    /// What the theorems rest on.
    pub lemmas: BTreeSet<&'static str>,
    pub operators: BTreeSet<String>,
}

impl Statistics {
    pub fn of(scene: &mut Scene, budget: u64) -> Statistics {
        let needed = scene.needed();
        let rests_on = reliance(&mut scene.document.certificate, budget);
        let certificate = &scene.document.certificate;
        let (steps, terms) = (&certificate.steps, &certificate.terms);
        let mut measures = vec![(0_usize, 0.0); steps.node_count()];
        let (mut uses, mut rules) = (vec![0_u8; steps.node_count()], BTreeMap::new());
        for step in certificate.premises_first().unwrap_or_default() {
            let mut measure = (1, 1.0);
            for premise in certificate.premises(step).map(|premise| premise.index()) {
                measure =
                    (measures[premise].0.max(measure.0 - 1) + 1, measure.1 + measures[premise].1);
                uses[premise] = uses[premise].saturating_add(1);
            }
            measures[step.index()] = measure;
            *rules.entry(scene.rule_name(step)).or_default() += 1;
        }
        let of_theorems =
            || certificate.theorems.iter().map(|theorem| measures[theorem.step.index()]);
        let used = BTreeSet::from_iter(rests_on).into_iter().flat_map(|set| terms.elements(set));
        let operators: BTreeSet<_> = used.filter(|used| used.is_declared_operator()).collect();
        Statistics {
            verdict: scene.verdict,
            system: certificate.system.name,
            numbers: terms.domain.name(),
            theorems: certificate.theorems.len(),
            steps: steps.node_count(),
            unused_steps: steps.node_count() - needed.len(),
            failing_steps: scene.failures.len(),
            holes: steps.node_weights().filter(|step| step.rule.is_none()).count(),
            depth: of_theorems().map(|measure| measure.0).max().unwrap_or(0),
            shared_steps: uses.iter().filter(|&&count| count > 1).count(),
            tree_steps: of_theorems().map(|measure| measure.1).sum(),
            defs: scene.document.defs.len(),
            rules,
            lemmas: needed
                .iter()
                .filter(|&&step| steps[step].is_by_lemma())
                .map(|&step| scene.rule_name(step))
                .collect(),
            operators: operators
                .into_iter()
                .filter_map(|operator| terms.name(operator))
                .map(str::to_owned)
                .collect(),
        }
    }
}
