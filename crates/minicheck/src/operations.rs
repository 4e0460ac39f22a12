//! What the side conditions compute with: arithmetic, lists, indices and environments.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::terms::{Node, Term, Terms, words};
use crate::{Result, ensure, system::SortId, text::try_map};

pub const OPERATORS: [&str; 10] = ["+", "-", "*", "div", "mod", "min", "max", "=", "<", "<="];

/// A change to the free de Bruijn indices of a term, as `docs/reference/system-f.md` defines it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reindex {
    /// Raises each by this much.
    Shift(usize),
    /// Puts this term for the first, and lowers the others.
    Fill(Term),
}

impl Terms<'_> {
    /// Computes as Isabelle/HOL does.
    pub fn apply(&mut self, operator: Term, left: Term, right: Term) -> Result<Option<Term>> {
        let Node::Operator(name) = self.node(operator) else { return Ok(None) };
        let Some((m, n)) = self.number(left).zip(self.number(right)) else { return Ok(None) };
        let long_multiplication = words(m).saturating_mul(words(n)) / 64;
        let work = words(m) + words(n) + long_multiplication;
        let result = match name.as_str() {
            "+" => m + n,
            "-" if self.naturals && m < n => BigInt::ZERO,
            "-" => m - n,
            "*" => m * n,
            "div" if *n == BigInt::ZERO => BigInt::ZERO,
            "div" => m.div_floor(n),
            "mod" if *n == BigInt::ZERO => m.clone(),
            "mod" => m.mod_floor(n),
            "min" => m.min(n).clone(),
            "max" => m.max(n).clone(),
            "=" => (m == n).into(),
            "<" => (m < n).into(),
            "<=" => (m <= n).into(),
            _ => return Ok(self.declared.get(&[operator, left, right]).copied()),
        };
        // Paying afterwards is safe: each operand was bounded by the file, or has been paid for.
        self.spend(work)?;
        self.add(Node::Number(result)).map(Some)
    }

    /// The collection of the sort `sort` that has `elements` and those of each of `parts`.
    pub fn unite(
        &mut self,
        sort: SortId,
        mut elements: Vec<Term>,
        parts: &[Term],
    ) -> Result<Option<Term>> {
        for part in parts {
            let Some(more) = self.elements(*part) else { return Ok(None) };
            elements.extend(more);
        }
        self.system.collection(sort).map(|form| self.add(Node::Form(form, elements))).transpose()
    }

    /// The list of the sort `sort` that has these members.
    pub fn list(&mut self, sort: SortId, members: Vec<Term>) -> Result<Term> {
        let form = |key, arity| self.system.needed_form(Some(sort), key, arity);
        let (cons, empty) = (form("cons", 2)?, Node::Form(form("list", 0)?, Vec::new()));
        let empty = self.add(empty)?;
        members.into_iter().try_rfold(empty, |rest, it| self.add(Node::Form(cons, vec![it, rest])))
    }

    pub fn members(&mut self, mut list: Term) -> Result<Vec<Term>> {
        let mut members = Vec::new();
        while let ("cons", &[member, rest]) = (self.key(list), self.arguments(list)) {
            members.push(member);
            list = rest;
        }
        ensure!(self.key(list) == "list", Unchecked, "the RULES take another form for a list");
        self.spend(members.len()).map(|()| members)
    }

    /// Changes the indices of `term` that the `depth` binders above it do not bind.
    pub fn reindex(&mut self, term: Term, depth: usize, change: Reindex) -> Result<Term> {
        if let Some(known) = self.memo.reindexed.get(&(term, depth, change)) {
            return Ok(*known);
        }
        let result = match &*self.visit(term)? {
            Node::Number(index) if *index >= depth.into() => match change {
                Reindex::Shift(amount) => self.add(Node::Number(index + amount))?,
                Reindex::Fill(_) if *index > depth.into() => self.add(Node::Number(index - 1))?,
                Reindex::Fill(value) => self.reindex(value, 0, Reindex::Shift(depth))?,
            },
            Node::Form(form, arguments) => {
                let depth = depth + usize::from(self.key(term) == "forall");
                let arguments = try_map(arguments, |it| self.reindex(*it, depth, change))?;
                self.add(Node::Form(*form, arguments))?
            }
            _ => term,
        };
        self.memo.reindexed.insert((term, depth, change), result);
        Ok(result)
    }

    /// An environment is a chain of `(bind x v rest)`. This walks it up to the first binding of
    /// `x`, or to its end, and returns the bindings that it passed and what is left.
    fn seek(&mut self, mut g: Term, x: Option<Term>) -> Result<(Vec<(Term, Term)>, Term)> {
        let mut passed = Vec::new();
        while let Some([y, value, rest]) = self.first_binding(g).filter(|[y, ..]| Some(*y) != x) {
            passed.push((y, value));
            g = rest;
        }
        self.spend(1 + passed.len())?;
        Ok((passed, g))
    }

    fn first_binding(&self, g: Term) -> Option<[Term; 3]> {
        self.arguments(g).try_into().ok().filter(|_| self.key(g) == "bind")
    }

    /// The first binding of a variable wins, so it is inserted last.
    pub fn bindings(&mut self, g: Term) -> Result<BTreeMap<Term, Term>> {
        let mut values = BTreeMap::new();
        values.extend(self.seek(g, None)?.0.into_iter().rev());
        Ok(values)
    }

    pub fn lookup(&mut self, g: Term, x: Term) -> Result<Option<Term>> {
        let (_, found) = self.seek(g, Some(x))?;
        Ok(self.first_binding(found).map(|[_, value, _]| value))
    }

    pub fn lookup_shifted(&mut self, g: Term, x: Term) -> Result<Option<Term>> {
        let (mut found, mut tybinds) = (self.seek(g, Some(x))?.1, 0);
        while let ("tybind", &[rest]) = (self.key(found), self.arguments(found)) {
            (found, tybinds) = (self.seek(rest, Some(x))?.1, tybinds + 1);
        }
        let binding = self.first_binding(found);
        binding.map(|[_, ty, _]| self.reindex(ty, 0, Reindex::Shift(tybinds))).transpose()
    }

    /// Puts `v` in the first binding of `x`, or in a new one at the front.
    pub fn update(&mut self, g: Term, sort: SortId, x: Term, v: Term) -> Result<Term> {
        let bind = self.system.needed_form(Some(sort), "bind", 3)?;
        let (passed, found) = self.seek(g, Some(x))?;
        let (newer, older) =
            self.first_binding(found).map_or((vec![], g), |[.., rest]| (passed, rest));
        let mut newer = newer.into_iter().chain([(x, v)]).rev();
        newer.try_fold(older, |rest, (y, value)| self.add(Node::Form(bind, vec![y, value, rest])))
    }
}
