//! `certcheck PATH...`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use certcheck::text::closest;
use certcheck::{Gate, Options, Report, Verdict};
use clap::CommandFactory;

use crate::arguments::limits::LimitArgs;
use crate::files::input::Input;
use crate::files::search;
use crate::resources::probe::Job;
use crate::resources::workers::Workers;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::github::{self, Annotations};
use crate::terminal::progress::Progress;
use crate::terminal::{human, machine};

pub const EXAMPLES: &str = "\
Examples:
  certcheck proof.cert
  certcheck --format json certs/
  certcheck --expect expected.statements --format github certs/

Exit codes:
  0  every file is valid
  1  a file is invalid, incomplete or malformed, an expected theorem is not proved, or
     `--deny-warnings` meets a warning
  2  a file is unchecked, nothing was found to check, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, directories to search for them, or `-` for standard input; and the system
    /// files that they need
    #[arg(required_unless_present = "own_system", value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail unless the paths prove every theorem of this statements file; may be repeated
    #[arg(long, value_name = "FILE")]
    expect: Vec<PathBuf>,
    /// Reject every step that cites a lemma
    #[arg(long)]
    no_lemmas: bool,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Print nothing but errors and warnings
    #[arg(short, long)]
    quiet: bool,
    /// How many files to check at once; with 1, a large file gets no second thread either
    /// [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Sexp,
    Github,
}

/// A file's report. If it is valid, the `gate` gets its theorems.
pub fn check_one(
    input: &Input,
    options: &Options,
    mut gate: Option<&mut Gate>,
    job: Job,
) -> Report {
    if gate.is_none() {
        return input.check(options, job);
    }
    input.report_on(options, Job { gates: true, ..job }, |bytes, options| match gate.take() {
        Some(gate) => gate.add(&input.path.to_string_lossy(), bytes, options),
        None => certcheck::check(bytes, options),
    })
}

/// What was probably meant, if `path` looks like a program or a misspelt command.
fn mistaken_command(path: &Path) -> Option<String> {
    if path.extension().is_some_and(|extension| extension == "lam") {
        return Some("`certcheck prove` turns a program into a certificate".to_owned());
    }
    let name = path.to_str().filter(|_| !path.exists())?;
    let cli = crate::arguments::Cli::command();
    closest(name, cli.get_subcommands().map(clap::Command::get_name))
        .map(|meant| format!("did you mean the command `{meant}`?"))
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut options = args.limits.options(console);
    options.lemmas = !args.no_lemmas;
    options.second_thread &= args.jobs != NonZeroUsize::new(1);
    if !args.quiet && args.format != Format::Github {
        options.max_listed = usize::MAX;
    }
    match args.expect.iter().filter(|&file| file == "-").count() {
        0 => {}
        1 if args.paths.iter().all(|path| path != "-") => {}
        1 => {
            return Err(
                console.fail("standard input cannot be both the statements and a certificate")
            );
        }
        _ => return Err(console.fail("standard input is named twice")),
    }
    let mut annotations = Annotations::default();
    let mut warnings = print_slips(args.format, console, &mut annotations);
    let inputs = search::search(&args.paths);
    let done = Arc::default();
    let progress =
        Progress::start("[{bar:30}] {pos}/{len} files", inputs.len() as u64, &done, !args.quiet);
    let (mut verdicts, mut gate) = (Vec::new(), Gate::default());
    let workers = Workers::new(args.jobs, inputs.len());
    let serialises = matches!(args.format, Format::Json | Format::Sexp);
    let job = Job { threads: workers.threads(), serialises, ..Job::PLAIN };
    for batch in inputs.chunks(workers.batch_size()) {
        let results = workers.map(batch, |input| {
            let mut proved = (!args.expect.is_empty()).then(Gate::default);
            let mut report = check_one(input, &options, proved.as_mut(), job);
            if !report.errors().is_empty()
                && let Some(hint) = mistaken_command(&input.path)
            {
                report = report.with_hint(&hint);
            }
            done.fetch_add(1, Ordering::Relaxed);
            (report, proved)
        });
        progress.bar.suspend(|| {
            for (input, (report, proved)) in batch.iter().zip(results) {
                verdicts.push(report.verdict());
                warnings += human::warning_count(&report);
                gate.append(proved.unwrap_or_default());
                print(args, console, &mut annotations, input, report, human::summary);
            }
            console.flush();
        });
    }
    drop(progress);
    let tally = human::tally(&verdicts);
    if !args.quiet && args.format == Format::Human && verdicts.len() > 1 {
        console.print(&tally);
    }
    // Only a machine format lists the theorems of a statements file.
    options.max_listed = if serialises { options.max_listed } else { 0 };
    for statements in args.expect.iter().map(|file| Input::new(file)) {
        let job = Job { threads: 1, gates: true, ..job };
        let report =
            statements.report_on(&options, job, |bytes, options| gate.expect(bytes, options));
        verdicts.push(report.verdict());
        warnings += human::warning_count(&report);
        print(args, console, &mut annotations, &statements, report, human::gate_summary);
    }
    if args.format == Format::Github {
        for system in console.systems.clone() {
            console.print(github::notice(&system, console.alphabet));
        }
        console.print(annotations.render() + if args.quiet { "" } else { &tally });
    }
    if !verdicts.is_empty() || !args.paths.is_empty() {
        worst(&verdicts)?;
    } else if !args.quiet && args.format == Format::Human {
        console.print(human::loaded(console));
    }
    if !args.deny_warnings || warnings == 0 {
        return Ok(());
    }
    match args.format {
        Format::Human => _ = console.fail(&human::denial(warnings)),
        Format::Github => console.print(format!("::error::{}\n", human::denial(warnings))),
        Format::Json | Format::Sexp => {}
    }
    Err(Exit(1))
}

