//! Calls whose arguments have unknowns. Such a call is replaced by the one clause that could give
//! its result, and otherwise waits. So `append(?a, [3]) = [1, 3]` finds `?a`.

use super::attempt::{Constraint, RuleAttempt};
use super::conditions::Progress;
use super::engine::Search;
use super::unifier::{Fits, Miss, Unifier};
use super::unknowns::{as_unknown, class, of_range};
use crate::kernel::{Bindings, Clause, Condition, Function, Pattern, Test};
use crate::search::modes::has_inputs;
use crate::term::Term;

/// How deep two terms with unknowns are compared, to rule a clause out.
const GLANCE: usize = 6;

/// Whether something holds, whatever the unknowns become.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holds {
    Never,
    Perhaps,
    Always,
}

fn as_holds(is_so: bool) -> Holds {
    if is_so { Holds::Always } else { Holds::Never }
}

impl Unifier<'_> {
    pub(super) fn function(&self, condition: &Condition) -> &'static Function {
        &self.system.core.expect("a system with functions").functions[condition.function]
    }

    pub(super) fn are_equal(&mut self, a: Term, b: Term, depth: usize) -> Fits<Holds> {
        let (a, b) = (self.head(a), self.head(b));
        self.visits += 1;
        if a == b || !self.is_open(a) && !self.is_open(b) {
            return Ok(as_holds(self.terms.alike(a, b)?));
        } else if [a, b].iter().any(|&it| as_unknown(self.terms, it).is_some()) {
            return Ok(Holds::Perhaps);
        }
        let Some((left, right)) =
            self.terms.node(a).zip(self.terms.node(b)).filter(|it| it.0.form == it.1.form)
        else {
            return Ok(Holds::Never);
        };
        let mut holds = Holds::Perhaps;
        if depth > 0 && left.form.law.is_none() && self.terms.set_of(a).is_none() {
            for (a, b) in left.args.into_iter().zip(right.args) {
                holds = holds.min(self.are_equal(a, b, depth - 1)?);
            }
        }
        Ok(holds)
    }

    /// As the kernel matches, but it binds no unknown.
    fn matches(
        &mut self,
        metas: &mut Bindings,
        patterns: &[Pattern],
        args: &[Term],
    ) -> Fits<Holds> {
        let mut all = Holds::Always;
        for (pattern, &arg) in patterns.iter().zip(args) {
            let arg = self.head(arg);
            let unknown = as_unknown(self.terms, arg).map(|it| it.1.classes);
            all = all.min(match *pattern {
                Pattern::Meta(meta, _) if metas.0[meta] != Term::NONE => {
                    self.are_equal(metas.0[meta], arg, GLANCE)?
                }
                Pattern::Meta(meta, range) => {
                    metas.0[meta] = arg;
                    match unknown.unwrap_or_else(|| class(self.terms, arg)) {
                        classes if classes & !of_range(range) == 0 => Holds::Always,
                        classes => as_holds(classes & of_range(range) != 0).min(Holds::Perhaps),
                    }
                }
                _ if unknown.is_some() => Holds::Perhaps,
                Pattern::Constant(constant) => as_holds(arg == constant),
                Pattern::Form(form, parts) => match self.terms.args(arg, form) {
                    // With other names for its binders, it might fit.
                    Some(_)
                        if form.law.is_some()
                            && (0..32).any(|it| {
                                pattern.metavariables() >> it & 1 == 1 && metas.0[it] != Term::NONE
                            }) =>
                    {
                        Holds::Perhaps
                    }
                    Some(args) => self.matches(metas, parts, &args)?,
                    None => Holds::Never,
                },
            });
            if all == Holds::Never {
                break;
            }
        }
        Ok(all)
    }

    /// Whether a condition of a clause holds, where all before it do.
    fn passes(
        &mut self,
        metas: &mut Bindings,
        condition: &Condition,
        parts: &[Pattern],
    ) -> Fits<Holds> {
        let (inputs, output) = parts.split_at(condition.inputs());
        if !has_inputs(metas, condition, parts) {
            return Ok(Holds::Perhaps);
        }
        let mut args = metas.instantiate_all(self.terms, inputs);
        let is_known =
            condition.form.keyword == "equal" || !args.iter().any(|&arg| self.is_open(arg));
        match (&condition.primitive.test, output) {
            (Test::Function(compute), _) if is_known => {
                match compute(self.terms, &args, condition)? {
                    Some(value) => self.matches(metas, output, &[value]),
                    None => Ok(Holds::Never),
                }
            }
            (_, []) if is_known => Ok(as_holds(condition.holds(self.terms, args)?)),
            // As for a subsort, which often shows at the top of a term.
            (_, [result])
                if condition.is_call() && result.metavariables() == 0 && self.depth < GLANCE =>
            {
                args[inputs.len()] = metas.instantiate(self.terms, result);
                let is_possible =
                    self.deeper(|this| this.live_clauses(condition, &args))?.iter().any(|it| it.1);
                Ok(as_holds(is_possible).min(Holds::Perhaps))
            }
            _ => Ok(Holds::Perhaps),
        }
    }

    /// Whether the clause is for these arguments, and whether it could then give this result.
    fn applies(
        &mut self,
        Clause { rule, guards }: &Clause,
        args: &[Term],
        result: Term,
    ) -> Fits<(Holds, bool)> {
        let mut metas = Bindings::EMPTY;
        let mut holds = self.matches(&mut metas, rule.premises[0].parts(), args)?;
        for &(condition, parts) in &rule.conditions[..*guards] {
            if holds != Holds::Never {
                holds = holds.min(self.passes(&mut metas, condition, parts)?);
            }
        }
        let conclusion = std::slice::from_ref(&rule.conclusion);
        Ok((
            holds,
            holds != Holds::Never
                && self.matches(&mut metas, conclusion, &[result])? != Holds::Never,
        ))
    }

    /// The clauses that the call could come to, each with whether it could give the result.
    pub(super) fn live_clauses(
        &mut self,
        condition: &Condition,
        args: &[Term; 6],
    ) -> Fits<Vec<(usize, bool)>> {
        let mut live = Vec::new();
        for (at, clause) in self.function(condition).clauses.iter().enumerate() {
            let (holds, fits) = self.applies(clause, args, args[condition.inputs()])?;
            live.extend((holds != Holds::Never).then_some((at, fits)));
            if holds == Holds::Always {
                break;
            }
        }
        Ok(live)
    }

    /// What must hold if the call is to come to this clause.
    pub(super) fn unfold(&mut self, call: Constraint, at: usize) -> Fits<Vec<Constraint>> {
        let condition = call.condition.expect("a call");
        let (Clause { rule, .. }, mut metas) =
            (&self.function(condition).clauses[at], Bindings::EMPTY);
        self.fit_all(rule, &mut metas, rule.premises[0].parts(), &call.args)?;
        self.fit(rule, &mut metas, &rule.conclusion, call.args[condition.inputs()])?;
        let mut constraints = Vec::new();
        for &(condition, parts) in rule.conditions {
            constraints.push(Constraint {
                condition: Some(condition),
                args: self.build_all(rule, &mut metas, parts)?,
                ..call
            });
        }
        let mut args = call.args;
        args.iter_mut().try_for_each(|arg| self.resolve(*arg).map(|it| *arg = it))?;
        // An earlier clause, or an earlier member of a list, may yet turn out to fit.
        let is_first =
            self.live_clauses(condition, &args)?.first().is_none_or(|first| first.0 >= at);
        let picks = rule.conditions.iter().any(|it| matches!(it.0.primitive.test, Test::Choice));
        constraints
            .extend((!is_first || picks).then_some(Constraint { is_last_check: true, ..call }));
        self.news += 1;
        Ok(constraints)
    }
}

