//! `certcheck export`

use std::path::PathBuf;

use certcheck::text::quoted;
use certcheck::{TheoryName, Verdict};

use crate::arguments::limits::LimitArgs;
use crate::files::file_name::{self, Content};
use crate::files::load;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Example:
  certcheck export --to isabelle certs/typing.cert -o Typing.thy

Exit codes:
  0  the theory or listing was written
  1  the certificate is wrong or unfinished
  2  it cannot be read or replayed, or the usage is wrong";

#[derive(clap::Args)]
pub struct Args {
    /// A certificate, or `-` for standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_enum)]
    to: Language,
    /// The theory's name [default: that of OUT, or else Replay]
    #[arg(long, value_name = "NAME")]
    theory: Option<String>,
    /// Also translate an invalid or incomplete certificate, for Isabelle to judge
    #[arg(long)]
    unchecked: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// A theory that proves the certificate's theorems from the AFP's rules
    Isabelle,
    /// The input of the verified checker, which `import_cert` asks for
    Listing,
}

/// Isabelle loads theory `T` only from a file `T.thy`.
fn theory_name(args: &Args) -> Result<TheoryName, String> {
    let file = args.output.file().filter(|_| args.output.promised() == Some(Content::Theory));
    let stem = file.map(file_name::stem);
    let name = args.theory.as_deref().or(stem.as_deref()).unwrap_or("Replay");
    if let Some(stem) = stem.as_deref().filter(|&stem| stem != name) {
        let (name, stem) = (quoted(name), quoted(stem));
        return Err(format!("a theory must be named after its file: {stem}, not {name}"));
    }
    TheoryName::new(name).map_err(|error| error.to_string())
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let theory = match args.to {
        Language::Isabelle => Some(theory_name(args).map_err(|message| console.fail(&message))?),
        Language::Listing if args.theory.is_some() => {
            return Err(console.fail("a listing is no theory, so leave out `--theory`"));
        }
        Language::Listing => None,
    };
    args.output.protect(console, &args.file)?;
    args.output.prepare(console, if theory.is_some() { Content::Theory } else { Content::Text })?;
    let options = args.limits.options(console);

    let accepted = if args.unchecked { load::WELL_FORMED } else { &[Verdict::Valid] };
    let (name, certificate) = load::judged(console, &args.file, &options, accepted)?;
    let text = theory
        .map_or_else(|| certificate.to_listing(), |theory| certificate.to_isabelle(&theory))
        .map_err(|refusal| console.fail(&format!("cannot export {name}: {refusal}")))?;
    args.output.write(console, text.as_bytes())
}
