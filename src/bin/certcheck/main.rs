//! The `certcheck` command: arguments, files and the terminal. All else is the public API of the
//! library.

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "an allocator cannot do without")]
mod allocator;
mod arguments;
mod commands;
mod files;
mod lsp;
mod resources;
mod terminal;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::{Cli, Command};
use crate::resources::probe;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::human;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|first| first == probe::FLAG) {
        return probe::run();
    } else if std::env::args_os().nth(1).is_some_and(|first| first == lsp::child::FLAG) {
        return lsp::child::run();
    }
    let cli = arguments::parse();
    let mut console = Console::new(&cli.appearance);
    let command = cli.command.unwrap_or(Command::Check(cli.check));
    let loaded = cli.systems.load(&mut console, |console, input, report| match &command {
        Command::Check(args) => commands::check::print_alone(args, console, input, report),
        _ => human::print_errors(console, &report.named(&input.shown(console.alphabet))),
    });
    // The editor is where a mistake in the rules is mended, so it needs its server then too.
    let files = &cli.systems.all();
    let is_for_editor = matches!(command, Command::Lsp(_)) && files.iter().all(|it| it.is_file());
    let loaded =
        loaded.or_else(|exit| if is_for_editor && exit.0 == 1 { Ok(()) } else { Err(exit) });
    let outcome = loaded.and_then(|()| run(command, files, &mut console));
    let Exit(code) = console.finish(outcome);
    ExitCode::from(code)
}

fn run(command: Command, system_files: &[PathBuf], console: &mut Console) -> Outcome {
    // These two count the warnings, and so print them themselves.
    if !matches!(command, Command::Check(_) | Command::Statements(_)) {
        human::print_slips(console);
    }
    match command {
        Command::Check(args) => commands::check::run(&args, console),
        Command::Show(args) => commands::show::run(&args, console),
        Command::Graph(args) => commands::graph::run(&args, console),
        Command::Stats(args) => commands::stats::run(&args, console),
        Command::Slice(args) => commands::slice::run(&args, console),
        Command::Prove(args) => commands::prove::run(&args, console),
        Command::Run(args) => commands::run::run(&args, console),
        Command::Test(args) => commands::test::run(&args, console),
        Command::Fill(args) => commands::fill::run(&args, console),
        Command::Optimize(args) => commands::optimize::run(&args, console),
        Command::Elaborate(args) => commands::elaborate::run(&args, console),
        Command::Translate(args) => commands::translate::run(&args, console),
        Command::Fmt(args) => commands::fmt::run(&args, console),
        Command::Lsp(args) => commands::lsp::run(&args, system_files, console),
        Command::Statements(args) => commands::statements::run(&args, console),
        Command::Convert(args) => commands::convert::run(&args, console),
        Command::Export(args) => commands::export::run(&args, console),
        Command::Explain(args) => commands::explain::run(&args, console),
        Command::Rules(args) => commands::rules::run(&args, console),
        Command::Completions(args) => commands::completions::run(&args, Cli::command(), console),
        Command::Man(args) => commands::man::run(&args, &Cli::command(), console),
    }
}
