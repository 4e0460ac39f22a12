//! Lookup in environments: chains of `bind name value rest`, in which the first binding wins.

use alloc::vec::Vec;

use super::{HashMap, Term, Terms};

/// How many bindings a lookup walks before it turns to the index.
const NEAR: usize = 12;

/// For each environment that a far lookup has met, a persistent search tree of its bindings.
/// Each level branches on one bit of the variable's id, so no tree is more than 33 deep.
#[derive(Clone, Default)]
pub struct LookupIndex {
    roots: HashMap<Term, u32>,
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    name: Term,
    value: Term,
    below: [u32; 2],
}

/// Past the end of `cells`: the empty tree.
const NO_CELL: u32 = u32::MAX;

impl LookupIndex {
    fn insert(&mut self, tree: u32, name: Term, value: Term, bits: u32) -> u32 {
        let fresh = Cell { name, value, below: [NO_CELL; 2] };
        let mut cell = *self.cells.get(tree as usize).unwrap_or(&fresh);
        if cell.name == name {
            cell.value = value;
        } else {
            let side = bits as usize % 2;
            cell.below[side] = self.insert(cell.below[side], name, value, bits / 2);
        }
        self.cells.push(cell);
        u32::try_from(self.cells.len() - 1).expect("fewer than 2^32 cells")
    }

    fn get(&self, tree: u32, name: Term, bits: u32) -> Option<Term> {
        let cell = self.cells.get(tree as usize)?;
        if cell.name == name {
            Some(cell.value)
        } else {
            self.get(cell.below[bits as usize % 2], name, bits / 2)
        }
    }
}

impl Terms {
    /// Each `[name, value, rest]` of an environment, newest first, shadowed ones included.
    /// It ends at the first tail that is no binding.
    pub fn bindings(&self, env: Term) -> impl Iterator<Item = [Term; 3]> {
        let first = |env| self.node(env).map(|node| node.args).filter(|args| args[2] != Term::NONE);
        core::iter::successors(first(env), move |&[.., rest]| first(rest))
    }

    pub fn lookup(&mut self, env: Term, x: Term) -> Option<Term> {
        let near = self.bindings(env).take(NEAR).find(|binding| binding[0] == x);
        near.map(|[_, value, _]| value).or_else(|| {
            let tree = self.index(env);
            self.lookups.get(tree, x, x.0)
        })
    }

    fn index(&mut self, mut env: Term) -> u32 {
        let mut unindexed = Vec::new();
        for [name, value, rest] in self.bindings(env) {
            if self.lookups.roots.contains_key(&env) {
                break;
            }
            unindexed.push([env, name, value]);
            env = rest;
        }
        let mut tree = *self.lookups.roots.get(&env).unwrap_or(&NO_CELL);
        for [env, name, value] in unindexed.into_iter().rev() {
            tree = self.lookups.insert(tree, name, value, name.0);
            self.lookups.roots.insert(env, tree);
        }
        tree
    }
}
