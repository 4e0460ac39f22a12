//! Reads a system from what `certcheck rules --format sexp` prints.

use std::collections::BTreeMap;

use sexp::Sexp;

use crate::system::{Clause, Condition, Form, Pattern, Premise, Rule, Sort, Space, System};
use crate::system::{FIRST_FORMS, FIRST_SORTS, JUDGMENT, NOT, OPERATION, TABLE, TUPLE};
use crate::text::{atom, headed, integer, list, open, take, try_map};
use crate::{Result, bail, conditions::signature, ensure, operations::OPERATORS, terms::Node};

impl<'a> System<'a> {
    pub fn read(file: &'a Sexp, built_in: bool) -> Result<Self> {
        let (name, mut items) = open(file, "rules")?;
        let integers = take::<0>(&mut items, "integers").is_some();
        let sorts = FIRST_SORTS.map(|name| Sort { name, space: None, origin: None, kinds: vec![] });
        let mut system = Self { name, built_in, integers, sorts: sorts.into(), ..Self::default() };
        for (sort, key, arguments) in FIRST_FORMS {
            let flags = [(key == "list").then_some("list"), built_in.then_some("hidden")];
            let (flags, scopes) = (flags.into_iter().flatten().collect(), BTreeMap::new());
            let arguments = arguments.to_vec();
            system.forms.push(Form { sort, key, arguments, scopes, default: None, flags });
        }
        for item in items {
            match headed(item)? {
                ("sort", [name, kinds @ ..]) if system.sort(name).is_err() => {
                    system.add_sort(name, kinds)?
                }
                ("function", [name, all @ ..]) if !system.functions.contains_key(atom(name)?) => {
                    system.functions.insert(atom(name)?, try_map(all, |it| system.clause(it))?);
                }
                ("form", [sort, key, rest @ ..]) => system.add_form(sort, key, rest)?,
                (kind @ ("rule" | "lemma"), [name, parts @ ..]) => {
                    let rule = system.rule(kind == "lemma", parts)?;
                    system.rules.entry(atom(name)?).or_default().push(rule);
                }
                (other, _) => bail!(Malformed, "`({other} ...)` is no new sort, form or rule"),
            }
        }
        for id in NOT..=TABLE {
            let plain = system.forms[id].key.trim_end_matches('?');
            if !built_in && system.form(JUDGMENT, plain).is_none() {
                system.forms[id].key = plain;
            }
        }
        let has_law = |(id, it): (_, &Form)| {
            it.is("set") || it.is("map") || system.name_binders(id).count() > 0
        };
        system.has_laws = system.forms.iter().enumerate().any(has_law);
        Ok(system)
    }

    fn add_sort(&mut self, name: &'a Sexp, rest: &'a [Sexp]) -> Result<()> {
        let (lists, words): (Vec<_>, _) = rest.iter().partition(|it| list(it).is_ok());
        let kinds = words_among(words, &["numbers", "indices", "variables", "pattern", "text"])?;
        let origin = lists.first().copied();
        let first =
            self.sorts.iter().position(|it| it.origin == origin).unwrap_or(self.sorts.len());
        let space = match (&try_map(&lists, |it| headed(it))?[..], kinds.contains(&"variables")) {
            ([], has_variables) => has_variables.then_some(Space::Variables),
            ([("names", [_])], false) => Some(Space::Names(first)),
            ([("atoms", [_])], false) => Some(Space::Atoms(first)),
            _ => bail!(Malformed, "a sort has one name space at most"),
        };
        self.sorts.push(Sort { name: atom(name)?, space, origin, kinds });
        Ok(())
    }

