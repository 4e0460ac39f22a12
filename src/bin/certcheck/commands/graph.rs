//! `certcheck graph`

use crate::arguments::viewing::{Selection, Viewing};
use crate::files::file_name::Content;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str =
    "Example:\n  certcheck graph proof.cert --depth 5 | dot -Tsvg > proof.svg";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    viewing: Viewing,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.viewing.output.prepare(console, Content::Dot)?;
    let (name, certificate) = args.viewing.load(console)?;
    let view = args.selection.view(console, &name, &certificate)?;
    args.viewing.output.write(console, view.dot().as_bytes())
}
