//! Which names a form binds and where, and what goes by that: free names and substitution.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::Result;
use crate::system::{SortId, Space};
use crate::terms::{Node, Term, Terms};

/// The place of a binder among the arguments of its form, and a name or variable that it binds.
pub type Binding = (usize, Term);
/// The names that are bound around a part of a form, each with the place of its binder.
type Bound = BTreeMap<Term, usize>;
/// Gives a part of a form its new term. It is told the part, its sort, and something more.
type Change<'f, 'a, T> = &'f mut dyn FnMut(&mut Terms<'a>, Term, SortId, &T) -> Result<Term>;

impl<'a> Terms<'a> {
    /// Changes each name that a binder binds (`true`), and each ordinary term in it (`false`).
    pub fn map_binder(
        &mut self,
        term: Term,
        sort: SortId,
        f: Change<'_, 'a, bool>,
    ) -> Result<Term> {
        let is_pattern = self.system.sorts[sort].has("pattern");
        let is_open = self.form(term).is_some_and(|it| it.scopes.is_empty() && !it.is_unordered());
        match self.visit(term)?.as_ref().clone() {
            Node::Form(id, mut arguments) if is_pattern && is_open => {
                for (argument, sort) in arguments.iter_mut().zip(&self.system.forms[id].arguments) {
                    *argument = self.map_binder(*argument, *sort, f)?;
                }
                self.add(Node::Form(id, arguments))
            }
            Node::Variable(Space::Names(_), _) => f(self, term, sort, &is_pattern),
            _ => f(self, term, sort, &false),
        }
    }

    /// The names that `binder` binds, from left to right.
    pub fn names(&mut self, binder: Term, sort: SortId) -> Result<Vec<Term>> {
        let mut names = Vec::new();
        self.map_binder(binder, sort, &mut |_, part, _, binds| {
            names.extend(binds.then_some(part));
            Ok(part)
        })?;
        Ok(names)
    }

    /// What the outermost form of `term` binds, from left to right.
    pub fn bound_by(&mut self, term: Term) -> Result<Vec<Binding>> {
        let (Some(form), mut all) = (self.form(term), Vec::new()) else { return Ok(Vec::new()) };
        for &place in form.scopes.keys() {
            let (binder, sort) = (self.arguments(term)[place], form.arguments[place]);
            let is_pattern = self.system.sorts[sort].has("pattern");
            let names = if is_pattern { self.names(binder, sort)? } else { vec![binder] };
            all.extend(names.into_iter().map(|name| (place, name)));
        }
        Ok(all)
    }

    /// Changes each part of a form: an argument that is no binder, or a piece of one that is.
    /// A name in a binder counts as bound by that binder, since it is no free occurrence either.
    fn map_parts(&mut self, term: Term, f: Change<'_, 'a, Bound>) -> Result<Term> {
        let Node::Form(id, mut parts) = self.visit(term)?.as_ref().clone() else { return Ok(term) };
        let (form, all) = (&self.system.forms[id], self.bound_by(term)?);
        // A collection has one sort for all its arguments.
        let sorts = form.arguments.iter().cycle();
        for (place, (part, &sort)) in parts.iter_mut().zip(sorts).enumerate() {
            // A later binder is inserted later, and so hides an earlier one.
            let mut bound = Bound::new();
            let around = all.iter().filter(|(binder, _)| form.scopes[binder].contains(&place));
            bound.extend(around.map(|&(binder, name)| (name, binder)));
            *part = if form.scopes.contains_key(&place) {
                self.map_binder(*part, sort, &mut |this, piece, sort, binds| {
                    let own = binds.then(|| Bound::from([(piece, place)]));
                    f(this, piece, sort, own.as_ref().unwrap_or(&bound))
                })?
            } else {
                f(self, *part, sort, &bound)?
            };
        }
        if parts == self.arguments(term) { Ok(term) } else { self.add(Node::Form(id, parts)) }
    }

    /// The free names and variables of a term as it is written.
    pub fn free(&mut self, term: Term) -> Result<Rc<BTreeSet<Term>>> {
        if let Some(known) = self.memo.free.get(&term) {
            return Ok(known.clone());
        }
        let is_free = matches!(self.space(term), Some(Space::Variables | Space::Names(_)));
        let mut all = BTreeSet::from_iter(is_free.then_some(term));
        self.map_parts(term, &mut |this, part, _, bound| {
            let inner = this.free(part)?;
            all.extend(inner.iter().filter(|x| !bound.contains_key(x)));
            this.spend(inner.len()).map(|()| part)
        })?;
        Ok(self.memo.free.entry(term).or_insert(Rc::new(all)).clone())
    }

    /// `e` with `v` for each free `x`, unless that captures a variable. Given the sort of `e`,
    /// it also fails if `v` would stand where its sort does not belong.
    pub fn substitute(
        &mut self,
        e: Term,
        sort: Option<SortId>,
        x: Term,
        v: Term,
    ) -> Result<Option<Term>> {
        if !self.free(e)?.contains(&x) {
            return Ok(Some(e));
        } else if e == x {
            return Ok(sort.is_none_or(|sort| self.has_sort(v, sort)).then_some(v));
        } else if let Some(known) = self.memo.substituted.get(&([e, x, v], sort)) {
            return Ok(*known);
        }
        let (exposed, mut is_defined) = (self.free(v)?, true);
        let renamed = self.freshen(e, |(_, name)| exposed.contains(name))?;
        let result = self.map_parts(renamed, &mut |this, part, inner_sort, bound| {
            if bound.contains_key(&x) || !this.free(part)?.contains(&x) {
                return Ok(part);
            }
            let new = this.substitute(part, sort.and(Some(inner_sort)), x, v)?;
            is_defined &= new.is_some() && !bound.keys().any(|y| exposed.contains(y));
            Ok(new.unwrap_or(part))
        })?;
        Ok(*self.memo.substituted.entry(([e, x, v], sort)).or_insert(is_defined.then_some(result)))
    }

    /// Has one binder of the outermost form bind `new` for `old`. If `new` is in use there, this
    /// may capture it: the caller must rule that out.
    pub fn rename(&mut self, term: Term, (place, old): Binding, new: Term) -> Result<Term> {
        self.map_parts(term, &mut |this, part, _, bound| {
            if bound.get(&old) != Some(&place) {
                return Ok(part);
            }
            Ok(this.substitute(part, None, old, new)?.expect("only variables are captured"))
        })
    }

    /// Puts new names for some of those that the outermost form binds. Variables stay.
    pub fn freshen(&mut self, mut term: Term, chosen: impl Fn(&Binding) -> bool) -> Result<Term> {
        for binding in self.bound_by(term)?.into_iter().filter(chosen) {
            if let Some(space @ Space::Names(_)) = self.space(binding.1) {
                let new = self.fresh(space)?;
                term = self.rename(term, binding, new)?;
            }
        }
        Ok(term)
    }

    /// Puts new names for all that are bound, however deep. Only equal parts get the same ones.
    pub fn rename_all(&mut self, term: Term) -> Result<Term> {
        if let Some(known) = self.memo.renamed.get(&term) {
            return Ok(*known);
        } else if !self.system.has_laws {
            return Ok(term);
        }
        let inside = self.map_parts(term, &mut |this, part, _, _| this.rename_all(part))?;
        let result = self.freshen(inside, |_| true)?;
        Ok(*self.memo.renamed.entry(term).or_insert(result))
    }

    /// A name that is in no term yet: a certificate cannot have a bracket in a name.
    pub fn fresh(&mut self, space: Space) -> Result<Term> {
        self.add(Node::Variable(space, format!("(new {})", self.count())))
    }
}
