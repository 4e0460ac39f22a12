//! What the checker says about a file: a verdict, its theorems, and an account of each error.

pub mod codes;
mod comparison;
mod difference;
mod distinction;
mod error;
mod excerpt;
mod explainer;
mod failures;
mod foreign_syntax;
mod hints;
mod lemma_conditions;
mod missing_steps;
mod obstacles;
pub mod phrases;
mod problem;
mod read_errors;
mod refutations;
mod reliance;
mod statistics;
mod step_errors;
mod system_mistakes;
mod unread;
mod verdict;
mod warnings;

pub use distinction::distinction;
pub use error::Error;
pub use excerpt::Source;
pub use explainer::{Explainer, THEOREM_WIDTH};
pub use failures::failure;
pub use lemma_conditions::lemma_condition;
pub use problem::{Problem, Repair};
pub use reliance::{applied_operators, reliance};
pub use statistics::Statistics;
pub use step_errors::{Account, BrokenCondition};
pub use unread::Unread;
pub use verdict::{Report, Theorem, Verdict};
