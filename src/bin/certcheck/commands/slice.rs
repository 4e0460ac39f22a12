//! `certcheck slice`

use certcheck::Contents;

use crate::arguments::viewing::{Selection, Viewing};
use crate::terminal::console::{Console, Outcome};
use crate::terminal::human;

pub const EXAMPLES: &str = "\
Examples:
  certcheck slice proofs.cert --theorem main -o main.cert
  certcheck slice huge.cert --step s70211 -o small.cert";

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("root").required(true).args(["theorem", "step"])))]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    viewing: Viewing,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let encoding = args.viewing.output.prepare_for(console, Contents::Certificate)?;
    let (name, certificate) = args.viewing.load(console)?;
    let view = args.selection.view(console, &name, &certificate)?;
    let slice = view.slice(encoding).map_err(|error| human::give_up(console, error))?;
    args.viewing.output.write(console, slice.bytes())
}
