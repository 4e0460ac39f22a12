//! What the checker says about a file: a verdict, its theorems, and an account of each error.

pub mod codes;
mod difference;
mod excerpt;
mod explainer;
mod foreign_syntax;
mod hints;
mod missing_steps;
mod problem;
mod read_errors;
mod reliance;
mod statistics;
mod step_errors;
pub mod system_f;
mod verdict;

pub use excerpt::Source;
pub use explainer::Explainer;
pub use problem::Problem;
pub use reliance::reliance;
pub use statistics::Statistics;
pub use verdict::{Report, Theorem, Verdict};
