//! Copies terms from one arena into another, where they can be compared by id.

use super::{TermMap, for_each_child, written_parts};
use crate::kernel::Judgment;
use crate::term::{Shape, Term, Terms};

pub struct Copier<'a> {
    from: &'a Terms,
    copies: TermMap<Term>,
}

impl<'a> Copier<'a> {
    pub fn new(from: &'a Terms) -> Copier<'a> {
        Copier { from, copies: TermMap::default() }
    }

    pub fn judgment(&mut self, to: &mut Terms, judgment: &Judgment) -> Judgment {
        let args: Vec<Term> = judgment.args().iter().map(|&arg| self.term(to, arg)).collect();
        Judgment::new(judgment.form, &args)
    }

    /// What `term` became, if it has been copied.
    pub fn copy_of(&self, term: Term) -> Option<Term> {
        self.copies.get(term)
    }

    /// Operators go by name; one that `to` lacks is declared there, with an empty graph.
    pub fn term(&mut self, to: &mut Terms, root: Term) -> Term {
        let mut pending = vec![(root, false)];
        while let Some((term, children_done)) = pending.pop() {
            if children_done {
                let copy = self.rebuild(to, term);
                self.copies.insert(term, copy);
            } else if self.copy_of(term).is_none() {
                pending.push((term, true));
                let first = pending.len();
                for_each_child(self.from, term, |child| pending.push((child, false)));
                pending[first..].reverse();
            }
        }
        self.copy_of(root).expect("just copied")
    }

    fn rebuild(&self, to: &mut Terms, term: Term) -> Term {
        let mut children = Vec::new();
        for_each_child(self.from, term, |child| children.extend(self.copy_of(child)));
        let name = self.from.name(term).unwrap_or_default().as_bytes();
        match (self.from.node(term), self.from.value(term)) {
            (Some(node), _) if written_parts(self.from, term).is_some() => {
                // The same unions were affordable when the file was read.
                to.budget = u64::MAX;
                to.join(node.form, children[0], children[1]).expect("no budget")
            }
            (Some(node), _) if node.form.shape == Shape::Set => to.collection(node.form, children),
            (Some(node), _) => to.make(node.form, &children),
            (_, Some(number)) => to.number(number.into_owned()),
            _ if term.is_variable() => to.variable(name),
            _ => to.operator(name).or_else(|| to.declare(name)).expect("known or new"),
        }
    }
}
