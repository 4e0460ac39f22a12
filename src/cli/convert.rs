//! `certcheck convert`

use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::input::Input;
use super::limits::LimitArgs;
use super::output::{Encoding, Output};
use super::{human, load};
use crate::check::examine;
use crate::format::{self, Contents, Document};
use crate::report::Source;
use crate::view::Alphabet;
use crate::{Options, Report, Verdict};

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
    to: Option<Encoding>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

/// The document and its verdict, unless it is malformed or unchecked. Statements count as valid.
fn judge(
    bytes: &[u8],
    contents: Contents,
    options: &Options,
) -> Result<(Document, Verdict), Box<Report>> {
    if contents == Contents::Certificate {
        let examined = examine(bytes, options);
        let verdict = examined.report.verdict();
        return examined.document.map(|read| (read, verdict)).ok_or(examined.report.into());
    }
    let (text, read) = format::open(bytes, &options.limits, contents);
    let source = Source::new(&text, Alphabet::new(options.ascii));
    read.map(|document| (document, Verdict::Valid))
        .map_err(|error| Report::refusal(source.read_error(*error)).into())
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (options, input) = (args.limits.options(console), Input::new(&args.file));
    let name = input.shown(console.alphabet);
    let (bytes, _) =
        input.read_to_check(&options, 1).map_err(|it| human::give_up(console, &name, *it))?;
    let other = if format::is_binary(&bytes) { Encoding::Text } else { Encoding::Binary };
    let encoding = args.to.or(args.output.encoding()).unwrap_or(other);
    if encoding == Encoding::Binary && args.output.is_terminal() {
        return Err(console.fail("binary is not written to a terminal: use `-o` or `--to text`"));
    }
    let contents = format::contents(&bytes);
    // `.cert` and `.statements` say what a file holds, which is as true of the binary form.
    let as_text = Encoding::Text.content(contents);
    let is_named_so = args.output.promised() == Some(as_text);
    args.output.prepare(console, if is_named_so { as_text } else { encoding.content(contents) })?;
    let (document, verdict) = judge(&bytes, contents, &options)
        .map_err(|report| load::refuse(console, &name, *report))?;
    let (mut written, size) = (encoding.write(&document, contents), document.size);
    drop(document);
    let outcome = |written: &[u8]| judge(written, contents, &options).map(|judged| judged.1);
    let mut again = outcome(&written);
    if again.as_ref().is_err_and(|report| report.ran_out_of_work()) {
        encoding.pad(&mut written, size);
        again = outcome(&written);
    }
    if again.as_ref().is_ok_and(|again| *again == verdict) {
        args.output.save_comments(console, &args.file, &bytes)?;
        return args.output.write(console, &written);
    }
    let again = again.unwrap_or_else(|report| {
        human::print_errors(console, &report);
        report.verdict()
    });
    Err(console.fail(&format!("nothing was written, because the result would be {again}")))
}
