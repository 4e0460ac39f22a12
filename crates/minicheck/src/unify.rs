//! Draws the consequences of two terms being alike.

use crate::goals::{Branch, Claim};
use crate::system::Space;
use crate::terms::{Node, Term, Terms};
use crate::{Result, text::try_map, wildcards::Values};

impl Terms<'_> {
    /// Takes one step, and leaves the arguments as goals. Both terms are resolved.
    pub fn unify(&mut self, a: Term, b: Term, branch: &mut Branch) -> Result<()> {
        match (&*self.visit(a)?, self.node(b)) {
            _ if a == b => {}
            _ if !self.is_open(a) && !self.is_open(b) => branch.is_ended = !self.alike(a, b)?,
            (Node::Wildcard(_), _) => {
                if self.open_parts(b)?.contains(&a) {
                    // A map can have itself in an entry that does not count.
                    branch.is_ended = !self.has_map(&[b]);
                } else {
                    branch.values.insert(a, b);
                }
            }
            (_, Node::Wildcard(_)) => self.unify(b, a, branch)?,
            (Node::Form(id, left), Node::Form(other, right)) if id == other => {
                let pairs = left.iter().zip(right).enumerate();
                let plain = pairs.filter(|(place, _)| !self.system.is_spelling(*id, *place));
                branch.goals.extend(plain.map(|(_, (a, b))| (Claim::Alike, vec![*a, *b])));
                branch.goals.extend(self.system.has_law(*id).then(|| (Claim::Waiting, vec![a, b])));
            }
            _ => branch.is_ended = true,
        }
        Ok(())
    }

    /// For two terms of one form, of which one has no wildcard: gives the binders of the other
    /// the same shape, with a wildcard for each name. Returns whether it could.
    pub fn take_apart(&mut self, a: Term, b: Term, branch: &mut Branch) -> Result<bool> {
        let (open, whole) = if self.is_open(a) { (a, b) } else { (b, a) };
        let Node::Form(id, parts) = &*self.visit(open)? else { return Ok(false) };
        if !self.is_open(open) {
            return self.unify(a, b, branch).map(|()| true);
        } else if self.system.forms[*id].is_unordered() || self.has_map(&[whole]) {
            return Ok(false);
        }
        let whole = self.freshen(whole, |_| true)?;
        let mut bindings = self.bound_by(whole)?;
        bindings.retain(|(_, name)| matches!(self.space(*name), Some(Space::Names(_))));
        let names = Values::from_iter(try_map(&bindings, |it| Ok((it.1, self.unknown()?)))?);
        for place in self.system.name_binders(*id) {
            let (binder, sort) =
                (self.arguments(whole)[place], self.system.forms[*id].arguments[place]);
            let shape = self.map_binder(binder, sort, &mut |this, piece, _, binds| {
                if *binds { Ok(names[&piece]) } else { this.unknown() }
            })?;
            branch.goals.push((Claim::Alike, vec![shape, parts[place]]));
        }
        let terms =
            [open, whole].into_iter().chain(bindings.iter().map(|it| names[&it.1])).collect();
        branch.goals.push((Claim::Named(bindings), terms));
        Ok(true)
    }
}
