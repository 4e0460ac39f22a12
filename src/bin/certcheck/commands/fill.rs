//! `certcheck fill`

use std::path::PathBuf;

use certcheck::{Prover, Verdict};

use crate::arguments::proving::Proving;
use crate::arguments::rewriting::rewrite;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Example:
  certcheck fill certs/paper/factorial.holes -o factorial.cert

Exit codes:
  0  every hole was filled, and the result was checked and written
  1  a hole is false, or the input is invalid or malformed
  2  no hole is known to be false but one is too hard, IN is unchecked, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// A certificate with `sorry` steps, or `-` for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    #[command(flatten)]
    proving: Proving,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (prover, accepted) = (args.proving.prover(console)?, [Verdict::Valid, Verdict::Incomplete]);
    rewrite(console, (&args.input, &accepted), &args.proving.output, &prover, Prover::fill)
}
