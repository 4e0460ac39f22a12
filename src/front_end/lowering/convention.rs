//! The variable convention: a name that a rule binds is new, unless the conclusion shows it free.
//!
//! So in `Γ, x:T ⊢ t : U` over `Γ ⊢ λx:T. t : T → U`, `x` is not free in `Γ`. Where the choice of
//! name can make no difference, as in `(λx. t) v ⟶ t[x:=v]`, nothing is demanded.

use super::Body;
use super::code::{Pat, Reason, Var};
use super::tasks::Task;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Node, Op};
use crate::front_end::signature::Signature;
use crate::notation::written::Purpose;
use crate::term::{Law, Sort};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Binder,
    /// The name that a substitution replaces.
    Replaced,
    Plain,
}

struct Occurrence {
    meta: Meta,
    role: Role,
    /// The binders around it.
    scope: Vec<Meta>,
    is_in_head: bool,
}

pub struct Binders {
    signature: Signature,
    all: Vec<Occurrence>,
}

/// The metavariables for names in a binder.
fn names_in(signature: Signature, binder: &Expr) -> Vec<Meta> {
    match (binder.as_metavariable(), &binder.node) {
        _ if signature.sort(binder.sort).is_some_and(|it| !it.is_pattern) => Vec::new(),
        (Some(meta), _) => vec![meta],
        (_, Node::Form(form, _)) if form.law.is_some() => Vec::new(),
        _ => binder.parts().into_iter().flat_map(|it| names_in(signature, it)).collect(),
    }
}

impl Binders {
    /// `head` is the conclusion of a rule.
    pub fn of<'e>(
        signature: Signature,
        head: Option<&Expr>,
        others: impl IntoIterator<Item = &'e Expr>,
    ) -> Binders {
        let mut binders = Binders { signature, all: Vec::new() };
        head.into_iter().for_each(|it| binders.walk(it, Role::Plain, &[], true));
        others.into_iter().for_each(|it| binders.walk(it, Role::Plain, &[], false));
        binders
    }

    fn walk(&mut self, expr: &Expr, role: Role, scope: &[Meta], is_in_head: bool) {
        let signature = self.signature;
        let is_pattern = signature.sort(expr.sort).is_none_or(|it| it.is_pattern);
        let role = if is_pattern || role == Role::Replaced { role } else { Role::Plain };
        match &expr.node {
            Node::Meta(meta) | Node::Member(meta, _) => self.all.push(Occurrence {
                meta: meta.clone(),
                role,
                scope: scope.to_vec(),
                is_in_head,
            }),
            Node::Form(form, args) if let Some(Law::Binds(scopes)) = form.law => {
                for (at, arg) in args.iter().enumerate() {
                    let binders = args.iter().zip(scopes).filter(|it| it.1 >> at & 1 == 1);
                    let inner = Vec::from_iter(
                        binders.flat_map(|it| names_in(signature, it.0)).chain(scope.to_vec()),
                    );
                    self.walk(
                        arg,
                        if scopes[at] == 0 { Role::Plain } else { Role::Binder },
                        &inner,
                        is_in_head,
                    );
                }
            }
            Node::Op(Op::Substitute, args) => {
                let mut inner = scope.to_vec();
                for pair in args[1].parts().into_iter().map(Expr::parts) {
                    inner.extend(pair[0].as_metavariable());
                    self.walk(pair[0], Role::Replaced, scope, is_in_head);
                    self.walk(pair[1], Role::Plain, scope, is_in_head);
                }
                self.walk(&args[0], Role::Plain, &inner, is_in_head);
            }
            Node::Op(_, args) => {
                args.iter().for_each(|it| self.walk(it, Role::Plain, scope, is_in_head))
            }
            _ => expr.parts().into_iter().for_each(|it| self.walk(it, role, scope, is_in_head)),
        }
    }

    fn sort(&self, meta: &Meta) -> &'static Sort {
        self.signature.sort(meta.stem.sort).expect("a declared sort")
    }

    /// Whether a term of this sort can have a name that the binder binds.
    fn concerns(&self, binder: &Meta, sort: &str) -> bool {
        let names = self.signature.bound_by(self.sort(binder));
        self.signature
            .sort(sort)
            .is_none_or(|sort| names.iter().any(|it| self.signature.can_have(sort, it)))
    }

    pub fn all(&self) -> Vec<Meta> {
        let mut all = Vec::from_iter(
            self.all.iter().filter(|it| it.role == Role::Binder).map(|it| it.meta.clone()),
        );
        all.sort();
        all.dedup();
        all
    }

    /// Whether the rule could tell one choice of its name from another.
    pub fn is_opened(&self, binder: &Meta) -> bool {
        let is_inside = |it: &Occurrence| it.scope.contains(binder);
        let terms = || {
            self.all
                .iter()
                .filter(|it| it.role == Role::Plain && self.concerns(binder, it.meta.stem.sort))
        };
        let is_given = self
            .signature
            .0
            .core
            .is_some_and(|core| core.given.iter().any(|it| self.concerns(binder, it.1.name)));
        is_given
            || terms().any(|one| {
                one.meta.family() == binder.family()
                    && (one.meta == *binder || binder.index.is_none())
                    || is_inside(one)
                        && terms().any(|other| other.meta == one.meta && !is_inside(other))
            })
    }

    fn is_shown_free(&self, binder: &Meta) -> bool {
        self.all.iter().any(|it| {
            it.is_in_head
                && it.role == Role::Plain
                && it.meta == *binder
                && !it.scope.contains(binder)
        })
    }

    /// Whether one could hide the other.
    fn are_nested(&self, one: &Meta, other: &Meta) -> bool {
        let has = |it: &Occurrence, meta| {
            it.scope.contains(meta) || it.role == Role::Binder && it.meta == *meta
        };
        self.all.iter().any(|it| has(it, one) && has(it, other))
    }
}

