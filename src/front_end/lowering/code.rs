//! Patterns and conditions of the core, before they are text.

use std::rc::Rc;

use crate::front_end::metavariables::Meta;
use crate::notation::written::Purpose;
use crate::term::Form;

/// A position among the [`Variable`]s of a rule.
pub type Var = usize;

pub struct Variable {
    /// In the core.
    pub name: String,
    pub sort: &'static str,
    /// What it stands for, as the rule has that.
    pub label: String,
    /// The author's metavariable or sequence, if it is one.
    pub meta: Option<Meta>,
    /// Those that occur in what it stands for.
    pub holds: Vec<Var>,
}

#[derive(Clone, PartialEq)]
pub enum Pat {
    Var(Var),
    Word(String),
    /// One that the author declared.
    Form(&'static Form, Vec<Pat>),
    /// One of a list, or of a sort that the compiler has made.
    Made(&'static str, Vec<Pat>),
}

#[derive(Clone)]
pub enum Head {
    /// With the sorts of its arguments, unless the kernel is to infer those.
    Primitive(&'static str, Vec<&'static str>),
    /// One of [`super::library`], at these sorts.
    Library(&'static str, Vec<&'static str>),
    Named(&'static str),
    /// A function for this one use.
    Local(Rc<Function>),
    /// The function whose clause this is.
    Itself,
}

/// Why the core has a condition.
#[derive(Clone)]
pub struct Reason {
    pub purpose: Purpose,
    pub text: String,
    pub about: Vec<Var>,
}

#[derive(Clone)]
pub struct Cond {
    pub head: Head,
    pub inputs: Vec<Pat>,
    pub output: Option<Pat>,
    pub reason: Reason,
}

pub struct Function {
    pub args: Vec<&'static str>,
    pub result: &'static str,
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub inputs: Vec<Pat>,
    pub guards: Vec<Cond>,
    pub later: Vec<Cond>,
    pub result: Pat,
}

pub const TRUTH: &str = "is.truth";

impl Pat {
    pub fn yes() -> Pat {
        Pat::Made("yes", Vec::new())
    }

    pub fn nil() -> Pat {
        Pat::Made("list", Vec::new())
    }

    pub fn cons(member: Pat, rest: Pat) -> Pat {
        Pat::Made("cons", vec![member, rest])
    }

    pub fn number(n: i64) -> Pat {
        Pat::Word(n.to_string())
    }

    /// Several terms as one, of the sort that [`super::Output::group_of`] gives.
    pub fn group(mut parts: Vec<Pat>) -> Pat {
        match parts.len() {
            0 => Pat::yes(),
            1 => parts.remove(0),
            _ => Pat::Made("group", parts),
        }
    }

    /// From left to right, with repeats.
    pub fn vars(&self) -> Vec<Var> {
        match self {
            Pat::Var(var) => vec![*var],
            Pat::Word(_) => Vec::new(),
            Pat::Form(_, parts) | Pat::Made(_, parts) => parts.iter().flat_map(Pat::vars).collect(),
        }
    }
}

impl Cond {
    pub fn picks(&self) -> bool {
        matches!(self.head, Head::Primitive("pick", _))
    }

    pub fn vars(&self) -> Vec<Var> {
        self.inputs.iter().chain(&self.output).flat_map(Pat::vars).collect()
    }
}

impl Reason {
    pub fn cond(&self, head: Head, inputs: &[&Pat], output: Option<&Pat>) -> Cond {
        Cond {
            head,
            inputs: inputs.iter().copied().cloned().collect(),
            output: output.cloned(),
            reason: self.clone(),
        }
    }

    pub fn primitive(
        &self,
        keyword: &'static str,
        sorts: &[&'static str],
        inputs: &[&Pat],
        output: Option<&Pat>,
    ) -> Cond {
        self.cond(Head::Primitive(keyword, sorts.to_vec()), inputs, output)
    }

    pub fn library(
        &self,
        name: &'static str,
        sorts: &[&'static str],
        inputs: &[&Pat],
        output: &Pat,
    ) -> Cond {
        self.cond(Head::Library(name, sorts.to_vec()), inputs, Some(output))
    }

    pub fn equal(&self, sort: &'static str, known: &Pat, other: &Pat) -> Cond {
        self.primitive("equal", &[sort, sort], &[known], Some(other))
    }

    pub fn computes(&self, operator: &str, left: &Pat, right: &Pat, result: &Pat) -> Cond {
        self.primitive(
            "computes",
            &[],
            &[&Pat::Word(operator.to_owned()), left, right],
            Some(result),
        )
    }
}
