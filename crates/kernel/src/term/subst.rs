//! Free variables and substitution, by the binders that forms declare. All of it is memoised.

use alloc::vec::Vec;

use super::set::BRANCH;
use super::{
    Binder, Form, HashMap, Kind, Law, Node, OutOfWork, Role, Shape, Term, Terms, VAR, bottom_up,
};

/// The key under which [`Terms::captures`] remembers.
static CAPTURES: Form = Form::new("captures", &[], &VAR);

impl Node {
    /// The arguments that are terms. A branch of a set has a key in its third place.
    pub(super) fn parts(self) -> [Term; 3] {
        let [a, b, c] = self.args;
        [a, b, if self.form == &BRANCH { Term::NONE } else { c }]
    }
}

/// A node's parts, with [`Term::NONE`] for a variable that is being bound, and for where `x` is bound.
fn visible_parts(node: Node, x: Term) -> [Term; 3] {
    let mut args = node.parts();
    if let Some(Binder { variable, scope }) = node.form.binds
        && core::mem::replace(&mut args[variable], Term::NONE) == x
    {
        args[scope] = Term::NONE;
    }
    args
}

impl Terms {
    fn known_free(&self, e: Term) -> Option<Term> {
        match e.kind() {
            Kind::Node(at) => self.free[at],
            Kind::Variable(_) if !e.is_atom() => Some(e),
            _ => Some(Term::NONE),
        }
    }

    /// The set of variables free in `e`.
    pub fn free_variables(&mut self, e: Term) -> Result<Term, OutOfWork> {
        self.free.resize(self.node_count(), None);
        if let Some(free) = self.known_free(e) {
            return Ok(free);
        }
        bottom_up(e, |part, needed| {
            let (None, Kind::Node(at), Some(node)) =
                (self.known_free(part), part.kind(), self.node(part))
            else {
                return Ok(());
            };
            let [Some(a), Some(b), Some(c)] = node.parts().map(|arg| self.known_free(arg)) else {
                needed.extend(node.parts());
                return self.spend(1);
            };
            let mut sets = [a, b, c];
            if let Some(Law::Binds(_)) = node.form.law {
                sets = [self.free_of_binding(part)?, Term::NONE, Term::NONE];
            }
            if let Some(Binder { variable, scope }) = node.form.binds {
                sets[scope] = self.remove(sets[scope], node.args[variable])?;
                sets[variable] = Term::NONE;
            }
            let first_two = self.union(sets[0], sets[1])?;
            self.free[at] = Some(self.union(first_two, sets[2])?);
            Ok(())
        })?;
        Ok(self.known_free(e).expect("just computed"))
    }

    /// For a node that binds names, once the free variables of its parts are known.
    fn free_of_binding(&mut self, e: Term) -> Result<Term, OutOfWork> {
        let (opened, mut all) = (self.open(e)?.expect("a binder"), Term::NONE);
        for arg in 0..opened.scopes.len() {
            let mut free = Term::NONE;
            for body in opened.with(Role::Body).filter(|body| body.arg == arg) {
                free = self.union(free, self.known_free(body.term).expect("a part"))?;
            }
            for binder in
                opened.with(Role::Binder).filter(|it| opened.scopes[it.arg] >> arg & 1 == 1)
            {
                free = self.remove(free, binder.term)?;
            }
            all = self.union(all, free)?;
        }
        Ok(all)
    }

    /// For a part of a term whose free variables are known.
    pub(super) fn has_free(&self, e: Term, x: Term) -> bool {
        self.known_free(e).is_some_and(|free| self.contains(free, x))
    }

    /// Whether `x` is free in `e` under a binder of a free variable of `v`.
    pub fn captures(&mut self, e: Term, x: Term, v: Term) -> Result<bool, OutOfWork> {
        let exposed = self.free_variables(v)?;
        if exposed == Term::NONE {
            return Ok(false);
        }
        self.free_variables(e)?;
        let known = |terms: &Terms, part: Term| {
            let is_open = part != x && terms.has_free(part, x);
            if is_open { terms.recall(&CAPTURES, &[part, x, exposed]) } else { Some(Term::NONE) }
        };
        bottom_up(e, |part, needed| {
            let (None, Some(node)) = (known(self, part), self.node(part)) else { return Ok(()) };
            let visible = visible_parts(node, x);
            if let [Some(a), Some(b), Some(c)] = visible.map(|arg| known(self, arg)) {
                let is_here = node.form.binds.is_some_and(|Binder { variable, scope }| {
                    self.contains(exposed, node.args[variable]) && self.has_free(visible[scope], x)
                });
                let answer = if is_here { x } else { a.min(b).min(c) };
                self.remember(&CAPTURES, &[part, x, exposed], answer);
            } else {
                needed.extend(visible);
            }
            self.spend(1)
        })?;
        Ok(known(self, e) == Some(x))
    }

