//! The side conditions that know no calculus. Conditions are the only code that a rule brings.
//!
//! Each must be safe at any sorts that its [`Slot`]s admit. One that walks terms remembers its
//! results or pays for each node with [`Terms::spend`](crate::term::Terms::spend).

pub mod environments;
pub mod general;
pub mod names;
pub mod sets;

use crate::Test;

pub struct Primitive {
    pub keyword: &'static str,
    pub slots: &'static [Slot],
    pub notation: &'static str,
    pub test: Test,
}

/// Which sorts an argument may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Any,
    Variable,
    /// `variable`, or a sort of names.
    Name,
    /// A sort of names, of patterns or of lists.
    Binders,
    List,
    Operator,
    /// One with numbers.
    Number,
    /// One that has bindings and no other forms.
    Environment,
    /// One with a collection among its forms.
    Collection,
    /// The same, where the elements are tuples of two.
    Pairs,
    /// The same, where both members have the sort of the values in the first argument.
    Changes,
    /// One whose numbers are de Bruijn indices, and whose forms take up to two of its own terms.
    Indexed,
    /// An environment of such terms, which may also have a form with this keyword, to bind an index.
    Context(&'static str),
    /// That of the argument at this position.
    Same(usize),
    /// That of the values or the elements in the argument at this position.
    Inside(usize),
}

pub const fn primitive(
    keyword: &'static str,
    slots: &'static [Slot],
    notation: &'static str,
    test: Test,
) -> Primitive {
    Primitive { keyword, slots, notation, test }
}
