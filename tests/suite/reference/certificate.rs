//! The header and the items of a file. `None` means malformed.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::arithmetic::{Arithmetic, Graph};
use super::grammar::{Scope, System, integer, name};
use super::term::Judgment;
use super::tree::Tree;
use super::{rules, set_models, system_f};

const TERM_FORMS: [&str; 11] =
    ["lam", "app", "if", "->", "and", "top", "table", "union", "closure", "env", "bind"];

pub struct Certificate {
    pub scope: Scope,
    pub steps: BTreeMap<String, Step>,
    pub theorems: BTreeMap<String, Theorem>,
}

pub struct Step {
    pub judgment: Judgment,
    pub rule: String,
    pub premises: Vec<String>,
}

pub struct Theorem {
    pub judgment: Judgment,
    pub step: String,
}

pub fn has_later_version(file: &Tree) -> bool {
    let Some(("certificate", mut fields)) = file.form() else { return false };
    take_field(&mut fields, "version").and_then(integer).is_some_and(|n| n > BigInt::from(1))
}

/// Removes a leading `(field value)` and gives its value.
fn take_field<'a>(items: &mut &'a [Tree], field: &str) -> Option<&'a Tree> {
    let (first, rest) = items.split_first()?;
    let (head, [value]) = first.form()? else { return None };
    require(head == field)?;
    *items = rest;
    Some(value)
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn declare<T>(names: &mut BTreeMap<String, T>, name: String, meaning: T) -> Option<()> {
    require(names.insert(name, meaning).is_none())
}

fn take_header(items: &mut &[Tree]) -> Option<Scope> {
    require(integer(take_field(items, "version")?)? == BigInt::from(1))?;
    let system = match take_field(items, "system")?.atom()? {
        "system-f" => System::F,
        "afp" => System::Afp,
        "intersect" => System::Intersect,
        "coppo" => System::Coppo,
        "plotkin" => System::Plotkin,
        "engeler" => System::Engeler,
        _ => return None,
    };
    let has_negatives = match take_field(items, "numbers").map_or(Some("nat"), Tree::atom)? {
        "nat" => false,
        "int" => true,
        _ => return None,
    };
    require(take_field(items, "origin").is_none_or(|text| matches!(text, Tree::Quoted(_))))?;
    let arithmetic = Arithmetic { has_negatives, declared: BTreeMap::new() };
    Some(Scope { system, arithmetic, defs: BTreeMap::new() })
}

impl Certificate {
    pub fn read(file: &Tree) -> Option<Self> {
        let ("certificate", mut items) = file.form()? else { return None };
        let scope = take_header(&mut items)?;
        let mut certificate = Self { scope, steps: BTreeMap::new(), theorems: BTreeMap::new() };
        for item in items {
            certificate.add(item)?;
        }
        let Self { steps, theorems, .. } = &certificate;
        require(!theorems.is_empty())?;
        require(theorems.values().all(|theorem| steps.contains_key(&theorem.step)))?;
        require(is_well_founded(steps))?;
        Some(certificate)
    }

    fn add(&mut self, item: &Tree) -> Option<()> {
        let scope = &mut self.scope;
        match item.form()? {
            ("def", [reference, sort, body]) => {
                let (reference, sort) = (reference.atom()?, sort.atom()?);
                require(!reference.strip_prefix('$')?.is_empty())?;
                let term = scope.term(sort, body)?;
                declare(&mut scope.defs, reference.to_owned(), (sort.to_owned(), term))
            }
            ("operator", [op, triples @ ..]) => {
                let op = name(op)?;
                let forms: &[&str] = match scope.system {
                    System::F => &system_f::TERM_FORMS,
                    _ if scope.is_set_model() => set_models::TERM_FORMS,
                    _ => &TERM_FORMS,
                };
                require(!forms.contains(&op.as_str()) && !scope.arithmetic.has_operator(&op))?;
                let graph = graph(scope, triples)?;
                declare(&mut scope.arithmetic.declared, op, graph)
            }
            ("step", [id, judgment, rule, premises @ ..]) => {
                let step = Step {
                    judgment: scope.judgment(judgment)?,
                    rule: name(rule).filter(|rule| rules::exists(scope.system, rule))?,
                    premises: premises.iter().map(name).collect::<Option<_>>()?,
                };
                declare(&mut self.steps, name(id)?, step)
            }
            ("theorem", [title, judgment, id]) => {
                let theorem = Theorem { judgment: scope.judgment(judgment)?, step: name(id)? };
                declare(&mut self.theorems, name(title)?, theorem)
            }
            _ => None,
        }
    }
}

fn graph(scope: &Scope, triples: &[Tree]) -> Option<Graph> {
    let mut graph = Graph::new();
    for triple in triples {
        let [left, right, result] = triple.list()? else { return None };
        let result = scope.number(result)?;
        let earlier = graph.insert((scope.number(left)?, scope.number(right)?), result.clone());
        require(earlier.is_none_or(|earlier| earlier == result))?;
    }
    Some(graph)
}

/// Whether every premise is a step and no step rests on itself.
fn is_well_founded(steps: &BTreeMap<String, Step>) -> bool {
    let (mut entered, mut finished) = (BTreeSet::new(), BTreeSet::new());
    // A stack, because a long reduction is a chain deeper than a test thread can recurse.
    let mut pending: Vec<_> = steps.keys().map(|id| (id, false)).collect();
    while let Some((id, premises_done)) = pending.pop() {
        if premises_done {
            finished.insert(id);
        } else if !finished.contains(id) {
            let Some(step) = steps.get(id).filter(|_| entered.insert(id)) else { return false };
            pending.push((id, true));
            pending.extend(step.premises.iter().map(|premise| (premise, false)));
        }
    }
    true
}
