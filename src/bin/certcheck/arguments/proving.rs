//! What the commands that build derivations share: limits and progress.

use certcheck::{Contents, Error, Prover};

use super::limits::LimitArgs;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};
use crate::terminal::human;
use crate::terminal::progress::Progress;

#[derive(clap::Args)]
pub struct Proving {
    #[command(flatten)]
    pub output: Output,
    /// How many reductions a program may take, or questions a search may ask
    #[arg(long, value_name = "N", default_value_t = Prover::default().fuel, help_heading = "Limits")]
    fuel: u64,
    /// How many steps may be built
    #[arg(long, value_name = "N", default_value_t = Prover::default().max_steps, help_heading = "Limits")]
    max_steps: u32,
    #[command(flatten)]
    limits: LimitArgs,
}

impl Proving {
    pub fn prover(&self, console: &mut Console) -> Outcome<Prover> {
        let mut prover = prover_for(console, &self.output, &self.limits)?;
        (prover.fuel, prover.max_steps) = (self.fuel, self.max_steps);
        Ok(prover)
    }
}

/// A prover whose results can go to `output`.
pub fn prover_for(console: &mut Console, output: &Output, limits: &LimitArgs) -> Outcome<Prover> {
    let mut prover = Prover::default();
    prover.encoding = output.prepare_for(console, Contents::Certificate)?;
    prover.options = limits.options(console);

    Ok(prover)
}

/// Does the prover's `work` on the input called `name`, and reports its failure.
pub fn with_progress<T>(
    console: &mut Console,
    name: &str,
    prover: &Prover,
    work: impl FnOnce() -> Result<T, Error>,
) -> Outcome<T> {
    let progress = Progress::start("{human_pos} reductions and steps", 0, &prover.activity, true);
    let outcome = work();
    drop(progress);
    outcome.map_err(|error| human::give_up(console, error.named(name)))
}
