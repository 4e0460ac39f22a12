//! What the commands that build derivations share: limits, progress, and the way out.

use super::console::{Console, Exit, Outcome};
use super::limits::LimitArgs;
use super::output::Output;
use super::progress::Progress;
use super::{errors, human};
use crate::format::Document;
use crate::prover::{DEFAULT_FUEL, Failure, Proof, Proofs, Proved};
use crate::view::Printer;
use crate::{Options, Problem};

#[derive(clap::Args)]
pub struct Proving {
    #[command(flatten)]
    pub output: Output,
    /// How many reductions a program may take, or questions a search may ask
    #[arg(long, value_name = "N", default_value_t = DEFAULT_FUEL, help_heading = "Limits")]
    pub fuel: u64,
    /// How many steps may be built
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS, help_heading = "Limits")]
    max_steps: u32,
    #[command(flatten)]
    limits: LimitArgs,
}

/// A derivation of each theorem, with the theorem's name.
pub type Theorems = Vec<(String, Proof)>;

pub const DEFAULT_MAX_STEPS: u32 = 10_000_000;
const TERM_WIDTH: usize = 70;

impl Proving {
    pub fn options(&self, console: &Console) -> Options {
        self.limits.options(console)
    }

    /// Takes the terms out of `document`, to build new derivations about them.
    pub fn proofs(&self, document: &mut Document) -> Proofs {
        let certificate = &mut document.certificate;
        Proofs::new(certificate.system, std::mem::take(&mut certificate.terms), self.max_steps)
    }

    pub fn progress(proofs: &Proofs) -> Progress {
        Progress::start("{human_pos} reductions and steps", 0, &proofs.activity, true)
    }

    /// Reports a failure, which `place` may add a place in the file called `name` to.
    pub fn give_up(
        console: &mut Console,
        name: &str,
        proofs: &Proofs,
        failure: &Failure,
        place: impl FnOnce(&mut Problem, &Failure),
    ) -> Exit {
        let mut problem =
            errors::failure(failure, &Printer::new(&proofs.terms, console.alphabet, TERM_WIDTH));
        place(&mut problem, failure);
        human::give_up(console, name, problem)
    }

    /// Builds theorems about the terms of `document`, has the kernel check them, and writes them.
    pub fn run(
        &self,
        console: &mut Console,
        name: &str,
        mut document: Document,
        build: impl FnOnce(&mut Proofs) -> Proved<Theorems>,
        place: impl FnOnce(&mut Problem, &Failure),
    ) -> Outcome {
        let mut proofs = self.proofs(&mut document);
        let progress = Proving::progress(&proofs);
        let theorems = match build(&mut proofs) {
            Ok(theorems) => theorems,
            Err(failure) => {
                drop(progress);
                return Err(Proving::give_up(console, name, &proofs, &failure, place));
            }
        };
        let certificate =
            proofs.into_certificate(&Vec::from_iter(theorems.iter().map(|theorem| theorem.1)));
        let document = document
            .with_derivation(certificate, theorems.iter().map(|theorem| theorem.0.as_str()));
        let made = self.output.make(document, &self.options(console));
        drop(progress);
        self.output.deliver(console, &made)
    }
}
