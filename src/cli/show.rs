//! `certcheck show`

use super::console::{Console, Outcome};
use super::viewing::{Selection, Viewing};
use crate::view;

pub const EXAMPLES: &str = "Examples:
  certcheck show proof.cert
  certcheck show proof.cert --step s12 --depth 2";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A tree for the terminal
    Text,
}

#[derive(clap::Args)]
pub struct Args {
    /// What to write
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Format,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    viewing: Viewing,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let scene = args.viewing.scene(&args.selection, console)?;
    let shown = match args.format {
        Format::Text => view::text(&scene),
    };
    args.viewing.output.write(console, shown.as_bytes())
}
