//! The variable convention: a name that a rule binds is new, unless the conclusion shows it free.
//!
//! So in `Γ, x:T ⊢ t : U` over `Γ ⊢ λx:T. t : T → U`, `x` is not free in `Γ`. Where the choice of
//! name can make no difference, as in `(λx. t) v ⟶ t[x:=v]`, nothing is demanded.

use super::Body;
use super::code::{Pat, Reason, Var};
use super::scopes::{Binders, Mention};
use super::tasks::Task;
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Meta;
use crate::notation::written::Purpose;
use crate::term::{Form, Law};

impl Body<'_, '_> {
    /// `None` for one that starts afresh at each member.
    pub(super) fn var_of(&self, Mention { meta, span }: &Mention) -> Option<Var> {
        match span {
            Some(span) => self.families.get(&(meta.clone(), span.clone())).copied(),
            None => self.scalars.get(meta).copied(),
        }
    }

    /// Whether an argument that binds has this binder, or others of its sequence, and more besides.
    fn binds_among_others(&self, (scopes, args): (&[u16], &[Pat]), binder: Var) -> bool {
        let family = |var: Var| self.variables[var].meta.as_ref().map(Meta::family);
        let is_sequence = self.families.keys().any(|it| Some(&it.0) == family(binder).as_ref());
        let is_kin = |var: Var| var == binder || is_sequence && family(var) == family(binder);
        let has_kin =
            |var: &Var| is_kin(*var) || self.variables[*var].holds.iter().any(|&it| is_kin(it));
        let signature = self.output.signature;
        let is_name =
            signature.sort(self.variables[binder].sort).is_some_and(|it| signature.is_atomic(it));
        let mut binders = args.iter().zip(scopes).filter(|it| *it.1 != 0).map(|it| it.0);
        binders.any(|arg| arg.vars().iter().any(has_kin) && !(is_name && *arg == Pat::Var(binder)))
    }

    /// Refuses what would make a function or a negated test depend on how binders are spelt.
    pub(super) fn refuse_spelling(&self, binder: Option<&Mention>) -> Done {
        binder.map_or(Ok(()), |binder| {
            let message = format!("this could tell terms apart by how they spell `{}`", binder.meta);
            Err(Flaw::declaration(self.place, message)
                .help("a clause or a negated test takes a sequence of binders apart once, and each member by itself"))
        })
    }

    /// The variables of a pattern that stand somewhere outside the scope of `binder`.
    pub(super) fn outside(&mut self, pat: &Pat, binder: Var) -> Vec<Var> {
        match pat {
            // Which names it binds shows only in the term as a whole.
            Pat::Form(form @ Form { law: Some(Law::Binds(scopes)), .. }, args)
                if self.binds_among_others((scopes, args), binder) =>
            {
                let whole = self.temporary(form.sort.name, "the term");
                let reason = self.reason(Purpose::Shape, "", self.mentions.len());
                self.tasks.push(Task::only(reason.equal(form.sort.name, pat, &whole)));
                whole.vars()
            }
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
        // `avoids` also sees the entries of a map that do not count, and no function may.
        let signature = self.output.signature;
        let is_name = signature.sort(sorts[0]).is_some_and(|it| signature.is_atomic(it));
        let keyword = if self.is_clause && is_name { "not_free" } else { "avoids" };
        Task::only(reason.primitive(keyword, &sorts, &[&Pat::Var(binder), &Pat::Var(other)], None))
    }

    /// No name that is opened is free in `result`, the conclusion of a rule or what a clause gives.
    pub(super) fn keep_convention(&mut self, binders: &Binders, result: &Pat) {
        let all = binders.all();
        for binder in &all {
            let Some(var) = self.var_of(binder) else { continue };
            let is_new = !binders.is_shown_free(binder);
            let mut others = if is_new && binders.is_opened(binder) {
                self.outside(result, var)
            } else {
                Vec::new()
            };
            let exempt =
                Vec::from_iter(binders.exemptions(binder).filter_map(|it| self.var_of(it)));
            others.retain(|it| !exempt.contains(it));
            let is_rival = |other: &&Mention| {
                *other < binder
                    && !binders.may_coincide(binder, other)
                    && binders.are_nested(binder, other)
                    && [binder, other].iter().any(|it| binders.is_opened(it))
            };
            others.extend(all.iter().filter(is_rival).filter_map(|it| self.var_of(it)));
            others.retain(|&it| it != var && binders.concerns(binder, self.variables[it].sort));
            others.sort_unstable();
            others.dedup();
            self.tasks
                .extend(Vec::from_iter(others.into_iter().map(|other| self.avoids(var, other))));
            if is_new {
                self.tasks.extend(self.unlike_given_names(binders, binder, var));
            }
        }
    }

    fn unlike_given_names(&self, binders: &Binders, binder: &Mention, var: Var) -> Vec<Task> {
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
        let mut vars = Vec::from_iter(binders.all().iter().filter_map(|it| self.var_of(it)));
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
