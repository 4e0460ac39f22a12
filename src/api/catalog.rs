//! The built-in systems and their rules.

use std::{fmt, ptr};

use crate::term::Domain;
use crate::view::Alphabet;
use crate::{Figure, kernel};

/// A set of rules, with the syntax that they are about. The default is `afp`.
#[derive(Clone, Copy)]
pub struct System(pub(crate) &'static kernel::System);

impl System {
    /// Every built-in system.
    pub fn all() -> impl Iterator<Item = System> {
        kernel::SYSTEMS.iter().copied().map(System)
    }

    /// The one that a certificate calls `name`.
    pub fn named(name: &str) -> Option<System> {
        kernel::System::named(name).map(System)
    }

    /// Such as `afp` or `system-f`.
    pub fn name(&self) -> &str {
        self.0.name
    }

    /// In the order of the rule reference.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        self.0.rules().iter().map(Rule)
    }
}

impl Default for System {
    fn default() -> System {
        System(&kernel::AFP)
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The numbers that a certificate computes with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbers {
    /// The naturals, where subtraction stops at 0.
    #[default]
    Nat,
    /// The integers.
    Int,
}

impl Numbers {
    pub(crate) fn domain(self) -> Domain {
        if self == Numbers::Nat { Domain::Nat } else { Domain::Int }
    }
}

/// An inference rule. A rule that several systems share is equal to itself in each of them.
#[derive(Clone, Copy)]
pub struct Rule(pub(crate) &'static kernel::Rule);

impl Rule {
    /// What a step calls it.
    pub fn name(&self) -> &str {
        self.0.name
    }

    /// The keyword of the judgment that it concludes.
    pub fn judgment(&self) -> &str {
        self.0.concludes().keyword
    }

    /// Whether it is a theorem about the other rules.
    pub fn is_lemma(&self) -> bool {
        self.0.theory.is_lemmas
    }

    /// Whether it takes one premise for each element of a collection.
    pub fn has_repeated_premise(&self) -> bool {
        self.0.repeated.is_some()
    }

    /// The names of its side conditions.
    pub fn conditions(&self) -> impl Iterator<Item = &str> {
        self.0.conditions.iter().map(|(condition, _)| condition.form.keyword)
    }

    /// The title of the group of rules that it belongs to.
    pub fn group(&self) -> &str {
        self.0.theory.title
    }

    /// Where that group comes from, in a sentence.
    pub fn source(&self) -> &str {
        self.0.theory.source
    }

    /// The rule on one line, with the keywords of a certificate.
    pub fn text(&self, alphabet: Alphabet) -> String {
        alphabet.symbols(&Vec::from_iter(self.0.text.split_whitespace()).join(" "))
    }

    /// The rule as it reads on paper.
    pub fn figure(&self, alphabet: Alphabet) -> Figure {
        Figure::new(self.0, alphabet)
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Rule) -> bool {
        self.0.name == other.0.name && ptr::eq(self.0.theory, other.0.theory)
    }
}

impl Eq for Rule {}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
