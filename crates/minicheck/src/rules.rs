//! A system's sorts, forms and rules, read from what `certcheck rules --format sexp` prints.

use std::collections::HashMap;

use num_bigint::BigInt;
use sexp::Sexp;

use crate::text::{self, atom, headed, integer, list};
use crate::verdict::{Result, malformed};
use crate::{arithmetic, conditions};

pub type SortId = usize;
pub type FormId = usize;

pub const JUDGMENT: SortId = 0;
/// The keys of the forms without a keyword. No atom has brackets, so no keyword is like them.
pub const TUPLE: &str = "()";
pub const OPERATION: &str = "(op)";

#[derive(Default)]
pub struct System {
    pub name: String,
    pub built_in: bool,
    pub sorts: Vec<Sort>,
    pub forms: Vec<Form>,
    /// By name. Rules of one name conclude different judgments.
    pub rules: HashMap<String, Vec<Rule>>,
}

#[derive(Default)]
pub struct Sort {
    pub name: String,
    pub numbers: bool,
    pub indices: bool,
    pub variables: bool,
    pub forms: HashMap<String, FormId>,
    pub collection: Option<FormId>,
}

#[derive(Default)]
pub struct Form {
    pub sort: SortId,
    pub key: String,
    pub arguments: Vec<SortId>,
    /// The places of a bound variable and of its scope, from 0.
    pub binds: Option<(usize, usize)>,
    pub collection: bool,
    pub environment: bool,
    pub without_numbers: bool,
    pub hidden: bool,
}

pub struct Rule {
    pub lemma: bool,
    pub premises: Vec<Pattern>,
    pub each: Option<Each>,
    pub conclusion: Pattern,
    pub conditions: Vec<Condition>,
}

pub struct Each {
    pub element: Pattern,
    pub collection: Pattern,
    pub premise: Pattern,
}

pub struct Condition {
    pub name: String,
    pub sorts: Vec<SortId>,
    pub inputs: Vec<Pattern>,
    /// The last argument, if the condition computes it.
    pub output: Option<Pattern>,
}

pub enum Pattern {
    Any(usize),
    Number(usize),
    Variable(usize),
    Collection(usize),
    Literal(BigInt),
    Operator(String),
    Form(FormId, Vec<Pattern>),
}

impl Form {
    /// Whether it is written as a bare keyword.
    pub fn is_constant(&self) -> bool {
        self.arguments.is_empty() && !self.environment
    }
}

impl System {
    pub fn read(text: &str) -> Result<Self> {
        let file = text::parse(text)?;
        let ("rules", mut items) = headed(&file)? else { return malformed!("expected `(rules`") };
        let mut system = Self { name: text::take_system(&mut items)?.into(), ..Self::default() };
        system.sorts.push(Sort { name: "judgment".into(), ..Sort::default() });
        for item in items {
            match headed(item)? {
                ("sort", [name, kinds @ ..]) => system.add_sort(name, kinds)?,
                ("form", [sort, key, arguments, flags @ ..]) => {
                    system.add_form(sort, key, arguments, flags)?;
                }
                (kind @ ("rule" | "lemma"), [name, parts @ ..]) => {
                    let rule = system.rule(kind == "lemma", parts)?;
                    system.rules.entry(atom(name)?.into()).or_default().push(rule);
                }
                (other, _) => return malformed!("`({other} ...)` is no sort, form or rule"),
            }
        }
        Ok(system)
    }

    pub fn sort(&self, name: &Sexp) -> Result<SortId> {
        let name = atom(name)?;
        let found = self.sorts.iter().position(|sort| sort.name == name);
        found.map_or_else(|| malformed!("unknown sort `{name}`"), Ok)
    }

    pub fn form(&self, sort: SortId, key: &str) -> Result<FormId> {
        let Sort { name, forms, .. } = &self.sorts[sort];
        forms.get(key).map_or_else(|| malformed!("`{name}` has no form `{key}`"), |id| Ok(*id))
    }

    fn add_sort(&mut self, name: &Sexp, kinds: &[Sexp]) -> Result<()> {
        let mut sort = Sort { name: atom(name)?.into(), ..Sort::default() };
        for kind in kinds {
            match atom(kind)? {
                "numbers" => sort.numbers = true,
                "indices" => sort.indices = true,
                "variables" => sort.variables = true,
                other => return malformed!("unknown kind `{other}`"),
            }
        }
        if self.sort(name).is_ok() {
            return malformed!("the sort `{}` is repeated", sort.name);
        }
        self.sorts.push(sort);
        Ok(())
    }

