//! Certificates from certificates.

use super::certificate::require;
use super::{Certificate, Prover};
use crate::format::{self, Document, Identifiers, Revision, decode, item_span, quoted};
use crate::kernel::StepId;
use crate::options::{Encoding, Options};
use crate::registry;
use crate::report::{Error, Explainer, Problem, Report, Verdict};
use crate::search::{Failure, Proofs};
use crate::systems::Semantics;
use crate::systems::untyped::transform::{Elaborator, Translator, is_primitive};
use crate::transform::{Graft, derive_holes};

impl Prover {
    /// Replaces each `sorry` of an incomplete certificate with a derivation. In text, every other
    /// byte stays as it was. The error has a problem for each hole that is false or too hard.
    pub fn fill(&self, certificate: Certificate) -> Result<Certificate, Error> {
        let accepted = [Verdict::Valid, Verdict::Incomplete];
        let Certificate { bytes, mut document, .. } = certificate.into_text(&accepted)?;
        let mut proofs = self.proofs(&mut document, 0);
        let decider = registry::entry(proofs.system).decider;
        let failed = match derive_holes(decider, &mut proofs, &document.certificate, self.fuel) {
            Ok(replaced) => {
                let revision =
                    Graft { replaced, ..Graft::default() }.apply(&mut document, proofs, "fill");
                return self.revise(&bytes, document, &revision);
            }
            Err(failed) => failed,
        };
        let text = decode(&bytes);
        let source = registry::source(&text, self.options.alphabet());
        let is_false = |failure: &Failure| matches!(failure, Failure::Refuted(_));
        let explain = |(hole, failure): &(StepId, Failure)| {
            let mut problem = self.problem(&proofs, failure);
            let span = item_span(&text, document.step_starts[hole.index()] as usize);
            let fault = match failure {
                Failure::Refuted(_) => "false",
                Failure::Undeclared(_) => "undecided",
                _ => "too hard",
            };
            let label = format!("the hole {} is {fault}", quoted(document.step_name(*hole)));
            source.label(&mut problem, span, source.alphabet.text(&label));
            problem
        };
        let wrong = failed.iter().filter(|(_, failure)| is_false(failure)).count();
        let hard = failed.len() - wrong;
        let summary =
            format!("nothing was written; holes that are false: {wrong}, too hard: {hard}");
        Err(Error::of_input(
            Report::of_problems(failed.iter().map(explain).collect()),
            Some(summary),
        ))
    }

    /// Replaces each step by a lemma, in a valid certificate, with primitive steps. In text, every
    /// other byte stays as it was.
    pub fn elaborate(&self, certificate: Certificate) -> Result<Certificate, Error> {
        let (bytes, mut document) = open(certificate, "elaborate")?;
        let steps = &document.certificate.steps;
        let stay = Vec::from_iter(
            steps.node_indices().filter(|&step| !is_primitive(steps[step].judgment.form)),
        );
        let copied = steps.node_count();
        self.refuse(&bytes, &mut document, &stay, |explainer, &step| {
            explainer.not_elaborable(step)
        })?;

        let mut proofs = self.proofs(&mut document, copied);
        let mut elaborator = Elaborator::new(&document.certificate);
        let unused =
            elaborator.unused().into_iter().map(|step| (step, "step", document.step_name(step)));
        for (step, kind, name) in theorems(&document).chain(unused) {
            let outcome = elaborator.derivation(&mut proofs, step);
            outcome.map_err(|failure| self.problem_of(kind, name, &proofs, &failure))?;
        }
        let revision = elaborator.graft().apply(&mut document, proofs, "s");
        self.revise(&bytes, document, &revision)
    }

