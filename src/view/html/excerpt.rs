//! The part of a certificate that a page holds. `data.js` describes the same fields to the script.

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use super::term_table::{Compound, Entry, Notation, TermTable};
use crate::kernel::StepId;
use crate::notation::phrases;
use crate::view::{Root, Scene};

const MAX_STEPS: usize = 4000;
const MAX_PREMISES: usize = 200;
const MAX_THEOREMS: usize = 500;
/// For each of failing steps, overclaiming theorems and holes.
const MAX_MARKED: usize = 100;
const MAX_NAME: usize = 100;
const MAX_TEXT: usize = 600;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Excerpt {
    file: String,
    origin: Option<String>,
    system: String,
    verdict: &'static str,
    totals: Totals,
    max_premises: usize,
    roots: Vec<ShownRoot>,
    /// In the order of the file.
    errors: Vec<Place>,
    steps: Vec<ShownStep>,
    notations: Vec<Notation>,
    terms: Vec<Entry>,
}

/// How many there are, whether the page holds them or not.
#[derive(Serialize)]
struct Totals {
    steps: usize,
    roots: usize,
    errors: usize,
    holes: usize,
}

#[derive(Serialize)]
struct ShownRoot {
    step: usize,
    theorem: Option<String>,
    /// What the theorem states, if its step proves something else.
    claim: Option<Compound>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Place {
    Step(usize),
    Root(usize),
}

#[derive(Serialize)]
struct ShownStep {
    id: String,
    rule: &'static str,
    judgment: Compound,
    /// The first premises, as far as the page holds them all.
    premises: Vec<usize>,
    /// How many more there are.
    omitted: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

/// The steps that the page holds, the most wanted first.
#[derive(Default)]
struct Chosen {
    steps: Vec<StepId>,
    positions: HashMap<StepId, usize>,
}

impl Chosen {
    fn add(&mut self, step: StepId) -> usize {
        *self.positions.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    /// Adds `starts`, and what is within `depth` of them until the page holds `limit` steps.
    fn grow(&mut self, scene: &Scene, starts: &[StepId], depth: Option<usize>, limit: usize) {
        let mut seen: HashSet<StepId> = starts.iter().copied().collect();
        let mut level = starts.to_vec();
        for &step in starts {
            self.add(step);
        }
        for _ in 0..depth.unwrap_or(usize::MAX) {
            let premises = |&step| scene.document.certificate.premises(step).take(MAX_PREMISES);
            level = level.iter().flat_map(premises).filter(|&step| seen.insert(step)).collect();
            if level.is_empty() {
                return;
            }
            for &step in &level {
                if self.steps.len() >= limit {
                    return;
                }
                self.add(step);
            }
        }
    }
}

/// The first theorems, and the first that overclaim wherever they are.
fn chosen_roots(scene: &Scene) -> Vec<Root> {
    let (first, rest) = scene.roots.split_at(scene.roots.len().min(MAX_THEOREMS));
    let overclaiming = rest.iter().filter(|&&root| scene.theorem_differs(root)).take(MAX_MARKED);
    first.iter().chain(overclaiming).copied().collect()
}

fn errors(scene: &Scene, roots: &[Root], failures: &[StepId], chosen: &Chosen) -> Vec<Place> {
    let document = scene.document;
    let steps = failures
        .iter()
        .map(|step| (document.step_starts.get(step.index()), Place::Step(chosen.positions[step])));
    let theorems = roots.iter().enumerate().filter(|&(_, &root)| scene.theorem_differs(root));
    let theorems = theorems.map(|(at, root)| {
        (root.theorem.and_then(|theorem| document.theorem_starts.get(theorem)), Place::Root(at))
    });
    let mut errors: Vec<_> = steps.chain(theorems).collect();
    errors.sort_by_key(|error| error.0);
    errors.into_iter().map(|error| error.1).collect()
}

impl Excerpt {
    pub fn new(scene: &Scene) -> Excerpt {
        let (document, alphabet) = (scene.document, scene.alphabet);
        let certificate = &document.certificate;
        let relevant = if scene.is_selection {
            scene.needed()
        } else {
            certificate.steps.node_indices().collect()
        };
        let is_hole = |step: &StepId| certificate.steps[*step].rule.is_none();
        let holes: Vec<StepId> = relevant.iter().copied().filter(is_hole).collect();
        let failures = scene.relevant_failures();
        let first_failures = &failures[..failures.len().min(MAX_MARKED)];
        let roots = chosen_roots(scene);
        let starts: Vec<StepId> = roots.iter().map(|root| root.step).collect();

        let mut chosen = Chosen::default();
        chosen.grow(scene, first_failures, Some(1), MAX_STEPS / 4);
        chosen.grow(scene, &holes[..holes.len().min(MAX_MARKED)], Some(0), MAX_STEPS);
        chosen.grow(scene, &starts, scene.depth, MAX_STEPS);
        if scene.depth.is_none() && relevant.len() <= MAX_STEPS {
            chosen.grow(scene, &relevant, Some(0), MAX_STEPS);
        }

        let labels = scene.labels(alphabet, MAX_NAME);
        let claims =
            roots.iter().filter_map(|root| Some(certificate.theorems[root.theorem?].judgment));
        let judgments = chosen.steps.iter().map(|&step| certificate.steps[step].judgment);
        let mut table =
            TermTable::new(scene.names(), labels, &Vec::from_iter(claims.chain(judgments)));
        let shown_root = |&root: &Root| ShownRoot {
            step: chosen.positions[&root.step],
            theorem: root.theorem.map(|at| labels.theorem(at)),
            claim: (root.theorem.filter(|_| scene.theorem_differs(root)))
                .map(|at| table.judgment(&certificate.theorems[at].judgment)),
        };
        let shown_roots = roots.iter().map(shown_root).collect();
        let shown_step = |&step: &StepId| {
            let premises = certificate.premises(step);
            let held: Vec<usize> = (premises.clone().take(MAX_PREMISES))
                .map_while(|premise| chosen.positions.get(&premise).copied())
                .collect();
            ShownStep {
                id: labels.step(step),
                rule: scene.rule_name(step),
                judgment: table.judgment(&certificate.steps[step].judgment),
                omitted: premises.count() - held.len(),
                premises: held,
                error: scene.messages.get(&step).map(|message| alphabet.prose(message, MAX_TEXT)),
            }
        };
        let steps = chosen.steps.iter().map(shown_step).collect();
        let (notations, terms) = table.finish();
        let theorem_differs =
            scene.roots.iter().filter(|&&root| scene.theorem_differs(root)).count();
        Excerpt {
            file: alphabet.prose(&scene.file, MAX_TEXT),
            origin: document.origin.as_ref().map(|origin| alphabet.prose(origin, MAX_TEXT)),
            system: phrases::system(certificate.system, alphabet),
            verdict: scene.verdict,
            totals: Totals {
                steps: relevant.len(),
                roots: scene.roots.len(),
                errors: failures.len() + theorem_differs,
                holes: holes.len(),
            },
            max_premises: MAX_PREMISES,
            errors: errors(scene, &roots, first_failures, &chosen),
            roots: shown_roots,
            steps,
            notations,
            terms,
        }
    }
}
