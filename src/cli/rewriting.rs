//! What `elaborate` and `translate` share: a valid certificate in, one without lemmas out.

use std::path::PathBuf;

use super::console::{Console, Exit, Outcome};
use super::limits::LimitArgs;
use super::output::Output;
use super::provers::Prover;
use super::proving::{DEFAULT_MAX_STEPS, Proving};
use super::{human, load};
use crate::format::{self, Contents, Document, Identifiers};
use crate::kernel::StepId;
use crate::prover::{Failure, Proof, Proofs, Proved};
use crate::report::{Explainer, Source};
use crate::transform::Elaborator;
use crate::{Options, Problem, Verdict};

#[derive(clap::Args)]
pub struct Rewriting {
    /// A valid certificate, or `-` for standard input
    #[arg(value_name = "IN")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    /// How many steps may be built, besides those of IN
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS, help_heading = "Limits")]
    pub max_steps: u32,
    #[command(flatten)]
    limits: LimitArgs,
}

/// The certificate that is to be rewritten.
pub struct Original {
    name: String,
    bytes: Vec<u8>,
    pub document: Document,
}

impl Original {
    fn give_up(
        &self,
        console: &mut Console,
        proofs: &Proofs,
        failure: &Failure,
        kind: &str,
        name: &str,
    ) -> Exit {
        let name = console.alphabet.text(&format::quoted(name));
        Proving::give_up(console, &self.name, proofs, failure, |problem, _| {
            problem.message = format!("{kind} {name}: {}", problem.message);
        })
    }

    /// Reports `faults`, if there are any, and ends the command.
    pub fn refuse<T>(
        &mut self,
        console: &mut Console,
        faults: Vec<T>,
        explain: impl Fn(&Explainer, &T) -> Problem,
    ) -> Outcome {
        if faults.is_empty() {
            return Ok(());
        }
        let text = format::decode(&self.bytes);
        let explainer = Explainer::new(&mut self.document, Source::new(&text, console.alphabet));
        let shown = Options::default().errors_shown(faults.len());
        for fault in &faults[..shown] {
            human::give_up(console, &self.name, explain(&explainer, fault));
        }
        let more = match faults.len() - shown {
            0 => String::new(),
            rest => format!("; {} not shown", human::counted(rest, "more error")),
        };
        console.fail(&format!("nothing was written{more}"));
        Err(Exit(1))
    }
}

impl Rewriting {
    pub fn load(&self, console: &mut Console, command: &str) -> Outcome<Original> {
        let options = self.limits.options(console);
        self.output.prepare_for(console, Contents::Certificate)?;
        let load::Loaded { name, bytes, document, .. } =
            load::judged(console, &self.file, &options, &[Verdict::Valid])?.into_text();
        Prover::of(console, document.certificate.system, command, |prover| prover.rewrites)?;
        Ok(Original { name, bytes, document })
    }

    /// Takes the terms out of `document`, with room for its own steps besides the new ones.
    fn proofs(&self, document: &mut Document) -> Proofs {
        let certificate = &mut document.certificate;
        let given = u32::try_from(certificate.steps.node_count()).unwrap_or(u32::MAX);
        let terms = std::mem::take(&mut certificate.terms);
        Proofs::new(certificate.system, terms, self.max_steps.saturating_add(given))
    }

    /// Replaces the steps by lemmas, in the author's own text.
    pub fn elaborate(&self, console: &mut Console, mut original: Original) -> Outcome {
        let mut proofs = self.proofs(&mut original.document);
        let progress = Proving::progress(&proofs);
        let document = &original.document;
        let mut elaborator = Elaborator::new(&document.certificate);
        let unused = elaborator.unused().into_iter();
        let unused = unused.map(|step| (step, "step", document.step_name(step)));
        for (step, kind, name) in theorems(document).chain(unused) {
            if let Err(failure) = elaborator.derivation(&mut proofs, step) {
                drop(progress);
                return Err(original.give_up(console, &proofs, &failure, kind, name));
            }
        }
        let revision = elaborator.graft().apply(&mut original.document, proofs, "s");
        let options = self.limits.options(console);
        let made = self.output.revise(&original.bytes, original.document, &revision, &options);
        drop(progress);
        self.output.deliver_over(console, &made, &self.file, &original.bytes)
    }

    /// Elaborates each theorem, and writes what `rewrite` makes of it under the same name.
    pub fn run(
        &self,
        console: &mut Console,
        mut original: Original,
        mut rewrite: impl FnMut(&mut Proofs, Proof) -> Proved<Proof>,
    ) -> Outcome {
        let mut proofs = self.proofs(&mut original.document);
        let progress = Proving::progress(&proofs);
        let mut elaborator = Elaborator::new(&original.document.certificate);
        let mut roots = Vec::new();
        for (step, kind, name) in theorems(&original.document) {
            let derivation = elaborator.derivation(&mut proofs, step);
            match derivation.and_then(|derivation| rewrite(&mut proofs, derivation)) {
                Ok(root) => roots.push(root),
                Err(failure) => {
                    drop(progress);
                    return Err(original.give_up(console, &proofs, &failure, kind, name));
                }
            }
        }
        let outcomes = elaborator.outcomes();
        let (certificate, placed) = proofs.into_placed(&roots);
        let mut originals = vec![None; certificate.steps.node_count()];
        for (old, proof) in outcomes {
            if let Some(new) = placed.step(proof) {
                originals[new.index()].get_or_insert(old);
            }
        }
        let document = original.document;
        let rewritten = Document {
            step_names: step_names(&document.step_names, &originals),
            origin: document.origin,
            theorem_names: document.theorem_names,
            def_names: document.def_names,
            defs: document.defs,
            ..Document::new(certificate)
        };
        let made = self.output.make(rewritten, &self.limits.options(console));
        drop(progress);
        self.output.deliver_over(console, &made, &self.file, &original.bytes)
    }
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
