//! Hash-consed terms, and the few operations on them that side conditions need.
#![forbid(unsafe_code)]

mod env;
mod id;
mod index;
mod number;
mod set;
mod signature;
mod store;
mod subst;
pub mod syntax;

pub use id::{Kind, Term};
pub use index::Names;
pub use number::{BUILT_IN_OPERATORS, Domain, arithmetic_cost};
pub use signature::{Form, Shape, Sort};
pub use store::{OutOfWork, Terms};

#[cfg(test)]
mod tests;
