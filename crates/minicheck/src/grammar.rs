//! Reads a term of a given sort, by the forms of the system.

use std::collections::{HashMap, HashSet};

use num_bigint::Sign;
use sexp::Sexp;

use crate::arithmetic::OPERATORS;
use crate::rules::{Form, FormId, JUDGMENT, OPERATION, SortId, System, TUPLE};
use crate::terms::{Node, Term, Terms};
use crate::text::{atom, begins_like_a_number, headed, integer, list};
use crate::verdict::{Result, malformed};

/// The names that are in scope at some point of a certificate.
pub struct Scope<'a> {
    system: &'a System,
    defs: HashMap<&'a str, (SortId, Term)>,
    operators: HashSet<&'a str>,
    not_operators: HashSet<&'a str>,
    not_variables: HashSet<&'a str>,
}

impl<'a> Scope<'a> {
    pub fn new(system: &'a System) -> Self {
        let (mut not_operators, mut not_variables) = (HashSet::from(["union"]), HashSet::new());
        for form in system.forms.iter().filter(|form| !form.hidden && form.sort != JUDGMENT) {
            not_operators.insert(&form.key);
            if form.is_constant() && system.sorts[form.sort].variables {
                not_variables.insert(form.key.as_str());
            }
        }
        let (defs, operators) = (HashMap::new(), HashSet::from(OPERATORS));
        Self { system, defs, operators, not_operators, not_variables }
    }

    pub fn define(
        &mut self,
        name: &'a str,
        sort: &Sexp,
        body: &Sexp,
        terms: &mut Terms,
    ) -> Result<()> {
        if !name.starts_with('$') || name == "$" {
            return malformed!("expected a `$name`");
        }
        let id = self.system.sort(sort)?;
        let sort = &self.system.sorts[id];
        let shows_it =
            |form: &Form| !form.hidden && (form.sort == id || form.arguments.contains(&id));
        if matches!(sort.name.as_str(), "judgment" | "operator" | "variable")
            || sort.forms.get(TUPLE).is_some_and(|tuple| !self.system.forms[*tuple].hidden)
            || !self.system.forms.iter().any(shows_it)
        {
            return malformed!("no `def` may have the sort `{}`", sort.name);
        }
        let term = self.term(body, id, terms)?;
        self.defs.insert(name, (id, term)).map_or(Ok(()), |_| malformed!("the name is repeated"))
    }

    pub fn declare(&mut self, name: &'a str, triples: &[Sexp], terms: &mut Terms) -> Result<()> {
        if self.not_operators.contains(name) || !self.operators.insert(name) {
            return malformed!("the name is taken");
        }
        let operator = terms.add(Node::Operator(name.into()))?;
        for triple in triples {
            let [left, right, result] = list(triple)? else {
                return malformed!("expected `(left right result)`");
            };
            let key = [operator, file_number(left, terms)?, file_number(right, terms)?];
            let result = file_number(result, terms)?;
            if *terms.declared.entry(key).or_insert(result) != result {
                return malformed!("it has two results for one pair");
            }
        }
        Ok(())
    }

    pub fn term(&self, sexp: &Sexp, sort: SortId, terms: &mut Terms) -> Result<Term> {
        let Sexp::List(items) = sexp else { return self.word(atom(sexp)?, sort, terms) };
        let forms = &self.system.sorts[sort].forms;
        if let Some(tuple) = forms.get(TUPLE) {
            return self.compound(*tuple, items, terms);
        }
        let (keyword, arguments) = headed(sexp)?;
        if let (Some(operation), true) = (forms.get(OPERATION), self.operators.contains(keyword)) {
            return self.compound(*operation, items, terms);
        }
        if let (Some(collection), "union") = (self.system.sorts[sort].collection, keyword) {
            return self.union(collection, arguments, terms);
        }
        let form = self.system.form(sort, keyword)?;
        match &self.system.forms[form] {
            it if it.is_constant() => malformed!("`{keyword}` is written without brackets"),
            it if it.environment => self.environment(form, arguments, terms),
            _ => self.compound(form, arguments, terms),
        }
    }

    fn word(&self, word: &str, id: SortId, terms: &mut Terms) -> Result<Term> {
        let sort = &self.system.sorts[id];
        let term = if word.starts_with('$') {
            match self.defs.get(word) {
                Some((declared, term)) => Some(*term).filter(|_| *declared == id),
                None => return malformed!("`{word}` is not defined"),
            }
        } else if sort.name == "operator" && self.operators.contains(word) {
            Some(terms.add(Node::Operator(word.into()))?)
        } else if begins_like_a_number(word) {
            Some(terms.add(Node::Number(integer(word)?))?)
        } else if let Some(&form) = sort.forms.get(word)
            && self.system.forms[form].is_constant()
        {
            Some(self.compound(form, &[], terms)?)
        } else if self.not_variables.contains(word) {
            None
        } else {
            Some(terms.add(Node::Variable(word.into()))?)
        };
        match term {
            Some(term) if terms.has_sort(term, id) => Ok(term),
            _ => malformed!("`{word}` is not of the sort `{}`", sort.name),
        }
    }

    fn compound(&self, id: FormId, items: &[Sexp], terms: &mut Terms) -> Result<Term> {
        let form = &self.system.forms[id];
        if !form.collection && items.len() != form.arguments.len() {
            return malformed!("`{}` takes {} arguments", form.key, form.arguments.len());
        }
        let mut arguments = Vec::new();
        // A collection has one sort for all its arguments.
        for (item, sort) in items.iter().zip(form.arguments.iter().cycle()) {
            arguments.push(self.term(item, *sort, terms)?);
        }
        build(id, arguments, terms)
    }

    fn union(&self, id: FormId, parts: &[Sexp], terms: &mut Terms) -> Result<Term> {
        if parts.len() < 2 {
            return malformed!("`union` takes two or more collections");
        }
        let mut all = Vec::new();
        for part in parts {
            let part = self.term(part, self.system.forms[id].sort, terms)?;
            terms.spend(terms.arguments(part).len())?;
            match terms.elements(part) {
                Some(elements) => all.extend(elements),
                None => return malformed!("`union` takes only collections"),
            }
        }
        build(id, all, terms)
    }

    fn environment(&self, empty: FormId, bindings: &[Sexp], terms: &mut Terms) -> Result<Term> {
        let bind = self.system.form(self.system.forms[empty].sort, "bind")?;
        let mut environment = build(empty, Vec::new(), terms)?;
        for binding in bindings.iter().rev() {
            let ([name, value], &[name_sort, value_sort, _]) =
                (list(binding)?, &self.system.forms[bind].arguments[..])
            else {
                return malformed!("expected a binding `(x v)`");
            };
            let name = self.term(name, name_sort, terms)?;
            let value = self.term(value, value_sort, terms)?;
            environment = build(bind, vec![name, value, environment], terms)?;
        }
        Ok(environment)
    }
}

fn build(id: FormId, arguments: Vec<Term>, terms: &mut Terms) -> Result<Term> {
    let form = &terms.system.forms[id];
    if form.hidden {
        return malformed!("only rules may use `{}`", form.key);
    }
    if form.without_numbers && arguments.iter().any(|it| terms.is_number(*it)) {
        return malformed!("no number may be an argument of `{}`", form.key);
    }
    terms.add(Node::Form(id, arguments))
}

fn file_number(sexp: &Sexp, terms: &mut Terms) -> Result<Term> {
    let number = integer(atom(sexp)?)?;
    if terms.naturals && number.sign() == Sign::Minus {
        return malformed!("a number is negative, and the numbers are `nat`");
    }
    terms.add(Node::Number(number))
}
