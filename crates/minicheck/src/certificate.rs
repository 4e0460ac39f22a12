//! Reads the items of a certificate, and refuses what is malformed.

use std::collections::{HashMap, HashSet};

use petgraph::{algo::toposort, graph::DiGraph};
use sexp::Sexp;

use crate::terms::{Term, Terms};
use crate::text::{atom, code_points, headed, take, try_map};
use crate::{Result, bail, ensure, grammar::Scope, operations::OPERATORS, system::JUDGMENT};

pub const HOLE: &str = "sorry";

/// Every ID in it names a step, and no step rests on itself.
#[derive(Default)]
pub struct Certificate<'a> {
    pub steps: Vec<Step<'a>>,
    /// The name of each, its judgment, and the ID of its step.
    pub theorems: Vec<(&'a str, Term, &'a str)>,
    pub operators: Vec<String>,
    places: HashMap<&'a str, usize>,
    /// The kind and the name of each item.
    names: HashSet<(&'a str, &'a str)>,
}

pub struct Step<'a> {
    pub id: &'a str,
    pub judgment: Term,
    pub rule: &'a str,
    pub premises: Vec<&'a str>,
}

/// Takes the optional part of the header off `items`, and returns what it says the numbers are.
pub fn take_options<'a>(items: &mut &'a [Sexp]) -> Result<Option<&'a str>> {
    let numbers = take(items, "numbers").map(|[it]| atom(it)).transpose()?;
    let is_known = matches!(numbers, None | Some("nat" | "int"));
    ensure!(is_known, Malformed, "the numbers are `nat` or `int`");
    let is_string = take(items, "origin").is_none_or(|[it]| code_points(it).is_some());
    ensure!(is_string, Malformed, "the origin must be a string");
    Ok(numbers)
}

impl<'a> Certificate<'a> {
    pub fn read(items: &'a [Sexp], terms: &mut Terms<'a>) -> Result<Self> {
        let mut file = Self::default();
        let mut scope =
            Scope { terms, defs: HashMap::new(), operators: OPERATORS.into(), has_wildcard: false };
        for item in items {
            let (kind, [name, rest @ ..]) = headed(item)? else {
                bail!(Malformed, "a nameless item")
            };
            let name = atom(name)?;
            let added = file.add(kind, name, rest, &mut scope);
            added.map_err(|refusal| refusal.within(format!("{kind} `{name}`")))?;
        }
        ensure!(!file.theorems.is_empty(), Malformed, "there is no theorem");
        try_map(&file.theorems, |(_, _, id)| file.place(id))?;
        file.refuse_cycles()?;
        Ok(file)
    }

    fn add(
        &mut self,
        kind: &'a str,
        name: &'a str,
        rest: &'a [Sexp],
        scope: &mut Scope<'a, '_>,
    ) -> Result<()> {
        let fits = name != "$" && name.starts_with('$') == (kind == "def");
        ensure!(fits, Malformed, "a `def` has a `$name`, and no other name begins with `$`");
        match (kind, rest) {
            ("def", [sort, body]) => scope.define(name, sort, body)?,
            ("operator", triples) => {
                scope.declare(name, triples)?;
                self.operators.push(name.into());
            }
            ("step", [judgment, rule, premises @ ..]) => {
                let (judgment, rule) = (scope.term(judgment, JUDGMENT)?, atom(rule)?);
                let system = scope.terms.system;
                let is_of_tables = !system.built_in && ["closed", "by_table"].contains(&rule);
                let is_known = rule == HOLE || is_of_tables || system.rules.contains_key(rule);
                ensure!(is_known, Malformed, "unknown rule `{rule}`");
                self.places.insert(name, self.steps.len());
                let premises = try_map(premises, atom)?;
                self.steps.push(Step { id: name, judgment, rule, premises });
            }
            ("theorem", [it, id]) => {
                self.theorems.push((name, scope.term(it, JUDGMENT)?, atom(id)?))
            }
            _ => bail!(Malformed, "no item has this shape"),
        }
        ensure!(self.names.insert((kind, name)), Malformed, "the name is repeated");
        Ok(())
    }

    pub fn place(&self, id: &str) -> Result<usize> {
        self.places.get(id).copied().map_or_else(|| bail!(Malformed, "there is no step `{id}`"), Ok)
    }

    fn refuse_cycles(&self) -> Result<()> {
        let mut citations = Vec::new();
        for (place, step) in self.steps.iter().enumerate() {
            citations.extend(try_map(&step.premises, |id| Ok((place, self.place(id)?)))?);
        }
        let graph = DiGraph::<(), (), usize>::from_edges(citations);
        let Err(cycle) = toposort(&graph, None) else { return Ok(()) };
        let id = self.steps[cycle.node_id().index()].id;
        bail!(Malformed, "a cycle of steps, at or near `{id}`")
    }
}
