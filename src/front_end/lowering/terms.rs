//! Turns a term into a pattern.

use super::Body;
use super::code::{Head, Pat, Reason, Var};
use super::scopes::Mention;
use super::tasks::{Effort, Task};
use crate::front_end::core_text::short_name;
use crate::front_end::flaw::Done;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Node, Op};
use crate::notation::written::Purpose;
use crate::term::{Form, Law};

pub fn subsort_test(subsort: &str) -> &'static str {
    short_name(&format!("is.{subsort}"))
}

impl Body<'_, '_> {
    pub(super) fn scalar(&mut self, meta: &Meta) -> Var {
        let key = (meta.clone(), None);
        let known =
            self.members.iter().rev().find_map(|it| it.get(&key)).or(self.scalars.get(meta));
        known.copied().unwrap_or_else(|| {
            let var = self.variable(meta.stem.sort, &meta.to_string(), Some(meta.clone()));
            self.scalars.insert(meta.clone(), var);
            var
        })
    }

    /// Sees to it that a metavariable stays within its own sort or subsort, in a place for `sort`.
    fn used(&mut self, var: Var, meta: &Meta, sort: &str) -> Pat {
        let (pat, signature) = (Pat::Var(var), self.output.signature);
        self.mentions.push(var);
        let has_negatives =
            |sort: &str| signature.sort(sort).map(|it| (it.has_numbers, it.has_negatives));
        let may_be_negative = (has_negatives(meta.stem.sort), has_negatives(sort))
            == (Some((true, false)), Some((true, true)));
        if let Some(name) = meta
            .stem
            .subsort
            .or(may_be_negative.then_some(meta.stem.sort))
            .filter(|_| !self.tested.contains(&var))
        {
            self.tested.push(var);
            let reason = Reason {
                purpose: Purpose::Subsort(name),
                text: self.variables[var].label.clone(),
                about: vec![var],
            };
            self.tasks.push(Task::only(match meta.stem.subsort {
                Some(_) => reason.cond(Head::Named(subsort_test(name)), &[&pat], Some(&Pat::yes())),
                None => reason.computes("<=", &Pat::number(0), &pat, &Pat::number(1)),
            }));
        }
        pat
    }

    /// A new variable for a term of the rule, whose tasks `lower` adds.
    pub(super) fn standing_for(
        &mut self,
        expr: &Expr,
        lower: impl FnOnce(&mut Self, &Pat) -> Done,
    ) -> Done<Pat> {
        let is_loose = expr.text.contains(' ')
            && !matches!(expr.node, Node::List(_))
            && !expr.text.ends_with([']', ')', '}', '⟧']);
        let label = if is_loose { format!("({})", expr.text) } else { expr.text.clone() };
        let (var, mentions) = (self.variable(expr.sort, &label, None), self.mentions.len());
        lower(self, &Pat::Var(var))?;
        self.variables[var].holds = self.mentions[mentions..].to_vec();
        Ok(Pat::Var(var))
    }

    pub(super) fn term(&mut self, expr: &Expr) -> Done<Pat> {
        match &expr.node {
            Node::Word(word) => Ok(Pat::Word(word.clone())),
            Node::Meta(meta) => {
                let var = self.scalar(meta);
                Ok(self.used(var, meta, expr.sort))
            }
            Node::Member(meta, span) => {
                let key = (meta.clone(), Some(span.clone()));
                let var = *self
                    .members
                    .iter()
                    .rev()
                    .find_map(|it| it.get(&key))
                    .expect("an ellipsis around it");
                Ok(self.used(var, meta, expr.sort))
            }
            Node::List(items) => self.list(expr, items),
            Node::Op(Op::Inject, inner) => self.term(&inner[0]),
            Node::Op(Op::Replacement, pair) => Ok(Pat::group(self.terms(pair)?)),
            Node::Op(..) => self.standing_for(expr, |this, result| {
                this.compute(expr, result, Purpose::Value, &expr.text)
            }),
            // To take a set apart would be to rely on its order.
            Node::Form(form, args) if matches!(form.law, Some(Law::Set | Law::Map(_))) => self
                .standing_for(expr, |this, whole| {
                    let mentions = this.mentions.len();
                    let built = Pat::Form(form, this.terms(args)?);
                    let reason = this.reason(Purpose::Value, &expr.text, mentions);
                    this.tasks.push(Task::only(reason.equal(expr.sort, &built, whole)));
                    Ok(())
                }),
            Node::Form(form, args) if self.opens(form, args) => {
                self.standing_for(expr, |this, whole| this.open(expr, form, args, whole))
            }
            Node::Form(form, args) => Ok(Pat::Form(form, self.terms(args)?)),
        }
    }

    fn opens(&self, form: &Form, args: &[Expr]) -> bool {
        let Some(Law::Binds(scopes)) = form.law else { return false };
        let binders = args.iter().zip(scopes).filter(|it| *it.1 != 0).flat_map(|it| it.0.all());
        binders.filter_map(Mention::of).any(|it| self.opened.contains(&it))
    }

    /// All that a new name must not be free in, and the sort of that.
    pub(super) fn all_taken(&mut self) -> (Pat, &'static str) {
        let (pats, sorts): (Vec<Pat>, Vec<&str>) = self.taken.iter().cloned().unzip();
        (Pat::group(pats), self.output.group_of(&sorts))
    }

    /// A function looks under a binder only once that has a new name, so that it cannot tell which.
    fn open(&mut self, expr: &Expr, form: &'static Form, args: &[Expr], whole: &Pat) -> Done {
        let Some(Law::Binds(scopes)) = form.law else { unreachable!("a binder") };
        let (taken, sort) = self.all_taken();
        let mut pats = vec![Pat::nil(); args.len()];
        for is_binder in [true, false] {
            for (at, arg) in args.iter().enumerate().filter(|it| (scopes[it.0] != 0) == is_binder) {
                pats[at] = self.term(arg)?;
                let entry = (pats[at].clone(), arg.sort);
                self.taken.extend((is_binder && !self.taken.contains(&entry)).then_some(entry));
            }
        }
        let (built, reason) = (Pat::Form(form, pats), self.reason(Purpose::Shape, &expr.text, 0));
        let opening = reason.primitive(
            "freshens",
            &[expr.sort, sort, expr.sort],
            &[whole, &taken],
            Some(&built),
        );
        self.tasks.push(Task::Ways(vec![
            (Effort::Computing, vec![reason.equal(expr.sort, &built, whole)]),
            (Effort::TakingApart, vec![opening]),
        ]));
        Ok(())
    }
}
