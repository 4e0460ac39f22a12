//! What the commands share that turn one certificate into another.

use std::path::{Path, PathBuf};

use certcheck::{Certificate, Error, Prover, Verdict};

use super::limits::LimitArgs;
use super::proving::{prover_for, with_progress};
use crate::files::load;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};

#[derive(clap::Args)]
pub struct Rewriting {
    /// A valid certificate, or `-` for standard input
    #[arg(value_name = "IN")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    /// How many steps may be built, besides those of IN
    #[arg(long, value_name = "N", default_value_t = Prover::default().max_steps, help_heading = "Limits")]
    max_steps: u32,
    #[command(flatten)]
    limits: LimitArgs,
}

impl Rewriting {
    pub fn run(
        &self,
        console: &mut Console,
        work: impl FnOnce(&Prover, Certificate) -> Result<Certificate, Error>,
    ) -> Outcome {
        let mut prover = prover_for(console, &self.output, &self.limits)?;
        prover.max_steps = self.max_steps;
        rewrite(console, (&self.file, &[Verdict::Valid]), &self.output, &prover, work)
    }
}

/// Writes what `work` makes of the certificate at `path`, which must have an `accepted` verdict.
pub fn rewrite(
    console: &mut Console,
    (path, accepted): (&Path, &[Verdict]),
    output: &Output,
    prover: &Prover,
    work: impl FnOnce(&Prover, Certificate) -> Result<Certificate, Error>,
) -> Outcome {
    let (name, input) = load::judged(console, path, &prover.options, accepted)?;
    let had_comments = output.replaces_comments(path, input.bytes());
    let result = with_progress(console, &name, prover, || work(prover, input))?;
    output.write_made_of(console, path, had_comments, result.bytes())
}
