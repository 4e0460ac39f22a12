//! The `certcheck` command: arguments, files and the terminal. All else is the public API of the
//! library.

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "an allocator cannot do without")]
mod allocator;
mod arguments;
mod commands;
mod files;
mod resources;
mod terminal;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::{Cli, Command};
use crate::resources::probe;
use crate::terminal::console::{Console, Exit};

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|first| first == probe::FLAG) {
        return probe::run();
    }
    let cli = arguments::parse();
    let mut console = Console::new(&cli.appearance);
    let outcome = match cli.command.unwrap_or(Command::Check(cli.check)) {
        Command::Check(args) => commands::check::run(&args, &mut console),
        Command::Show(args) => commands::show::run(&args, &mut console),
        Command::Graph(args) => commands::graph::run(&args, &mut console),
        Command::Stats(args) => commands::stats::run(&args, &mut console),
        Command::Slice(args) => commands::slice::run(&args, &mut console),
        Command::Prove(args) => commands::prove::run(&args, &mut console),
        Command::Run(args) => commands::run::run(&args, &mut console),
        Command::Fill(args) => commands::fill::run(&args, &mut console),
        Command::Optimize(args) => commands::optimize::run(&args, &mut console),
        Command::Elaborate(args) => commands::elaborate::run(&args, &mut console),
        Command::Translate(args) => commands::translate::run(&args, &mut console),
        Command::Statements(args) => commands::statements::run(&args, &mut console),
        Command::Convert(args) => commands::convert::run(&args, &mut console),
        Command::Export(args) => commands::export::run(&args, &mut console),
        Command::Explain(args) => commands::explain::run(&args, &mut console),
        Command::Rules(args) => commands::rules::run(&args, &mut console),
        Command::Completions(args) => {
            commands::completions::run(&args, Cli::command(), &mut console)
        }
        Command::Man(args) => commands::man::run(&args, &Cli::command(), &mut console),
    };
    let Exit(code) = console.finish(outcome);
    ExitCode::from(code)
}
