//! The registry. A system file has each system's rules; all else that it brings is its [`Entry`].

pub mod loaded;
mod request;
mod set_models;
mod system_f;
pub mod untyped;

pub use request::{Request, Semantics, Task};

use crate::format::{Limits, Span, quoted};
use crate::isabelle::Target;
use crate::kernel::{Rule, System};
use crate::program::{Parsed, Program};
use crate::prover::{Intersections, Proof, Proofs, Proved};
use crate::report::{Account, BrokenCondition, Error, Explainer, Source};
use crate::term::{Sort, Term, Terms};

pub static ENTRIES: &[&Entry] = &[
    &untyped::AFP,
    &untyped::INTERSECT,
    &untyped::COPPO,
    &set_models::PLOTKIN,
    &set_models::ENGELER,
    &system_f::SYSTEM_F,
];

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
    /// How its intersection types behave. Only a system that says so can elaborate and translate.
    /// In any other, goals and holes go to the search over its rules.
    pub intersections: Option<Intersections>,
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

/// What a system adds to the explanations that all share.
#[derive(Clone, Copy)]
pub struct Hints {
    /// Explains the failure of a side condition, if it is one of its own.
    pub condition: fn(&mut Explainer, BrokenCondition) -> Option<Account>,
    /// Why the reader found something else than it expected, at this place of the text.
    pub unexpected: fn(text: &[u8], place: usize, expected: &str) -> Option<&'static str>,
    /// What to do about a step by this lemma, when lemmas are ruled out.
    pub lemma: fn(&Rule) -> &'static str,
}

impl Hints {
    const NONE: Hints = Hints {
        condition: |_, _| None,
        unexpected: |_, _, _| None,
        lemma: |_| "`certcheck elaborate` replaces lemmas by their proofs",
    };
}

impl Entry {
    pub fn of(system: &'static System) -> Entry {
        let entry = ENTRIES.iter().find(|entry| std::ptr::eq(entry.system, system));
        entry.map_or(Entry { system, ..loaded::ENTRY }, |entry| **entry)
    }

    pub fn programs(&self) -> Result<Programs, Error> {
        let name = self.system.name;
        let message =
            || format!("system `{name}` has no programs; `prove --goal` takes a judgment");
        self.programs.ok_or_else(|| Error::refusal(message()))
    }

    /// Refuses what users know as `feature` unless this system is `able`, and names those that are.
    pub fn require(&self, feature: &str, able: impl Fn(&Entry) -> bool) -> Result<(), Error> {
        if able(self) {
            return Ok(());
        }
        let others = ENTRIES.iter().filter(|other| able(other)).map(|it| quoted(it.system.name));
        let others = match Vec::from_iter(others).as_slice() {
            [only] => only.clone(),
            others => format!("one of {}", others.join(", ")),
        };
        let name = self.system.name;
        Err(Error::refusal(format!("system `{name}` has no `{feature}`; it needs {others}")))
    }

    pub fn require_intersections(&self, feature: &str) -> Result<(), Error> {
        self.require(feature, |entry| entry.intersections.is_some())
    }
}
