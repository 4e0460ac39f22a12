//! `certcheck fill`

use std::path::PathBuf;

use super::console::{Console, Exit, Outcome};
use super::load;
use super::provers::Prover;
use super::proving::Proving;
use crate::Verdict;
use crate::format::{Contents, decode, item_span, quoted};
use crate::prover::Failure;
use crate::report::Source;
use crate::transform::{Graft, derive_holes};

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
    let options = args.proving.options(console);
    let accepted = [Verdict::Valid, Verdict::Incomplete];
    let output = &args.proving.output;
    output.prepare_for(console, Contents::Certificate)?;
    let load::Loaded { name, bytes, mut document, .. } =
        load::judged(console, &args.input, &options, &accepted)?.into_text();
    Prover::of(console, document.certificate.system, "fill", |prover| prover.decides_goals)?;
    let mut proofs = args.proving.proofs(&mut document);
    let progress = Proving::progress(&proofs);
    let failed = match derive_holes(&mut proofs, &document.certificate, args.proving.fuel) {
        Ok(replaced) => {
            let revision =
                Graft { replaced, ..Graft::default() }.apply(&mut document, proofs, "fill");
            let made = output.revise(&bytes, document, &revision, &options);
            drop(progress);
            return output.deliver_over(console, &made, &args.input, &bytes);
        }
        Err(failed) => failed,
    };
    drop(progress);
    let text = decode(&bytes);
    let source = Source::new(&text, console.alphabet);
    let is_false = |failure: &Failure| matches!(failure, Failure::Refuted(_));
    for (hole, failure) in &failed {
        Proving::give_up(console, &name, &proofs, failure, |problem, failure| {
            let span = item_span(&text, document.step_starts[hole.index()] as usize);
            let fault = if is_false(failure) { "false" } else { "too hard" };
            let label = format!("the hole {} is {fault}", quoted(document.step_name(*hole)));
            source.label(problem, span, source.alphabet.text(&label));
        });
    }
    let false_holes = failed.iter().filter(|(_, failure)| is_false(failure)).count();
    console.fail(&format!(
        "nothing was written; holes that are false: {false_holes}, too hard: {}",
        failed.len() - false_holes
    ));
    Err(Exit(if false_holes > 0 { 1 } else { 2 }))
}
