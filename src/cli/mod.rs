//! The command line. All file and terminal I/O is in here.

mod check;
mod completions;
mod compression;
mod console;
mod convert;
mod elaborate;
mod errors;
mod explain;
mod export;
mod file_name;
mod fill;
mod github;
mod graph;
mod help;
mod human;
mod input;
mod limits;
mod load;
mod machine;
mod man;
mod memory;
mod optimize;
mod output;
mod probe;
mod progress;
mod prove;
mod provers;
mod proving;
mod replace;
mod rewriting;
mod rules;
mod search;
mod show;
mod slice;
mod statements;
mod stats;
mod translate;
mod viewing;
mod workers;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use console::{Appearance, Console, Exit};

/// Checks derivation certificates for the call-by-value lambda calculus: run `certcheck FILE`.
#[derive(Parser)]
#[command(
    name = "certcheck",
    version,
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true
)]
#[command(subcommand_negates_reqs = true, max_term_width = 100, after_help = check::EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    check: check::Args,
    #[command(flatten)]
    appearance: Appearance,
}

#[derive(Subcommand)]
enum Command {
    /// Check certificates (the default command)
    #[command(after_help = check::EXAMPLES)]
    Check(check::Args),
    /// Write down what certificates prove, for `--expect`
    #[command(
        after_help = "Example:\n  certcheck statements certs/isabelle -o expected.statements"
    )]
    Statements(statements::Args),
    /// Print the derivation in the notation of the paper
    #[command(after_help = show::EXAMPLES)]
    Show(show::Args),
    /// Draw the derivation as a Graphviz graph
    #[command(after_help = graph::EXAMPLES)]
    Graph(graph::Args),
    /// Count steps, depth and sharing
    #[command(after_help = stats::EXAMPLES)]
    Stats(stats::Args),
    /// Cut out what one theorem or step needs
    #[command(after_help = slice::EXAMPLES)]
    Slice(slice::Args),
    /// Make a certificate for a program or a goal
    #[command(after_help = prove::EXAMPLES)]
    Prove(prove::Args),
    /// Replace each `sorry` with a derivation
    #[command(after_help = fill::EXAMPLES)]
    Fill(fill::Args),
    /// Replace each lemma with primitive steps
    #[command(after_help = elaborate::EXAMPLES)]
    Elaborate(elaborate::Args),
    /// Restate and prove the theorems in another semantics
    #[command(after_help = translate::EXAMPLES)]
    Translate(translate::Args),
    /// Fold and inline a program, and prove the result equivalent
    #[command(after_help = optimize::EXAMPLES)]
    Optimize(optimize::Args),
    /// Turn text into the binary form, or back
    #[command(after_help = convert::EXAMPLES)]
    Convert(convert::Args),
    /// Write a certificate as an Isabelle theory
    #[command(after_help = export::EXAMPLES)]
    Export(export::Args),
    /// Explain a rule or an error code
    #[command(after_help = "Examples:\n  certcheck explain wt_app\n  certcheck explain E0303")]
    Explain(explain::Args),
    /// List the rules
    #[command(after_help = "Example:\n  certcheck rules --system coppo")]
    Rules(rules::Args),
    /// Write a completion script for a shell
    #[command(after_help = completions::EXAMPLES)]
    Completions(completions::Args),
    /// Write the manual page
    #[command(after_help = man::EXAMPLES)]
    Man(man::Args),
}

/// Lets options come before the command's name, as in `certcheck --ascii rules`.
fn command_first(cli: &clap::Command, mut args: Vec<OsString>) -> Vec<OsString> {
    let takes_value = |flag: &str| {
        let is_it = |arg: &&clap::Arg| {
            arg.get_long() == flag.strip_prefix("--").or(Some(""))
                || arg.get_short().is_some_and(|short| flag == format!("-{short}"))
        };
        cli.get_arguments().find(is_it).is_some_and(|arg| arg.get_action().takes_values())
    };
    let mut at = 1;
    while let Some(flag) = args
        .get(at)
        .and_then(|arg| arg.to_str())
        .filter(|arg| arg.starts_with('-') && !matches!(*arg, "-" | "--"))
    {
        at += 1 + usize::from(takes_value(flag));
    }
    if args.get(at).is_some_and(|name| cli.find_subcommand(name).is_some()) {
        args[1..=at].rotate_right(1);
    }
    args
}

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|first| first == probe::FLAG) {
        return probe::run();
    }
    let command = help::with_groups(Cli::command());
    let args = command_first(&command, std::env::args_os().collect());
    let cli =
        Cli::from_arg_matches(&command.get_matches_from(args)).unwrap_or_else(|error| error.exit());
    let mut console = Console::new(&cli.appearance);
    let outcome = match cli.command.unwrap_or(Command::Check(cli.check)) {
        Command::Check(args) => check::run(&args, &mut console),
        Command::Show(args) => show::run(&args, &mut console),
        Command::Graph(args) => graph::run(&args, &mut console),
        Command::Stats(args) => stats::run(&args, &mut console),
        Command::Slice(args) => slice::run(&args, &mut console),
        Command::Prove(args) => prove::run(&args, &mut console),
        Command::Fill(args) => fill::run(&args, &mut console),
        Command::Optimize(args) => optimize::run(&args, &mut console),
        Command::Elaborate(args) => elaborate::run(&args, &mut console),
        Command::Translate(args) => translate::run(&args, &mut console),
        Command::Statements(args) => statements::run(&args, &mut console),
        Command::Convert(args) => convert::run(&args, &mut console),
        Command::Export(args) => export::run(&args, &mut console),
        Command::Explain(args) => explain::run(&args, &mut console),
        Command::Rules(args) => rules::run(&args, &mut console),
        Command::Completions(args) => completions::run(&args, Cli::command(), &mut console),
        Command::Man(args) => man::run(&args, &Cli::command(), &mut console),
    };
    let Exit(code) = console.finish(outcome);
    ExitCode::from(code)
}
