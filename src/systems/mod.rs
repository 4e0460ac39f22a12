//! A folder for each family of built-in systems.
//!
//! A system file has each system's rules; all else that it brings is its [`Entry`].

mod program;
mod request;
pub mod set_models;
pub mod system_f;
pub mod untyped;

pub use program::{Program, Site};
pub use request::{Request, Semantics, Task};

use crate::format::{Limits, Span};
use crate::isabelle::Target;
use crate::kernel::System;
use crate::program::Parsed;
use crate::report::{Error, Hints, Source};
use crate::search::{Decider, Proof, Proofs, Proved};
use crate::term::{Sort, Term, Terms};

#[derive(Clone, Copy)]
pub struct Entry {
    pub system: &'static System,
    pub programs: Option<Programs>,
    /// What can be proved of a program. The first is the default.
    pub semantics: &'static [Semantics],
    /// Those among them that have completeness witnesses.
    pub witnesses: &'static [Semantics],
    /// Whether it has a lemma that a well-typed program's value is in the meaning of its type.
    pub has_soundness: bool,
    /// Where its goals and holes go.
    pub decider: &'static dyn Decider,
    pub isabelle: Option<&'static Target>,
    pub hints: Hints,
}

/// What a system does with `.lam` files.
#[derive(Clone, Copy)]
pub struct Programs {
    /// Reads a program in its surface language.
    pub parse: fn(&Source, &mut Terms, &Limits) -> Result<Program, Error>,
    /// Reads a part of a goal in that language. `None` if it has no terms of the sort.
    pub fragment: fn(Fragment, &mut Terms) -> Option<Parsed<Term>>,
    /// Runs a program with this much fuel. Its value is a closed untyped expression, or `None` if
    /// it is stuck.
    pub value: fn(&mut Proofs, Term, u64) -> Proved<Option<Term>>,
    pub prove: fn(&mut Proofs, Term, Task) -> Proved<Theorems>,
}

/// An argument of a judgment, in the text of a goal.
pub struct Fragment<'f> {
    pub text: &'f [u8],
    pub span: Span,
    pub sort: &'static Sort,
    /// The judgment's first argument if that has been read, and else [`Term::NONE`].
    pub env: Term,
    /// The variables that are bound around it. A word such as `true` gives way to them.
    pub bound: &'f [Term],
    pub limits: &'f Limits,
}

/// A derivation of each theorem, with the theorem's name.
pub type Theorems = Vec<(String, Proof)>;

impl Entry {
    pub fn programs(&self) -> Result<Programs, Error> {
        let name = self.system.name;
        let message =
            || format!("system `{name}` has no programs; `prove --goal` takes a judgment");
        self.programs.ok_or_else(|| Error::refusal(message()))
    }
}
