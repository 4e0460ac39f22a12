//! What the commands that look into one certificate share.

use std::path::PathBuf;

use certcheck::{Certificate, View};

use super::limits::LimitArgs;
use crate::files::load;
use crate::files::output::Output;
use crate::terminal::console::{Console, Outcome};
use crate::terminal::human;

#[derive(clap::Args)]
pub struct Viewing {
    /// A certificate, valid or not, or `-` for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(clap::Args)]
pub struct Selection {
    /// Only this theorem
    #[arg(long, value_name = "NAME", conflicts_with = "step", allow_hyphen_values = true)]
    theorem: Option<String>,
    /// Only this step
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    step: Option<String>,
    /// How many levels of premises to take
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
}

impl Viewing {
    /// The file's name and the certificate. Refuses only a file that is malformed or unchecked.
    pub fn load(&self, console: &mut Console) -> Outcome<(String, Certificate)> {
        self.output.protect(console, &self.file)?;
        let options = self.limits.options(console);
        load::judged(console, &self.file, &options, load::WELL_FORMED)
    }
}

impl Selection {
    pub fn view<'c>(
        &self,
        console: &mut Console,
        name: &str,
        certificate: &'c Certificate,
    ) -> Outcome<View<'c>> {
        let view = self.depth.into_iter().fold(certificate.view().title(name), View::depth);
        let chosen = match (&self.theorem, &self.step) {
            (Some(name), _) => view.theorem(name),
            (_, Some(name)) => view.step(name),
            _ => Ok(view),
        };
        chosen.map_err(|error| human::give_up(console, error))
    }
}
