//! Theorems of the two sources, used as rules. A certificate that cites none does not depend on
//! this module, and `--no-lemmas` makes sure of that.

pub mod environments;
pub mod equalities;
pub mod preservation;
pub mod typing;