    fn add_form(&mut self, sort: &Sexp, key: &Sexp, sorts: &Sexp, flags: &[Sexp]) -> Result<()> {
        let (sort, key, arguments) = (self.sort(sort)?, form_key(key)?, self.sort_list(sorts)?);
        let places = 1..=arguments.len();
        let mut form = Form { sort, key: key.into(), arguments, ..Form::default() };
        for flag in flags {
            match (atom(flag), headed(flag)) {
                (Ok("collection"), _) if form.arguments.len() == 1 => form.collection = true,
                (Ok("environment"), _) if form.arguments.is_empty() => form.environment = true,
                (Ok("without_numbers"), _) => form.without_numbers = true,
                (Ok("hidden"), _) => form.hidden = true,
                (_, Ok(("binds", [variable, scope])))
                    if places.contains(&index(variable)?) && places.contains(&index(scope)?) =>
                {
                    form.binds = Some((index(variable)? - 1, index(scope)? - 1));
                }
                _ => return malformed!("the form `{key}` has a flag that does not fit it"),
            }
        }
        let (id, sort) = (self.forms.len(), &mut self.sorts[sort]);
        if sort.forms.insert(key.into(), id).is_some()
            || (form.collection && (sort.collection.replace(id).is_some() || form.binds.is_some()))
        {
            return malformed!("the form `{key}` clashes with another, or with itself");
        }
        self.forms.push(form);
        Ok(())
    }

    fn rule(&self, lemma: bool, parts: &[Sexp]) -> Result<Rule> {
        let (mut premises, mut conditions) = (Vec::new(), Vec::new());
        let (mut each, mut conclusion) = (None, None);
        for part in parts {
            let among_premises = each.is_none() && conclusion.is_none();
            match headed(part)? {
                ("premise", [premise]) if among_premises => premises.push(self.pattern(premise)?),
                ("each", [element, collection, premise]) if among_premises => {
                    let (element, collection) = (self.pattern(element)?, self.pattern(collection)?);
                    each = Some(Each { element, collection, premise: self.pattern(premise)? });
                }
                ("conclusion", [it]) if conclusion.is_none() => {
                    conclusion = Some(self.pattern(it)?);
                }
                ("if", [name, sorts, arguments @ ..]) if conclusion.is_some() => {
                    conditions.push(self.condition(atom(name)?, sorts, arguments)?);
                }
                (other, _) => return malformed!("`({other} ...)` is out of place in a rule"),
            }
        }
        let Some(conclusion) = conclusion else { return malformed!("a rule has no conclusion") };
        Ok(Rule { lemma, premises, each, conclusion, conditions })
    }

    fn condition(&self, name: &str, sorts: &Sexp, arguments: &[Sexp]) -> Result<Condition> {
        let (sorts, mut inputs) = (self.sort_list(sorts)?, self.patterns(arguments)?);
        match conditions::signature(name) {
            Some((arity, computes)) if arity == inputs.len() && arity == sorts.len() => {
                let output = if computes { inputs.pop() } else { None };
                Ok(Condition { name: name.into(), sorts, inputs, output })
            }
            _ => malformed!("no condition `{name}` takes these arguments"),
        }
    }

    fn pattern(&self, sexp: &Sexp) -> Result<Pattern> {
        Ok(match headed(sexp)? {
            ("any", [n]) => Pattern::Any(index(n)?),
            ("number", [n]) => Pattern::Number(index(n)?),
            ("variable", [n]) => Pattern::Variable(index(n)?),
            ("collection", [n]) => Pattern::Collection(index(n)?),
            ("literal", [n]) => Pattern::Literal(integer(atom(n)?)?),
            ("operator", [name]) if arithmetic::OPERATORS.contains(&atom(name)?) => {
                Pattern::Operator(atom(name)?.into())
            }
            ("form", [sort, key, arguments @ ..]) => {
                let id = self.form(self.sort(sort)?, form_key(key)?)?;
                let form = &self.forms[id];
                if form.collection || form.arguments.len() != arguments.len() {
                    return malformed!("a pattern does not fit the form `{}`", form.key);
                }
                Pattern::Form(id, self.patterns(arguments)?)
            }
            (other, _) => return malformed!("`({other} ...)` is no pattern"),
        })
    }

    fn patterns(&self, items: &[Sexp]) -> Result<Vec<Pattern>> {
        items.iter().map(|item| self.pattern(item)).collect()
    }

    fn sort_list(&self, names: &Sexp) -> Result<Vec<SortId>> {
        list(names)?.iter().map(|name| self.sort(name)).collect()
    }
}

fn form_key(sexp: &Sexp) -> Result<&str> {
    match list(sexp) {
        Ok([]) => Ok(TUPLE),
        Ok([word]) if atom(word)? == "op" => Ok(OPERATION),
        _ => atom(sexp),
    }
}

fn index(sexp: &Sexp) -> Result<usize> {
    let atom = atom(sexp)?;
    atom.parse().map_or_else(|_| malformed!("`{atom}` is no index"), Ok)
}
