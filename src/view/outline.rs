//! Chooses the bounded part of a derivation that `show` prints, and words what surrounds it.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::legend::Legend;
use super::line::{Line, Role, labels};
use super::walk::Walk;
use super::{Root, Scene};
use crate::format::printable;
use crate::kernel::{Judgment, StepId};
use crate::notation::{Alphabet, phrases};

const MAX_STEPS: usize = 500;
const MAX_THEOREMS: usize = 100;
/// Of one step, unless it is the one that was asked for.
const MAX_PREMISES: usize = 30;
/// Of each kind: failing steps, holes and overclaiming theorems.
const MAX_FAULTS: usize = 20;
const MAX_WALKS: usize = 5;
const MAX_MESSAGE: usize = 400;

pub struct Outline<'s> {
    pub scene: &'s Scene<'s>,
    /// Where trees start: the roots, then the faults that their trees leave out.
    pub starts: Vec<Root>,
    pub walks: Vec<Walk>,
    /// The premises to print, for each step that has any.
    premises: HashMap<StepId, Vec<StepId>>,
    /// Every step that is printed, in the order in which it was chosen.
    steps: Vec<StepId>,
    /// How many premises each of those has in the file.
    counts: HashMap<StepId, usize>,
    /// What is left out.
    pub notes: Vec<Line>,
}

impl<'s> Outline<'s> {
    pub fn new(scene: &'s Scene) -> Outline<'s> {
        let mut outline = Outline {
            scene,
            starts: scene.roots.iter().copied().take(MAX_THEOREMS).collect(),
            walks: Vec::new(),
            premises: HashMap::default(),
            steps: Vec::new(),
            counts: HashMap::default(),
            notes: Vec::new(),
        };
        outline.add_nearest();
        let (walks, others) = Walk::of_witnesses(scene, &outline.steps, MAX_WALKS);
        outline.walks = walks;
        outline.note_missing("Backward walks", others, "--theorem or --step shows one");
        outline.add_faults();
        let all = scene.document.certificate.steps.node_count();
        if outline.steps.len() < all {
            let count = outline.steps.len();
            let note = format!(
                "Steps shown: {count} of {all}. --theorem, --step and --depth choose others."
            );
            outline.notes.push(Line::of(Role::Prose, note));
        }
        outline
    }

    /// Whether the step is new.
    fn print(&mut self, step: StepId) -> bool {
        let is_new = !self.counts.contains_key(&step);
        if is_new {
            self.counts.insert(step, self.scene.document.certificate.premises(step).count());
            self.steps.push(step);
        }
        is_new
    }

    /// Lists a step's premises, and returns those that are new.
    fn open(&mut self, step: StepId, limit: usize) -> Vec<StepId> {
        let listed: Vec<StepId> =
            self.scene.document.certificate.premises(step).take(limit).collect();
        let new = listed.iter().copied().filter(|&premise| self.print(premise)).collect();
        if !listed.is_empty() {
            self.premises.insert(step, listed);
        }
        new
    }

    fn add_nearest(&mut self) {
        let roots = self.starts.clone().into_iter().map(|root| (root.step, 0));
        let mut queue: VecDeque<(StepId, usize)> =
            roots.filter(|root| self.print(root.0)).collect();
        let mut rows = queue.len();
        while let Some((step, level)) = queue.pop_front() {
            if rows >= MAX_STEPS || self.scene.depth == Some(level) {
                break;
            }
            let limit = if self.is_selected(step) { MAX_STEPS } else { MAX_PREMISES };
            queue.extend(self.open(step, limit).into_iter().map(|premise| (premise, level + 1)));
            rows += self.premises(step).len();
        }
    }

    fn add_faults(&mut self) {
        let scene = self.scene;
        let later = scene.roots.iter().skip(MAX_THEOREMS);
        let theorem_differs: Vec<Root> =
            later.copied().filter(|&root| scene.theorem_differs(root)).collect();
        for &root in theorem_differs.iter().take(MAX_FAULTS) {
            self.print(root.step);
            self.starts.push(root);
        }
        self.note_missing(
            "Theorems",
            scene.roots.len() - self.starts.len(),
            "--theorem NAME shows one",
        );
        let missing = theorem_differs.len().saturating_sub(MAX_FAULTS);
        self.note_missing("Failing theorems", missing, "`certcheck check` reports them");

        let steps = &scene.document.certificate.steps;
        let mut holes: Vec<StepId> =
            if scene.is_selection { scene.needed() } else { steps.node_indices().collect() };
        holes.retain(|&step| steps[step].rule.is_none());
        for (kind, mut faults) in [("Failing steps", scene.relevant_failures()), ("Holes", holes)] {
            faults.retain(|step| !self.counts.contains_key(step));
            for &step in faults.iter().take(MAX_FAULTS) {
                if self.print(step) {
                    self.starts.push(Root { step, theorem: None });
                }
                self.open(step, MAX_PREMISES);
            }
            faults.retain(|step| !self.counts.contains_key(step));
            if let Some(&next) = faults.first() {
                let how = format!("--step {} shows the next", self.name(next));
                self.note_missing(kind, faults.len(), &how);
            }
        }
    }

    fn note_missing(&mut self, kind: &str, count: usize, how: &str) {
        if count > 0 {
            self.notes.push(Line::of(Role::Prose, format!("{kind} not shown: {count}. {how}.")));
        }
    }

    fn is_selected(&self, step: StepId) -> bool {
        self.scene.is_selection && self.scene.roots[0].step == step
    }

    /// A legend for all that is printed, which keeps terms within about `long` characters.
    pub fn legend(&self, alphabet: Alphabet, long: usize) -> Legend<'s> {
        let certificate = &self.scene.document.certificate;
        let walked = self.walks.iter().flat_map(Walk::steps);
        let steps =
            self.steps.iter().copied().chain(walked.filter(|s| !self.counts.contains_key(s)));
        let mut shown: Vec<Judgment> = steps.map(|step| self.judgment(step)).collect();
        let claims = self.starts.iter().filter(|&&root| self.scene.theorem_differs(root));
        shown.extend(claims.filter_map(|root| Some(certificate.theorems[root.theorem?].judgment)));
        let mut legend = Legend::new(self.scene, alphabet, &shown, long);
        if self.scene.is_selection {
            legend.explain_first(&shown[0]);
        }
        legend
    }

