//! Decides a match or a condition only if it comes out the same for all terms that its inputs
//! could be, and for all that are alike to those. This applies while `Terms::cautious` is set.

use crate::matching::Bindings;
use crate::system::{Condition, Pattern, Space};
use crate::terms::{Node, Term, Terms};
use crate::{Refusal, Result};

/// Ends a whole call, as a limit does, so that no later clause is taken.
pub fn undecided<T>() -> Result<T> {
    Err(Refusal::Unchecked(String::new()))
}

pub fn decided<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Refusal::Unchecked(reason)) if reason.is_empty() => Ok(None),
        _ => outcome.map(Some),
    }
}

impl Terms<'_> {
    /// The results of a condition, if that can be decided.
    pub fn decide(&mut self, it: &Condition, inputs: &[Term]) -> Result<Option<Vec<Term>>> {
        self.cautious = true;
        let results = self.results(it, inputs);
        self.cautious = false;
        decided(results)
    }

    pub fn surely_matches(
        &mut self,
        it: &Pattern,
        term: Term,
        known: &mut Bindings,
    ) -> Result<bool> {
        // No spelling changes the kind of a hidden part.
        let seen = *self.hidden.get(&term).unwrap_or(&term);
        match (it, self.node(term).clone()) {
            (Pattern::Metavariable(kind, n), _) => match *known.entry(*n).or_insert(term) {
                _ if *kind != "any" && self.is_wildcard(seen) => undecided(),
                _ if !self.is_of_kind(seen, kind) => Ok(false),
                old if old != term && (self.is_open(old) || self.is_open(term)) => undecided(),
                old => self.alike(old, term),
            },
            (_, Node::Wildcard(_)) => undecided(),
            (Pattern::Leaf(wanted), found) => Ok(*wanted == found),
            (Pattern::Form(id, patterns), Node::Form(found, mut parts)) if *id == found => {
                for (place, part) in parts.iter_mut().enumerate() {
                    if self.system.is_spelling(found, place) {
                        let seen = *self.hidden.get(part).unwrap_or(part);
                        *part = self.unknown()?;
                        self.hidden.insert(*part, seen);
                    }
                }
                self.all_match(patterns, &parts, known)
            }
            (Pattern::Form(..), _) => Ok(false),
        }
    }

    /// The results of a condition that is no call, or `None` if it may be run as usual.
    pub fn foresee(&mut self, it: &Condition, inputs: &[Term]) -> Result<Option<Vec<Term>>> {
        match (it.name, inputs) {
            ("equal" | "freshens", &[a, ..]) => Ok(Some(vec![a])),
            ("differs", &[a, b]) if a == b => Ok(Some(Vec::new())),
            _ if !self.are_well_sorted(inputs, &it.sorts) => undecided(),
            ("avoids", &[p, e]) if self.clashes(p, e, it)? => Ok(Some(Vec::new())),
            ("lookup" | "unbound", &[g, x]) if self.is_in_sight(g, Some(x))? => Ok(None),
            ("pick", &[list]) if self.is_in_sight(list, None)? => Ok(None),
            ("fresh" | "retypes" | "replaced", _) => undecided(),
            ("avoids" | "substitutes", _) if self.has_map(inputs) => undecided(),
            _ if inputs.iter().any(|it| self.is_open(*it)) => undecided(),
            ("substitutes", &[_, x, v]) if self.system.has_laws && self.has_variable([x, v])? => {
                undecided()
            }
            ("computes", &[operator, m, n]) if self.is_number(m) && self.is_number(n) => {
                self.apply(operator, m, n)?.map_or(undecided(), |it| Ok(Some(vec![it])))
            }
            _ => Ok(None),
        }
    }

    /// Whether a `variable`, which no binder renames, is free in either term.
    fn has_variable(&mut self, [a, b]: [Term; 2]) -> Result<bool> {
        let free = &*self.free(a)? | &*self.free(b)?;
        self.spend(free.len())?;
        Ok(free.iter().any(|it| self.space(*it) == Some(Space::Variables)))
    }

    /// Whether `p` binds a name that is free in each instance of `e`.
    fn clashes(&mut self, p: Term, e: Term, it: &Condition) -> Result<bool> {
        let e = self.generalise(e, false).and_then(|e| self.normal(e))?;
        let free = self.free(e)?;
        Ok(self.names(p, it.sorts[0])?.iter().any(|name| free.contains(name)))
    }

    /// Whether no wildcard is in the way to the end of a list, or to the binding of `x`.
    fn is_in_sight(&mut self, mut chain: Term, x: Option<Term>) -> Result<bool> {
        loop {
            self.spend(1)?;
            chain = match (self.key(chain), self.arguments(chain), x) {
                ("cons", &[_, rest], None) => rest,
                ("bind", &[y, ..], Some(x)) if self.is_open(x) || self.is_open(y) => {
                    return Ok(false);
                }
                ("bind", &[y, _, rest], Some(x)) if x != y => rest,
                _ => return Ok(!self.is_wildcard(chain)),
            }
        }
    }
}
