//! The flags that give a command its program.

use std::path::PathBuf;

use certcheck::Options;

use crate::files::input::Input;
use crate::terminal::console::{Console, Outcome};
use crate::terminal::human;

#[derive(clap::Args)]
pub struct ProgramSource {
    /// A `.lam` file, or `-` for standard input
    pub program: Option<PathBuf>,
    /// The program itself
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    #[arg(conflicts_with = "program")]
    expression: Option<String>,
    /// The numbers to compute with
    #[arg(long, value_enum, default_value_t = Numbers::Nat)]
    numbers: Numbers,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Numbers {
    Nat,
    Int,
}

impl From<Numbers> for certcheck::Numbers {
    fn from(numbers: Numbers) -> certcheck::Numbers {
        match numbers {
            Numbers::Nat => certcheck::Numbers::Nat,
            Numbers::Int => certcheck::Numbers::Int,
        }
    }
}

impl ProgramSource {
    pub fn is_given(&self) -> bool {
        self.program.is_some() || self.expression.is_some()
    }

    pub fn numbers(&self) -> certcheck::Numbers {
        self.numbers.into()
    }

    /// What to call the program in messages, and its bytes.
    pub fn read(&self, console: &mut Console, options: &Options) -> Outcome<(String, Vec<u8>)> {
        let Some(path) = &self.program else {
            return Ok(("-e".to_owned(), self.expression.clone().unwrap_or_default().into_bytes()));
        };
        let input = Input::new(path);
        let bytes = input.read(options).map_err(|report| human::end_with(console, &report))?;
        Ok((input.shown(console.alphabet), bytes))
    }
}