    fn add_form(&mut self, sort: &Sexp, key: &'a Sexp, rest: &'a [Sexp]) -> Result<()> {
        let (sort, key) = (self.sort(sort)?, form_key(key)?);
        let Some((sorts, rest)) = rest.split_first() else { bail!(Malformed, "a short form") };
        let arguments = try_map(list(sorts)?, |it| self.sort(it))?;
        let (law, flags) =
            rest.split_at(usize::from(rest.first().is_some_and(|it| list(it).is_ok())));
        let known = ["set", "collection", "environment", "list", "without_numbers", "hidden"];
        let flags = words_among(flags.iter().collect(), &known)?;
        let mut form = Form { sort, key, arguments, scopes: BTreeMap::new(), default: None, flags };
        match law.first().map(headed).transpose()? {
            None => {}
            Some(("binds", places @ [_, _])) => self.add_scope(&mut form, places)?,
            Some(("scopes", all)) => _ = try_map(all, |it| self.add_scope(&mut form, list(it)?))?,
            Some(("map", default @ ([] | [_]))) => {
                form.flags.push("map");
                form.default = self.patterns(default)?.pop();
            }
            Some((other, _)) => bail!(Malformed, "`({other} ...)` is no law"),
        }
        let fits = (!form.is_unordered() || (form.arguments.len() == 1 && form.scopes.is_empty()))
            && (!form.is("collection") || self.collection(sort).is_none())
            && (form.arguments.is_empty() || !(form.is("environment") || form.is("list")));
        ensure!(fits, Malformed, "the form `{key}` has a flag that does not fit it");
        ensure!(self.form(sort, key).is_none(), Malformed, "the form `{key}` is repeated");
        self.forms.push(form);
        Ok(())
    }

    fn add_scope(&self, form: &mut Form, places: &[Sexp]) -> Result<()> {
        let places = try_map(places, |it| Ok(index(it)?.wrapping_sub(1)))?;
        let fits = places.len() > 1 && places.iter().all(|it| *it < form.arguments.len());
        ensure!(fits, Malformed, "the form `{}` has a flag that does not fit it", form.key);
        // A variable is put in its own scope, so that it is not free where it is declared.
        let is_pattern = self.sorts[form.arguments[places[0]]].has("pattern");
        form.scopes.entry(places[0]).or_default().extend(&places[usize::from(is_pattern)..]);
        Ok(())
    }

