//! What a rule demands besides its patterns, before it is known in which order that can be checked.

use std::collections::BTreeSet;

use super::code::{Cond, Pat, Reason, Var};
use crate::front_end::indices::Span;

/// Of two tasks that can be done, the one with the earlier effort goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Computing,
    TakingApart,
    /// Cutting a list at a known length.
    Cutting,
    Trying,
    /// The same for each place in a term, which is mostly better built than taken apart.
    TryingPlaces,
    /// The same where a place can be under a binder.
    TryingUnderBinders,
    /// The same among the members of a set or a map, which have no order.
    TryingUnordered,
    /// Only for a metavariable that nothing else gives.
    LastResort,
}

#[derive(Clone)]
pub enum Task {
    /// Any one of these will do, once its inputs are known.
    Ways(Vec<(Effort, Vec<Cond>)>),
    /// It is done only if it is needed.
    Optional(Box<Task>),
    /// It needs only to be known.
    Wait(Pat),
    Append(Append),
    Each(Each),
    Not(Not),
}

#[derive(Clone)]
pub struct Append {
    pub sort: &'static str,
    /// The first part, the second, and the whole.
    pub lists: [Pat; 3],
    /// How long the first part is.
    pub span: Option<Span>,
    /// For the ways to cut it, and for a first part that is reversed.
    pub spare: [Var; 2],
    pub reason: Reason,
}

/// Lists of one length, whose members at each place must fit together.
#[derive(Clone)]
pub struct Each {
    pub columns: Vec<Column>,
    /// Whether the last column is a term of the rule, and the others are the sequences in it.
    pub has_template: bool,
    pub tasks: Vec<Task>,
    /// Those that start afresh at each place.
    pub locals: BTreeSet<Var>,
    pub reason: Reason,
}

#[derive(Clone)]
pub struct Column {
    pub list: Pat,
    pub sort: &'static str,
    pub member: Pat,
    /// For the members after this one.
    pub rest: Var,
}

/// It holds if the tasks fail, whatever stands for the variables that only they have.
#[derive(Clone)]
pub struct Not {
    pub tasks: Vec<Task>,
    /// Those that must be known even so.
    pub required: Vec<Var>,
    pub reason: Reason,
}

impl Task {
    pub fn only(cond: Cond) -> Task {
        Task::Ways(vec![(Effort::Computing, vec![cond])])
    }

    /// Each that occurs in it, as often as it does.
    pub fn vars(&self) -> Vec<Var> {
        match self {
            Task::Ways(ways) => ways.iter().flat_map(|way| &way.1).flat_map(Cond::vars).collect(),
            Task::Optional(task) => task.vars(),
            Task::Wait(pat) => pat.vars(),
            Task::Append(append) => append.lists.iter().flat_map(Pat::vars).collect(),
            Task::Each(each) => {
                let columns =
                    each.columns.iter().flat_map(|it| [&it.list, &it.member]).flat_map(Pat::vars);
                columns.chain(each.tasks.iter().flat_map(Task::vars)).collect()
            }
            Task::Not(not) => not.tasks.iter().flat_map(Task::vars).collect(),
        }
    }
}
