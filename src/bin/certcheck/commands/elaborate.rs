//! `certcheck elaborate`

use certcheck::Prover;

use crate::arguments::rewriting::Rewriting;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Example:
  certcheck elaborate proof.cert -o primitive.cert

Exit codes:
  0  a certificate was checked and written
  1  IN is wrong or unfinished, or states what only lemmas prove, such as `denot_eq` or `diverge`
  2  IN is unchecked, the result is past a limit, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    rewriting: Rewriting,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.rewriting.run(console, Prover::elaborate)
}
