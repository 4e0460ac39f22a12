//! What the compiler asks about the declared sorts and forms.

use foldhash::HashSet;

use crate::kernel::System;
use crate::term::{Form, Law, SPACES, Shape, Sort, VAR};

/// A system that has only the declarations of a file.
#[derive(Clone, Copy)]
pub struct Signature(pub &'static System);

impl Signature {
    pub fn sorts(self) -> impl Iterator<Item = &'static Sort> + Clone {
        self.0.core.into_iter().flat_map(|core| core.sorts).copied()
    }

    /// `None` for one that only the compiler makes.
    pub fn sort(self, name: &str) -> Option<&'static Sort> {
        self.sorts().find(|sort| sort.name == name)
    }

    pub fn forms_of(self, sort: &str) -> impl Iterator<Item = &'static Form> + Clone {
        self.0.syntax.iter().copied().filter(move |form| form.sort.name == sort)
    }

    pub fn with_shape(self, sort: &str, shape: Shape) -> Option<&'static Form> {
        self.forms_of(sort).find(|form| form.shape == shape)
    }

    /// The one form of a set or a map.
    pub fn unordered(self, sort: &str) -> Option<&'static Form> {
        self.forms_of(sort).find(|form| matches!(form.law, Some(Law::Set | Law::Map(_))))
    }

    pub fn pair_of_map(self, sort: &str) -> Option<&'static Form> {
        self.unordered(sort).filter(|form| matches!(form.law, Some(Law::Map(_))))?;
        self.tuple_of_members(sort)
    }

    /// The form of the members of a list, a set or a map, if they are tuples.
    pub fn tuple_of_members(self, sort: &str) -> Option<&'static Form> {
        self.with_shape(self.member(sort)?.name, Shape::Tuple)
    }

    /// The sort of the members of a list, a set or a map.
    pub fn member(self, sort: &str) -> Option<&'static Sort> {
        let list = self.unordered(sort).map_or(sort, |form| form.args[0].name);
        self.with_shape(list, Shape::Cell).map(|cell| cell.args[0])
    }

    /// The position of an entry's first name; failing that, of its first atom, or of a number that it begins with.
    pub fn key_of(self, entry: &'static Form) -> Option<usize> {
        let first = |is_it: &dyn Fn(&Sort) -> bool| {
            entry.sorts().position(|it| self.is_atomic(it) && is_it(it))
        };
        first(&|it| self.names_of(it).is_some())
            .or(first(&|it| it.has_variables))
            .or(first(&|_| true).filter(|&at| at == 0))
    }

    /// Whether all its terms are numbers, or all are names or atoms.
    pub fn is_atomic(self, sort: &Sort) -> bool {
        sort.has_numbers != sort.has_variables && self.forms_of(sort.name).next().is_none()
    }

    /// The sort that has the names of this one and nothing else, if they can be bound.
    pub fn names_of(self, sort: &Sort) -> Option<&'static Sort> {
        let owner = self.0.owner_of_space(sort.space).unwrap_or(&VAR);
        (sort.has_variables && sort.space <= SPACES).then_some(owner)
    }

    /// The sorts that a term of this one can have inside it, itself included.
    pub fn inside(self, sort: &'static Sort) -> Vec<&'static Sort> {
        let (mut found, mut seen, mut next) = (vec![sort], HashSet::from_iter([sort]), 0);
        while let Some(sort) = found.get(next) {
            let args = self.forms_of(sort.name).flat_map(Form::sorts);
            found.extend(Vec::from_iter(args.filter(|&arg| seen.insert(arg))));
            next += 1;
        }
        found
    }

    pub fn can_have(self, sort: &'static Sort, names: &Sort) -> bool {
        self.inside(sort).iter().any(|it| it.has_variables && it.space == names.space)
    }

    /// The sorts of names that a binder of this sort can bind.
    pub fn bound_by(self, sort: &'static Sort) -> Vec<&'static Sort> {
        let patterns = self.inside(sort).into_iter().filter(|it| it.is_pattern && it.space != 0);
        patterns.filter_map(|it| self.names_of(it)).collect()
    }
}
