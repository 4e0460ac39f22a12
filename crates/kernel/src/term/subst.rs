//! Free variables and substitution, by the binders that forms declare. All of it is memoised.

use super::set::BRANCH;
use super::{Binder, Form, HashMap, Kind, Node, OutOfWork, Shape, Term, Terms, VAR, bottom_up};

/// The key under which [`Terms::captures`] remembers.
static CAPTURES: Form = Form::new("captures", &[], &VAR);

/// The arguments that are terms. A branch of a set has a key in its third place.
fn parts(Node { form, args: [a, b, c] }: Node) -> [Term; 3] {
    [a, b, if form == &BRANCH { Term::NONE } else { c }]
}

/// The same, with [`Term::NONE`] for a variable that is being bound, and for where `x` is bound.
fn visible_parts(node: Node, x: Term) -> [Term; 3] {
    let mut args = parts(node);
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
            Kind::Variable(_) => Some(e),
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
            let [Some(a), Some(b), Some(c)] = parts(node).map(|arg| self.known_free(arg)) else {
                needed.extend(parts(node));
                return self.spend(1);
            };
            let mut sets = [a, b, c];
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

    /// For a part of a term whose free variables are known.
    fn has_free(&self, e: Term, x: Term) -> bool {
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

    /// `e[x:=v]`. It renames nothing, so it is undefined if that would capture a variable of `v`.
    /// It is also undefined if `x` stands somewhere inside `e` where `v` has the wrong sort.
    pub fn substitute(&mut self, e: Term, x: Term, v: Term) -> Result<Option<Term>, OutOfWork> {
        if self.captures(e, x, v)? {
            return Ok(None);
        }
        Ok(Some(self.subst(e, x, v)?).filter(|&result| result != Term::NONE))
    }

    /// `e[x:=v]` without regard to capture; [`Term::NONE`] if it would be ill sorted.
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
        if form == &BRANCH { self.union(args[0], args[1]) } else { Ok(self.make(form, &args)) }
    }
}
