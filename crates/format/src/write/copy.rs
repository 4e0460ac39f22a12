//! Copies terms from one arena into another, where they can be compared by id.

use std::convert::Infallible;

use crate::kernel::Judgment;
use crate::term::{Shape, Term, Terms, bottom_up};
use crate::{TermMap, for_each_child, written_parts};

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
        let Ok(()) = bottom_up::<_, Infallible>(root, |term, needed| {
            if self.copy_of(term).is_some() {
                return Ok(());
            }
            let first = needed.len();
            for_each_child(self.from, term, |child| {
                needed.extend(self.copy_of(child).is_none().then_some(child))
            });
            needed[first..].reverse();
            if needed.len() == first {
                self.copies.insert(term, self.rebuild(to, term));
            }
            Ok(())
        });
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
            _ if term.is_variable() => {
                to.variable(name).in_space(term.space()).expect("fewer than 2^24 names")
            }
            _ => to.operator(name).or_else(|| to.declare(name)).expect("known or new"),
        }
    }
}
