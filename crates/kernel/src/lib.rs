//! The trusted core of `certcheck`: terms, rules, the graph of steps, its check, and the verdict.
//!
//! Start at [`Certificate::check`]. The kernel has no calculus of its own: [`load::system`] makes
//! one from text. The crate is `no_std`, so it cannot read, write or print. It serves the
//! `certcheck` crate, whose API is the stable one.

#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod certificate;
mod check;
mod choices;
mod functions;
pub mod library;
pub mod load;
mod matcher;
pub mod negation;
mod rule;
mod system;
pub mod term;
mod verified;

pub use certificate::{Certificate, Judgment, Step, StepId, Theorem};
pub use check::{Findings, Lemmas, Refusal, Verdict};
pub use functions::{Clause, Function};
pub use matcher::{Bindings, MAX_METAVARIABLES, Place, RuleError};
pub use rule::{Computed, Condition, Pattern, Range, Repeated, Rule, Sequence, Test};
pub use system::{Core, System, Theory};
pub use verified::Verified;
