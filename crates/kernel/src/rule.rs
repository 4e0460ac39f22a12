//! What a rule is: patterns for its premises and conclusion, and side conditions.

use super::Theory;
use super::library::Primitive;
use crate::term::{Form, OutOfWork, Sort, Term, Terms};

pub struct Rule {
    pub name: &'static str,
    pub theory: &'static Theory,
    /// What the rest was parsed from, with any comments.
    pub text: &'static str,
    pub metavariables: &'static [(&'static str, &'static Sort)],
    pub premises: &'static [Pattern],
    /// After those, exactly one premise for each element of a collection, in any order.
    pub repeated: Option<&'static Repeated>,
    pub conclusion: Pattern,
    pub conditions: &'static [(&'static Condition, &'static [Pattern])],
}

impl Rule {
    pub fn concludes(&self) -> &'static Form {
        let Pattern::Form(form, _) = self.conclusion else { unreachable!("a judgment") };
        form
    }
}

pub struct Repeated {
    pub premise: Pattern,
    pub element: Pattern,
    pub collection: Pattern,
    /// The form that the collection must have.
    pub form: &'static Form,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Pattern {
    /// The metavariable with this number. Its first occurrence binds it.
    Meta(usize, Range),
    /// A small number or a built-in operator, which have the same id in every store.
    Constant(Term),
    Form(&'static Form, &'static [Pattern]),
}

impl Pattern {
    /// Its metavariables, as one bit for each.
    pub fn metavariables(&self) -> u32 {
        match self {
            Pattern::Meta(meta, _) => 1 << meta,
            Pattern::Constant(_) => 0,
            Pattern::Form(_, parts) => parts.iter().fold(0, |all, it| all | it.metavariables()),
        }
    }
}

/// What a metavariable may stand for, within its sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Any,
    Number,
    Variable,
    Collection,
}

/// A side condition of the library, at the sorts that a rule gives it.
pub struct Condition {
    pub form: Form,
    pub primitive: &'static Primitive,
    /// If its last argument may be a collection: the form of that, and of tuples in it.
    pub builds: &'static [&'static Form],
}

pub type Computed = Result<Option<Term>, OutOfWork>;

pub enum Test {
    /// Must hold of the arguments.
    Predicate(fn(&mut Terms, &[Term]) -> Result<bool, OutOfWork>),
    /// Must be defined on the arguments but the last, and give what the last matches.
    Function(fn(&mut Terms, &[Term], &Condition) -> Computed),
}

impl Condition {
    /// How many of its arguments must be known before it can be tested.
    pub fn inputs(&self) -> usize {
        self.form.args.len() - usize::from(matches!(self.primitive.test, Test::Function(_)))
    }
}
