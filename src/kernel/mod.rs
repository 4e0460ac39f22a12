//! The trusted core: rules, the derivation DAG, and the check of one against the other.
#![forbid(unsafe_code)]

mod certificate;
mod check;
pub mod conditions;
pub mod lemmas;
mod matcher;
mod rule;
mod rule_text;
pub mod rules;
mod system;
pub mod systems;

pub use certificate::{Certificate, Judgment, Step, StepId, Theorem};
pub use check::{Findings, Refusal};
pub use matcher::{Bindings, Place, RuleError};
pub use rule::{Condition, Pattern, Range, Rule, Test};
pub use system::{AFP, SYSTEMS, System, Theory};

#[cfg(test)]
mod tests;