    fn rule(&self, lemma: bool, mut parts: &'a [Sexp]) -> Result<Rule<'a>> {
        let mut premises = Vec::new();
        loop {
            let (pattern, sequence) = if let Some([it]) = take(&mut parts, "premise") {
                (it, None)
            } else if let Some([sort, element, n, it]) = take(&mut parts, "sequence") {
                let list = Pattern::Metavariable("any", index(n)?);
                (it, Some((self.sort(sort)?, self.pattern(element)?, list)))
            } else {
                break;
            };
            premises.push(Premise { pattern: self.premise(pattern)?, sequence });
        }
        let each = match take(&mut parts, "each") {
            Some([one, all, it]) => vec![self.pattern(one)?, self.pattern(all)?, self.premise(it)?],
            None => Vec::new(),
        };
        let Some([conclusion]) = take(&mut parts, "conclusion") else {
            bail!(Malformed, "a rule has no conclusion after its premises")
        };
        let conditions = try_map(parts, |it| self.condition(it))?;
        Ok(Rule { lemma, premises, each, conclusion: self.pattern(conclusion)?, conditions })
    }

    fn premise(&self, sexp: &'a Sexp) -> Result<Pattern<'a>> {
        let ("not", [denied]) = headed(sexp)? else { return self.pattern(sexp) };
        Ok(Pattern::Form(NOT, vec![self.denied(denied, &mut 0)?]))
    }

    /// A pattern that may have wildcards, which are numbered on from `count`.
    fn denied(&self, sexp: &'a Sexp, count: &mut usize) -> Result<Pattern<'a>> {
        match headed(sexp)? {
            ("wildcard", []) => {
                *count += 1;
                Ok(Pattern::Leaf(Node::Wildcard(*count)))
            }
            ("form", [sort, key, parts @ ..]) => {
                self.compound(sort, key, try_map(parts, |it| self.denied(it, count))?)
            }
            _ => self.pattern(sexp),
        }
    }

    fn clause(&self, sexp: &'a Sexp) -> Result<Clause<'a>> {
        let ("clause", [inputs, guards, wheres, result]) = headed(sexp)? else {
            bail!(Malformed, "a function has only clauses")
        };
        let conditions = |all| try_map(list(all)?, |it| self.condition(it));
        let (inputs, result) = (self.patterns(list(inputs)?)?, self.pattern(result)?);
        Ok(Clause { inputs, guards: conditions(guards)?, wheres: conditions(wheres)?, result })
    }

    fn condition(&self, sexp: &'a Sexp) -> Result<Condition<'a>> {
        let (is_call, name, sorts, arguments) = match headed(sexp)? {
            ("if", [name, sorts, arguments @ ..]) => (false, atom(name)?, list(sorts)?, arguments),
            ("call", [name, arguments @ ..]) => (true, atom(name)?, &[][..], arguments),
            _ => bail!(Malformed, "expected a condition"),
        };
        let (sorts, mut inputs) = (try_map(sorts, |it| self.sort(it))?, self.patterns(arguments)?);
        let (count, computes) = signature(name).unwrap_or_default();
        let fits =
            !inputs.is_empty() && (is_call || (count == inputs.len() && count == sorts.len()));
        ensure!(fits, Malformed, "no condition `{name}` takes these arguments");
        let output = inputs.pop_if(|_| is_call || computes);
        Ok(Condition { name, is_call, sorts, inputs, output })
    }

    fn pattern(&self, sexp: &'a Sexp) -> Result<Pattern<'a>> {
        Ok(match headed(sexp)? {
            (kind @ ("any" | "number" | "variable" | "collection"), [n]) => {
                Pattern::Metavariable(kind, index(n)?)
            }
            ("literal", [n]) => Pattern::Leaf(Node::Number(integer(atom(n)?)?)),
            ("operator", [name]) if OPERATORS.contains(&atom(name)?) => {
                Pattern::Leaf(Node::Operator(atom(name)?.into()))
            }
            ("name", [sort, word]) if let Some(space) = self.sorts[self.sort(sort)?].space => {
                let name = Node::Variable(space, atom(word)?.into());
                self.given.borrow_mut().push(name.clone());
                Pattern::Leaf(name)
            }
            ("form", [sort, key, parts @ ..]) => self.compound(sort, key, self.patterns(parts)?)?,
            (other, _) => bail!(Malformed, "`({other} ...)` is no pattern"),
        })
    }

    fn compound(&self, sort: &Sexp, key: &Sexp, parts: Vec<Pattern<'a>>) -> Result<Pattern<'a>> {
        let id = self.needed_form(Some(self.sort(sort)?), form_key(key)?, parts.len())?;
        ensure!(!self.forms[id].is("collection"), Malformed, "a pattern is a collection");
        Ok(Pattern::Form(id, parts))
    }

    fn patterns(&self, items: &'a [Sexp]) -> Result<Vec<Pattern<'a>>> {
        try_map(items, |item| self.pattern(item))
    }
}

/// A misspelt flag would otherwise be passed over, and its restriction with it.
fn words_among<'a>(words: Vec<&'a Sexp>, known: &[&str]) -> Result<Vec<&'a str>> {
    let words = try_map(&words, |it| atom(it))?;
    ensure!(words.iter().all(|it| known.contains(it)), Malformed, "unknown flag in {words:?}");
    Ok(words)
}

fn form_key(sexp: &Sexp) -> Result<&str> {
    match list(sexp) {
        Ok([]) => Ok(TUPLE),
        Ok([word]) if atom(word)? == "op" => Ok(OPERATION),
        _ => atom(sexp),
    }
}

fn index(sexp: &Sexp) -> Result<usize> {
    atom(sexp)?.parse().or_else(|_| bail!(Malformed, "`{}` is no index", atom(sexp)?))
}
