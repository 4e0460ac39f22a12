//! What a view of a derivation is asked to show.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use crate::format::Document;
use crate::kernel::StepId;
use crate::notation::{Alphabet, Labels, Memo, Names};

/// A certificate whose steps have been judged, and where to start looking at it.
pub struct Scene<'d> {
    pub document: &'d Document,
    pub memo: &'d Memo,
    /// The file's name and its verdict, as a report has them.
    pub file: String,
    pub verdict: &'static str,
    pub alphabet: Alphabet,
    pub roots: Vec<Root>,
    /// Whether `roots` is one theorem or step that was asked for, and not every theorem.
    pub is_selection: bool,
    /// How many levels of premises were asked for.
    pub depth: Option<usize>,
    /// The steps that break their rules, in the order of the file.
    pub failures: Vec<StepId>,
    /// For each of those, its code and message; empty past the limit on errors to explain.
    pub messages: HashMap<StepId, String>,
}

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub step: StepId,
    /// Its position among the theorems, unless a step was asked for.
    pub theorem: Option<usize>,
}

impl<'d> Scene<'d> {
    pub fn names(&self) -> Names<'d> {
        Names::of(self.document, self.memo)
    }

    /// Labels of at most `limit` characters.
    pub fn labels(&self, alphabet: Alphabet, limit: usize) -> Labels<'d> {
        Labels { document: self.document, memo: self.memo, alphabet, limit }
    }

    pub fn fails(&self, step: StepId) -> bool {
        self.messages.contains_key(&step)
    }

    pub fn rule_name(&self, step: StepId) -> &'static str {
        self.document.certificate.steps[step].rule_name()
    }

    /// Whether the root is a theorem that claims something else than its step proves.
    pub fn theorem_differs(&self, root: Root) -> bool {
        let certificate = &self.document.certificate;
        root.theorem.is_some_and(|at| {
            let (claim, proved) =
                (certificate.theorems[at].judgment, certificate.steps[root.step].judgment);
            let mut pairs = claim.args.into_iter().zip(proved.args);
            claim.form != proved.form
                || !pairs.all(|(a, b)| certificate.terms.are_known_alike(a, b))
        })
    }

    /// The steps within `depth` premises of `starts`, nearest first, and at most `limit` of them.
    pub fn nearest(
        &self,
        starts: impl IntoIterator<Item = StepId>,
        depth: Option<usize>,
        limit: usize,
    ) -> Vec<StepId> {
        let mut seen = HashSet::default();
        let mut queue: VecDeque<(StepId, usize)> =
            starts.into_iter().filter(|&step| seen.insert(step)).map(|step| (step, 0)).collect();
        let mut steps = Vec::new();
        while let Some((step, level)) = queue.pop_front().filter(|_| steps.len() < limit) {
            steps.push(step);
            if depth.is_none_or(|depth| level < depth) {
                let premises = self
                    .document
                    .certificate
                    .premises(step)
                    .filter(|&premise| seen.insert(premise));
                queue.extend(premises.map(|premise| (premise, level + 1)));
            }
        }
        steps
    }

    /// Every step that the roots depend on.
    pub fn needed(&self) -> Vec<StepId> {
        self.nearest(self.roots.iter().map(|root| root.step), None, usize::MAX)
    }

    /// The failures that a view must show: all of them, or those below the selection.
    pub fn relevant_failures(&self) -> Vec<StepId> {
        if !self.is_selection || self.failures.is_empty() {
            return self.failures.clone();
        }
        let needed: HashSet<StepId> = self.needed().into_iter().collect();
        self.failures.iter().copied().filter(|step| needed.contains(step)).collect()
    }
}
