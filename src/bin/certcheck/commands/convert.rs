//! `certcheck convert`

use std::path::PathBuf;

use certcheck::{Contents, Encoding};

use crate::arguments::limits::LimitArgs;
use crate::files::file_name::Content;
use crate::files::load;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};
use crate::terminal::human;

pub const EXAMPLES: &str = "\
Examples:
  certcheck convert proof.cert -o proof.certb
  certcheck convert proof.certb

Exit codes:
  0  the file was written, whether it is valid, invalid or incomplete
  1  it is malformed
  2  it is unchecked or cannot be written, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// A certificate or a statements file, or `-` for standard input
    #[arg(value_name = "IN")]
    file: PathBuf,
    /// The form to write [default: by OUT's extension, or else the one that IN is not in]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<Form>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Text,
    Binary,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let options = args.limits.options(console);
    let (name, bytes) = load::bytes(console, &args.file, &options)?;
    let encoding = match (args.to, args.output.encoding(), Encoding::of(&bytes)) {
        (None, Some(named), _) => named,
        (Some(Form::Binary), ..) | (None, None, Encoding::Text) => Encoding::Binary,
        _ => Encoding::Text,
    };
    if encoding == Encoding::Binary && args.output.is_terminal() {
        return Err(console.fail("binary is not written to a terminal: use `-o` or `--to text`"));
    }
    // `.cert` and `.statements` say what a file holds, which is as true of the binary form.
    let [as_text, as_asked] =
        [Encoding::Text, encoding].map(|it| Content::of(Contents::of(&bytes), it));
    let is_named_so = args.output.promised() == Some(as_text);
    args.output.prepare(console, if is_named_so { as_text } else { as_asked })?;
    let converted = certcheck::convert(&bytes, encoding, &options).map_err(|error| match error
        .report()
        .filter(|_| error.summary().is_none())
    {
        Some(report) => load::refuse(console, &name, report),
        None => human::give_up(console, error),
    })?;
    let had_comments = args.output.replaces_comments(&args.file, &bytes);
    args.output.write_made_of(console, &args.file, had_comments, &converted)
}
