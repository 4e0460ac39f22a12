//! `certcheck translate`

use super::console::{Console, Outcome};
use super::provers::Target;
use super::rewriting::Rewriting;
use crate::prover::Model;
use crate::transform::{Semantics, Translator};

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
    let target = match args.to {
        Target::Wt => Semantics::Model(Model::Types),
        Target::Sem => Semantics::Model(Model::Tables),
        Target::Eval => Semantics::BigStep,
        Target::Steps => Semantics::SmallStep,
    };
    let mut original = args.rewriting.load(console, "translate")?;
    let certificate = &mut original.document.certificate;
    certificate.terms.budget =
        certificate.terms.budget.max(8 * u64::from(args.rewriting.max_steps));
    let mut obstacles = Vec::new();
    for (at, theorem) in certificate.theorems.iter().enumerate() {
        let obstacle = target
            .obstacle(certificate.system, &mut certificate.terms, &theorem.judgment)
            .map_err(|_| {
                console.fail("the theorems are too large; `--max-steps` raises the limit")
            })?;
        obstacles.extend(obstacle.map(|obstacle| (at, obstacle)));
    }
    original.refuse(console, obstacles, |explainer, (at, obstacle)| {
        explainer.not_translatable(*at, obstacle)
    })?;
    // A reduction takes two steps at the least.
    let mut translator = Translator::new(target, u64::from(args.rewriting.max_steps) / 2);
    args.rewriting
        .run(console, original, |proofs, derivation| translator.translate(proofs, derivation))
}
