//! Reads the header and the items of a certificate, and refuses what is malformed.

use std::collections::{HashMap, HashSet};

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use sexp::Sexp;

use crate::grammar::Scope;
use crate::rules::JUDGMENT;
use crate::terms::{Term, Terms};
use crate::text::{atom, headed, is_string, take_field, take_system};
use crate::verdict::{Result, malformed};

pub const HOLE: &str = "sorry";

pub struct Header<'a> {
    pub system: &'a str,
    pub naturals: bool,
    pub items: &'a [Sexp],
}

/// Every ID in it names a step, and no step rests on itself.
#[derive(Default)]
pub struct Certificate<'a> {
    pub steps: Vec<Step<'a>>,
    pub theorems: Vec<Theorem<'a>>,
    pub operators: Vec<&'a str>,
    places: HashMap<&'a str, usize>,
    theorem_names: HashSet<&'a str>,
}

pub struct Step<'a> {
    pub id: &'a str,
    pub judgment: Term,
    pub rule: &'a str,
    pub premises: Vec<&'a str>,
}

pub struct Theorem<'a> {
    pub name: &'a str,
    pub judgment: Term,
    pub step: &'a str,
}

impl<'a> Header<'a> {
    pub fn read(file: &'a Sexp) -> Result<Self> {
        let ("certificate", mut items) = headed(file)? else {
            return malformed!("expected `(certificate`");
        };
        let system = take_system(&mut items)?;
        let naturals = match take_field(&mut items, "numbers").map(atom).transpose()? {
            None | Some("nat") => true,
            Some("int") => false,
            Some(other) => return malformed!("the numbers are `nat` or `int`, not `{other}`"),
        };
        if take_field(&mut items, "origin").is_some_and(|origin| !is_string(origin)) {
            return malformed!("the origin must be a string");
        }
        Ok(Self { system, naturals, items })
    }
}

impl<'a> Certificate<'a> {
    pub fn read(items: &'a [Sexp], terms: &mut Terms<'a>) -> Result<Self> {
        let (mut certificate, mut scope) = (Self::default(), Scope::new(terms.system));
        for item in items {
            let (kind, [name, rest @ ..]) = headed(item)? else {
                return malformed!("an item has no name");
            };
            let name = atom(name)?;
            let added = certificate.add(kind, name, rest, &mut scope, terms);
            added.map_err(|refusal| refusal.within(&format!("{kind} `{name}`")))?;
        }
        if certificate.theorems.is_empty() {
            return malformed!("there is no theorem");
        }
        certificate.check_citations()?;
        Ok(certificate)
    }

    pub fn judgment_of(&self, id: &str) -> Result<Term> {
        Ok(self.steps[self.place(id)?].judgment)
    }

    fn add(
        &mut self,
        kind: &str,
        name: &'a str,
        rest: &'a [Sexp],
        scope: &mut Scope<'a>,
        terms: &mut Terms,
    ) -> Result<()> {
        let is_new = match (kind, rest) {
            ("def", [sort, body]) => return scope.define(name, sort, body, terms),
            _ if name.starts_with('$') && kind != "def" => {
                return malformed!("only the name of a `def` begins with `$`");
            }
            ("operator", triples) => {
                self.operators.push(name);
                return scope.declare(name, triples, terms);
            }
            ("step", [judgment, rule, premises @ ..]) => {
                let (judgment, rule) = (scope.term(judgment, JUDGMENT, terms)?, atom(rule)?);
                if rule != HOLE && !terms.system.rules.contains_key(rule) {
                    return malformed!("unknown rule `{rule}`");
                }
                let premises = premises.iter().map(atom).collect::<Result<_>>()?;
                self.steps.push(Step { id: name, judgment, rule, premises });
                self.places.insert(name, self.steps.len() - 1).is_none()
            }
            ("theorem", [judgment, step]) => {
                let judgment = scope.term(judgment, JUDGMENT, terms)?;
                self.theorems.push(Theorem { name, judgment, step: atom(step)? });
                self.theorem_names.insert(name)
            }
            _ => return malformed!("no item has this shape"),
        };
        if is_new { Ok(()) } else { malformed!("the name is repeated") }
    }

    fn place(&self, id: &str) -> Result<usize> {
        self.places.get(id).map_or_else(|| malformed!("there is no step `{id}`"), |it| Ok(*it))
    }

    fn check_citations(&self) -> Result<()> {
        for theorem in &self.theorems {
            self.place(theorem.step)?;
        }
        let mut graph = DiGraph::<&str, ()>::new();
        let nodes: Vec<_> = self.steps.iter().map(|step| graph.add_node(step.id)).collect();
        for (step, node) in self.steps.iter().zip(&nodes) {
            for premise in &step.premises {
                graph.add_edge(*node, nodes[self.place(premise)?], ());
            }
        }
        match toposort(&graph, None) {
            Ok(_) => Ok(()),
            Err(cycle) => malformed!("a cycle of steps, at or near `{}`", graph[cycle.node_id()]),
        }
    }
}
