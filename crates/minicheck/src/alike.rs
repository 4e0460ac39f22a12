//! Equality up to bound names, sets and maps: two terms are alike if their normal forms are equal.

use std::collections::BTreeSet;

use crate::matching::Bindings;
use crate::system::{Form, Space};
use crate::terms::{Node, Term, Terms};
use crate::{Result, text::try_map};

impl Terms<'_> {
    pub fn alike(&mut self, a: Term, b: Term) -> Result<bool> {
        Ok(a == b || self.normal(a)? == self.normal(b)?)
    }

    /// A normal form is only for comparing. In it a set or a map has what counts of its list as
    /// its arguments, which `add` sorts, and a bound name says only where it is bound.
    pub fn normal(&mut self, term: Term) -> Result<Term> {
        if let Some(known) = self.memo.normal.get(&term) {
            return Ok(*known);
        } else if !self.system.has_laws || self.is_blurred(term) {
            return Ok(term);
        }
        let Node::Form(id, arguments) = &*self.visit(term)? else { return Ok(term) };
        let (form, mut arguments) =
            (&self.system.forms[*id], try_map(arguments, |it| self.normal(*it))?);
        if form.is("set") || form.is("map") {
            arguments = self.what_counts(form, arguments[0])?;
        }
        let mut result = self.add(Node::Form(*id, arguments))?;
        // The forms inside are lower and those around are higher, so these names capture nothing.
        let height = self.height(result);
        for (index, binding) in self.bound_by(result)?.into_iter().enumerate() {
            if let Some(space @ Space::Names(_)) = self.space(binding.1) {
                let name = self.add(Node::Variable(space, format!("(bound {height} {index})")))?;
                result = self.rename(result, binding, name)?;
            }
        }
        self.memo.normal.insert(term, result);
        Ok(result)
    }

    /// All the members of a set. Of a map, the first for each key, unless it has the default.
    fn what_counts(&mut self, form: &Form, list: Term) -> Result<Vec<Term>> {
        let default =
            form.default.as_ref().map(|it| self.fill(it, &Bindings::new())).transpose()?;
        let (mut members, mut keys) = (self.members(list)?, BTreeSet::new());
        members.retain(|it| match self.arguments(*it) {
            &[key, value] if form.is("map") => keys.insert(key) && Some(value) != default,
            _ => true,
        });
        Ok(members)
    }
}
