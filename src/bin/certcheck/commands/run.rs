//! `certcheck run`

use certcheck::Prover;

use crate::arguments::limits::LimitArgs;
use crate::arguments::program::ProgramSource;
use crate::arguments::proving::with_progress;
use crate::arguments::systems::{SystemName, SystemParser};
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck run certs/programs/factorial.lam
  certcheck run -e 'let twice f x = f (f x) in twice (fun n -> n * n) 3'
  certcheck run -e '2 - 5' --numbers int
  certcheck run -e '(/\\a. \\x:a. x) [int] 7' --system system-f

Exit codes:
  0  the value was printed; `prove` also certifies it
  1  the program is stuck, is ill typed or does not parse
  2  the program diverges, out of fuel or past a limit, or the usage is wrong";

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("subject").required(true).args(["program", "expression"])))]
pub struct Args {
    #[command(flatten)]
    source: ProgramSource,
    /// Whose language the program is in
    #[arg(long, value_parser = SystemParser, default_value = "afp")]
    system: SystemName,
    /// How many reductions the program may take
    #[arg(long, value_name = "N", default_value_t = Prover::default().fuel, help_heading = "Limits")]
    fuel: u64,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut prover = Prover::default();
    (prover.system, prover.fuel) = (args.system.find(console)?, args.fuel);
    prover.options = args.limits.options(console);
    prover.numbers = args.source.numbers();
    let (name, program) = args.source.read(console, &prover.options)?;
    let value = with_progress(console, &name, &prover, || prover.run(program))?;
    console.print(value + "\n");
    Ok(())
}
