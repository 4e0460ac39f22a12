//! Replaces each step by a lemma with what the lemma's proof makes of its premises.
//!
//! Work starts at the theorems, and a chain of like lemmas is run as one, so that what lies between
//! its links is never built.

use foldhash::HashSet;
use reblessive::{Stack, Stk};

use crate::builtin::AFP;
use crate::kernel::{Certificate, Judgment, StepId};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::lemmas::{
    downward_closure, lower, multi_step_trans, preservation, reverse_multi_step, reverse_step,
    sub_inter_left, subject_reduction, substitution, tabulate,
};
use crate::systems::untyped::prover::order;
use crate::term::Form;
use crate::transform::Graft;

/// Lemmas whose first premise is about the same expression. Two of a group in a row make one.
const CHAINS: [&[&str]; 3] = [
    &[rule::e_sub, rule::change_env_le, rule::raise_env, rule::env_swap, rule::env_strengthen],
    &[rule::wt_strengthen, rule::wt_lower, rule::wt_env_equiv],
    &[rule::e_lam_intro2],
];

/// Whether the primitive rules can derive a judgment of this form. No lemma that concludes such a
/// judgment has a premise of another kind.
pub fn is_primitive(form: &Form) -> bool {
    !AFP.theories.iter().any(|theory| theory.is_lemmas && theory.judgments.contains(&form))
}

/// Reads the steps of a valid certificate, whose terms the [`Proofs`] have taken over.
pub struct Elaborator<'a> {
    certificate: &'a Certificate,
    /// How many steps and theorems cite each step.
    citations: Vec<u32>,
    done: Vec<Option<Proof>>,
}

impl Elaborator<'_> {
    pub fn new(certificate: &Certificate) -> Elaborator<'_> {
        let count = certificate.steps.node_count();
        let mut citations = vec![0; count];
        let premises = certificate.steps.raw_edges().iter().map(|edge| edge.target());
        for step in premises.chain(certificate.theorems.iter().map(|theorem| theorem.step)) {
            citations[step.index()] += 1;
        }
        Elaborator { certificate, citations, done: vec![None; count] }
    }

    /// A derivation without lemmas of the judgment of `step`, which must be [`is_primitive`].
    pub fn derivation(&mut self, proofs: &mut Proofs, step: StepId) -> Proved<Proof> {
        Stack::new().enter(|stk| self.step(stk, proofs, step)).finish()
    }

    /// What became of each step that was needed. Those that were kept as they stood come first.
    pub fn outcomes(&self) -> Vec<(StepId, Proof)> {
        let steps = &self.certificate.steps;
        let outcome = |step: StepId| Some((step, self.done[step.index()]?));
        let mut outcomes = Vec::from_iter(steps.node_indices().filter_map(outcome));
        outcomes.sort_by_key(|&(step, _)| steps[step].is_by_lemma());
        outcomes
    }

    /// The steps that nothing cites.
    pub fn unused(&self) -> Vec<StepId> {
        let steps = self.certificate.steps.node_indices();
        steps.filter(|step| self.citations[step.index()] == 0).collect()
    }

    /// What changes once every theorem and unused step has its derivation. The links inside a
    /// chain have none, so they go, and so does what cites them.
    pub fn graft(&self) -> Graft {
        let (steps, citable) = (&self.certificate.steps, self.outcomes());
        let mut is_gone = vec![false; steps.node_count()];
        for step in self.certificate.premises_first().unwrap_or_default() {
            let cites_a_link = self.certificate.premises(step).any(|it| is_gone[it.index()]);
            is_gone[step.index()] =
                self.done[step.index()].is_none() && (steps[step].is_by_lemma() || cites_a_link);
        }
        Graft {
            replaced: citable.iter().copied().filter(|it| steps[it.0].is_by_lemma()).collect(),
            removed: steps.node_indices().filter(|step| is_gone[step.index()]).collect(),
            citable,
        }
    }

    fn rule(&self, step: StepId) -> &'static str {
        self.certificate.steps[step].rule_name()
    }

    async fn step(&mut self, stk: &mut Stk, proofs: &mut Proofs, id: StepId) -> Proved<Proof> {
        if let Some(known) = self.done[id.index()] {
            return Ok(known);
        }
        let step = self.certificate.steps[id];
        let mut premises = Vec::new();
        for premise in self.inputs(proofs, id)? {
            premises.push(stk.run(|stk| self.step(stk, proofs, premise)).await?);
        }
        let rule = step.rule.expect("a valid certificate has no hole");
        let proof = if !step.is_by_lemma() {
            proofs.add(rule, step.judgment, &premises)?
        } else if let Some(known) = proofs.find(step.judgment.form, step.judgment.args()) {
            known
        } else {
            run_lemma(proofs, rule.name, step.judgment, &premises)?
        };
        self.done[id.index()] = Some(proof);
        Ok(proof)
    }

    /// The steps to make this one from: its premises, or those of the whole chain that it ends.
    fn inputs(&self, proofs: &mut Proofs, step: StepId) -> Proved<Vec<StepId>> {
        let mut inputs = Vec::from_iter(self.certificate.premises(step));
        if self.rule(step) == rule::multi_step_trans {
            let steps = self.reductions(proofs, inputs[0])?;
            return Ok([&inputs[1..], &steps].concat());
        } else if let Some(chain) = CHAINS.iter().find(|chain| chain.contains(&self.rule(step))) {
            while chain.contains(&self.rule(inputs[0])) && self.citations[inputs[0].index()] == 1 {
                let mut premises = self.certificate.premises(inputs[0]);
                inputs[0] = premises.next().expect("a link has a premise");
                inputs.extend(premises);
            }
        }
        Ok(inputs)
    }

    /// The `reduce` steps under a `multi_step` step, the last first, and each once.
    fn reductions(&self, proofs: &mut Proofs, run: StepId) -> Proved<Vec<StepId>> {
        let (mut steps, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![run]);
        while let Some(step) = pending.pop() {
            proofs.terms.spend(1)?;
            match self.rule(step) {
                _ if !seen.insert(step) => {}
                rule::ms_nil | rule::ms_cons | rule::multi_step_trans => {
                    pending.extend(self.certificate.premises(step))
                }
                _ => steps.push(step),
            }
        }
        Ok(steps)
    }
}

