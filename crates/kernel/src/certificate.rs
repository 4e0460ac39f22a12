//! Judgments, and the graph of steps that derives them.

use alloc::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Rule, System};
use crate::term::{Form, OutOfWork, Term, Terms};

/// A judgment's form and arguments, padded with [`Term::NONE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Judgment {
    pub form: &'static Form,
    pub args: [Term; 6],
}

impl Judgment {
    pub fn new(form: &'static Form, args: &[Term]) -> Judgment {
        Judgment { form, args: core::array::from_fn(|i| *args.get(i).unwrap_or(&Term::NONE)) }
    }

    pub fn args(&self) -> &[Term] {
        &self.args[..self.form.args.len()]
    }

    /// Whether they are equal up to the laws of their forms.
    pub fn is_like(&self, other: &Judgment, terms: &mut Terms) -> Result<bool, OutOfWork> {
        let mut pairs = self.args.into_iter().zip(other.args);
        pairs.try_fold(self.form == other.form, |so_far, (a, b)| Ok(so_far && terms.alike(a, b)?))
    }
}

#[derive(Clone, Copy)]
pub struct Step {
    pub judgment: Judgment,
    /// `None` is `sorry`.
    pub rule: Option<&'static Rule>,
}

impl Step {
    pub fn rule_name(&self) -> &'static str {
        self.rule.map_or("sorry", |rule| rule.name)
    }

    pub fn is_by_lemma(&self) -> bool {
        self.rule.is_some_and(|rule| rule.theory.is_lemmas)
    }
}

pub type StepId = NodeIndex;

#[derive(Clone, Copy)]
pub struct Theorem {
    pub judgment: Judgment,
    pub step: StepId,
}

/// What the kernel checks. Whoever builds it guarantees that its terms are well sorted.
#[derive(Clone)]
pub struct Certificate {
    pub system: &'static System,
    pub terms: Terms,
    /// An edge leads from a step to one of its premises.
    pub steps: DiGraph<Step, ()>,
    pub theorems: Vec<Theorem>,
}

impl Certificate {
    pub fn new(system: &'static System, mut terms: Terms) -> Certificate {
        terms.serve(system);
        Certificate { system, terms, steps: DiGraph::new(), theorems: Vec::new() }
    }

    /// Gives a step all its premises. petgraph lists a node's newest edge first.
    pub fn set_premises(&mut self, step: StepId, premises: &[StepId]) {
        for &premise in premises.iter().rev() {
            self.steps.add_edge(step, premise, ());
        }
    }

    /// In the order they were given.
    pub fn premises(&self, step: StepId) -> impl Iterator<Item = StepId> + Clone {
        self.steps.neighbors(step)
    }
}
