//! Writes Isabelle theories: the kernel's rules as lemmas, and certificates as proofs by them.
//!
//! All that is particular to a system is in its [`Target`], a set of tables.

mod alignment;

mod coverage;
mod definitions;
mod extensions;

pub mod lemmas;
mod names;
mod replay;
mod spelling;

pub mod tables;
pub mod target;

pub use alignment::alignment;
pub use names::check_theory_name;
pub use replay::replay;
pub use target::Target;

/// Why no theory can be written.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("system `{0}` is not in the AFP, so Isabelle has no rules for it")]
    System(&'static str),
    #[error(
        "the AFP computes with `nat`, so a certificate with `(numbers int)` cannot be replayed"
    )]
    Integers,
    #[error("step {step} is by rule `{rule}`, which cannot be replayed in Isabelle: {why}")]
    Rule { step: String, rule: &'static str, why: &'static str },
    #[error("{place} has {form}, which has no statement in Isabelle")]
    Form { place: String, form: String },
    #[error("the steps form a cycle, so no theory can state them in order")]
    Cycle,
    #[error("the side conditions would need too many lemmas for a certificate of this size")]
    TooLarge,
}
