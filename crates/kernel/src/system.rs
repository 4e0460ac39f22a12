//! Systems: which forms, judgments and rules a certificate may use.

use super::{Function, Rule};
use crate::negation::Negation;
use crate::term::{Form, Kind, Sort, Term};

/// A group of rules, with the judgments it introduces.
pub struct Theory {
    pub title: &'static str,
    /// Where the rules come from, in a sentence.
    pub source: &'static str,
    pub judgments: &'static [&'static Form],
    /// Whether its rules are theorems about the others, which a verdict must then mention.
    pub is_lemmas: bool,
}

/// What only a file that begins with `core;` can have.
pub struct Core {
    pub sorts: &'static [&'static Sort],
    pub functions: &'static [Function],
    /// The names that rules may spell out, each with its sort.
    pub given: &'static [(&'static str, &'static Sort)],
    /// Whether the numbers of its certificates are always the integers.
    pub has_integers: bool,
    /// Whether some form has a [`Law`](crate::term::Law).
    pub has_laws: bool,
}

impl Core {
    /// Whether it is the sort that was declared with its names or atoms.
    pub fn owns_space(&self, sort: &Sort) -> bool {
        sort.space != 0 && self.sorts.iter().find(|it| it.space == sort.space) == Some(&sort)
    }
}

pub struct System {
    pub name: &'static str,
    /// The user's file that it is from. A built-in system has none.
    pub file: Option<&'static str>,
    /// What it was loaded from.
    pub text: &'static str,
    pub syntax: &'static [&'static Form],
    /// Forms whose arguments may not be numbers.
    pub without_numbers: &'static [&'static Form],
    pub theories: &'static [&'static Theory],
    pub rules: &'static [Rule],
    pub core: Option<&'static Core>,
    /// A built-in system has none.
    pub negation: Option<&'static Negation>,
}

impl System {
    pub fn has_integers(&self) -> bool {
        self.core.is_some_and(|core| core.has_integers)
    }

    /// The sort that was declared with the names or atoms of this name space.
    pub fn owner_of_space(&self, space: u8) -> Option<&'static Sort> {
        self.core?.sorts.iter().copied().find(|sort| sort.space == space && space != 0)
    }

    /// For a constant of a rule, its spelling and sort if it is a name.
    pub fn given_name(&self, constant: Term) -> Option<(&'static str, &'static Sort)> {
        let Kind::Variable(at) = constant.kind() else { return None };
        self.core?.given.get(at).copied()
    }

    /// The forms of its terms and of its judgments.
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> + Clone + use<> {
        self.syntax.iter().chain(self.theories.iter().flat_map(|theory| theory.judgments)).copied()
    }

    /// Those, and the ones of its negation: all that a certificate may have.
    pub fn all_forms(&self) -> impl Iterator<Item = &'static Form> + Clone + use<> {
        self.forms().chain(self.negation.into_iter().flat_map(|it| it.forms).copied())
    }

    /// Its own, and then those of its negation.
    pub fn all_rules(&self) -> impl DoubleEndedIterator<Item = &'static Rule> + Clone + use<> {
        self.rules.iter().chain(self.negation.into_iter().flat_map(|it| &it.rules))
    }

    /// The constants that stand where a variable could. No variable may have the name of one.
    pub fn reserved(&self) -> impl Iterator<Item = &'static Form> + use<> {
        self.syntax.iter().copied().filter(|form| form.sort.has_variables && form.args.is_empty())
    }

    /// The first of this name. The AFP has two called `eval_prim`, for different judgments.
    pub fn rule(&self, name: &str) -> Option<&'static Rule> {
        self.all_rules().find(|rule| rule.name == name)
    }

    /// The namesake of `rule` that concludes `form`, if there is one, and otherwise `rule`.
    #[inline]
    pub fn overload(&self, rule: &'static Rule, form: &Form) -> &'static Rule {
        if rule.concludes() == form {
            return rule;
        }
        let is_it = |other: &&Rule| other.concludes() == form && other.name == rule.name;
        self.all_rules().find(is_it).unwrap_or(rule)
    }
}
