//! Why a goal is false, as data for a report to put into words.

mod cause;
mod distinction;
mod way;

pub use cause::{Cause, MAX_LISTED, Outcome, Outcomes};
pub use distinction::{Distinction, Observation};
pub use way::{Level, Need, Way};

use crate::kernel::Judgment;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    pub way: Way,
    pub cause: Cause,
    /// Judgments that hold, and bear out the cause.
    pub facts: Vec<Judgment>,
}
