//! `certcheck test`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use certcheck::{Contents, Problem, Prover, TestRequest, Tests};

use crate::arguments::systems::{self, SystemName, SystemParser};
use crate::files::output::Output;
use crate::resources::workers;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::github::Annotations;
use crate::terminal::progress::Progress;
use crate::terminal::{human, machine};

pub const EXAMPLES: &str = "\
Examples:
  certcheck test my.system
  certcheck test my.system preservation --seconds 60 -o counterexample.cert
  certcheck test my.system --cases 20000 --seed 7 --format github

Exit codes:
  0  no counterexample was found
  1  one was found, or the system file is wrong
  2  a conjecture could not be tested, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// The system file, and the conjectures to test [default: all of them]
    #[arg(value_name = "FILE.system | NAME")]
    names: Vec<String>,
    /// How long to test them all [default: 10, or no limit with `--cases`]
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<Duration>,
    /// Stop each conjecture after so many different cases
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// The same seed gives the same cases, in the same order
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop all tests at the first counterexample
    #[arg(long)]
    first: bool,
    /// Write a certificate for the counterexamples
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// How much work deciding one case may take
    #[arg(long, value_name = "N", default_value_t = TestRequest::default().fuel)]
    fuel: u64,
    /// Whose conjectures to test, if several systems are loaded
    #[arg(long, value_parser = SystemParser)]
    system: Option<SystemName>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Github,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
    time.filter(|it| !it.is_zero()).ok_or("expected a number of seconds above 0")
}

fn printed(tests: &Tests, format: Format, console: &mut Console) -> String {
    let (mut text, mut annotations) = (String::new(), Annotations::default());
    for finding in &tests.findings {
        match format {
            Format::Json => {
                text += &machine::json(
                    &serde_json::to_value(finding).expect("plain data"),
                    console.alphabet,
                );
            }
            Format::Github => annotations
                .add_warnings(Path::new(&finding.file), Vec::from_iter(finding.problem.clone())),
            Format::Human => {
                let is_unread = |it: &&Problem| it.error_code().starts_with("E08");
                finding
                    .problem
                    .iter()
                    .filter(is_unread)
                    .for_each(|it| human::print_problem(console, it));
                text += &finding.to_string();
            }
        }
    }
    text + &annotations.render()
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (mut prover, mut request) = (Prover::default(), TestRequest::default());
    let only = console.systems.last().copied().filter(|_| console.systems.len() == 1);
    let Some(system) = systems::named_or_own(args.system.as_ref(), console)?.or(only) else {
        return Err(console.fail("name the `.system` file whose conjectures are to be tested"));
    };
    let output = Output { output: args.output.clone() };
    (prover.system, prover.options) = (system, console.options());
    prover.encoding = output.prepare_for(console, Contents::Certificate)?;
    (request.names, request.cases, request.seed) = (args.names.clone(), args.cases, args.seed);
    (request.fuel, request.stops_at_first) = (args.fuel, args.first);
    request.time = args.seconds.or(request.time.filter(|_| args.cases.is_none()));
    let cores = args.jobs.or_else(|| std::thread::available_parallelism().ok());
    request.threads =
        cores.map_or(1, NonZeroUsize::get).min(workers::affordable().saturating_mul(4)).max(1);

    let progress = Progress::start("{human_pos} cases", 0, &prover.activity, true);
    let tests = prover.test(&request);
    drop(progress);
    let tests = tests.map_err(|error| human::give_up(console, error))?;
    let text = printed(&tests, args.format, console);
    if args.output.is_some() && output.is_standard_output() {
        console.print_error(&text);
    } else {
        console.print(text);
    }
    match (&args.output, &tests.certificate) {
        (Some(_), Some(certificate)) => output.write(console, certificate.bytes())?,
        (Some(_), None) => console.warn("there is nothing to certify, so nothing was written"),
        (None, _) => {}
    }
    Some(Exit(tests.exit_code())).filter(|it| it.0 != 0).map_or(Ok(()), Err)
}
