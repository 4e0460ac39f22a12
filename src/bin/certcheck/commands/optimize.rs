//! `certcheck optimize`

use super::prove::ProgramArgs;
use crate::arguments::proving::{Proving, with_progress};
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck optimize -e '\\y. (\\x. x * (2 + 3)) 4 + y' --depth 1
  certcheck optimize program.lam --depth 3 -o equivalence.cert

Exit codes:
  0  the optimized program was proved equivalent, and printed
  1  the program does not parse, or has an unbound variable
  2  out of fuel or past a limit, or the usage is wrong";

const MAX_PRINTED: usize = 1 << 26;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("subject").required(true).args(["program", "expression"])))]
#[command(mut_arg("output", |arg| arg.help("Also write a certificate that the two programs are equivalent")))]
#[command(mut_arg("fuel", |arg| arg.help("How many calls may be inlined")))]
pub struct Args {
    #[command(flatten)]
    source: ProgramArgs,
    /// How many times inlining may go on inside what it has inlined
    #[arg(long, value_name = "K", default_value_t = 3)]
    depth: u32,
    #[command(flatten)]
    proving: Proving,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (prover, output) = (args.source.prover(console, &args.proving)?, &args.proving.output);
    let (name, program) = args.source.read(console, &args.proving, &prover)?;
    let certificate =
        with_progress(console, &name, &prover, || prover.optimize(program, args.depth))?;
    let optimized = certificate.claims().next().and_then(|claim| claim.judgment().args().pop());
    let Some(shown) = optimized.and_then(|program| program.to_program(MAX_PRINTED)) else {
        let message = format!(
            "the optimized `{name}` is longer than {MAX_PRINTED} bytes; use a smaller `--depth`"
        );
        return Err(console.fail(&message));
    };
    if output.output.is_some() {
        output.write(console, certificate.bytes())?;
    }
    if output.output.is_none() || !output.is_standard_output() {
        console.print(shown + "\n");
    }
    Ok(())
}
