//! `certcheck translate`

use super::prove::Target;
use crate::arguments::rewriting::Rewriting;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck translate certs/typing.cert --to sem
  certcheck translate certs/proved/two_calls.steps.cert --to wt -o typed.cert

Exit codes:
  0  a certificate was checked and written
  1  IN is wrong or unfinished, or one of its theorems has no translation
  2  IN is unchecked, the result is past a limit, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// The semantics to state each theorem in
    #[arg(long, value_enum, value_name = "JUDGMENT")]
    to: Target,
    #[command(flatten)]
    rewriting: Rewriting,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.rewriting.run(console, |prover, input| prover.translate(input, args.to.into()))
}