impl Body<'_, '_> {
    /// The variable for a binder, or those for the stretches of a sequence of them.
    fn vars_of(&self, binder: &Meta) -> Vec<Var> {
        let families = self.families.iter().filter(|it| it.0.0 == *binder).map(|it| *it.1);
        self.scalars.get(binder).copied().into_iter().chain(families).collect()
    }

    /// The variables of a pattern that stand somewhere outside the scope of `binder`.
    pub(super) fn outside(&self, pat: &Pat, binder: Var) -> Vec<Var> {
        match pat {
            Pat::Form(form, args) if let Some(Law::Binds(scopes)) = form.law => {
                let has = |arg: &Pat| {
                    arg.vars()
                        .iter()
                        .any(|&it| it == binder || self.variables[it].holds.contains(&binder))
                };
                let own =
                    args.iter().zip(scopes).enumerate().filter(|(_, it)| *it.1 != 0 && has(it.0));
                let hidden = own.fold(0, |all, (at, it)| all | it.1 | 1 << at);
                args.iter()
                    .enumerate()
                    .filter(|it| hidden >> it.0 & 1 == 0)
                    .flat_map(|it| self.outside(it.1, binder))
                    .collect()
            }
            Pat::Form(_, args) | Pat::Made(_, args) => {
                args.iter().flat_map(|it| self.outside(it, binder)).collect()
            }
            _ => pat.vars(),
        }
    }

    pub(super) fn avoids(&self, binder: Var, other: Var) -> Task {
        let reason = Reason {
            purpose: Purpose::Convention,
            text: self.variables[binder].label.clone(),
            about: vec![binder, other],
        };
        let sorts = [binder, other].map(|it| self.variables[it].sort);
        Task::only(reason.primitive("avoids", &sorts, &[&Pat::Var(binder), &Pat::Var(other)], None))
    }

    /// No name that is opened is free in `result`, the conclusion of a rule or what a clause gives.
    pub(super) fn keep_convention(&mut self, binders: &Binders, result: &Pat) {
        let all = Vec::from_iter(binders.all().into_iter().filter(|it| !binders.is_shown_free(it)));
        for binder in &all {
            for var in self.vars_of(binder) {
                let mut others =
                    if binders.is_opened(binder) { self.outside(result, var) } else { Vec::new() };
                let is_rival = |other: &&Meta| {
                    *other < binder
                        && binders.are_nested(binder, other)
                        && [binder, other].iter().any(|it| binders.is_opened(it))
                };
                others.extend(all.iter().filter(is_rival).flat_map(|it| self.vars_of(it)));
                others.retain(|&it| it != var && binders.concerns(binder, self.variables[it].sort));
                others.sort_unstable();
                others.dedup();
                self.tasks.extend(Vec::from_iter(
                    others.into_iter().map(|other| self.avoids(var, other)),
                ));
                self.tasks.extend(self.unlike_given_names(binders, binder, var));
            }
        }
    }

    fn unlike_given_names(&self, binders: &Binders, binder: &Meta, var: Var) -> Vec<Task> {
        let reason = Reason {
            purpose: Purpose::Convention,
            text: self.variables[var].label.clone(),
            about: vec![var],
        };
        let given =
            self.output.declarations.given.iter().filter(|it| binders.concerns(binder, it.1));
        let avoids = |&(name, sort): &(&str, _)| {
            reason.primitive(
                "avoids",
                &[self.variables[var].sort, sort],
                &[&Pat::Var(var), &Pat::Word(name.to_owned())],
                None,
            )
        };
        given.map(avoids).map(Task::only).collect()
    }

    /// A binder that nothing determines, as `k` in `⟦x⟧ = λk. k x`, is any name that is not taken.
    /// The variables that are `matched` come first, and are taken too.
    pub(super) fn offer_new_names(&mut self, binders: &Binders, matched: &[Var]) {
        let mut vars = Vec::from_iter(binders.all().iter().flat_map(|it| self.vars_of(it)));
        vars.sort_by_key(|var| !matched.contains(var));
        let outer = self.taken.len();
        for var in vars {
            let sort = self.variables[var].sort;
            let is_name = binders
                .signature
                .sort(sort)
                .is_some_and(|it| binders.signature.names_of(it) == Some(it));
            if is_name && !matched.contains(&var) {
                let (taken, taken_sort) = self.all_taken();
                let reason = Reason {
                    purpose: Purpose::Convention,
                    text: self.variables[var].label.clone(),
                    about: vec![var],
                };
                let cond =
                    reason.primitive("fresh", &[taken_sort, sort], &[&taken], Some(&Pat::Var(var)));
                self.tasks.push(Task::Optional(Box::new(Task::only(cond))));
            }
            self.taken.push((Pat::Var(var), sort));
        }
        self.taken.truncate(outer);
    }
}