impl Search<'_> {
    pub(super) fn narrow(&mut self, call: Constraint, condition: &Condition) -> Fits<Progress> {
        let mut live = self.unifier.live_clauses(condition, &call.args)?;
        live.retain(|clause| clause.1);
        match live[..] {
            [] => Err(Miss::Clash),
            [_] if self.is_out_of_fuel() => Err(Miss::TooLarge),
            [(only, _)] => {
                self.burnt += 1;
                self.unifier.unfold(call, only).map(Progress::Becomes)
            }
            _ => Ok(Progress::Waits),
        }
    }

    /// Goes on with each clause that the constraint at this place, a call, could come to.
    pub(super) fn try_each_clause(
        &mut self,
        attempt: &RuleAttempt,
        place: usize,
        delay: u32,
    ) -> Fits {
        let call = attempt.constraints[place];
        for (at, _) in self
            .unifier
            .live_clauses(call.condition.expect("a call"), &call.args)?
            .into_iter()
            .filter(|it| it.1)
        {
            self.branch_with(attempt, delay, |unifier, copy| {
                copy.constraints.splice(place..=place, unifier.unfold(call, at)?);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// For `pick`, once the length of its list is known.
    pub(super) fn pick(&mut self, list: Term, member: Term) -> Fits<Progress> {
        let Some(mut members) = self.unifier.spine(list).ok() else { return Ok(Progress::Waits) };
        self.burnt += members.len() as u64 / 16;
        let mut fitting = Vec::new();
        members.dedup();
        for own in members {
            self.unifier.visits = self.unifier.visits.min(1000);
            fitting.extend(
                (self.unifier.are_equal(own, member, GLANCE)? != Holds::Never).then_some(own),
            );
        }
        match fitting[..] {
            [] => Err(Miss::Clash),
            [only] => self.unifier.unify(member, only).map(|()| Progress::Met),
            _ => Ok(Progress::Choice(member, fitting)),
        }
    }
}
