//! `certcheck show`

use crate::arguments::viewing::{Selection, Viewing};
use crate::files::file_name::Content;
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "Examples:
  certcheck show proof.cert
  certcheck show proof.cert --step s12 --depth 2
  certcheck show proof.cert --format html -o proof.html
  certcheck show proof.cert --format latex -o proof.tex";

const MIN_WIDTH: u16 = 20;
const DEFAULT_WIDTH: u16 = 100;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A tree for the terminal
    Text,
    /// A document of inference figures, for pdflatex
    Latex,
    /// One self-contained web page
    Html,
}

#[derive(clap::Args)]
pub struct Args {
    /// What to write [default: html or latex if OUT ends in .html or .tex, and otherwise text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// The columns that text may take [default: COLUMNS, or the terminal's, or 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(MIN_WIDTH)..))]
    width: Option<u16>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    viewing: Viewing,
}

impl Args {
    fn format(&self) -> Format {
        self.format.unwrap_or(match self.viewing.output.promised() {
            Some(Content::Html) => Format::Html,
            Some(Content::Latex) => Format::Latex,
            _ => Format::Text,
        })
    }

    fn width(&self) -> usize {
        let variable = || std::env::var("COLUMNS").ok()?.parse().ok().filter(|&width| width > 0);
        let terminal = || {
            let size = terminal_size::terminal_size_of(std::io::stdout())?;
            self.viewing.output.is_terminal().then_some(size.0.0)
        };
        self.width.or_else(variable).or_else(terminal).unwrap_or(DEFAULT_WIDTH).into()
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let content = match args.format() {
        Format::Text => Content::Text,
        Format::Latex => Content::Latex,
        Format::Html => Content::Html,
    };
    args.viewing.output.prepare(console, content)?;
    let (name, certificate) = args.viewing.load(console)?;
    let view = args.selection.view(console, &name, &certificate)?;
    let colors = console.colors_out && args.viewing.output.file().is_none();
    let shown = match args.format() {
        Format::Text => view.text(args.width(), colors),
        Format::Latex => view.latex(),
        Format::Html => view.html(),
    };
    args.viewing.output.write(console, shown.as_bytes())
}
