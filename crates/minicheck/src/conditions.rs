//! The side conditions, with the letters that `docs/reference/system-files.md` gives them.

use std::collections::BTreeSet;

use crate::operations::Reindex;
use crate::system::{OPERATION, SortId, Space, TUPLE};
use crate::terms::{Node, Term, Terms};
use crate::{Result, bail, ensure, text::try_map};

/// How many arguments a condition has, and whether it computes the last.
pub fn signature(name: &str) -> Option<(usize, bool)> {
    Some(match name {
        "nonzero" | "closed" | "empty" | "functional" | "value" | "unfinished" | "no_redex"
        | "not_number" | "not_table" | "not_thunk" | "not_wrong" => (1, false),
        "differs" | "free" | "not_free" | "unbound" | "equivalent" | "member" | "not_member"
        | "subset" | "function" | "not_below" | "below" | "not_numbers" | "avoids" => (2, false),
        "uncaptured" | "agree_on" | "below_on" => (3, false),
        "equal" | "singleton" | "fresh" | "pick" => (2, true),
        "lookup" | "inserts" | "unites" | "retypes" | "instantiates" | "lookup_shifted"
        | "freshens" => (3, true),
        "computes" | "substitutes" | "updates" => (4, true),
        "replaced" => (6, true),
        _ => return None,
    })
}

