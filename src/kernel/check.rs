//! Checks a whole certificate.

use foldhash::HashSet;
use petgraph::algo::toposort;

use super::{Bindings, Certificate, RuleError, StepId};

/// A certificate is valid exactly when all three lists are empty.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Findings {
    pub failed_steps: Vec<(StepId, RuleError)>,
    /// Positions of the theorems that differ from their steps.
    pub failed_theorems: Vec<usize>,
    pub holes: Vec<StepId>,
}

/// Why the steps could not all be judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// This step depends on itself.
    Cycle(StepId),
    /// The work budget ran out at this step.
    OutOfWork(StepId),
}

impl Certificate {
    /// Every step, each after its premises.
    pub fn premises_first(&self) -> Result<Vec<StepId>, Refusal> {
        if self.steps.raw_edges().iter().all(|edge| edge.target() < edge.source()) {
            return Ok(self.steps.node_indices().collect());
        }
        // petgraph's toposort keeps its own stack.
        let order = toposort(&self.steps, None).map_err(|cycle| Refusal::Cycle(cycle.node_id()))?;
        Ok(order.into_iter().rev().collect())
    }

    /// Judges each step against the judgments that its premises state, used or not.
    pub fn check(&mut self) -> Result<Findings, Refusal> {
        let mut findings = Findings::default();
        let mut premises = Vec::new();
        for id in self.premises_first()? {
            let step = &self.steps[id];
            premises.clear();
            premises.extend(self.steps.neighbors(id).map(|premise| &self.steps[premise].judgment));
            let mut bindings = Bindings::EMPTY;
            let outcome = match step.rule {
                Some(rule) => bindings.check(&mut self.terms, rule, &premises, &step.judgment),
                None if premises.is_empty() => {
                    findings.holes.push(id);
                    continue;
                }
                None => Err(RuleError::PremiseCount { expected: 0, found: premises.len() }),
            };
            match outcome {
                Ok(()) => {}
                Err(RuleError::OutOfWork) => return Err(Refusal::OutOfWork(id)),
                Err(error) => findings.failed_steps.push((id, error)),
            }
        }
        for (at, theorem) in self.theorems.iter().enumerate() {
            if theorem.judgment != self.steps[theorem.step].judgment {
                findings.failed_theorems.push(at);
            }
        }
        Ok(findings)
    }

    /// Makes a failure of each step by a lemma that is not one already.
    pub fn forbid_lemmas(&self, findings: &mut Findings) {
        let failed: HashSet<StepId> = findings.failed_steps.iter().map(|failed| failed.0).collect();
        let by_lemma = |id: &StepId| self.steps[*id].is_by_lemma() && !failed.contains(id);
        findings
            .failed_steps
            .extend(self.steps.node_indices().filter(by_lemma).map(|id| (id, RuleError::Lemma)));
    }
}
