//! Syntax as data. Readers, writers, printers and the rule matcher all work from these tables.

use core::{fmt, hash, ptr};

use super::Notation;
use crate::Pattern;

/// A syntactic category. Sorts and forms are never freed, and are compared by address.
pub struct Sort {
    pub name: &'static str,
    /// How the names begin that a writer makes up for terms of this sort.
    pub abbreviation: &'static str,
    pub has_numbers: bool,
    /// Whether its numbers may be negative, where the domain has such.
    pub has_negatives: bool,
    pub has_variables: bool,
    /// The [name space](super::Term::space) of its variables.
    pub space: u8,
    /// Whether the names in its terms are binders, where such a term is a binder or is inside one.
    pub is_pattern: bool,
    /// Whether a list of this sort may be written as a string, of which it has the code points.
    pub is_text: bool,
}

pub static JUDGMENT: Sort = Sort::new("judgment");
pub static VAR: Sort = Sort { has_variables: true, ..Sort::new("variable") };
pub static NUMBER: Sort =
    Sort { abbreviation: "n", has_numbers: true, has_negatives: true, ..Sort::new("number") };
pub static OP: Sort = Sort::new("operator");

/// A constructor of terms or judgments.
pub struct Form {
    pub keyword: &'static str,
    pub shape: Shape,
    pub args: &'static [&'static Sort],
    pub sort: &'static Sort,
    pub binds: Option<Binder>,
    pub law: Option<Law>,
    /// The form of its last argument, if that only holds the arguments that found no room.
    pub rest: Option<&'static Form>,
    pub notation: Notation,
}

/// Which terms of a form are equal, though they are written differently.
#[derive(Debug)]
pub enum Law {
    /// Bound names do not matter. For each argument, a bit for each argument in which it binds.
    Binds(&'static [u16]),
    /// Order and repetition do not matter in its one argument, a list.
    Set,
    /// That is a list of pairs. Only the first for each key matters, unless it has this default.
    Map(Option<Pattern>),
}

/// Two positions among a form's arguments: a variable, and the term that it is bound in.
#[derive(Clone, Copy, Debug)]
pub struct Binder {
    pub variable: usize,
    pub scope: usize,
}

/// How a form is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `(keyword arg ...)`, or the bare keyword if there is no argument.
    Plain,
    /// `(arg ...)`.
    Tuple,
    /// `(operator arg ...)`: the operator is the first argument.
    Operation,
    /// `(keyword element ...)`: the node's one argument is a set of `args[0]`.
    Set,
    /// `(keyword (name value) ...)`: uses of the given form, ending in this empty environment.
    Bindings(&'static Form),
    /// `(list member ...)`: uses of the given form, ending in this empty list.
    List(&'static Form),
    /// `(cons member list)`.
    Cell,
    /// `arg ...`, in the brackets of the form that these are the later arguments of.
    Rest,
}

impl Sort {
    pub const fn new(name: &'static str) -> Sort {
        Sort {
            name,
            abbreviation: name,
            has_numbers: false,
            has_negatives: false,
            has_variables: false,
            space: 0,
            is_pattern: false,
            is_text: false,
        }
    }
}

impl Form {
    /// One that binds nothing and is never printed.
    pub const fn new(
        keyword: &'static str,
        args: &'static [&'static Sort],
        sort: &'static Sort,
    ) -> Form {
        let notation = Notation::of(Notation::ATOM, &[]);
        Form {
            keyword,
            shape: Shape::Plain,
            args,
            sort,
            binds: None,
            law: None,
            rest: None,
            notation,
        }
    }
}

macro_rules! identified_by_address {
    ($type:ty, $label:ident) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                ptr::eq(self, other)
            }
        }
        impl Eq for $type {}
        impl hash::Hash for $type {
            fn hash<H: hash::Hasher>(&self, state: &mut H) {
                state.write_usize(ptr::from_ref(self).addr());
            }
        }
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.$label)
            }
        }
    };
}
identified_by_address!(Sort, name);
identified_by_address!(Form, keyword);