    pub fn judgment(&self, step: StepId) -> Judgment {
        self.scene.document.certificate.steps[step].judgment
    }

    pub fn name(&self, step: StepId) -> String {
        labels(self.scene).step(step)
    }

    pub fn premises(&self, step: StepId) -> &[StepId] {
        self.premises.get(&step).map_or(&[], Vec::as_slice)
    }

    /// Says how to see the premises that [`Outline::premises`] leaves out, if there are any.
    pub fn elision(&self, step: StepId) -> Option<Line> {
        let listed = self.premises(step).len();
        let count = self.counts.get(&step)? - listed;
        let more = if listed > 0 { " more" } else { "" };
        let plural = if count > 1 { "s" } else { "" };
        let command = if listed == MAX_STEPS { "certcheck slice " } else { "" };
        let note = format!(" {count}{more} premise{plural}: {command}--step {}", self.name(step));
        (count > 0).then(|| Line::of(Role::Symbols, "…").with(Role::Prose, note))
    }

    pub fn title(&self) -> Line {
        let scene = self.scene;
        let system = phrases::system(scene.document.certificate.system, Alphabet::Unicode);
        let title = format!("{}: {} (system {system})", printable(&scene.file, 200), scene.verdict);
        Line::of(Role::Heading, title)
    }

    pub fn heading(&self, start: Root) -> Line {
        let document = self.scene.document;
        let heading = match start.theorem {
            Some(at) => format!("Theorem {}", labels(self.scene).theorem(at)),
            None if self.scene.fails(start.step) => {
                format!("Failing step {}", self.name(start.step))
            }
            None if document.certificate.steps[start.step].rule.is_none() => {
                format!("Hole {}", self.name(start.step))
            }
            None => format!("Step {}", self.name(start.step)),
        };
        Line::of(Role::Heading, heading)
    }

    pub fn overclaim(&self, start: Root, legend: &mut Legend) -> Option<Line> {
        let at = start.theorem.filter(|_| self.scene.theorem_differs(start))?;
        let claim = legend.judgment(&self.scene.document.certificate.theorems[at].judgment);
        Some(
            Line::of(Role::Failure, "FAILS: its step proves something other than its claim, ")
                .then(claim),
        )
    }

    pub fn failure(&self, step: StepId) -> Option<Line> {
        let message = printable(self.scene.messages.get(&step)?, MAX_MESSAGE);
        Some(Line::of(Role::Failure, format!("FAILS {message}").trim_end()))
    }
}

/// The name of a step's rule, in the role that tells whether the step is a fault.
pub fn rule(scene: &Scene, step: StepId) -> Line {
    match scene.document.certificate.steps[step].rule {
        _ if scene.fails(step) => Line::of(Role::Failure, scene.rule_name(step)),
        Some(rule) => Line::of(Role::Rule, rule.name),
        None => Line::of(Role::Hole, "sorry: HOLE"),
    }
}
