//! Standard output and standard error: colour, ASCII, and a reader that has gone away.

use std::io::{self, BufWriter, ErrorKind, Stdout, Write};

use anstream::{AutoStream, ColorChoice};
use certcheck::text::Alphabet;
use certcheck::{Options, Problem, System};
use clap::builder::styling::{AnsiColor, Style};

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const HELP: Style = AnsiColor::Cyan.on_default().bold();
pub const BOLD: Style = Style::new().bold();

/// An exit code other than 0, whose cause has been reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit(pub u8);

pub type Outcome<T = ()> = Result<T, Exit>;

#[derive(clap::Args)]
#[command(next_help_heading = "Appearance")]
pub struct Appearance {
    /// When to use colour; `auto` also heeds NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
    /// Print only ASCII characters
    #[arg(long, global = true)]
    ascii: bool,
}

pub struct Console {
    pub alphabet: Alphabet,
    pub colors_out: bool,
    pub colors_err: bool,
    /// What `--system-file` has loaded.
    pub systems: Vec<System>,
    /// Those of them that stood among the other files, and that no other of those extends.
    pub own_systems: Vec<System>,
    out: BufWriter<Stdout>,
    write_error: Option<io::Error>,
}

/// `text` in a style, if `colors` are on.
pub fn paint(colors: bool, style: Style, text: &str) -> String {
    if colors { format!("{style}{text}{style:#}") } else { text.to_owned() }
}

impl Console {
    pub fn new(appearance: &Appearance) -> Console {
        let colors = |detected: ColorChoice| match appearance.color {
            clap::ColorChoice::Auto => detected != ColorChoice::Never,
            chosen => chosen == clap::ColorChoice::Always,
        };
        Console {
            alphabet: Alphabet::new(appearance.ascii),
            colors_out: colors(AutoStream::choice(&io::stdout())),
            colors_err: colors(AutoStream::choice(&io::stderr())),
            systems: Vec::new(),
            own_systems: Vec::new(),
            out: BufWriter::new(io::stdout()),
            write_error: None,
        }
    }

    /// What the flags that every command has come to.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        (options.ascii, options.systems) = (self.alphabet == Alphabet::Ascii, self.systems.clone());
        options
    }

    /// After a failed write the work goes on in silence, so that the exit code stays true.
    pub fn print(&mut self, bytes: impl AsRef<[u8]>) {
        if self.write_error.is_none() {
            self.write_error = self.out.write_all(bytes.as_ref()).err();
        }
    }

    pub fn flush(&mut self) {
        if self.write_error.is_none() {
            self.write_error = self.out.flush().err();
        }
    }

    pub fn print_error(&mut self, text: &str) {
        self.flush();
        // There is nowhere left to report a failure to.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// Reports wrong usage or a failure of I/O.
    pub fn fail(&mut self, message: &str) -> Exit {
        self.print_error(&format!(
            "{} {}\n",
            paint(self.colors_err, BAD, "error:"),
            self.alphabet.text(message)
        ));
        Exit(2)
    }

    /// Each loaded system that has likely slips, by the name of its file.
    pub fn slips(&self) -> Vec<(String, Vec<Problem>)> {
        let of = |it: &System| Some((it.file()?.to_owned(), it.warnings(&self.options())));
        self.systems.iter().filter_map(of).filter(|(_, slips)| !slips.is_empty()).collect()
    }

    pub fn warn(&mut self, message: &str) {
        let heading = paint(self.colors_err, HELP, "warning:");
        self.print_error(&format!("{heading} {}\n", self.alphabet.text(message)));
    }

    pub fn finish(mut self, outcome: Outcome) -> Exit {
        self.flush();
        match self.write_error.as_ref().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
            Some(error) => self.fail(&format!("cannot write to standard output: {error}")),
            None => outcome.err().unwrap_or(Exit(0)),
        }
    }
}
