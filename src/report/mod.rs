//! What the checker says about a file: a verdict, its theorems, and an account of each error.

pub mod codes;
mod difference;
mod excerpt;
mod hints;
mod narrator;
mod problem;
#[cfg(feature = "cli")]
mod prover_errors;
mod read_errors;
mod reliance;
mod statistics;
mod step_errors;
mod system_f;
#[cfg(feature = "cli")]
mod transform_errors;
mod verdict;

pub use excerpt::Source;
pub use narrator::Narrator;
pub use problem::Problem;
#[cfg(feature = "cli")]
pub use prover_errors::failure;
pub use reliance::reliance;
pub use statistics::Statistics;
pub use verdict::{Report, Theorem, Verdict};
