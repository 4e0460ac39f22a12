//! Writes for Isabelle: the kernel's rules as lemmas, certificates as proofs by them, and
//! certificates as input for the verified checker.
//!
//! All that is particular to a system is in its [`Target`], a set of tables.

mod alignment;
mod coverage;
mod definitions;
mod extensions;
pub mod lemmas;
mod listing;
mod names;
mod replay;
mod spelling;
pub mod tables;
pub mod target;

pub use alignment::alignment;
pub use listing::listing;
pub use names::check_theory_name;
pub use replay::replay;
pub use target::Target;

/// Why nothing can be written.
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
    #[error("the verified checker takes system `afp` with `(numbers nat)` only")]
    Unverified,
    #[error("the steps form a cycle, so no theory can state them in order")]
    Cycle,
    #[error("the side conditions would need too many lemmas for a certificate of this size")]
    TooLarge,
}
