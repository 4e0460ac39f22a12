//! `certcheck lsp`

use std::path::PathBuf;

use certcheck::Prover;

use crate::arguments::limits::LimitArgs;
use crate::arguments::program::Numbers;
use crate::arguments::systems::{SystemName, SystemParser};
use crate::terminal::console::{Console, Exit, Outcome};

pub const EXAMPLES: &str = "\
An editor runs this command, and speaks the Language Server Protocol on its standard input.

Example:
  certcheck lsp --system-file certs/systems/stlc.system

Exit codes:
  0  the editor asked for a shutdown
  1  it left without one
  2  the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// The system of `.lam` files
    #[arg(long, value_parser = SystemParser, default_value = "afp")]
    system: SystemName,
    /// The numbers of `.lam` files
    #[arg(long, value_enum, default_value_t = Numbers::Nat)]
    numbers: Numbers,
    /// Changes nothing; some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
    /// End when this process does
    #[arg(long = "clientProcessId", value_name = "ID")]
    client_process: Option<u32>,
    /// How many reductions or questions the search for a hole may take
    #[arg(long, value_name = "N", default_value_t = Prover::default().fuel, help_heading = "Limits")]
    fuel: u64,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args, system_files: &[PathBuf], console: &mut Console) -> Outcome {
    let mut prover = Prover::default();
    (prover.options, prover.numbers) = (args.limits.options(console), args.numbers.into());
    (prover.system, prover.fuel) = (args.system.find(console)?, args.fuel);
    match crate::lsp::serve(prover, system_files, args.client_process) {
        Ok(true) => Ok(()),
        Ok(false) => Err(Exit(1)),
        Err(error) => Err(console.fail(&format!("cannot talk to the editor: {error}"))),
    }
}
