//! Forms with more arguments than a node has room for, and lists.
//!
//! `(cast e A B l)` is stored as `cast` of `e`, `A` and a node of [`Shape::Rest`] with `B` and `l`.

use alloc::vec::Vec;

use super::{Form, Shape, Sort, Term, Terms};

pub const MAX_ARGUMENTS: usize = 16;

impl Form {
    /// The sorts of its arguments as they are written.
    pub fn sorts(&self) -> impl Iterator<Item = &'static Sort> + Clone {
        let forms = core::iter::successors(Some(self), |form| form.rest);
        forms
            .flat_map(|form| &form.args[..form.args.len() - usize::from(form.rest.is_some())])
            .copied()
    }

    /// For the form of an empty list.
    pub fn cell(&self) -> &'static Form {
        let Shape::List(cell) = self.shape else { unreachable!("a list") };
        cell
    }

    /// Turns the arguments as they are written, or things that stand for them, into those that are stored.
    pub fn pack<T>(&self, args: &mut Vec<T>, make: &mut impl FnMut(&'static Form, Vec<T>) -> T) {
        if let Some(rest) = self.rest {
            let mut later = args.split_off(self.args.len() - 1);
            rest.pack(&mut later, make);
            args.push(make(rest, later));
        }
    }
}

impl Terms {
    /// The other way. What stands in place of a whole rest, as an unknown may, stands for each part.
    pub fn unpack(&self, form: &Form, stored: &[Term]) -> Vec<Term> {
        let mut args = stored[..form.args.len()].to_vec();
        if let Some((rest, last)) = form.rest.zip(args.pop_if(|_| form.rest.is_some())) {
            args.extend(self.unpack(rest, &self.args(last, rest).unwrap_or([last; 3])));
        }
        args
    }

    pub fn pack(&mut self, form: &Form, mut args: Vec<Term>) -> Vec<Term> {
        form.pack(&mut args, &mut |rest, later| self.make(rest, &later));
        args
    }

    /// The members of a list, up to a tail that is no cell.
    pub fn members(&self, list: Term) -> impl Iterator<Item = Term> {
        let cell = |list| self.node(list).filter(|node| node.form.shape == Shape::Cell);
        core::iter::successors(cell(list), move |node| cell(node.args[1])).map(|node| node.args[0])
    }

    /// The list with these members, where `empty` is the form of the empty one.
    pub fn list(&mut self, empty: &'static Form, members: &[Term]) -> Term {
        let end = self.make(empty, &[]);
        members.iter().rfold(end, |rest, &member| self.make(empty.cell(), &[member, rest]))
    }
}