    /// Restates each theorem of a valid certificate in another semantics, and proves it there.
    pub fn translate(&self, certificate: Certificate, to: Semantics) -> Result<Certificate, Error> {
        let (bytes, mut document) = open(certificate, "translate")?;
        let (certificate, mut obstacles) = (&mut document.certificate, Vec::new());
        certificate.terms.budget = certificate.terms.budget.max(8 * u64::from(self.max_steps));
        for (at, theorem) in certificate.theorems.iter().enumerate() {
            let obstacle = to.obstacle(
                registry::entry(certificate.system).semantics,
                &mut certificate.terms,
                &theorem.judgment,
            );
            let too_large =
                |_| Error::refusal("the theorems are too large; `--max-steps` raises the limit");
            obstacles.extend(obstacle.map_err(too_large)?.map(|obstacle| (at, obstacle)));
        }
        let copied = certificate.steps.node_count();
        self.refuse(&bytes, &mut document, &obstacles, |explainer, (at, obstacle)| {
            explainer.not_translatable(*at, obstacle)
        })?;

        let mut proofs = self.proofs(&mut document, copied);
        // A reduction takes two steps at the least.
        let mut translator = Translator::new(to, u64::from(self.max_steps) / 2);
        let (mut elaborator, mut roots) = (Elaborator::new(&document.certificate), Vec::new());
        for (step, kind, name) in theorems(&document) {
            let derivation = elaborator.derivation(&mut proofs, step);
            let root =
                derivation.and_then(|derivation| translator.translate(&mut proofs, derivation));
            roots.push(root.map_err(|failure| self.problem_of(kind, name, &proofs, &failure))?);
        }
        let (certificate, placed) = proofs.into_placed(&roots);
        let mut originals = vec![None; certificate.steps.node_count()];
        for (old, proof) in elaborator.outcomes() {
            if let Some(new) = placed.step(proof) {
                originals[new.index()].get_or_insert(old);
            }
        }
        self.write(Document {
            step_names: step_names(&document.step_names, &originals),
            origin: document.origin,
            theorem_names: document.theorem_names,
            def_names: document.def_names,
            defs: document.defs,
            ..Document::new(certificate)
        })
    }

    fn problem_of(&self, kind: &str, name: &str, proofs: &Proofs, failure: &Failure) -> Problem {
        let (problem, name) =
            (self.problem(proofs, failure), self.options.alphabet().text(&quoted(name)));
        Problem { message: format!("{kind} {name}: {}", problem.message), ..problem }
    }

    /// Fails with an explanation of each of the first `faults`, if there are any.
    fn refuse<T>(
        &self,
        file: &[u8],
        document: &mut Document,
        faults: &[T],
        explain: impl Fn(&Explainer, &T) -> Problem,
    ) -> Result<(), Error> {
        if faults.is_empty() {
            return Ok(());
        }
        let text = decode(file);
        let explainer = Explainer::new(document, registry::source(&text, self.options.alphabet()));
        let (shown, rest) = faults.split_at(Options::default().errors_shown(faults.len()));
        let more = match rest.len() {
            0 => String::new(),
            1 => "; 1 more error not shown".to_owned(),
            count => format!("; {count} more errors not shown"),
        };
        let report =
            Report::of_problems(shown.iter().map(|fault| explain(&explainer, fault)).collect());
        Err(Error::of_input(report, Some(format!("nothing was written{more}"))))
    }

    /// `file` with the changes that `document` has had since it was read from it.
    fn revise(
        &self,
        file: &[u8],
        document: Document,
        revision: &Revision,
    ) -> Result<Certificate, Error> {
        let bytes = format::splice(file, &document, revision);
        let options = self.result_options().knowing(document.certificate.system);
        drop(document);
        let revised = require(Certificate::judge(bytes, &options), &[Verdict::Valid])?;
        if self.encoding == Encoding::Binary { self.write(revised.document) } else { Ok(revised) }
    }
}

/// Its text and its document, if `command` can work on it.
fn open(certificate: Certificate, command: &str) -> Result<(Vec<u8>, Document), Error> {
    let Certificate { bytes, document, .. } = certificate.into_text(&[Verdict::Valid])?;
    registry::entry(document.certificate.system).require_intersections(command)?;
    Ok((bytes, document))
}

fn theorems(document: &Document) -> impl Iterator<Item = (StepId, &str, &str)> {
    let named = document.certificate.theorems.iter().zip(document.theorem_names.iter());
    named.map(|(theorem, name)| (theorem.step, "theorem", name))
}

/// The author's name for each step that stands for one of the author's, and new names for the rest.
fn step_names(given: &Identifiers, originals: &[Option<StepId>]) -> Identifiers {
    let mut fresh = (1_u64..)
        .map(|number| format!("s{number}"))
        .filter(|name| given.find(name.as_bytes()).is_none());
    let mut names = Identifiers::default();
    for original in originals {
        match original {
            Some(old) => names.intern(given.get(old.index()).as_bytes()),
            None => names.intern(fresh.next().expect("numbers do not run out").as_bytes()),
        };
    }
    names
}
