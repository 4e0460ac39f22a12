//! `certcheck elaborate`

use super::console::{Console, Outcome};
use super::rewriting::Rewriting;
use crate::transform::is_primitive;

pub const EXAMPLES: &str = "\
Example:
  certcheck elaborate proof.cert -o primitive.cert

Exit codes:
  0  a certificate was checked and written
  1  IN is wrong or unfinished, or has a `denot_eq` or `ctx_equiv` step
  2  IN is unchecked, the result is past a limit, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    rewriting: Rewriting,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut original = args.rewriting.load(console, "elaborate")?;
    let steps = &original.document.certificate.steps;
    let stay = steps.node_indices().filter(|&step| !is_primitive(&steps[step].judgment)).collect();
    original.refuse(console, stay, |explainer, &step| explainer.not_elaborable(step))?;
    args.rewriting.elaborate(console, original)
}
