//! What a rule is: patterns for its premises and conclusion, and side conditions.

use alloc::vec::Vec;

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
    /// Those of the premises that stand for any number of a step's.
    pub sequences: &'static [Sequence],
    /// After those, exactly one premise for each element of a collection, in any order.
    pub repeated: Option<&'static Repeated>,
    pub conclusion: Pattern,
    pub conditions: &'static [(&'static Condition, &'static [Pattern])],
}

impl Rule {
    /// Whether a step may have more than its least number of premises.
    pub fn takes_more(&self) -> bool {
        self.repeated.is_some() || !self.sequences.is_empty()
    }

    pub fn concludes(&self) -> &'static Form {
        let Pattern::Form(form, _) = self.conclusion else { unreachable!("a judgment") };
        form
    }
}

pub struct Sequence {
    /// A position in [`Rule::premises`].
    pub premise: usize,
    /// Its metavariables start afresh for each of the step's premises.
    pub element: Pattern,
    /// The metavariable that is bound to the list of the elements, and the form of the empty list.
    pub list: usize,
    pub empty: &'static Form,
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
    /// A small number, a built-in operator or a given name, which have the same id in every store.
    Constant(Term),
    Form(&'static Form, &'static [Pattern]),
}

impl Pattern {
    pub fn parts(&self) -> &'static [Pattern] {
        if let Pattern::Form(_, parts) = self { parts } else { &[] }
    }

    pub fn has_form(&self, form: &Form) -> bool {
        matches!(self, Pattern::Form(own, _) if *own == form)
    }

    /// For a negated premise, the fact that it denies.
    pub fn denied(&self) -> Option<&'static Pattern> {
        matches!(self, Pattern::Form(form, _) if form.is_negation()).then(|| &self.parts()[0])
    }

    /// Its parts as they are written.
    pub fn unpacked(&self) -> Vec<&'static Pattern> {
        match (self, self.parts()) {
            (Pattern::Form(Form { rest: Some(_), .. }, _), [own @ .., rest]) => {
                own.iter().chain(rest.unpacked()).collect()
            }
            (_, parts) => parts.iter().collect(),
        }
    }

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

impl Range {
    #[inline]
    pub fn has(self, terms: &Terms, term: Term) -> bool {
        match self {
            Range::Any => true,
            Range::Number => term.is_number(),
            Range::Variable => term.is_variable(),
            Range::Collection => terms.set_of(term).is_some(),
        }
    }
}

/// A side condition of the library, at the sorts that a rule gives it.
pub struct Condition {
    pub form: Form,
    pub primitive: &'static Primitive,
    /// If its last argument may be a collection: the form of that, and of tuples in it.
    pub builds: &'static [&'static Form],
    /// For a call, a position in [`Core::functions`](crate::Core::functions).
    pub function: usize,
}

pub type Computed = Result<Option<Term>, OutOfWork>;

pub enum Test {
    /// Must hold of the canonical forms of the arguments.
    Predicate(fn(&mut Terms, &[Term]) -> Result<bool, OutOfWork>),
    /// Must hold of them as they are.
    AsWritten(fn(&mut Terms, &[Term]) -> Result<bool, OutOfWork>),
    /// The last argument must match a member of the first, such that the later conditions hold.
    Choice,
    /// Must be defined on the arguments but the last, and give what the last matches.
    Function(fn(&mut Terms, &[Term], &Condition) -> Computed),
}

impl Condition {
    /// How many of its arguments must be known before it can be tested.
    pub fn inputs(&self) -> usize {
        self.form.args.len()
            - usize::from(matches!(self.primitive.test, Test::Function(_) | Test::Choice))
    }

    pub fn is_call(&self) -> bool {
        self.primitive.keyword == "call"
    }

    /// For one that has only inputs.
    #[inline]
    pub fn holds(&self, terms: &mut Terms, mut args: [Term; 6]) -> Result<bool, OutOfWork> {
        match self.primitive.test {
            Test::Predicate(holds) if terms.has_laws() => {
                args.iter_mut().try_for_each(|arg| terms.canonical(*arg).map(|it| *arg = it))?;
                holds(terms, &args)
            }
            Test::Predicate(holds) | Test::AsWritten(holds) => holds(terms, &args),
            _ => unreachable!("it has a result"),
        }
    }
}
