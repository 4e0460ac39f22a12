//! A store of derivations in which each judgment is derived once.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashMap;

use super::subtyping::Memory;
use super::{Failure, Proved};
use crate::kernel::{Certificate, Judgment, Rule, Step, StepId, System, Theorem};
use crate::term::{Form, Term, Terms};

/// A derivation, named by its last step. Premises are older than what follows from them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Proof(u32);

struct Derived {
    judgment: Judgment,
    rule: &'static Rule,
    /// Its premises end here in the shared list, and start where those of the step before end.
    premises_end: usize,
}

pub struct Proofs {
    pub system: &'static System,
    pub terms: Terms,
    /// Counts reductions and steps, for a progress display.
    pub activity: Arc<AtomicU64>,
    pub(super) subtyping: Memory,
    max_steps: u32,
    rules: HashMap<&'static str, &'static Rule>,
    steps: Vec<Derived>,
    premises: Vec<Proof>,
    by_judgment: HashMap<Judgment, Proof>,
}

/// Units of work on terms that are allowed for each step that is.
pub(super) const WORK_PER_STEP: u64 = 8;

impl Proofs {
    pub fn new(system: &'static System, mut terms: Terms, max_steps: u32) -> Proofs {
        terms.budget = ((u64::from(max_steps) + (1 << 16)) * WORK_PER_STEP).min(1 << 28);
        Proofs {
            system,
            terms,
            activity: Arc::default(),
            subtyping: Memory::default(),
            max_steps,
            rules: system.rules().iter().rev().map(|rule| (rule.name, rule)).collect(),
            steps: Vec::new(),
            premises: Vec::new(),
            by_judgment: HashMap::default(),
        }
    }

    pub fn tick(&self) {
        self.activity.store(self.activity.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    }

    pub fn has_rule(&self, name: &str) -> bool {
        self.rules.contains_key(name)
    }

    /// A derivation of this judgment, if there already is one.
    pub fn find(&self, form: &'static Form, args: &[Term]) -> Option<Proof> {
        self.by_judgment.get(&Judgment::new(form, args)).copied()
    }

    /// A derivation of the judgment with these arguments: an earlier one, or else by `rule`.
    pub fn derive(&mut self, rule: &str, args: &[Term], premises: &[Proof]) -> Proved<Proof> {
        let (rule, judgment) = self.conclusion(rule, args);
        self.by_judgment
            .get(&judgment)
            .copied()
            .map_or_else(|| self.add(rule, judgment, premises), Ok)
    }

    /// As [`Proofs::derive`], for when it matters how the judgment is derived.
    pub fn derive_exactly(
        &mut self,
        rule: &str,
        args: &[Term],
        premises: &[Proof],
    ) -> Proved<Proof> {
        let (rule, judgment) = self.conclusion(rule, args);
        let same =
            |&known: &Proof| self.rule(known) == rule.name && self.premises(known) == premises;
        self.by_judgment
            .get(&judgment)
            .copied()
            .filter(same)
            .map_or_else(|| self.add(rule, judgment, premises), Ok)
    }

    /// As [`Proofs::derive`], with the judgment's form to choose between rules of one name.
    pub fn derive_judgment(
        &mut self,
        rule: &str,
        judgment: Judgment,
        premises: &[Proof],
    ) -> Proved<Proof> {
        let rule = self.system.overload(self.conclusion(rule, &[]).0, judgment.form);
        self.by_judgment
            .get(&judgment)
            .copied()
            .map_or_else(|| self.add(rule, judgment, premises), Ok)
    }

    fn conclusion(&self, rule: &str, args: &[Term]) -> (&'static Rule, Judgment) {
        let rule = *self
            .rules
            .get(rule)
            .unwrap_or_else(|| panic!("{} has no rule {rule}", self.system.name));
        (rule, Judgment::new(rule.concludes(), args))
    }

    /// A new step, even if its judgment has been derived before.
    pub fn add(
        &mut self,
        rule: &'static Rule,
        judgment: Judgment,
        premises: &[Proof],
    ) -> Proved<Proof> {
        let next = u32::try_from(self.steps.len()).ok().filter(|&next| next < self.max_steps);
        let proof = Proof(next.ok_or(Failure::TooLarge)?);
        self.premises.extend(premises);
        self.steps.push(Derived { judgment, rule, premises_end: self.premises.len() });
        self.by_judgment.insert(judgment, proof);
        self.tick();
        Ok(proof)
    }

    pub fn judgment(&self, proof: Proof) -> Judgment {
        self.steps[proof.0 as usize].judgment
    }

    /// The first three arguments of its judgment.
    pub fn args(&self, proof: Proof) -> [Term; 3] {
        let [first, second, third, ..] = self.judgment(proof).args;
        [first, second, third]
    }

    pub fn rule(&self, proof: Proof) -> &'static str {
        self.steps[proof.0 as usize].rule.name
    }

    pub fn premises(&self, proof: Proof) -> &[Proof] {
        let start =
            (proof.0 as usize).checked_sub(1).map_or(0, |before| self.steps[before].premises_end);
        &self.premises[start..self.steps[proof.0 as usize].premises_end]
    }

    /// A certificate with one theorem for each root, and only the steps that those need.
    pub fn into_certificate(self, roots: &[Proof]) -> Certificate {
        self.into_numbered(roots).0
    }

    /// The same, and the step that each derivation became, if it was needed.
    pub fn into_numbered(
        mut self,
        roots: &[Proof],
    ) -> (Certificate, impl Fn(Proof) -> Option<StepId> + use<>) {
        self.by_judgment = HashMap::default();
        let mut certificate = Certificate::new(self.system, std::mem::take(&mut self.terms));
        let mut ids: Vec<Option<StepId>> = vec![None; self.steps.len()];
        let mut pending: Vec<(Proof, bool)> =
            roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((proof, premises_done)) = pending.pop() {
            let Derived { judgment, rule, .. } = self.steps[proof.0 as usize];
            if premises_done {
                let premises: Vec<StepId> = self
                    .premises(proof)
                    .iter()
                    .filter_map(|premise| ids[premise.0 as usize])
                    .collect();
                let id = certificate.steps.add_node(Step { judgment, rule: Some(rule) });
                certificate.set_premises(id, &premises);
                ids[proof.0 as usize] = Some(id);
            } else if ids[proof.0 as usize].is_none() {
                pending.push((proof, true));
                pending.extend(self.premises(proof).iter().rev().map(|&premise| (premise, false)));
            }
        }
        let theorem = |&root: &Proof| {
            Some(Theorem { judgment: self.judgment(root), step: ids[root.0 as usize]? })
        };
        certificate.theorems = roots.iter().filter_map(theorem).collect();
        (certificate, move |proof: Proof| ids[proof.0 as usize])
    }
}
