//! Checks a whole certificate.

use alloc::vec::Vec;

use petgraph::algo::toposort;

use super::{Bindings, Certificate, RuleError, StepId};

/// What the check of a well-formed certificate comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Valid,
    /// A step breaks its rule, or a theorem differs from its step.
    Invalid,
    /// Nothing is invalid, but there is a `sorry`.
    Incomplete,
}

/// All that is wrong with a certificate. Only [`Certificate::check`] can make one.
#[derive(Debug, PartialEq, Eq)]
pub struct Findings {
    failed_steps: Vec<(StepId, RuleError)>,
    failed_theorems: Vec<usize>,
    holes: Vec<StepId>,
}

impl Findings {
    pub fn verdict(&self) -> Verdict {
        if !self.failed_steps.is_empty() || !self.failed_theorems.is_empty() {
            Verdict::Invalid
        } else if !self.holes.is_empty() {
            Verdict::Incomplete
        } else {
            Verdict::Valid
        }
    }

    pub fn failed_steps(&self) -> &[(StepId, RuleError)] {
        &self.failed_steps
    }

    /// The positions of the theorems that differ from their steps.
    pub fn failed_theorems(&self) -> &[usize] {
        &self.failed_theorems
    }

    pub fn holes(&self) -> &[StepId] {
        &self.holes
    }
}

/// Whether a step may cite a lemma as its rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lemmas {
    Allowed,
    Forbidden,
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
    pub fn check(&mut self, lemmas: Lemmas) -> Result<Findings, Refusal> {
        let (mut failed_steps, mut holes) = (Vec::new(), Vec::new());
        let mut premises = Vec::new();
        for id in self.premises_first()? {
            let step = &self.steps[id];
            premises.clear();
            premises.extend(self.steps.neighbors(id).map(|premise| &self.steps[premise].judgment));
            let (mut bindings, known) = (Bindings::EMPTY, self.terms.size());
            let outcome = match step.rule {
                Some(rule) => bindings.check(&mut self.terms, rule, &premises, &step.judgment),
                None if premises.is_empty() => {
                    holes.push(id);
                    continue;
                }
                None => Err(RuleError::PremiseCount { expected: 0, found: premises.len() }),
            };
            // A user's rule may make many terms, and environments to index, which all take memory.
            if self.system.file.is_some() {
                let made = self.terms.size() - known;
                self.terms.spend(made as u64).map_err(|_| Refusal::OutOfWork(id))?;
            }
            match outcome {
                Ok(()) if lemmas == Lemmas::Forbidden && step.is_by_lemma() => {
                    failed_steps.push((id, RuleError::Lemma))
                }
                Ok(()) => {}
                Err(RuleError::OutOfWork) => return Err(Refusal::OutOfWork(id)),
                Err(error) => failed_steps.push((id, error)),
            }
        }
        let differs = |&at: &usize| {
            let theorem = &self.theorems[at];
            theorem.judgment != self.steps[theorem.step].judgment
        };
        let failed_theorems = (0..self.theorems.len()).filter(differs).collect();
        Ok(Findings { failed_steps, failed_theorems, holes })
    }
}
