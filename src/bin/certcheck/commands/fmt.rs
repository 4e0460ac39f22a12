//! `certcheck fmt`

use std::path::PathBuf;

use certcheck::{Encoding, Options, editor};

use crate::arguments::limits::LimitArgs;
use crate::files::file_name::is_text_proof;
use crate::files::input::Input;
use crate::files::output::Output;
use crate::files::search::search_for;
use crate::terminal::console::{Console, Exit, Outcome};
use crate::terminal::human;

pub const EXAMPLES: &str = "\
Examples:
  certcheck fmt proof.cert
  certcheck fmt --check certs/typing.cert

Exit codes:
  0  every file is laid out, or now is
  1  with `--check`, one is not; or the brackets of one do not match
  2  one cannot be read or written, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, statements files, folders of them, or `-` to filter standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Change nothing, and name the files that would change
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

fn lay_out(args: &Args, console: &mut Console, input: &Input, options: &Options) -> Outcome {
    let name = input.shown(console.alphabet);
    if input.path.extension().is_some_and(|it| it == "lam" || it == "system") {
        return Err(console.fail(&format!("{name} is no certificate and no statements file")));
    }
    let old = input.read(options).map_err(|report| human::end_with(console, &report))?;
    if Encoding::of(&old) == Encoding::Binary {
        return Err(console.fail(&format!("{name} is in the binary form, which has no layout")));
    }
    let new =
        editor::format(&old, options).map_err(|it| human::give_up(console, it.named(&name)))?;
    if args.check && new != old {
        console.print(format!("{name} is not laid out\n"));
        return Err(Exit(1));
    } else if args.check || new == old && input.path.as_os_str() != "-" {
        return Ok(());
    }
    Output { output: Some(input.path.clone()) }.write_made_of(console, &input.path, false, &new)
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (options, inputs) = (args.limits.options(console), search_for(&args.paths, is_text_proof));
    let failures = inputs.iter().filter_map(|it| lay_out(args, console, it, &options).err());
    failures.max_by_key(|exit| exit.0).map_or(Ok(()), Err)
}
