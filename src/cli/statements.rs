//! `certcheck statements PATH...`

use std::path::PathBuf;

use super::check::{check_one, worst};
use super::console::{Console, Exit, Outcome};
use super::limits::LimitArgs;
use super::output::Output;
use super::{human, search};
use crate::format::Contents;
use crate::{Options, gate};

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, directories to search for them, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let options = Options { describes_theorems: false, ..args.limits.options(console) };
    args.output.prepare_for(console, Contents::Statements)?;
    let (mut verdicts, mut proved) = (Vec::new(), Vec::new());
    for input in search::search(&args.paths) {
        args.output.protect(console, &input.path)?;
        let (report, claims) = check_one(&input, &options, true, 1);
        verdicts.push(report.verdict());
        proved.extend(claims);
        human::print_errors(console, &report.named(&input.shown(console.alphabet)));
    }
    worst(&verdicts).inspect_err(|_| {
        _ = console.fail("nothing was written, because not every file is valid")
    })?;
    match gate::merge(&proved) {
        Ok(document) => args.output.write_statements(console, &document, &options),
        Err(conflict) => {
            console.fail(&format!("{conflict}, so one statements file cannot describe both"));
            Err(Exit(1))
        }
    }
}
