//! A system's sorts, forms and rules, read from what `certcheck rules --format sexp` prints.

use std::collections::HashMap;

use sexp::Sexp;

use crate::text::{atom, headed, integer, list, open, take, try_map};
use crate::{Result, bail, conditions::signature, ensure, operations::OPERATORS, terms::Node};

pub type SortId = usize;
pub type FormId = usize;

pub const JUDGMENT: SortId = 0;
/// The keys of the forms without a keyword. No atom has brackets, so no keyword is like them.
pub const TUPLE: &str = "()";
pub const OPERATION: &str = "(op)";

pub struct System<'a> {
    pub name: &'a str,
    pub built_in: bool,
    pub sorts: Vec<Sort<'a>>,
    pub forms: Vec<Form<'a>>,
    /// By name. Rules of one name conclude different judgments.
    pub rules: HashMap<&'a str, Vec<Rule<'a>>>,
}

pub struct Sort<'a> {
    pub name: &'a str,
    kinds: Vec<&'a str>,
}

pub struct Form<'a> {
    pub sort: SortId,
    pub key: &'a str,
    pub arguments: Vec<SortId>,
    /// The places of a bound variable and of its scope, from 0.
    pub binds: Option<(usize, usize)>,
    flags: Vec<&'a str>,
}

pub struct Rule<'a> {
    pub lemma: bool,
    pub premises: Vec<Pattern<'a>>,
    /// An element, a collection and a premise; or nothing.
    pub each: Vec<Pattern<'a>>,
    pub conclusion: Pattern<'a>,
    /// The name of each, the sorts of its arguments, and those arguments.
    pub conditions: Vec<(&'a str, Vec<SortId>, Vec<Pattern<'a>>)>,
}

pub enum Pattern<'a> {
    /// The kind of term that it stands for, and its number.
    Metavariable(&'a str, usize),
    Leaf(Node),
    Form(FormId, Vec<Self>),
}

impl Sort<'_> {
    pub fn has(&self, kind: &str) -> bool {
        self.kinds.contains(&kind)
    }
}

impl Form<'_> {
    pub fn is(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    /// Whether it is written as a bare keyword.
    pub fn is_constant(&self) -> bool {
        self.arguments.is_empty() && !self.is("environment")
    }
}

impl<'a> System<'a> {
    pub fn read(file: &'a Sexp, built_in: bool) -> Result<Self> {
        let (name, items) = open(file, "rules")?;
        let sorts = vec![Sort { name: "judgment", kinds: Vec::new() }];
        let mut system = Self { name, built_in, sorts, forms: Vec::new(), rules: HashMap::new() };
        for item in items {
            match headed(item)? {
                ("sort", [name, kinds @ ..]) if system.sort(name).is_err() => {
                    let kinds = words_among(kinds, &["numbers", "indices", "variables"])?;
                    system.sorts.push(Sort { name: atom(name)?, kinds });
                }
                ("form", [sort, key, rest @ ..]) => system.add_form(sort, key, rest)?,
                (kind @ ("rule" | "lemma"), [name, parts @ ..]) => {
                    let rule = system.rule(kind == "lemma", parts)?;
                    system.rules.entry(atom(name)?).or_default().push(rule);
                }
                (other, _) => bail!(Malformed, "`({other} ...)` is no new sort, form or rule"),
            }
        }
        Ok(system)
    }

    pub fn sort(&self, name: &Sexp) -> Result<SortId> {
        let name = atom(name)?;
        let found = self.sorts.iter().position(|sort| sort.name == name);
        found.map_or_else(|| bail!(Malformed, "unknown sort `{name}`"), Ok)
    }

    pub fn form(&self, sort: SortId, key: &str) -> Option<FormId> {
        self.forms.iter().position(|form| form.sort == sort && form.key == key)
    }

    pub fn collection(&self, sort: SortId) -> Option<FormId> {
        self.forms.iter().position(|form| form.sort == sort && form.is("collection"))
    }

    /// A form that the rules use, and so must have.
    pub fn needed_form(&self, sort: Option<SortId>, key: &str, arity: usize) -> Result<FormId> {
        match sort.and_then(|sort| self.form(sort, key)) {
            Some(id) if self.forms[id].arguments.len() == arity => Ok(id),
            _ => bail!(Unchecked, "the RULES lack a form `{key}` with {arity} arguments"),
        }
    }

    fn add_form(&mut self, sort: &Sexp, key: &'a Sexp, rest: &'a [Sexp]) -> Result<()> {
        let (sort, key) = (self.sort(sort)?, form_key(key)?);
        let Some((sorts, mut flags)) = rest.split_first() else { bail!(Malformed, "a short form") };
        let arguments = try_map(list(sorts)?, |it| self.sort(it))?;
        let binds = take::<2>(&mut flags, "binds").map(|it| try_map(it, index)).transpose()?;
        let flags =
            words_among(flags, &["collection", "environment", "without_numbers", "hidden"])?;
        let may_collect =
            arguments.len() == 1 && binds.is_none() && self.collection(sort).is_none();
        let fits = binds.iter().flatten().all(|place| (1..=arguments.len()).contains(place))
            && (may_collect || !flags.contains(&"collection"))
            && (arguments.is_empty() || !flags.contains(&"environment"));
        ensure!(fits, Malformed, "the form `{key}` has a flag that does not fit it");
        ensure!(self.form(sort, key).is_none(), Malformed, "the form `{key}` is repeated");
        let binds = binds.map(|places| (places[0] - 1, places[1] - 1));
        self.forms.push(Form { sort, key, arguments, binds, flags });
        Ok(())
    }

    fn rule(&self, lemma: bool, mut parts: &'a [Sexp]) -> Result<Rule<'a>> {
        let premises = std::iter::from_fn(|| take(&mut parts, "premise"));
        let premises = premises.map(|[it]| self.pattern(it)).collect::<Result<_>>()?;
        let each = self.patterns(take::<3>(&mut parts, "each").map_or(&[], |it| it))?;
        let Some([conclusion]) = take(&mut parts, "conclusion") else {
            bail!(Malformed, "a rule has no conclusion after its premises")
        };
        let conditions = try_map(parts, |part| {
            let ("if", [name, sorts, arguments @ ..]) = headed(part)? else {
                bail!(Malformed, "only conditions may follow a conclusion")
            };
            let (name, sorts) = (atom(name)?, try_map(list(sorts)?, |it| self.sort(it))?);
            let fits =
                signature(name).is_some_and(|(n, _)| n == arguments.len() && n == sorts.len());
            ensure!(fits, Malformed, "no condition `{name}` takes these arguments");
            Ok((name, sorts, self.patterns(arguments)?))
        })?;
        Ok(Rule { lemma, premises, each, conclusion: self.pattern(conclusion)?, conditions })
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
            ("form", [sort, key, arguments @ ..]) => {
                let id =
                    self.needed_form(Some(self.sort(sort)?), form_key(key)?, arguments.len())?;
                ensure!(!self.forms[id].is("collection"), Malformed, "a pattern is a collection");
                Pattern::Form(id, self.patterns(arguments)?)
            }
            (other, _) => bail!(Malformed, "`({other} ...)` is no pattern"),
        })
    }

    fn patterns(&self, items: &'a [Sexp]) -> Result<Vec<Pattern<'a>>> {
        try_map(items, |item| self.pattern(item))
    }
}

/// A misspelt flag would otherwise be passed over, and its restriction with it.
fn words_among<'a>(words: &'a [Sexp], known: &[&str]) -> Result<Vec<&'a str>> {
    let words = try_map(words, atom)?;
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
