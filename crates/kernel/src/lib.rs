//! The trusted core of `certcheck`: terms, rules, the graph of steps, its check, and the verdict.
//!
//! Start at [`Certificate::check`]. The crate is `no_std`, so it cannot read, write or print.
//! It serves the `certcheck` crate, whose API is the stable one.

#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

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
pub mod term;

pub use certificate::{Certificate, Judgment, Step, StepId, Theorem};
pub use check::{Findings, Lemmas, Refusal, Verdict};
pub use matcher::{Bindings, Place, RuleError};
pub use rule::{Condition, Pattern, Range, Rule, Test};
pub use system::{AFP, COPPO, INTERSECT, SYSTEMS, System, Theory};

#[cfg(test)]
mod tests;
