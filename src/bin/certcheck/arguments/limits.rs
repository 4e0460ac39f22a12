//! The flags that every command which reads certificates has.

use certcheck::{Limits, Options};

use crate::resources::workers;
use crate::terminal::console::Console;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// How many errors to explain for each file; 0 for all
    #[arg(long, value_name = "N", default_value_t = Options::default().max_errors)]
    max_errors: usize,
    /// The largest file to read, in bytes (at most 2 GiB)
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_bytes)]
    max_bytes: u64,
    /// The deepest nesting of brackets
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_depth)]
    max_depth: usize,
    /// The most digits in a number
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_digits)]
    max_digits: usize,
    /// The work allowed for side conditions, in units for each byte of the file
    #[arg(long, value_name = "N", default_value_t = Limits::default().work_per_byte)]
    max_work: u64,
}

impl LimitArgs {
    /// They list no theorem, which only `check` needs.
    pub fn options(&self, console: &Console) -> Options {
        let mut options = console.options();
        (options.max_errors, options.max_listed) = (self.max_errors, 0);
        options.second_thread = workers::affordable() > 1;
        let limits = &mut options.limits;
        (limits.max_bytes, limits.max_depth) = (self.max_bytes, self.max_depth);
        (limits.max_digits, limits.work_per_byte) = (self.max_digits, self.max_work);
        options
    }
}