/// `inputs` are as [`Elaborator::inputs`] lists them.
fn run_lemma(proofs: &mut Proofs, lemma: &str, goal: Judgment, inputs: &[Proof]) -> Proved<Proof> {
    let [first, second, third, ..] = goal.args;
    match lemma {
        rule::val_le_refl | rule::val_le_trans => order(proofs, first, second),
        rule::e_sub
        | rule::change_env_le
        | rule::raise_env
        | rule::env_swap
        | rule::env_strengthen => {
            let smaller = downward_closure(proofs, inputs[0], third)?;
            lower(proofs, smaller, first)
        }
        rule::wt_strengthen | rule::wt_lower | rule::wt_env_equiv => {
            lower(proofs, inputs[0], first)
        }
        rule::e_lam_intro2 => tabulate(proofs, [first, second, third]),
        rule::substitution => substitution(proofs, inputs[0], inputs[1], [first, second]),
        rule::subject_reduction => subject_reduction(proofs, inputs[0], inputs[1]),
        rule::preservation => preservation(proofs, inputs[0], inputs[1]),
        rule::reverse_step_pres_denot | rule::wt_reverse_step => {
            reverse_step(proofs, inputs[0], inputs[1], &mut Vec::new())
        }
        rule::reverse_multi_step_pres_denot | rule::wt_reverse_multi_step => {
            reverse_multi_step(proofs, inputs[0], inputs[1], &mut Vec::new())
        }
        rule::multi_step_trans => multi_step_trans(proofs, first, &inputs[1..], inputs[0]),
        rule::sub_inter_left1 | rule::sub_inter_left2 => sub_inter_left(proofs, first, inputs[0]),
        _ => unreachable!("{lemma} concludes no primitive judgment"),
    }
}
