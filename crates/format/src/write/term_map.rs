//! A map from terms, for walks that visit much of an arena.

use foldhash::HashMap;

use crate::term::{Kind, Term};

/// Nodes and operators are looked up by their number. A walk meets them nearly in order, so it
/// stays in the cache, where a large hash table would miss it each time.
pub struct TermMap<Value> {
    nodes: Vec<Option<Value>>,
    operators: Vec<Option<Value>>,
    others: HashMap<Term, Value>,
}

impl<Value> Default for TermMap<Value> {
    fn default() -> TermMap<Value> {
        TermMap { nodes: Vec::new(), operators: Vec::new(), others: HashMap::default() }
    }
}

impl<Value: Copy> TermMap<Value> {
    pub fn get(&self, term: Term) -> Option<Value> {
        match term.kind() {
            Kind::Node(at) => *self.nodes.get(at)?,
            Kind::Operator(at) => *self.operators.get(at)?,
            _ => self.others.get(&term).copied(),
        }
    }

    pub fn insert(&mut self, term: Term, value: Value) {
        let (slots, at) = match term.kind() {
            Kind::Node(at) => (&mut self.nodes, at),
            Kind::Operator(at) => (&mut self.operators, at),
            _ => {
                self.others.insert(term, value);
                return;
            }
        };
        slots.resize(slots.len().max(at + 1), None);
        slots[at] = Some(value);
    }
}