impl Terms<'_> {
    /// Decides a condition that computes nothing.
    pub fn test(&mut self, name: &str, written: &[Term], sorts: &[SortId]) -> Result<bool> {
        // Normal forms are equal exactly if the terms are alike.
        Ok(match (name, &try_map(written, |it| self.normal(*it))?[..]) {
            ("avoids", &[p, _]) => {
                let free = self.free(written[1])?;
                !self.names(p, sorts[0])?.iter().any(|name| free.contains(name))
            }
            ("differs", &[a, b]) => a != b,
            ("nonzero", &[n]) => self.number(n) != Some(&0.into()),
            ("closed", &[e]) => self.free(e)?.is_empty(),
            ("free", &[x, e]) => self.free(e)?.contains(&x),
            ("not_free", &[x, e]) => !self.free(e)?.contains(&x),
            ("uncaptured", &[e, x, v]) => self.substitute(e, None, x, v)?.is_some(),
            ("unbound", &[g, x]) => self.lookup(g, x)?.is_none(),
            ("equivalent", &[g, h]) => self.bindings(g)? == self.bindings(h)?,
            ("agree_on", &[e, g, h]) => {
                let (variables, g, h) = (self.free(e)?, self.bindings(g)?, self.bindings(h)?);
                g.keys().chain(h.keys()).all(|x| !variables.contains(x) || g.get(x) == h.get(x))
            }
            ("member", &[a, t]) => self.has_element(t, a) == Some(true),
            ("not_member", &[a, t]) => self.has_element(t, a) == Some(false),
            ("subset", &[t, u]) => self.is_subset(t, u)?,
            ("empty", &[t]) => self.elements(t) == Some(&[]),
            ("functional", &[t]) => {
                self.spend(self.arguments(t).len())?;
                let mut firsts = BTreeSet::new();
                let is_new = |tuple: &Term| firsts.insert(self.arguments(*tuple).first());
                self.elements(t).is_some_and(|t| t.iter().all(is_new))
            }
            ("value", &[e]) => {
                self.is_number(e) || (self.key(e) == "lam" && self.free(e)?.is_empty())
            }
            ("unfinished", &[e]) => !self.is_number(e) && self.key(e) != "lam",
            ("no_redex", &[e]) => match (self.key(e), self.arguments(written[0])) {
                ("app", &[f, a, ..]) => self.key(f) != "lam" || !self.test("value", &[a], sorts)?,
                (OPERATION, &[_, m, n]) => !self.is_number(m) || !self.is_number(n),
                ("if", &[condition, ..]) => !self.is_number(condition),
                _ => true,
            },
            ("function", &[r, e]) => {
                self.lookup(r, e)?.is_some_and(|it| !self.is_number(it)) || self.key(e) == "lam"
            }
            ("not_below", &[d, e]) => d != e && !self.is_subset(d, e)?,
            ("below", &[r, s]) => self.is_below(r, s, None)?,
            ("below_on", &[e, r, s]) => self.is_below(r, s, Some(e))?,
            ("not_number", &[d]) => !self.is_number(d),
            ("not_numbers", &[d, e]) => !self.is_number(d) || !self.is_number(e),
            ("not_table", &[d]) => self.elements(d).is_none(),
            ("not_thunk", &[d]) => self.key(d) != "thunk",
            ("not_wrong", &[d]) => self.key(d) != "wrong",
            _ => bail!(Unchecked, "unknown condition `{name}`"),
        })
    }

    /// Finds the last argument of a condition, unless it is undefined.
    pub fn compute(
        &mut self,
        name: &str,
        inputs: &[Term],
        sorts: &[SortId],
    ) -> Result<Option<Term>> {
        let result_sort = sorts[inputs.len()];
        match (name, inputs) {
            ("equal", &[a]) => Ok(Some(a)),
            ("fresh", _) => match self.system.sorts[result_sort].space {
                Some(space @ Space::Names(_)) => self.fresh(space).map(Some),
                _ => Ok(None),
            },
            ("freshens", &[e, _]) => self.freshen(e, |_| true).map(Some),
            ("computes", &[operator, m, n]) => self.apply(operator, m, n),
            ("substitutes", &[e, x, v]) => self.substitute(e, Some(sorts[0]), x, v),
            ("lookup", &[g, x]) => self.lookup(g, x),
            ("updates", &[g, x, v]) => self.update(g, sorts[0], x, v).map(Some),
            ("singleton", &[a]) => self.unite(result_sort, vec![a], &[]),
            ("inserts", &[a, t]) => self.unite(result_sort, vec![a], &[t]),
            ("unites", &[t, u]) => self.unite(result_sort, vec![], &[t, u]),
            ("retypes", &[g, h]) => self.changes(g, h, result_sort),
            ("replaced", &[e, f, r, s, a]) => self.replaced([e, f, r, s, a]),
            ("instantiates", &[a, b]) => self.reindex(a, 0, Reindex::Fill(b)).map(Some),
            ("lookup_shifted", &[g, x]) => self.lookup_shifted(g, x),
            _ => bail!(Unchecked, "unknown condition `{name}`"),
        }
    }

    fn has_element(&self, t: Term, a: Term) -> Option<bool> {
        Some(self.elements(t)?.binary_search(&a).is_ok())
    }

    fn is_subset(&mut self, t: Term, u: Term) -> Result<bool> {
        self.spend(self.arguments(t).len())?;
        let both = self.elements(t).zip(self.elements(u));
        Ok(both.is_some_and(|(t, u)| t.iter().all(|it| u.binary_search(it).is_ok())))
    }

    /// Given a term `on`, only its free variables count.
    fn is_below(&mut self, r: Term, s: Term, on: Option<Term>) -> Result<bool> {
        let (counted, upper) = (on.map(|e| self.free(e)).transpose()?, self.bindings(s)?);
        for (x, low) in self.bindings(r)? {
            match upper.get(&x) {
                _ if counted.as_ref().is_some_and(|counted| !counted.contains(&x)) => {}
                Some(&high) if low == high || self.is_subset(low, high)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// The collection of the tuples `(new old)` from `g` to `h`.
    fn changes(&mut self, g: Term, h: Term, sort: SortId) -> Result<Option<Term>> {
        let element_sort =
            self.system.collection(sort).map(|it| self.system.forms[it].arguments[0]);
        let pair = self.system.needed_form(element_sort, TUPLE, 2)?;
        let (after, mut changes) = (self.bindings(h)?, Vec::new());
        for (x, old) in self.bindings(g)? {
            let Some(&new) = after.get(&x) else { return Ok(None) };
            if new != old {
                changes.push(self.add(Node::Form(pair, vec![new, old]))?);
            }
        }
        self.unite(sort, changes, &[])
    }

    /// Guesses the variable that `f` has lost from `e`, where `r` is `s` with it bound to `a`.
    fn replaced(&mut self, [e, f, r, s, a]: [Term; 5]) -> Result<Option<Term>> {
        let (before, after) = (self.free(e)?, self.free(f)?);
        let (r, s) = (self.bindings(r)?, self.bindings(s)?);
        self.spend(before.len() + after.len())?;
        let mut guesses: BTreeSet<Term> = before.difference(&after).copied().collect();
        if guesses.is_empty() {
            guesses.extend(r.keys().chain(s.keys()).filter(|x| r.get(x) != s.get(x)));
        }
        if guesses.is_empty() {
            guesses.extend(r.keys().filter(|x| r.get(x) == Some(&a) && !before.contains(x)));
        }
        // The built-in rule holds for all of several guesses or for none. Another rule might not.
        let is_decided = guesses.len() <= 1 || self.system.built_in;
        ensure!(is_decided, Unchecked, "the condition `replaced` has several answers");
        Ok(guesses.first().copied())
    }
}
