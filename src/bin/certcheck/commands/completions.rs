//! `certcheck completions SHELL`

use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Example:
  certcheck completions bash > ~/.local/share/bash-completion/completions/certcheck";

#[derive(clap::Args)]
pub struct Args {
    /// The shell to write a script for
    shell: clap_complete::Shell,
}

pub fn run(args: &Args, mut command: clap::Command, console: &mut Console) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "certcheck", &mut script);
    console.print(script);
    Ok(())
}
