//! From a pattern of a rule to a term, and back.

use std::collections::BTreeMap;

use crate::binders::Binding;
use crate::caution::{decided, undecided};
use crate::system::Pattern;
use crate::terms::{Node, Term, Terms};
use crate::{Result, bail, text::try_map};

/// The term that each metavariable of a rule or a clause stands for.
pub type Bindings = BTreeMap<usize, Term>;

impl Terms<'_> {
    /// Extends `known` so that the pattern stands for a term that is like `term`, if it can.
    pub fn matches(&mut self, pattern: &Pattern, term: Term, known: &mut Bindings) -> Result<bool> {
        match (pattern, self.node(term)) {
            _ if self.cautious => self.surely_matches(pattern, term, known),
            (Pattern::Metavariable(..), _) if self.is_open(term) => Ok(false),
            (Pattern::Metavariable(kind, _), _) if !self.is_of_kind(term, kind) => Ok(false),
            (Pattern::Metavariable(_, n), _) => self.alike(*known.entry(*n).or_insert(term), term),
            (Pattern::Leaf(wanted), found) => Ok(wanted == found),
            (Pattern::Form(id, patterns), Node::Form(found, _)) if id == found => {
                let (form, mut wanted) = (&self.system.forms[*id], Vec::new());
                for &place in form.scopes.keys() {
                    if patterns[place].metavariables().iter().all(|n| known.contains_key(n)) {
                        let binder = self.fill(&patterns[place], known)?;
                        let names = self.names(binder, form.arguments[place])?;
                        wanted.extend(names.into_iter().map(|name| (place, name)));
                    }
                }
                let renamed = self.rebind(term, &wanted)?;
                let arguments = self.arguments(renamed).to_vec();
                // This is what refuses a renaming that captures.
                Ok(self.alike(term, renamed)? && self.all_match(patterns, &arguments, known)?)
            }
            (Pattern::Form(..), _) => Ok(false),
        }
    }

    pub fn is_of_kind(&self, term: Term, kind: &str) -> bool {
        match kind {
            "number" => self.is_number(term),
            "variable" => self.space(term).is_some(),
            "collection" => self.elements(term).is_some(),
            _ => true,
        }
    }

    pub fn all_match(
        &mut self,
        patterns: &[Pattern],
        terms: &[Term],
        known: &mut Bindings,
    ) -> Result<bool> {
        // One part that does not match decides it, even after one that is undecided.
        let mut outcome = Ok(patterns.len() == terms.len());
        for (pattern, term) in patterns.iter().zip(terms) {
            match decided(self.matches(pattern, *term, known))? {
                Some(true) => {}
                Some(false) => return Ok(false),
                None => outcome = undecided(),
            }
        }
        outcome
    }

    /// Gives some binders of the outermost form the names that are wanted, even if that captures.
    pub fn rebind(&mut self, term: Term, wanted: &[Binding]) -> Result<Term> {
        let is_chosen = |(place, _): &Binding| wanted.iter().any(|(it, _)| it == place);
        let present = self.bound_by(term)?.into_iter().filter(is_chosen);
        if present.eq(wanted.iter().copied()) {
            return Ok(term);
        }
        // By way of new names, so that two can be swapped.
        let term = self.freshen(term, is_chosen)?;
        let mut pairs = self.bound_by(term)?.into_iter().filter(is_chosen).zip(wanted);
        pairs.try_fold(term, |term, (old, (_, new))| self.rename(term, old, *new))
    }

    /// The term that a pattern stands for.
    pub fn fill(&mut self, pattern: &Pattern, known: &Bindings) -> Result<Term> {
        let node = match pattern {
            Pattern::Metavariable(_, n) if let Some(term) = known.get(n) => return Ok(*term),
            Pattern::Metavariable(_, n) => {
                bail!(Unchecked, "the RULES leave metavariable {n} unbound")
            }
            Pattern::Leaf(node) => node.clone(),
            Pattern::Form(id, parts) => Node::Form(*id, try_map(parts, |it| self.fill(it, known))?),
        };
        self.add(node)
    }
}
