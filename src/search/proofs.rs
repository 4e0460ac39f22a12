//! A store of derivations in which each judgment is derived once.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashMap;

use super::by_judgment::ByJudgment;
use super::explanation::Distinction;
use super::kept::Kept;
use super::{Failure, Proved, rule_search};
use crate::kernel::{Certificate, Judgment, Rule, Step, StepId, System, Theorem};
use crate::term::{Form, OutOfWork, Term, Terms, bottom_up};

/// A derivation, named by its last step. Premises are older than what follows from them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Proof(u32);

impl Proof {
    /// Holds the place of one that is still to come.
    pub(super) const NONE: Proof = Proof(u32::MAX);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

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
    /// How the last goal's two expressions were told apart, if they were.
    pub distinction: Option<Distinction>,
    /// The first few places where a declared operator was needed and has no result: each is the
    /// operator and its operands.
    pub missing_points: Vec<[Term; 3]>,
    /// The first such place that the goal at hand has met.
    pub missed: Option<[Term; 3]>,
    /// What the last answer of the search over the rules is an instance of, if it is one.
    pub instance: Option<rule_search::Generality>,
    pub kept: Kept,
    pub(super) rule_search: Option<Box<rule_search::Memory>>,
    /// How many searches were stopped for their size.
    pub searches_stopped: u32,
    /// Whether a negated premise that the search has ruled out goes without its table.
    pub trusts_denials: bool,
    max_steps: u32,
    rules: HashMap<&'static str, &'static Rule>,
    steps: Vec<Derived>,
    premises: Vec<Proof>,
    by_judgment: ByJudgment,
}

/// Units of work on terms that are allowed for each step that is.
pub const WORK_PER_STEP: u64 = 8;

const MAX_MISSING_POINTS: usize = 100;

impl Proofs {
    pub fn new(system: &'static System, mut terms: Terms, max_steps: u32) -> Proofs {
        terms.budget = ((u64::from(max_steps) + (1 << 16)) * WORK_PER_STEP).min(1 << 28);
        Proofs {
            system,
            terms,
            activity: Arc::default(),
            distinction: None,
            missing_points: Vec::new(),
            missed: None,
            instance: None,
            kept: Kept::default(),
            rule_search: None,
            searches_stopped: 0,
            trusts_denials: false,
            max_steps,
            rules: system.rules.iter().rev().map(|rule| (rule.name, rule)).collect(),
            steps: Vec::new(),
            premises: Vec::new(),
            by_judgment: ByJudgment::default(),
        }
    }

    pub fn tick(&self) {
        self.activity.store(self.activity.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    }

    /// The operator's result. `None` unless both operands are numbers at which it has one.
    pub fn operate(&mut self, point: [Term; 3]) -> Result<Option<Term>, OutOfWork> {
        let [operator, left, right] = point;
        let result = self.terms.apply(operator, left, right)?;
        if result.is_none() && left.is_number() && right.is_number() {
            self.miss(point);
        }
        Ok(result)
    }

    /// Notes that a declared operator was needed where it has no result.
    pub fn miss(&mut self, point: [Term; 3]) {
        self.missed.get_or_insert(point);
        if self.missing_points.len() < MAX_MISSING_POINTS && !self.missing_points.contains(&point) {
            self.missing_points.push(point);
        }
    }

    /// A derivation of this judgment, if there already is one.
    pub fn find(&self, form: &'static Form, args: &[Term]) -> Option<Proof> {
        self.known(&Judgment::new(form, args))
    }

    fn known(&self, judgment: &Judgment) -> Option<Proof> {
        self.by_judgment.get(judgment, |proof| &self.steps[proof.index()].judgment)
    }

    /// A derivation of the judgment with these arguments: an earlier one, or else by `rule`.
    pub fn derive(&mut self, rule: &str, args: &[Term], premises: &[Proof]) -> Proved<Proof> {
        let (rule, judgment) = self.conclusion(rule, args);
        self.find_or_add(rule, judgment, premises)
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
        self.known(&judgment).filter(same).map_or_else(|| self.add(rule, judgment, premises), Ok)
    }

    /// As [`Proofs::derive`], with the judgment's form to choose between rules of one name.
    pub fn derive_judgment(
        &mut self,
        rule: &str,
        judgment: Judgment,
        premises: &[Proof],
    ) -> Proved<Proof> {
        let rule = self.system.overload(self.conclusion(rule, &[]).0, judgment.form);
        self.find_or_add(rule, judgment, premises)
    }

    pub(super) fn find_or_add(
        &mut self,
        rule: &'static Rule,
        judgment: Judgment,
        premises: &[Proof],
    ) -> Proved<Proof> {
        self.known(&judgment).map_or_else(|| self.add(rule, judgment, premises), Ok)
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
        self.by_judgment.push(judgment, proof);
        self.tick();
        Ok(proof)
    }

    /// How many steps there are.
    pub(super) fn count(&self) -> usize {
        self.steps.len()
    }

    /// Forgets all steps but the first, of which no judgment may have been derived again.
    pub(super) fn truncate(&mut self, count: usize) {
        let is_most = self.steps.len() > 2 * count + 1000;
        for (at, step) in self.steps.drain(count..).enumerate().rev() {
            self.by_judgment
                .pop(&step.judgment, Proof((count + at).try_into().expect("it was added")));
        }
        self.premises.truncate(self.steps.last().map_or(0, |step| step.premises_end));
        if is_most {
            self.steps.shrink_to_fit();
            self.premises.shrink_to_fit();
            self.by_judgment.shrink();
        }
    }

    pub fn rule_of(&self, proof: Proof) -> &'static Rule {
        self.steps[proof.index()].rule
    }

