//! `certcheck optimize`

use super::console::{Console, Outcome};
use super::human;
use super::prove::ProgramArgs;
use super::provers::parse_untyped;
use super::proving::Proving;
use crate::format::{Contents, quoted};
use crate::kernel::AFP;
use crate::program;
use crate::report::Source;
use crate::term::syntax::EXP;
use crate::transform::optimize;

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
    args.proving.output.prepare_for(console, Contents::Certificate)?;
    let options = args.proving.options(console);
    let (name, text) = args.source.text(console, &args.proving)?;
    let parsed =
        parse_untyped(&Source::new(&text, console.alphabet), &AFP, args.source.domain(), &options);
    let (program, mut document) =
        parsed.map_err(|problem| human::give_up(console, &name, *problem))?;
    let mut proofs = args.proving.proofs(&mut document);
    let progress = Proving::progress(&proofs);
    let outcome = optimize(&mut proofs, program.exp, args.depth, args.proving.fuel);
    drop(progress);
    let proof = outcome
        .map_err(|failure| Proving::give_up(console, &name, &proofs, &failure, |_, _| {}))?;
    let optimized = proofs.sides(proof).right;
    let Some(shown) = program::print(&proofs.terms, optimized, console.alphabet, MAX_PRINTED)
    else {
        let message = format!(
            "the optimized {} is longer than {MAX_PRINTED} bytes; use a smaller `--depth`",
            quoted(&name)
        );
        return Err(console.fail(&message));
    };
    document.name_term("optimized", optimized, &EXP);
    let theorem = args.source.name.as_deref().unwrap_or("optimized");
    let document = document.with_derivation(proofs.into_certificate(&[proof]), [theorem]);
    let output = &args.proving.output;
    let made = output.make(document, &options);
    if output.output.is_some() {
        output.deliver(console, &made)?
    } else {
        made.require_valid(console)?
    }
    // On standard output it would spoil a certificate that went there too.
    if output.output.as_deref().is_none_or(|path| path != "-" && path != "/dev/stdout") {
        console.print(shown + "\n");
    }
    Ok(())
}