    /// `e[x:=v]`. It renames only names, so it is undefined if it would capture a `variable` of `v`.
    /// It is also undefined if `x` stands somewhere inside `e` where `v` has the wrong sort.
    pub fn substitute(&mut self, e: Term, x: Term, v: Term) -> Result<Option<Term>, OutOfWork> {
        if self.captures(e, x, v)? {
            return Ok(None);
        }
        Ok(Some(self.subst(e, x, v)?).filter(|&result| result != Term::NONE))
    }

    /// `e[x:=v]` without regard to the capture of a `variable`; [`Term::NONE`] if it would be ill sorted.
    pub fn subst(&mut self, e: Term, x: Term, v: Term) -> Result<Term, OutOfWork> {
        self.free_variables(e)?;
        let mut done = self.substituted.remove(&[x, v]).unwrap_or_default();
        let known = |terms: &Terms, done: &HashMap<Term, Term>, part: Term| {
            if part.node_index().is_some() && terms.has_free(part, x) {
                done.get(&part).copied()
            } else {
                Some(if part == x { v } else { part })
            }
        };
        let outcome = bottom_up(e, |part, needed| {
            let (None, Some(node)) = (known(self, &done, part), self.node(part)) else {
                return Ok(());
            };
            if let Some(Law::Binds(_)) = node.form.law {
                let known = |terms: &Terms, body| known(terms, &done, body);
                let result = self.subst_in_binding(part, [x, v], known, needed)?;
                done.extend(result.map(|result| (part, result)));
                return Ok(());
            }
            let visible = visible_parts(node, x);
            let new = visible.map(|arg| known(self, &done, arg));
            if let [Some(a), Some(b), Some(c)] = new {
                done.insert(part, self.rebuild(node, visible, [a, b, c], [x, v])?);
            } else {
                needed.extend((0..3).filter(|&at| new[at].is_none()).map(|at| visible[at]));
            }
            self.spend(1)
        });
        let result = known(self, &done, e);
        self.substituted.extend((!done.is_empty()).then_some(([x, v], done)));
        outcome.map(|()| result.expect("just computed"))
    }

    /// Renames each binder that would capture. `None` if some parts are still `needed`.
    fn subst_in_binding(
        &mut self,
        e: Term,
        [x, v]: [Term; 2],
        known: impl Fn(&Terms, Term) -> Option<Term>,
        needed: &mut Vec<Term>,
    ) -> Result<Option<Term>, OutOfWork> {
        let mut opened = self.open(e)?.expect("a binder");
        let visible = !opened.hiding(x, 0);
        let with_x = opened.with(Role::Body).filter(|body| self.has_free(body.term, x));
        let changing = with_x.fold(0, |all, body| all | 1 << body.arg) & visible;
        let above =
            opened.scopes.iter().rfold(0, |all, it| all << 1 | u16::from(it & changing != 0));
        let exposed = self.free_variables(v)?;
        self.avoid(&mut opened, above, exposed)?;
        let first = needed.len();
        for body in opened
            .parts
            .iter_mut()
            .filter(|it| it.role == Role::Body && changing >> it.arg & 1 == 1)
        {
            self.free_variables(body.term)?;
            match known(self, body.term) {
                Some(new)
                    if new == Term::NONE || body.term == x && !self.has_sort(v, body.sort) =>
                {
                    needed.truncate(first);
                    return Ok(Some(Term::NONE));
                }
                Some(new) => body.term = new,
                None => needed.push(body.term),
            }
        }
        Ok((needed.len() == first).then(|| self.close(opened)))
    }

    /// `node` with `new` parts for its `old` ones, in which `x` has become `v`.
    fn rebuild(
        &mut self,
        Node { form, mut args }: Node,
        old: [Term; 3],
        new: [Term; 3],
        [x, v]: [Term; 2],
    ) -> Result<Term, OutOfWork> {
        for at in (0..3).filter(|&at| old[at] != new[at]) {
            let is_replaced = match form.shape {
                Shape::Set => self.contains(old[at], x),
                _ => old[at] == x && form != &BRANCH,
            };
            if new[at] == Term::NONE || is_replaced && !self.has_sort(v, form.args[at]) {
                return Ok(Term::NONE);
            }
            args[at] = new[at];
        }
        self.remake(form, args)
    }

    /// A node with other parts. In a set they may belong in another order.
    #[inline]
    pub(super) fn remake(
        &mut self,
        form: &'static Form,
        args: [Term; 3],
    ) -> Result<Term, OutOfWork> {
        if form == &BRANCH { self.union(args[0], args[1]) } else { Ok(self.make(form, &args)) }
    }
}
