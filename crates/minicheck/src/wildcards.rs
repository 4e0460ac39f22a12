//! Terms with wildcards: filling them in, generalising them, and telling their instances.

use std::collections::HashMap;

use crate::terms::{Node, Term, Terms};
use crate::{Result, system::OPERATION, text::try_map};

/// Those of a file are below this, and those of a branch are not.
pub const MAX_WILDCARD: usize = 1 << 28;

/// A term for each of some wildcards or parts.
pub type Values = HashMap<Term, Term>;
/// Gives a part that has a wildcard its new term, or has it taken apart.
type Change<'f, 'a> = &'f mut dyn FnMut(&mut Terms<'a>, Term, &mut Values) -> Result<Option<Term>>;

impl<'a> Terms<'a> {
    /// A wildcard that is in no term yet.
    pub fn unknown(&mut self) -> Result<Term> {
        self.add(Node::Wildcard(MAX_WILDCARD + self.count()))
    }

    /// Whether it has both a law and a wildcard, so that it has no normal form.
    pub fn is_blurred(&self, term: Term) -> bool {
        matches!(self.node(term), Node::Form(id, _) if self.is_open(term) && self.system.has_law(*id))
    }

    /// Changes the parts that have a wildcard, from left to right, and equal parts once.
    fn map_open(&mut self, term: Term, done: &mut Values, f: Change<'_, 'a>) -> Result<Term> {
        if let Some(known) = if self.is_open(term) { done.get(&term) } else { Some(&term) } {
            return Ok(*known);
        }
        let result = match (f(self, term, done)?, &*self.visit(term)?) {
            (Some(new), _) => new,
            (None, Node::Form(id, parts)) => {
                let parts = try_map(parts, |it| self.map_open(*it, done, f))?;
                self.add(Node::Form(*id, parts))?
            }
            (None, _) => term,
        };
        Ok(*done.entry(term).or_insert(result))
    }

    /// Puts in the values, which may have wildcards with values in turn.
    pub fn resolve(&mut self, term: Term, values: &Values, done: &mut Values) -> Result<Term> {
        self.map_open(term, done, &mut |this, part, done| {
            values.get(&part).map(|it| this.resolve(*it, values, done)).transpose()
        })
    }

    /// Each part that has a wildcard, the term itself too.
    pub fn open_parts(&mut self, term: Term) -> Result<Vec<Term>> {
        let mut parts = Vec::new();
        self.map_open(term, &mut Values::new(), &mut |_, part, _| {
            parts.push(part);
            Ok(None)
        })?;
        Ok(parts)
    }

    /// Has the wildcards numbered from 1, or else has `new` ones.
    pub fn generalise(&mut self, term: Term, new: bool) -> Result<Term> {
        let mut count = 0;
        self.map_open(term, &mut Values::new(), &mut |this, part, _| {
            let operator = this.arguments(part).first().filter(|_| this.key(part) == OPERATION);
            if !this.is_wildcard(*operator.unwrap_or(&part)) && !this.is_blurred(part) {
                return Ok(None);
            }
            count += 1;
            if new { this.unknown() } else { this.add(Node::Wildcard(count)) }.map(Some)
        })
    }

    /// Whether each instance of `term` is one of `general`. It never looks into a blurred part.
    pub fn covers(&mut self, general: Term, term: Term, values: &mut Values) -> Result<bool> {
        match (&*self.visit(general)?, self.node(term)) {
            _ if !self.is_open(general) => self.alike(general, term),
            (Node::Wildcard(_), _) => self.alike(*values.entry(general).or_insert(term), term),
            (Node::Form(id, parts), Node::Form(other, found)) if id == other => {
                let mut pairs = parts.iter().zip(found.clone());
                pairs.try_fold(!self.is_blurred(general), |fits, (general, term)| {
                    Ok(fits && self.covers(*general, term, values)?)
                })
            }
            _ => Ok(false),
        }
    }
}
