//! Reads a term of a given sort, by the forms of the system.

use std::collections::{HashMap, HashSet};

use sexp::Sexp;

use crate::system::{FACT, FIRST_SORTS, FormId, JUDGMENT, OPERATION, SortId, Space, TUPLE};
use crate::terms::{Node, Term, Terms};
use crate::text::{atom, begins_like_a_number, code_points, headed, integer, list, try_map};
use crate::{Result, bail, ensure, wildcards::MAX_WILDCARD};

/// The names that are in scope at some point of a certificate.
pub struct Scope<'a, 't> {
    pub terms: &'t mut Terms<'a>,
    pub defs: HashMap<&'a str, (SortId, Term)>,
    pub operators: HashSet<&'a str>,
    pub has_wildcard: bool,
}

/// The number of the wildcard that is spelt so.
fn wildcard(word: &str) -> Option<usize> {
    let digits = word.strip_prefix("$?").filter(|it| !it.starts_with('+'))?;
    digits.parse().ok().filter(|n| *n < MAX_WILDCARD)
}

impl<'a> Scope<'a, '_> {
    pub fn define(&mut self, name: &'a str, sort: &Sexp, body: &Sexp) -> Result<()> {
        let (system, id) = (self.terms.system, self.terms.system.sort(sort)?);
        let shown = || system.forms.iter().filter(|form| !form.is("hidden"));
        let has_names = matches!(system.sorts[id].space, Some(Space::Names(_) | Space::Atoms(_)));
        let is_allowed = !["judgment", "operator", "variable"].contains(&atom(sort)?)
            && !shown().any(|form| form.sort == id && form.key == TUPLE)
            && (has_names || shown().any(|form| form.sort == id || form.arguments.contains(&id)));
        ensure!(is_allowed, Malformed, "no `def` may have the sort `{}`", atom(sort)?);
        let is_late = self.has_wildcard && wildcard(name).is_some();
        ensure!(!is_late, Malformed, "after the first wildcard, no `def` may be named like one");
        let term = self.term(body, id)?;
        self.defs.insert(name, (id, term));
        Ok(())
    }

    pub fn declare(&mut self, name: &'a str, triples: &[Sexp]) -> Result<()> {
        let mut forms = self.terms.system.forms.iter().filter(|it| it.sort >= FIRST_SORTS.len());
        let is_keyword = forms.any(|it| it.key == name && !it.is("hidden"));
        let is_new = name != "union" && !is_keyword && self.operators.insert(name);
        ensure!(is_new, Malformed, "the name is taken");
        let operator = self.terms.add(Node::Operator(name.into()))?;
        for triple in triples {
            let [left, right, result] = try_map(list(triple)?, |it| self.number(atom(it)?))?[..]
            else {
                bail!(Malformed, "expected `(left right result)`")
            };
            let earlier = *self.terms.declared.entry([operator, left, right]).or_insert(result);
            ensure!(earlier == result, Malformed, "it has two results for one pair");
        }
        Ok(())
    }

    fn number(&mut self, word: &str) -> Result<Term> {
        let number = integer(word)?;
        ensure!(!self.terms.naturals || number >= 0.into(), Malformed, "a `nat` is negative");
        self.terms.add(Node::Number(number))
    }

    pub fn term(&mut self, sexp: &Sexp, sort: SortId) -> Result<Term> {
        let system = self.terms.system;
        if let Some(text) = code_points(sexp).filter(|_| system.sorts[sort].has("text")) {
            return self.list(sort, text, Self::word);
        }
        let Sexp::List(items) = sexp else { return self.word(atom(sexp)?, sort) };
        if sort == FACT {
            let fact = self.term(sexp, JUDGMENT)?;
            ensure!(self.terms.is_fact(fact), Malformed, "`{}` is no fact", self.terms.key(fact));
            return Ok(fact);
        }
        if let Some(tuple) = system.form(sort, TUPLE) {
            return self.compound(tuple, items);
        }
        let (keyword, arguments) = headed(sexp)?;
        match (system.form(sort, OPERATION), system.collection(sort), system.form(sort, keyword)) {
            (Some(id), _, _) if self.operators.contains(keyword) => self.compound(id, items),
            (_, Some(id), _) if keyword == "union" => self.union(id, sort, arguments),
            (_, _, Some(id)) if system.forms[id].is("environment") => {
                self.environment(id, arguments)
            }
            (_, _, Some(id)) if system.forms[id].is("list") => {
                self.list(sort, arguments.iter(), Self::term)
            }
            (_, _, Some(id)) if !system.forms[id].is_constant() => self.compound(id, arguments),
            (_, _, Some(_)) => bail!(Malformed, "`{keyword}` is written without brackets"),
            (_, _, None) => {
                bail!(Malformed, "`{}` has no form `{keyword}`", system.sorts[sort].name)
            }
        }
    }

    fn word(&mut self, word: &str, id: SortId) -> Result<Term> {
        let (system, sort) = (self.terms.system, self.terms.system.sorts[id].name);
        let constant = system.form(id, word).filter(|it| system.forms[*it].is_constant());
        let term = if let Some(&(declared, term)) = self.defs.get(word) {
            ensure!(declared == id, Malformed, "`{word}` is not of the sort `{sort}`");
            return Ok(term);
        } else if let Some(n) = wildcard(word).filter(|_| !system.built_in) {
            self.has_wildcard = true;
            self.terms.add(Node::Wildcard(n))?
        } else if word.starts_with('$') {
            bail!(Malformed, "`{word}` is not defined")
        } else if sort == "operator" && self.operators.contains(word) {
            self.terms.add(Node::Operator(word.into()))?
        } else if begins_like_a_number(word) {
            self.terms.add(Node::Number(integer(word)?))?
        } else if let Some(form) = constant {
            self.compound(form, &[])?
        } else {
            let constants = system.forms.iter().filter(|it| it.key == word && it.is_constant());
            let mut shown = constants.filter(|it| !it.is("hidden"));
            let taken = shown.any(|it| system.sorts[it.sort].space.is_some());
            ensure!(!taken, Malformed, "`{word}` is a constant of another sort than `{sort}`");
            let space = system.sorts[id].space.unwrap_or(Space::Variables);
            self.terms.add(Node::Variable(space, word.into()))?
        };
        ensure!(self.terms.has_sort(term, id), Malformed, "`{word}` is not of the sort `{sort}`");
        Ok(term)
    }

    fn compound(&mut self, id: FormId, items: &[Sexp]) -> Result<Term> {
        let form = &self.terms.system.forms[id];
        let fits = form.is("collection") || items.len() == form.arguments.len();
        ensure!(fits, Malformed, "`{}` takes {} arguments", form.key, form.arguments.len());
        // A collection has one sort for all its arguments.
        let sorted = items.iter().zip(form.arguments.iter().cycle());
        let arguments = sorted.map(|(item, sort)| self.term(item, *sort)).collect::<Result<_>>()?;
        self.build(id, arguments)
    }

    fn union(&mut self, id: FormId, sort: SortId, parts: &[Sexp]) -> Result<Term> {
        ensure!(parts.len() >= 2, Malformed, "`union` takes two or more collections");
        let mut all = Vec::new();
        for part in parts {
            let part = self.term(part, sort)?;
            self.terms.spend(self.terms.arguments(part).len())?;
            let is_collection = self.terms.elements(part).is_some();
            ensure!(is_collection, Malformed, "`union` takes only collections");
            all.extend(self.terms.arguments(part));
        }
        self.build(id, all)
    }

    fn list<T>(
        &mut self,
        sort: SortId,
        items: impl Iterator<Item = T>,
        read: fn(&mut Self, T, SortId) -> Result<Term>,
    ) -> Result<Term> {
        let system = self.terms.system;
        let cons = system.needed_form(Some(sort), "cons", 2)?;
        let members = items.map(|it| read(self, it, system.forms[cons].arguments[0]));
        let members = members.collect::<Result<Vec<_>>>()?;
        let empty = self.build(system.needed_form(Some(sort), "list", 0)?, Vec::new())?;
        members.into_iter().try_rfold(empty, |rest, it| self.build(cons, vec![it, rest]))
    }

    fn environment(&mut self, empty: FormId, bindings: &[Sexp]) -> Result<Term> {
        let system = self.terms.system;
        let bind = system.needed_form(Some(system.forms[empty].sort), "bind", 3)?;
        let sorts = &system.forms[bind].arguments;
        bindings.iter().rev().try_fold(self.build(empty, Vec::new())?, |rest, binding| {
            let [x, v] = list(binding)? else { bail!(Malformed, "expected a binding `(x v)`") };
            let arguments = vec![self.term(x, sorts[0])?, self.term(v, sorts[1])?, rest];
            self.build(bind, arguments)
        })
    }

    fn build(&mut self, id: FormId, arguments: Vec<Term>) -> Result<Term> {
        let form = &self.terms.system.forms[id];
        ensure!(!form.is("hidden"), Malformed, "only rules may use `{}`", form.key);
        let fits =
            !form.is("without_numbers") || !arguments.iter().any(|it| self.terms.is_number(*it));
        ensure!(fits, Malformed, "no number may be an argument of `{}`", form.key);
        self.terms.add(Node::Form(id, arguments))
    }
}
