//! Free variables and substitution. Both are memoised, and walk with a stack of their own.

use super::syntax::LAM;
use super::{Kind, OutOfWork, Term, Terms};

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
        let mut pending = vec![e];
        while let Some(&current) = pending.last() {
            let (None, Kind::Node(at), Some(node)) =
                (self.known_free(current), current.kind(), self.node(current))
            else {
                pending.pop();
                continue;
            };
            match node.args.map(|arg| self.known_free(arg)) {
                [Some(x), Some(body), _] if node.form == &LAM => {
                    self.free[at] = Some(self.remove(body, x)?)
                }
                [Some(a), Some(b), Some(c)] => {
                    let first_two = self.union(a, b)?;
                    self.free[at] = Some(self.union(first_two, c)?);
                }
                _ => self.spend(1).map(|()| pending.extend(node.args))?,
            }
        }
        Ok(self.known_free(e).expect("the stack empties when it is known"))
    }

    /// Whether `e` is a number or a closed `lam`.
    pub fn is_value(&mut self, e: Term) -> Result<bool, OutOfWork> {
        Ok(e.is_number() || self.args(e, &LAM).is_some() && self.free_variables(e)? == Term::NONE)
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

    /// `e[x:=v]`, without renaming. It stops wherever `x` is not free, so at a `lam` that binds it.
    pub fn subst(&mut self, e: Term, x: Term, v: Term) -> Result<Term, OutOfWork> {
        self.free_variables(e)?;
        let mut pending = vec![e];
        while let Some(&current) = pending.last() {
            let (None, Some(node)) = (self.known_subst(current, x, v), self.node(current)) else {
                pending.pop();
                continue;
            };
            self.spend(1)?;
            match node.args.map(|arg| self.known_subst(arg, x, v)) {
                [Some(a), Some(b), Some(c)] => {
                    let result = self.make(node.form, &[a, b, c]);
                    self.substituted.insert([current, x, v], result);
                }
                _ => pending.extend(node.args),
            }
        }
        Ok(self.known_subst(e, x, v).expect("the stack empties when it is known"))
    }
}
