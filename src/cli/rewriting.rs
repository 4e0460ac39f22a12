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
use crate::prover::{Proof, Proofs, Proved};
use crate::report::{Narrator, Source};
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
    text: Vec<u8>,
    pub document: Document,
}

impl Original {
    /// Reports `faults`, if there are any, and ends the command.
    pub fn refuse<T>(
        &mut self,
        console: &mut Console,
        faults: Vec<T>,
        explain: impl Fn(&Narrator, &T) -> Problem,
    ) -> Outcome {
        if faults.is_empty() {
            return Ok(());
        } else if self.text.is_empty() {
            self.text = format::list(&mut self.document, Contents::Certificate).into_bytes();
        }
        let narrator = Narrator::new(&mut self.document, Source::new(&self.text, console.alphabet));
        let shown = Options::default().errors_shown(faults.len());
        for fault in &faults[..shown] {
            human::give_up(console, &self.name, explain(&narrator, fault));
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
        let load::Loaded { name, text, document, .. } =
            load::judged(console, &self.file, &options, &[Verdict::Valid])?;
        Prover::of(console, document.certificate.system, command, |prover| prover.rewrites)?;
        Ok(Original { name, text, document })
    }

    /// Elaborates each theorem, and writes what `rewrite` makes of it under the same name.
    pub fn run(
        &self,
        console: &mut Console,
        Original { name, mut document, .. }: Original,
        mut rewrite: impl FnMut(&mut Proofs, Proof) -> Proved<Proof>,
    ) -> Outcome {
        let certificate = &mut document.certificate;
        let given = u32::try_from(certificate.steps.node_count()).unwrap_or(u32::MAX);
        let terms = std::mem::take(&mut certificate.terms);
        let mut proofs =
            Proofs::new(certificate.system, terms, self.max_steps.saturating_add(given));
        let progress = Proving::progress(&proofs);
        let mut elaborator = Elaborator::new(certificate);
        let mut roots = Vec::new();
        for (theorem, theorem_name) in
            certificate.theorems.iter().zip(document.theorem_names.iter())
        {
            let derivation = elaborator.derivation(&mut proofs, theorem.step);
            match derivation.and_then(|derivation| rewrite(&mut proofs, derivation)) {
                Ok(root) => roots.push(root),
                Err(failure) => {
                    drop(progress);
                    let quoted = console.alphabet.text(&format::quoted(theorem_name));
                    return Err(Proving::give_up(
                        console,
                        &name,
                        &proofs,
                        &failure,
                        |problem, _| {
                            problem.message = format!("theorem {quoted}: {}", problem.message);
                        },
                    ));
                }
            }
        }
        let outcomes = elaborator.outcomes();
        let (certificate, id_of) = proofs.into_numbered(&roots);
        let mut heirs = vec![None; certificate.steps.node_count()];
        for (old, proof) in outcomes {
            if let Some(new) = id_of(proof) {
                heirs[new.index()].get_or_insert(old);
            }
        }
        let rewritten = Document {
            step_names: step_names(&document.step_names, &heirs),
            origin: document.origin,
            theorem_names: document.theorem_names,
            def_names: document.def_names,
            defs: document.defs,
            ..Document::new(certificate)
        };
        let made = self.output.make(rewritten, &self.limits.options(console));
        drop(progress);
        self.output.deliver(console, &made)
    }
}

/// The author's name for each step that stands for one of the author's, and new names for the rest.
fn step_names(given: &Identifiers, heirs: &[Option<StepId>]) -> Identifiers {
    let mut fresh = (1_u64..)
        .map(|number| format!("s{number}"))
        .filter(|name| given.find(name.as_bytes()).is_none());
    let mut names = Identifiers::default();
    for heir in heirs {
        match heir {
            Some(old) => names.intern(given.get(old.index()).as_bytes()),
            None => names.intern(fresh.next().expect("numbers do not run out").as_bytes()),
        };
    }
    names
}