    pub fn judgment(&self, proof: Proof) -> Judgment {
        self.steps[proof.index()].judgment
    }

    pub fn rule(&self, proof: Proof) -> &'static str {
        self.rule_of(proof).name
    }

    pub fn premises(&self, proof: Proof) -> &[Proof] {
        let start =
            proof.index().checked_sub(1).map_or(0, |before| self.steps[before].premises_end);
        &self.premises[start..self.steps[proof.index()].premises_end]
    }

    /// A certificate with one theorem for each root, and only the steps that those need.
    pub fn into_certificate(self, roots: &[Proof]) -> Certificate {
        self.into_placed(roots).0
    }

    /// The same, and the step that each derivation became.
    pub fn into_placed(mut self, roots: &[Proof]) -> (Certificate, Placement) {
        self.by_judgment = ByJudgment::default();
        let mut certificate = Certificate::new(self.system, std::mem::take(&mut self.terms));
        let mut placed = self.placement();
        for &root in roots {
            let step = self.place(root, &mut certificate, &mut placed);
            certificate.theorems.push(Theorem { judgment: self.judgment(root), step });
        }
        (certificate, placed)
    }

    /// The one in which no derivation is a step yet.
    pub fn placement(&self) -> Placement {
        Placement(vec![None; self.steps.len()])
    }

    /// Adds the steps of a derivation that have not been placed, each after its premises.
    pub fn place(
        &self,
        root: Proof,
        certificate: &mut Certificate,
        placed: &mut Placement,
    ) -> StepId {
        let mut cited = Vec::new();
        let Ok(()) = bottom_up::<_, Infallible>(root, |proof, needed| {
            let (premises, before) = (self.premises(proof).iter(), needed.len());
            if placed.step(proof).is_some() {
                return Ok(());
            }
            needed.extend(premises.clone().rev().filter(|&&it| placed.step(it).is_none()));
            if needed.len() == before {
                let Derived { judgment, rule, .. } = self.steps[proof.index()];
                let id = certificate.steps.add_node(Step { judgment, rule: Some(rule) });
                cited.clear();
                cited.extend(premises.filter_map(|&it| placed.step(it)));
                certificate.set_premises(id, &cited);
                placed.cite(proof, id);
            }
            Ok(())
        });
        placed.step(root).expect("just placed")
    }
}

/// Which step of a certificate stands for each derivation, if one does.
pub struct Placement(Vec<Option<StepId>>);

impl Placement {
    pub fn step(&self, proof: Proof) -> Option<StepId> {
        self.0[proof.index()]
    }

    /// Lets `step` stand for `proof`, unless another already does.
    pub fn cite(&mut self, proof: Proof, step: StepId) {
        self.0[proof.index()].get_or_insert(step);
    }
}
