//! Theorems about the other rules, used as rules. A certificate that cites none does not depend on
//! this module, and `--no-lemmas` makes sure of that.

pub mod differences;
pub mod environments;
pub mod equalities;
pub mod non_members;
pub mod open_terms;
pub mod outcomes;
pub mod preservation;
#[cfg(test)]
mod tests;
pub mod typing;
