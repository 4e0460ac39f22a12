//! `certcheck graph`

use super::console::{Console, Outcome};
use super::file_name::Content;
use super::viewing::{Selection, Viewing};
use crate::view;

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
    let scene = args.viewing.scene(&args.selection, console)?;
    args.viewing.output.write(console, view::dot(&scene).as_bytes())
}
