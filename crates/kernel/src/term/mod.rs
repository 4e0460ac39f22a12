//! Hash-consed terms, and the few operations on them that side conditions need.

mod binders;
mod canonical;
mod env;
mod id;
mod index;
mod notation;
mod number;
mod set;
mod signature;
mod store;
mod subst;
mod walk;
mod wide;
mod wild;

pub use binders::{Opened, Part, Role};
use id::Made;
pub use id::{Kind, SPACES, Term};
pub use index::Names;
pub use notation::{Notation, Piece};
pub use number::{BUILT_IN_OPERATORS, Domain, arithmetic_cost};
pub use signature::{Binder, Form, JUDGMENT, Law, NUMBER, OP, Shape, Sort, VAR};
pub use store::{Node, OutOfWork, Terms};
pub use walk::bottom_up;
pub use wide::MAX_ARGUMENTS;
pub use wild::{MAX_OPEN_DEPTH, WILD};

pub(crate) type HashMap<Key, Value> = hashbrown::HashMap<Key, Value, foldhash::fast::RandomState>;

#[cfg(test)]
mod tests;
