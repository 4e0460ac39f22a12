//! The command line, and the groups of flags that several commands have.

mod help;
pub mod limits;
pub mod program;
pub mod proving;
pub mod rewriting;
pub mod systems;
mod test_folder;
pub mod viewing;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::commands::{
    check, completions, convert, elaborate, explain, export, fill, fmt, graph, lsp, man, optimize,
    prove, rules, run, show, slice, statements, stats, test, translate,
};
use crate::terminal::console::Appearance;

/// Checks derivation certificates for the call-by-value lambda calculus: run `certcheck FILE`.
#[derive(Parser)]
#[command(
    name = "certcheck",
    version,
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true
)]
#[command(subcommand_negates_reqs = true, max_term_width = 100, after_help = check::EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub check: check::Args,
    #[command(flatten)]
    pub systems: systems::SystemFiles,
    #[command(flatten)]
    pub appearance: Appearance,
}

#[derive(Subcommand)]
pub enum Command {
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
    /// Print the value of a program, without a certificate
    #[command(after_help = run::EXAMPLES)]
    Run(run::Args),
    /// Look for counterexamples to the conjectures of your own system
    #[command(after_help = test::EXAMPLES)]
    Test(test::Args),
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
    /// Lay files out as the examples are
    #[command(after_help = fmt::EXAMPLES)]
    Fmt(fmt::Args),
    /// Serve an editor, as a language server
    #[command(after_help = lsp::EXAMPLES)]
    Lsp(lsp::Args),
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
    if args.get(at).is_some_and(|name| name == "test") && test_folder::is_meant(&args) {
        args.insert(1, "check".into());
    } else if args.get(at).is_some_and(|name| cli.find_subcommand(name).is_some()) {
        args[1..=at].rotate_right(1);
    }
    args
}

pub fn parse() -> Cli {
    let command = help::with_groups(Cli::command());
    let args = systems::flagged(&command, command_first(&command, std::env::args_os().collect()));
    Cli::from_arg_matches(&command.get_matches_from(args)).unwrap_or_else(|error| error.exit())
}
