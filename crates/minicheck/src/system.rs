//! What a system has: sorts, forms, functions and rules.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use sexp::Sexp;

use crate::{Result, bail, terms::Node, text::atom};

pub type SortId = usize;
pub type FormId = usize;

pub const JUDGMENT: SortId = 0;
/// Every system begins with these sorts and forms. Those after `judgment` are for negation.
pub const FIRST_SORTS: [&str; 5] = ["judgment", ":fact", ":answers", ":entry", ":entries"];
pub const FACT: SortId = 1;
pub const FIRST_FORMS: [(SortId, &str, &[SortId]); 8] = [
    (JUDGMENT, "not?", &[FACT]),
    (JUDGMENT, "only?", &[FACT, 2]),
    (JUDGMENT, "table?", &[4]),
    (2, "list", &[]),
    (2, "cons", &[FACT, 2]),
    (3, TUPLE, &[FACT, 2]),
    (4, "list", &[]),
    (4, "cons", &[3, 4]),
];
pub const NOT: FormId = 0;
pub const ONLY: FormId = 1;
pub const TABLE: FormId = 2;
/// The keys of the forms without a keyword. No atom has brackets, so no keyword is like them.
pub const TUPLE: &str = "()";
pub const OPERATION: &str = "(op)";

#[derive(Default)]
pub struct System<'a> {
    pub name: &'a str,
    pub built_in: bool,
    pub integers: bool,
    /// Whether two terms can be alike without being equal.
    pub has_laws: bool,
    pub functions: HashMap<&'a str, Vec<Clause<'a>>>,
    /// The names that a rule or a clause spells out.
    pub given: RefCell<Vec<Node>>,
    pub sorts: Vec<Sort<'a>>,
    pub forms: Vec<Form<'a>>,
    /// By name. Rules of one name conclude different judgments.
    pub rules: BTreeMap<&'a str, Vec<Rule<'a>>>,
}

/// A name space. Its number is that of the first sort that has it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Variables,
    Names(SortId),
    Atoms(SortId),
}

pub struct Sort<'a> {
    pub name: &'a str,
    pub space: Option<Space>,
    /// The sort that its names or atoms were declared with.
    pub origin: Option<&'a Sexp>,
    pub kinds: Vec<&'a str>,
}

pub struct Form<'a> {
    pub sort: SortId,
    pub key: &'a str,
    pub arguments: Vec<SortId>,
    /// The place of each binder, and the places of its scope, from 0.
    pub scopes: BTreeMap<usize, Vec<usize>>,
    /// The value that a map has for every other key.
    pub default: Option<Pattern<'a>>,
    pub flags: Vec<&'a str>,
}

pub struct Rule<'a> {
    pub lemma: bool,
    pub premises: Vec<Premise<'a>>,
    /// An element, a collection and a premise; or nothing.
    pub each: Vec<Pattern<'a>>,
    pub conclusion: Pattern<'a>,
    pub conditions: Vec<Condition<'a>>,
}

pub struct Premise<'a> {
    pub pattern: Pattern<'a>,
    /// The sort of the list, the element and the list, if it stands for any number of premises.
    pub sequence: Option<(SortId, Pattern<'a>, Pattern<'a>)>,
}

pub struct Condition<'a> {
    pub name: &'a str,
    pub is_call: bool,
    pub sorts: Vec<SortId>,
    pub inputs: Vec<Pattern<'a>>,
    /// The last argument, if that is computed.
    pub output: Option<Pattern<'a>>,
}

pub struct Clause<'a> {
    pub inputs: Vec<Pattern<'a>>,
    pub guards: Vec<Condition<'a>>,
    pub wheres: Vec<Condition<'a>>,
    pub result: Pattern<'a>,
}

#[derive(PartialEq)]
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
        self.arguments.is_empty() && !self.is("environment") && !self.is("list")
    }

    pub fn is_unordered(&self) -> bool {
        self.is("collection") || self.is("set") || self.is("map")
    }
}

impl<'a> Rule<'a> {
    /// The conclusion, and the premises that stand for one step each.
    pub fn singles(&self) -> Vec<&Pattern<'a>> {
        let premises = self.premises.iter().filter(|it| it.sequence.is_none());
        premises.map(|it| &it.pattern).chain([&self.conclusion]).collect()
    }
}

impl Pattern<'_> {
    pub fn metavariables(&self) -> Vec<usize> {
        match self {
            Self::Metavariable(_, n) => vec![*n],
            Self::Leaf(_) => Vec::new(),
            Self::Form(_, parts) => parts.iter().flat_map(Self::metavariables).collect(),
        }
    }
}

impl System<'_> {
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

    /// Whether two terms of a form can be alike although their arguments are not.
    pub fn has_law(&self, id: FormId) -> bool {
        self.forms[id].is_unordered() || self.name_binders(id).count() > 0
    }

    /// Whether an argument of a form can differ between two terms that are alike.
    pub fn is_spelling(&self, id: FormId, place: usize) -> bool {
        let has_it = |binder| binder == place || self.forms[id].scopes[&binder].contains(&place);
        self.forms[id].is_unordered() || self.name_binders(id).any(has_it)
    }

    /// The places of those binders of a form that bind names, and not a variable.
    pub fn name_binders(&self, id: FormId) -> impl Iterator<Item = usize> {
        let form = &self.forms[id];
        form.scopes.keys().copied().filter(|it| self.sorts[form.arguments[*it]].has("pattern"))
    }
}
