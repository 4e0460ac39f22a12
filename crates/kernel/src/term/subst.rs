//! Free variables and substitution, by the binders that forms declare. Both are memoised.

use super::{Binder, Kind, Node, OutOfWork, Term, Terms, bottom_up};

impl Terms {
    fn known_free(&self, e: Term) -> Option<Term> {
        match e.kind() {
            Kind::Node(at) => self.free[at],
            Kind::Variable(_) => Some(e),
            _ => Some(Term::NONE),
        }
    }

    /// The set of variables free in the expression `e`.
    pub fn free_variables(&mut self, e: Term) -> Result<Term, OutOfWork> {
        self.free.resize(self.node_count(), None);
        bottom_up(e, |part, needed| {
            let (None, Kind::Node(at), Some(node)) =
                (self.known_free(part), part.kind(), self.node(part))
            else {
                return Ok(());
            };
            let [Some(a), Some(b), Some(c)] = node.args.map(|arg| self.known_free(arg)) else {
                needed.extend(node.args);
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

    fn known_subst(&self, e: Term, x: Term, v: Term) -> Option<Term> {
        if e == x {
            Some(v)
        } else if self.contains(self.known_free(e)?, x) {
            self.substituted.get(&[e, x, v]).copied()
        } else {
            Some(e)
        }
    }

    /// `e[x:=v]`. It renames nothing, so a rule that uses it must require `v` to be closed.
    pub fn subst(&mut self, e: Term, x: Term, v: Term) -> Result<Term, OutOfWork> {
        self.free_variables(e)?;
        bottom_up(e, |part, needed| {
            let (None, Some(node)) = (self.known_subst(part, x, v), self.node(part)) else {
                return Ok(());
            };
            let visible = visible_args(node, x);
            if let [Some(a), Some(b), Some(c)] = visible.map(|arg| self.known_subst(arg, x, v)) {
                let new = [a, b, c];
                let or_old =
                    |at: usize| if new[at] == Term::NONE { node.args[at] } else { new[at] };
                let result = self.make(node.form, &[0, 1, 2].map(or_old));
                self.substituted.insert([part, x, v], result);
            } else {
                needed.extend(visible);
            }
            self.spend(1)
        })?;
        Ok(self.known_subst(e, x, v).expect("just computed"))
    }
}

/// The node's arguments, with [`Term::NONE`] in place of those where it binds `x`.
fn visible_args(Node { form, mut args }: Node, x: Term) -> [Term; 3] {
    if let Some(Binder { variable, scope }) = form.binds
        && args[variable] == x
    {
        (args[variable], args[scope]) = (Term::NONE, Term::NONE);
    }
    args
}
