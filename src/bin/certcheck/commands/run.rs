//! `certcheck run`

use std::path::PathBuf;

use certcheck::{Contents, Prover, RunRequest};

use crate::arguments::limits::LimitArgs;
use crate::arguments::program::ProgramSource;
use crate::arguments::proving::with_progress;
use crate::arguments::systems::{self, SystemName, SystemParser};
use crate::files::output::Output;
use crate::terminal::console::{Console, Exit, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck run certs/programs/factorial.lam
  certcheck run -e 'let twice f x = f (f x) in twice (fun n -> n * n) 3'
  certcheck run -e '2 - 5' --numbers int
  certcheck run -e '(/\\a. \\x:a. x) [int] 7' --system system-f
  certcheck run certs/systems/records.system -e '{a=1, b={c=2}.c}.b' --trace

Exit codes:
  0  the value was printed, or in your own system every normal form
  1  the program is stuck, is ill typed or does not parse
  2  the program diverges, out of fuel or past a limit, or the usage is wrong";

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("subject").required(true).args(["program", "expression"])))]
pub struct Args {
    #[command(flatten)]
    source: ProgramSource,
    /// Whose language the program is in [default: afp, or that of a `.system` file]
    #[arg(long, value_parser = SystemParser)]
    system: Option<SystemName>,
    #[command(flatten)]
    by_rules: ByRules,
    /// How many reductions the program may take, or questions the search for one step may ask
    #[arg(long, value_name = "N", default_value_t = Prover::default().fuel, help_heading = "Limits")]
    fuel: u64,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "By the rules of your own system")]
struct ByRules {
    /// The keyword of the reduction [default: step, or the only judgment that could be one]
    #[arg(long, value_name = "KEYWORD")]
    judgment: Option<String>,
    /// Show each step, with its rule and its redex
    #[arg(long)]
    trace: bool,
    /// Print only the reduction graph, for Graphviz
    #[arg(long, conflicts_with = "trace")]
    dot: bool,
    /// How many different terms to reduce [default: 100000]
    #[arg(long, value_name = "N")]
    max_terms: Option<usize>,
    /// Write a certificate with a theorem for each step and each normal form
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl ByRules {
    fn is_asked_for(&self) -> bool {
        self.trace
            || self.dot
            || self.judgment.is_some()
            || self.max_terms.is_some()
            || self.output.is_some()
    }
}

fn reduce(args: &Args, mut prover: Prover, console: &mut Console) -> Outcome {
    let (own, mut request) = (&args.by_rules, RunRequest::default());
    (request.judgment, request.trace, request.dot) = (own.judgment.clone(), own.trace, own.dot);
    request.max_terms = own.max_terms.unwrap_or(request.max_terms);
    let output = Output { output: own.output.clone() };
    prover.encoding = output.prepare_for(console, Contents::Certificate)?;
    args.source.program.iter().try_for_each(|path| output.protect(console, path))?;
    prover.options.max_listed = 0;
    let (name, term) = args.source.read(console, &prover.options)?;
    let run = with_progress(console, &name, &prover, || prover.reduce(term, &request))?;
    let text = if own.dot { run.dot } else { run.trace + &run.summary };
    match (&own.output, &run.certificate) {
        (Some(_), Some(certificate)) => output.write(console, certificate.bytes())?,
        (Some(_), None) => console.warn("there is nothing to certify, so nothing was written"),
        (None, _) => {}
    }
    if own.output.is_some() && output.is_standard_output() {
        console.print_error(&text);
    } else {
        console.print(text);
    }
    match (run.is_stuck, run.has_ended) {
        (true, _) => Err(Exit(1)),
        (_, false) => Err(Exit(2)),
        _ => Ok(()),
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut prover = Prover::default();
    let chosen = systems::named_or_own(args.system.as_ref(), console)?;
    (prover.system, prover.fuel) = (chosen.unwrap_or_default(), args.fuel);
    prover.options = args.limits.options(console);
    prover.numbers = args.source.numbers();
    if prover.system.file().is_some() {
        return reduce(args, prover, console);
    } else if args.by_rules.is_asked_for() {
        return Err(console
            .fail("these flags are for a system of your own; `prove` certifies a program's run"));
    }
    let (name, program) = args.source.read(console, &prover.options)?;
    let value = with_progress(console, &name, &prover, || prover.run(program))?;
    console.print(value + "\n");
    Ok(())
}
