//! `certcheck statements PATH...`

use std::path::PathBuf;

use certcheck::{Contents, Gate};

use super::check::{check_one, worst};
use crate::arguments::limits::LimitArgs;
use crate::files::output::Output;
use crate::files::search;
use crate::resources::probe::Job;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::human;

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, directories to search for them, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write nothing, and exit with 1, if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut warnings = human::print_slips(console);
    let options = args.limits.options(console);
    let encoding = args.output.prepare_for(console, Contents::Statements)?;
    let (mut verdicts, mut gate) = (Vec::new(), Gate::default());
    for input in search::search(&args.paths) {
        args.output.protect(console, &input.path)?;
        let report = check_one(&input, &options, Some(&mut gate), Job::PLAIN);
        verdicts.push(report.verdict());
        warnings += human::warning_count(&report);
        human::print_errors(console, &report.named(&input.shown(console.alphabet)));
    }
    worst(&verdicts).inspect_err(|_| {
        _ = console.fail("nothing was written, because not every file is valid")
    })?;
    if args.deny_warnings && warnings > 0 {
        console.fail(&format!("nothing was written, because {}", human::denial(warnings)));
        return Err(Exit(1));
    }
    let statements =
        gate.statements(encoding, &options).map_err(|it| human::give_up(console, it))?;
    args.output.write(console, &statements)
}
