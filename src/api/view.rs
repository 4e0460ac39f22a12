//! Renderings of a derivation, and parts of one.

use super::Certificate;
use super::certificate::require;
use crate::format::{Identifiers, closest, quoted};
use crate::kernel::{StepId, Theorem};
use crate::options::Encoding;
use crate::report::{Error, Statistics, Verdict, codes, reliance};
use crate::transform::slice;
use crate::view::{self, Root, Scene};

/// A failing step keeps the derivations of its premises in a slice that has at most so many steps.
const SMALL_SLICE: usize = 50;

/// What to show of a certificate: all its theorems, until one theorem or step is chosen.
/// However large the certificate is, a rendering is of bounded size, and says what it leaves out.
///
/// ```
/// let certificate = certcheck::Prover::default().decide("(wt (env) (+ 1 2) 3)")?;
/// let tree = certificate.view().theorem("goal")?.text(80, false);
/// assert!(tree.contains("∅ ⊢ 1 + 2 : 3") && tree.contains("wt_prim"));
/// # Ok::<(), certcheck::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct View<'c> {
    certificate: &'c Certificate,
    title: String,
    root: Option<Root>,
    depth: Option<usize>,
}

impl Certificate {
    /// A view of all of it.
    pub fn view(&self) -> View<'_> {
        View { certificate: self, title: "certificate".to_owned(), root: None, depth: None }
    }

    /// Counts steps, depth and sharing. It changes nothing that can be seen, but memoises.
    pub fn statistics(&mut self) -> Statistics {
        let budget = self.options.limits.work_budget(self.document.size);
        let rests_on = reliance(&mut self.document.certificate, budget);
        Statistics::of(&self.view().scene(), rests_on)
    }
}

fn find(what: &str, name: &str, names: &Identifiers) -> Result<usize, Error> {
    names.find(name.as_bytes()).ok_or_else(|| {
        let hint = closest(name, names.iter())
            .map_or(String::new(), |meant| format!("; did you mean {}?", quoted(meant)));
        Error::refusal(format!("there is no {what} called {}{hint}", quoted(name)))
    })
}

impl<'c> View<'c> {
    /// Calls the certificate `title`, which is usually the name of its file.
    pub fn title(self, title: &str) -> View<'c> {
        View { title: self.certificate.options.alphabet().prose(title, usize::MAX), ..self }
    }

    /// Shows only this theorem.
    pub fn theorem(self, name: &str) -> Result<View<'c>, Error> {
        let at = find("theorem", name, &self.certificate.document.theorem_names)?;
        Ok(View { root: Some(self.root_of(at)), ..self })
    }

    /// Shows only this step, and what it rests on.
    pub fn step(self, name: &str) -> Result<View<'c>, Error> {
        let step = StepId::new(find("step", name, &self.certificate.document.step_names)?);
        Ok(View { root: Some(Root { step, theorem: None }), ..self })
    }

    /// Shows only so many levels of premises.
    pub fn depth(self, levels: usize) -> View<'c> {
        View { depth: Some(levels), ..self }
    }

    /// A tree for a terminal, perhaps with ANSI colours. The width is taken to be 20 to 500 columns.
    pub fn text(&self, width: usize, colors: bool) -> String {
        // Terms are spelt out in proportion to the width, so this bounds the output.
        view::text(&self.scene(), width.clamp(20, 500), colors)
    }

    /// A document of inference figures, for pdflatex.
    pub fn latex(&self) -> String {
        view::latex(&self.scene())
    }

    /// One self-contained web page.
    pub fn html(&self) -> String {
        view::html(&self.scene())
    }

    /// A graph for Graphviz.
    pub fn dot(&self) -> String {
        view::dot(&self.scene())
    }

    /// What the chosen theorem or step needs, as a certificate of its own. Steps that are cut off
    /// become `sorry`.
    pub fn slice(&self, encoding: Encoding) -> Result<Certificate, Error> {
        let root = self.root.ok_or_else(|| Error::refusal("a slice needs a theorem or a step"))?;
        let (scene, Certificate { document, options, .. }) = (self.scene(), self.certificate);
        let of_step =
            Theorem { judgment: document.certificate.steps[root.step].judgment, step: root.step };
        let (theorem, name) = match root.theorem {
            Some(at) => (document.certificate.theorems[at], document.theorem_names.get(at)),
            None => (of_step, document.step_name(root.step)),
        };
        let kept = kept_in_slice(&scene, root);
        let fails = scene.theorem_differs(root) || kept.iter().any(|&step| scene.fails(step));
        let written = Certificate::write(slice(document, &kept, theorem, name), encoding, options);
        require(
            written,
            if fails { &[Verdict::Invalid] } else { &[Verdict::Valid, Verdict::Incomplete] },
        )
    }

    fn root_of(&self, theorem: usize) -> Root {
        Root {
            step: self.certificate.document.certificate.theorems[theorem].step,
            theorem: Some(theorem),
        }
    }

    fn scene(&self) -> Scene<'c> {
        let Certificate { document, findings, report, options, memo, .. } = self.certificate;
        let every_theorem =
            || (0..document.certificate.theorems.len()).map(|at| self.root_of(at)).collect();
        let mut failures = Vec::from_iter(findings.failed_steps().iter().map(|failed| failed.0));
        failures.sort_unstable_by_key(|step| document.step_starts[step.index()]);
        let explained =
            report.errors().iter().filter(|problem| problem.code != &codes::THEOREM_DIFFERS);
        let explanations = explained.map(|problem| {
            let reason =
                problem.message().split_once("`: ").map_or(problem.message(), |parts| parts.1);
            format!("{}: {reason}", problem.error_code())
        });
        let explanations = explanations.chain(std::iter::repeat(String::new()));
        Scene {
            messages: failures.iter().copied().zip(explanations).collect(),
            failures,
            roots: self.root.map_or_else(every_theorem, |root| vec![root]),
            is_selection: self.root.is_some(),
            depth: self.depth,
            verdict: report.verdict().name(),
            alphabet: options.alphabet(),
            file: self.title.clone(),
            memo,
            document,
        }
    }
}

/// A failure depends only on what the premises state, so it needs none of their steps.
fn kept_in_slice(scene: &Scene, root: Root) -> Vec<StepId> {
    let fails_itself = scene.fails(root.step) || scene.theorem_differs(root);
    let limit = if fails_itself && scene.depth.is_none() { SMALL_SLICE + 1 } else { usize::MAX };
    let steps = scene.nearest([root.step], scene.depth, limit);
    let distracts = steps.len() == limit || steps[1..].iter().any(|&step| scene.fails(step));
    if limit < usize::MAX && distracts { vec![root.step] } else { steps }
}
