//! What a rule is: patterns for its premises and conclusion, and side conditions.

use alloc::vec::Vec;

use super::Theory;
use crate::term::{Form, OutOfWork, Sort, Term, Terms};

pub struct Rule {
    pub name: &'static str,
    pub theory: &'static Theory,
    /// What the rest was parsed from.
    pub text: &'static str,
    pub metavariables: Vec<(&'static str, &'static Sort)>,
    pub premises: Vec<Pattern>,
    /// After those, exactly one premise for each element of a collection, in any order.
    pub repeated: Option<Repeated>,
    pub conclusion: Pattern,
    pub conditions: Vec<(&'static Condition, Vec<Pattern>)>,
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
}

#[derive(Debug, PartialEq, Eq)]
pub enum Pattern {
    /// The metavariable with this number. Its first occurrence binds it.
    Meta(usize, Range),
    Zero,
    Form(&'static Form, Vec<Pattern>),
}

/// What a metavariable may stand for, within its sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Any,
    Number,
    Variable,
    Collection,
}

pub struct Condition {
    pub form: Form,
    pub test: Test,
}

pub enum Test {
    /// Must hold of the arguments.
    Predicate(fn(&mut Terms, &[Term]) -> Result<bool, OutOfWork>),
    /// Must be defined on the arguments but the last, and give the last. If no judgment
    /// has bound the last, this binds it.
    Function(fn(&mut Terms, &[Term]) -> Result<Option<Term>, OutOfWork>),
}
