//! Figures about a derivation.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::kernel::StepId;
use crate::term::Term;
use crate::view::Scene;

/// Figures about a derivation. It serialises as `certcheck stats --format json` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Statistics {
    /// The verdict's name.
    pub verdict: &'static str,
    /// The system's name.
    pub system: &'static str,
    /// The file that the system was loaded from, if it is not built in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub system_file: Option<&'static str>,
    /// `nat` or `int`.
    pub numbers: &'static str,
    /// How many theorems it states.
    pub theorems: usize,
    /// How many steps it has.
    pub steps: usize,
    /// Steps that no theorem depends on.
    pub unused_steps: usize,
    /// Steps that break their rules.
    pub failing_steps: usize,
    /// The names of those, in the order of the file.
    #[serde(skip)]
    pub failing: Vec<String>,
    /// Steps by `sorry`.
    pub holes: usize,
    /// The most steps on a path from a theorem to a step without premises.
    pub depth: usize,
    /// Steps that are a premise more than once.
    pub shared_steps: usize,
    /// How many steps the theorems would take with no sharing. Infinite, so null, past 10^308.
    pub tree_steps: f64,
    /// How many `def`s it has.
    pub defs: usize,
    /// How many steps there are by each rule.
    pub rules: BTreeMap<&'static str, usize>,
    /// The lemmas that the theorems rest on.
    pub lemmas: BTreeSet<&'static str>,
    /// The declared operators that they rest on.
    pub operators: BTreeSet<String>,
}

impl Statistics {
    /// `rests_on` is the [`reliance`](super::reliance) of the theorems.
    pub(crate) fn of(scene: &Scene, rests_on: Vec<Term>) -> Statistics {
        let needed = scene.needed();
        let name = |&step: &StepId| scene.document.step_name(step).to_owned();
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
            system_file: certificate.system.file,
            numbers: terms.domain.name(),
            theorems: certificate.theorems.len(),
            steps: steps.node_count(),
            unused_steps: steps.node_count() - needed.len(),
            failing_steps: scene.failures.len(),
            failing: scene.failures.iter().map(name).collect(),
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