pub fn worst(verdicts: &[Verdict]) -> Outcome {
    match verdicts.iter().map(|verdict| verdict.exit_code()).max() {
        Some(0) => Ok(()),
        worst => Err(Exit(worst.unwrap_or(2))),
    }
}

/// Prints the warnings about the loaded systems, and counts them. They are no report on a file
/// that was checked, so a program gets them on standard error.
fn print_slips(format: Format, console: &mut Console, annotations: &mut Annotations) -> usize {
    if format == Format::Human {
        return human::print_slips(console);
    }
    let (mut count, alphabet) = (0, console.alphabet);
    for (file, slips) in console.slips() {
        count += slips.len();
        let fields = serde_json::json!({ "file": file, "warnings": slips });
        match format {
            Format::Github => annotations.add_warnings(Path::new(&file), slips),
            Format::Sexp => console.print_error(&machine::sexp("system_file", &fields, alphabet)),
            _ => console.print_error(&machine::json(&fields, alphabet)),
        }
    }
    count
}

/// For a file that ends the command before anything is checked.
pub fn print_alone(args: &Args, console: &mut Console, input: &Input, report: Report) {
    let mut annotations = Annotations::default();
    print(args, console, &mut annotations, input, report, human::summary);
    console.print(annotations.render());
}

fn print(
    args: &Args,
    console: &mut Console,
    annotations: &mut Annotations,
    input: &Input,
    report: Report,
    summary: fn(&Console, &str, &Report) -> String,
) {
    let (name, alphabet) = (input.shown(console.alphabet), console.alphabet);
    let file = input.path.to_string_lossy();
    match args.format {
        _ if args.quiet && report.verdict() == Verdict::Valid && report.warnings().is_empty() => {}
        Format::Json => console.print(machine::json(&machine::with_file(&file, &report), alphabet)),
        Format::Sexp => {
            console.print(machine::sexp("report", &machine::with_file(&file, &report), alphabet))
        }
        Format::Github => annotations.add(&input.path, report),
        Format::Human => {
            let report = report.named(&name);
            human::print_errors(console, &report);
            if !args.quiet {
                console.print(summary(console, &name, &report));
            }
        }
    }
}
