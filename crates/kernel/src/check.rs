//! Checks a whole certificate.

use alloc::vec::Vec;

use petgraph::algo::toposort;

use super::{Bindings, Certificate, Judgment, RuleError, Step, StepId};

/// What the check of a well-formed certificate comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Valid,
    /// A step breaks its rule, or a theorem differs from its step.
    Invalid,
    /// Nothing is invalid, but there is a `sorry`.
    Incomplete,
}

/// All that is wrong with a certificate. Only [`Certificate::check`] and
/// [`Verified`](super::Verified) can make one.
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
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Lemmas {
    Allowed,
    #[default]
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
            let step = self.steps[id];
            premises.clear();
            premises.extend(self.premises(id).map(|premise| self.steps[premise].judgment));
            if step.rule.is_none() && premises.is_empty() {
                holes.push(id);
                continue;
            }
            match self.judge(&step, &premises, lemmas) {
                Ok(()) => {}
                Err(RuleError::OutOfWork) => return Err(Refusal::OutOfWork(id)),
                Err(error) => failed_steps.push((id, error)),
            }
        }
        self.findings(failed_steps, holes)
    }

    /// Whether a step follows from premises that state these judgments. A `sorry` does not.
    #[inline]
    pub(crate) fn judge(
        &mut self,
        step: &Step,
        premises: &[Judgment],
        lemmas: Lemmas,
    ) -> Result<(), RuleError> {
        let rule =
            step.rule.ok_or(RuleError::PremiseCount { expected: 0, found: premises.len() })?;
        let (mut bindings, known) = (Bindings::EMPTY, self.terms.size());
        let outcome = match self.system.negation {
            Some(negation) if negation.rules.element_offset(rule).is_some() => {
                negation.check((self.system, &mut self.terms), step, premises)
            }
            _ => bindings.check(&mut self.terms, rule, premises, &step.judgment),
        };
        // A user's rule may make many terms, and environments to index, which all take memory.
        if self.system.file.is_some() {
            self.terms.spend((self.terms.size() - known) as u64)?;
        }
        match outcome {
            Ok(())
                if self.terms.has_wilds()
                    && bindings.0.iter().any(|&it| self.terms.is_open(it)) =>
            {
                Err(RuleError::Wildcard)
            }
            Ok(()) if lemmas == Lemmas::Forbidden && step.is_by_lemma() => Err(RuleError::Lemma),
            outcome => outcome,
        }
    }

    /// Adds the theorems that differ from their steps to what is wrong with the steps.
    pub(crate) fn findings(
        &mut self,
        failed_steps: Vec<(StepId, RuleError)>,
        holes: Vec<StepId>,
    ) -> Result<Findings, Refusal> {
        let mut failed_theorems = Vec::new();
        for (at, theorem) in self.theorems.iter().enumerate() {
            let is_proved =
                theorem.judgment.is_like(&self.steps[theorem.step].judgment, &mut self.terms);
            if !is_proved.or(Err(Refusal::OutOfWork(theorem.step)))? {
                failed_theorems.push(at);
            }
        }
        Ok(Findings { failed_steps, failed_theorems, holes })
    }
}
