//! `certcheck man`

use std::io;

use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::files::file_name::Content;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck man | man -l -
  certcheck man -o ~/.local/share/man/man1/certcheck.1";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    output: Output,
}

/// A command's options and examples. The examples keep their lines.
fn describe(command: &clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    let mut sections = Vec::new();
    Man::new(command.clone()).render_options_section(&mut sections)?;
    page.extend(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").bytes());
    let mut examples = Roff::new();
    examples.control("PP", []).control("nf", []);
    for line in command.get_after_help().unwrap_or_default().to_string().lines() {
        examples.text([roman(line)]);
    }
    examples.control("fi", []).to_writer(page)
}

/// One page, with a section for each command.
fn page(command: &clap::Command) -> io::Result<Vec<u8>> {
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let title = format!("CERTCHECK {}", subcommand.get_name().to_uppercase());
        // Its arguments may depend on a hidden flag that all commands share.
        let hidden = command.get_arguments().filter(|it| it.is_global_set() && it.is_hide_set());
        let subcommand = &subcommand.clone().args(hidden.cloned());
        let usage = subcommand
            .clone()
            .bin_name(format!("certcheck {}", subcommand.get_name()))
            .render_usage()
            .to_string();
        let about = subcommand.get_about().unwrap_or_default().to_string();
        Roff::new()
            .control("SH", [title.as_str()])
            .text([roman(about)])
            .control("PP", [])
            .text([roman(usage)])
            .to_writer(&mut page)?;
        describe(subcommand, &mut page)?;
    }
    let global = command.get_arguments().filter(|arg| arg.is_global_set()).cloned();
    Roff::new().control("SH", ["EVERY COMMAND"]).to_writer(&mut page)?;
    describe(&clap::Command::new("certcheck").args(global), &mut page)?;
    Ok(page)
}

pub fn run(args: &Args, command: &clap::Command, console: &mut Console) -> Outcome {
    args.output.prepare(console, Content::ManualPage)?;
    args.output.write(console, &page(command).expect("writing to memory succeeds"))
}
