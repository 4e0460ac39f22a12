//! `certcheck PATH...`

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::console::{Console, Exit, Outcome};
use super::input::{self, Input};
use super::limits::LimitArgs;
use super::progress::Progress;
use super::{human, machine};
use crate::{Options, Report, Verdict};

pub const EXAMPLES: &str = "\
Examples:
  certcheck proof.cert
  certcheck --format json certs/

Exit codes:
  0  every file is valid
  1  a file is invalid, incomplete or malformed
  2  a file is unchecked, nothing was found to check, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, directories to search for them, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Print nothing but the errors
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Sexp,
}

fn check_one(input: &Input, options: &Options) -> Report {
    input
        .read(options)
        .map_or_else(|problem| Report::refusal(*problem), |bytes| crate::check(&bytes, options))
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let options = args.limits.options(console);
    let inputs = input::search(&args.paths);
    let done = Arc::default();
    let progress =
        Progress::start("[{bar:30}] {pos}/{len} files", inputs.len() as u64, &done, !args.quiet);
    let mut verdicts = Vec::new();
    for input in &inputs {
        let report = check_one(input, &options);
        verdicts.push(report.verdict());
        done.fetch_add(1, Ordering::Relaxed);
        progress.bar.suspend(|| {
            print(args, console, input, report);
            console.flush();
        });
    }
    drop(progress);
    if args.format == Format::Human && !args.quiet && verdicts.len() > 1 {
        console.print(human::tally(&verdicts));
    }
    match verdicts.iter().map(|verdict| verdict.exit_code()).max() {
        Some(0) => Ok(()),
        worst => Err(Exit(worst.unwrap_or(2))),
    }
}

fn print(args: &Args, console: &mut Console, input: &Input, report: Report) {
    let (name, alphabet) = (input.shown(console.alphabet), console.alphabet);
    let file = input.path.to_string_lossy();
    match args.format {
        _ if args.quiet && report.verdict() == Verdict::Valid => {}
        Format::Json => console.print(machine::json(&machine::with_file(&file, &report), alphabet)),
        Format::Sexp => {
            console.print(machine::sexp("report", &machine::with_file(&file, &report), alphabet))
        }
        Format::Human => {
            let report = report.named(&name);
            human::print_errors(console, &report);
            if !args.quiet {
                console.print(human::summary(console, &name, &report));
            }
        }
    }
}
