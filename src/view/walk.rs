//! The backward walk of a completeness witness: each reduction, and the choice made at each β.

use std::iter::successors;

use foldhash::{HashMap, HashSet};

use super::Scene;
use super::legend::Legend;
use super::line::{Line, Role, labels};
use super::outline::rule;
use crate::builtin::afp::{
    APP, COMPLETE_SEM, COMPLETE_WT, LAM, MULTI_STEP, REDUCE, REV_SUBST_SEM, REV_SUBST_WT,
};
use crate::kernel::StepId;
use crate::rule;
use crate::term::{Form, Notation, Term};

/// How many reductions are shown at each end of a long run.
const END: usize = 50;
const MAX_CHOICES: usize = 4;
/// How deep in a term a redex is looked for.
const MAX_CONTEXT: usize = 10_000;

/// The `rev_subst_*` steps that choose differently, by their form and `[variable, value, body]`.
type Choices = HashMap<(&'static Form, [Term; 3]), Vec<StepId>>;

/// The notations are for the arguments of a witness, and for those of a `rev_subst_*` step.
struct Wording {
    start: Notation,
    choice: Notation,
    noun: &'static str,
}

static FOR_TYPES: Wording = Wording {
    start: Notation::parse(0, "From the value {2} : {3}, the last reduction first:").unwrap(),
    choice: Notation::parse(0, "{2} : {6}").unwrap(),
    noun: "type",
};
static FOR_TABLES: Wording = Wording {
    start: Notation::parse(0, "From the value {2}, meaning {3}, the last reduction first:")
        .unwrap(),
    choice: Notation::parse(0, "{2} := {6}").unwrap(),
    noun: "meaning",
};
static VARIABLE: Notation = Notation::parse(0, "{1}").unwrap();

pub struct Walk {
    witness: StepId,
    is_typing: bool,
    /// The last reduction first.
    reductions: Vec<Reduction>,
    /// The length of the run, and the `multi_step` that starts what is left out of it.
    length: usize,
    rest: Option<StepId>,
}

struct Reduction {
    number: usize,
    step: StepId,
    /// The step that contracts the redex.
    contraction: StepId,
    /// For a β, its `[variable, value, body]`.
    redex: Option<[Term; 3]>,
    choices: Vec<StepId>,
}

fn choices(scene: &Scene) -> Choices {
    let steps = &scene.document.certificate.steps;
    let mut choices = Choices::default();
    for step in steps.node_indices() {
        let (form, [_, variable, value, body, _, chosen]) =
            (steps[step].judgment.form, steps[step].judgment.args);
        if form == &REV_SUBST_WT || form == &REV_SUBST_SEM {
            let known = choices.entry((form, [variable, value, body])).or_default();
            if known.len() <= MAX_CHOICES
                && known.iter().all(|&other| steps[other].judgment.args[5] != chosen)
            {
                known.push(step);
            }
        }
    }
    choices
}

/// The reductions of a witness in order, each with the step that cites it.
fn run(scene: &Scene, witness: StepId) -> Vec<(StepId, StepId)> {
    let certificate = &scene.document.certificate;
    let (mut run, mut seen) = (Vec::new(), HashSet::default());
    let mut pending: Vec<_> = certificate.premises(witness).take(1).map(|s| (s, witness)).collect();
    while let Some((step, parent)) = pending.pop() {
        let judgment = &certificate.steps[step].judgment;
        if judgment.form == &REDUCE {
            run.push((step, parent));
        } else if judgment.form == &MULTI_STEP && seen.insert(step) {
            let before = pending.len();
            pending.extend(certificate.premises(step).map(|premise| (premise, step)));
            pending[before..].reverse();
            // A stretch of the run that is stated but not derived.
            if pending.len() == before && judgment.args[0] != judgment.args[1] {
                run.push((step, parent));
            }
        }
    }
    run
}

impl Walk {
    /// The walks of the first `limit` witnesses among `steps`, and how many others there are.
    pub fn of_witnesses(scene: &Scene, steps: &[StepId], limit: usize) -> (Vec<Walk>, usize) {
        let form = |step: StepId| scene.document.certificate.steps[step].judgment.form;
        let is_witness = |&step: &StepId| [&COMPLETE_WT, &COMPLETE_SEM].contains(&form(step));
        let mut known = None;
        let walk = |witness| {
            let choices = known.get_or_insert_with(|| choices(scene));
            Walk::new(scene, witness, form(witness) == &COMPLETE_WT, choices)
        };
        let mut witnesses = steps.iter().copied().filter(is_witness);
        (witnesses.by_ref().take(limit).map(walk).collect(), witnesses.count())
    }

    fn new(scene: &Scene, witness: StepId, is_typing: bool, choices: &Choices) -> Walk {
        let certificate = &scene.document.certificate;
        let (steps, terms) = (&certificate.steps, &certificate.terms);
        let form = if is_typing { &REV_SUBST_WT } else { &REV_SUBST_SEM };
        let run = run(scene, witness);
        let inner = |&step: &StepId| {
            certificate.premises(step).next().filter(|&next| steps[next].judgment.form == &REDUCE)
        };
        let reduction = |at: usize| {
            let step = run[at].0;
            let contraction =
                successors(Some(step), inner).take(MAX_CONTEXT).last().unwrap_or(step);
            let redex = terms
                .args(steps[contraction].judgment.args[0], &APP)
                .filter(|_| scene.rule_name(contraction) == rule::beta)
                .and_then(|[function, value, _]| {
                    terms.args(function, &LAM).map(|[variable, body, _]| [variable, value, body])
                });
            let choices = redex.and_then(|redex| choices.get(&(form, redex)).cloned());
            Reduction {
                number: at + 1,
                step,
                contraction,
                redex,
                choices: choices.unwrap_or_default(),
            }
        };
        let kept = (0..run.len()).rev().filter(|&at| at < END || at + END >= run.len());
        Walk {
            witness,
            is_typing,
            reductions: kept.map(reduction).collect(),
            length: run.len(),
            rest: (run.len() > 2 * END).then(|| run[END].1),
        }
    }

    /// The steps whose terms the walk prints.
    pub fn steps(&self) -> impl Iterator<Item = StepId> {
        self.reductions.iter().flat_map(|each| each.choices.iter().copied().chain([each.step]))
    }

    pub fn heading(&self, scene: &Scene) -> Line {
        let name = labels(scene).step(self.witness);
        Line::of(Role::Heading, format!("The backward walk of {name}"))
    }

    /// Each line with its level of indentation.
    pub fn lines(&self, scene: &Scene, legend: &mut Legend) -> Vec<(usize, Line)> {
        let steps = &scene.document.certificate.steps;
        let name = |step| labels(scene).step(step);
        let cited = |step, by| {
            let failing = if scene.fails(step) || scene.fails(by) { " FAILS" } else { "" };
            let line = Line::of(Role::Prose, "  [").with(Role::Step, name(step));
            let line = line.with(Role::Prose, ", ").then(rule(scene, by));
            line.with(Role::Failure, failing).with(Role::Prose, "]")
        };
        let Wording { start, choice, noun } = if self.is_typing { &FOR_TYPES } else { &FOR_TABLES };
        let mut lines = vec![(0, legend.notation(start, &steps[self.witness].judgment.args))];
        for each in &self.reductions {
            if let Some(rest) = self.rest.filter(|_| each.number == END) {
                let note =
                    format!(" {} more reductions: --step {}", self.length - 2 * END, name(rest));
                lines.push((0, Line::of(Role::Symbols, "…").with(Role::Prose, note)));
            }
            let line = Line::of(Role::Prose, format!("{}. ", each.number))
                .then(legend.judgment(&steps[each.step].judgment));
            lines.push((0, line.then(cited(each.step, each.contraction))));
            // The same redex may come up twice in a run, and a step does not say which it is for.
            let verb =
                if each.choices.len() > 1 { "one choice for this redex: " } else { "chooses " };
            for &step in each.choices.iter().take(MAX_CHOICES) {
                let chosen = legend.notation(choice, &steps[step].judgment.args);
                lines.push((1, Line::of(Role::Prose, verb).then(chosen).then(cited(step, step))));
            }
            if each.choices.len() > MAX_CHOICES {
                lines.push((1, Line::of(Role::Prose, "the file has more choices for this redex")));
            }
            if let Some(redex) = each.redex.filter(|_| each.choices.is_empty()) {
                let note = format!("the file does not record the {noun} chosen for ");
                lines.push((
                    1,
                    Line::of(Role::Prose, note).then(legend.notation(&VARIABLE, &redex)),
                ));
            }
        }
        if self.reductions.iter().any(|each| each.redex.is_some() && each.choices.is_empty()) {
            let note = "`certcheck prove --witness --every-beta` records every choice.";
            lines.push((0, Line::of(Role::Prose, note)));
        }
        lines
    }
}
