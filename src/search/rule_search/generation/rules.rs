//! Picks a rule for a goal, and makes jobs of its premises.

use std::rc::Rc;

use super::super::attempt::Constraint;
use super::super::renaming::binders;
use super::super::runner::{self, Stop};
use super::super::sequences::sequence_at;
use super::super::unifier::{Fits, Miss};
use super::super::unknowns::{VARIABLE, as_unknown};
use super::guide::{form_of, premises};
use super::templates::Template;
use super::{Approach, Basis, Generator, Job, Order, Scope, Slot, State, Step, pair};
use crate::kernel::{Bindings, Judgment, Pattern, Rule};
use crate::search::Proof;
use crate::search::modes::Source;
use crate::term::{Form, Term};

impl Generator<'_> {
    pub(super) fn is_unknown(&self, term: Term) -> bool {
        as_unknown(&self.proofs.terms, term).is_some()
    }

    /// The goal's arguments, with [`Term::NONE`] for each result.
    pub(super) fn inputs(&self, goal: &Judgment) -> [Term; 6] {
        let inputs = self.memory.modes.get(goal.form).inputs;
        std::array::from_fn(|at| if inputs >> at & 1 == 1 { goal.args[at] } else { Term::NONE })
    }

    fn record(&mut self, judgment: Judgment, basis: Basis, slot: Slot) -> Fits<u16> {
        self.steps.push(Step { judgment, basis, slot });
        u16::try_from(self.steps.len() - 1).or(Err(Miss::TooLarge))
    }

    /// Applies the first rule.
    pub(super) fn begin(&mut self, state: &mut State, rule: &'static Rule, goal: Judgment) -> Fits {
        let goal = self.unifying(state, |unifier| unifier.with_unknowns(goal))?;
        let (size, approach) = (self.style.size, self.style.approach);
        let mut jobs = Vec::new();
        for job in self.apply(state, rule, goal, size, (0, 0))? {
            let Job::Prove { goal, .. } = job else {
                jobs.push(job);
                continue;
            };
            let blind = Job::Ground { args: self.inputs(&goal), size, scope: Scope::None };
            jobs.extend((approach == Approach::Blind).then_some(blind));
            jobs.push(job);
            if approach != Approach::Together {
                let rest = Job::Ground { args: goal.args, size, scope: Scope::Inner };
                jobs.extend([Job::Force(Scope::Inner), rest]);
            }
        }
        let rest = Job::Ground { args: goal.args, size, scope: Scope::All };
        state.jobs.extend([rest, Job::Force(Scope::All)].into_iter().chain(jobs.into_iter().rev()));
        Ok(())
    }

    /// Every derivation of a goal whose inputs are known. `None` if it is no program.
    fn run(&mut self, mut goal: Judgment) -> Fits<Option<Vec<Proof>>> {
        if self.memory.modes.get(goal.form).source == Source::Assumed
            || self.inputs(&goal).into_iter().any(|it| self.is_open(it))
        {
            return Ok(None);
        }
        goal.args = goal.args.map(|arg| if self.is_open(arg) { Term::NONE } else { arg });
        match runner::run_given(self.proofs, self.memory, goal, self.style.fuel) {
            Ok(run) => Ok(Some(run.answers)),
            Err(Stop::Unsuited) => Ok(None),
            Err(Stop::OutOfFuel) => {
                self.spend(self.style.fuel.saturating_mul(4)).and(Err(Miss::OutOfWork))
            }
        }
    }

    pub(super) fn prove(
        &mut self,
        mut state: State,
        goal: Judgment,
        size: u32,
        slot: Slot,
        has_waited: bool,
    ) -> Fits {
        if goal.form.is_negation() {
            return self.record(goal, Basis::Denial, slot).and_then(|_| self.go(state));
        } else if let Some(args) = self.computed_from(&state, &goal).filter(|_| !has_waited) {
            let again = Job::Prove { goal, size, slot, has_waited: true };
            state.jobs.extend([again, Job::Ground { args, size, scope: Scope::None }]);
            return self.go(state);
        } else if let Some(answers) = self.run(goal)? {
            let options = answers.into_iter().map(|it| (1, it)).collect();
            return self.choose(&state, options, |this, state, proof| {
                let found = this.proofs.judgment(proof);
                let mut pairs = goal.args.into_iter().zip(found.args);
                this.unifying(state, |unifier| pairs.try_for_each(|it| unifier.unify(it.0, it.1)))?;
                this.record(found, Basis::Known(proof), slot).map(drop)
            });
        }
        if size > 1
            && !has_waited
            && self.dice.wants_template()
            && let Some((open, template)) = self.template_for(&goal)
        {
            state.jobs.push(Job::Prove { goal, size, slot, has_waited: true });
            return self.choose(
                &state,
                vec![(u32::from(u16::MAX), Some(template)), (1, None)],
                |this, state, template| {
                    let Some(Template { rule, pattern }) = template else { return Ok(()) };
                    let mut metas = Bindings::EMPTY;
                    this.unifying(state, |unifier| unifier.fit(rule, &mut metas, pattern, open))
                },
            );
        }
        let rules = self.guide.rules.get(goal.form).into_iter().flatten();
        let fitting = rules.filter(|it| self.selects(it.1, &goal).is_some());
        let options = fitting.map(|&(at, rule)| (self.weight((at, rule), size, slot), rule));
        self.choose(&state, options.collect(), |this, state, rule| {
            let jobs = this.apply(state, rule, goal, size, slot)?;
            let own = Scope::OfStep(u16::try_from(this.steps.len() - 1).expect("it has a number"));
            let has_choices = this.style.is_eager && !rule.conditions.is_empty();
            state.jobs.extend(has_choices.then_some(Job::Force(own)));
            state.jobs.extend(jobs.into_iter().rev());
            Ok(())
        })
    }

    /// The last input of the goal that is an unknown, and a shape for it.
    fn template_for(&mut self, goal: &Judgment) -> Option<(Term, Template)> {
        let open = self.inputs(goal).into_iter().rfind(|&it| self.is_unknown(it))?;
        let sort = self.memory.sorts[as_unknown(&self.proofs.terms, open)?.1.sort].0;
        Some((open, self.guide.grammar.templates.pick(self.dice, sort)?))
    }

    /// `None` if the goal's outermost forms are not the rule's, and else whether it has one of those.
    fn selects(&self, rule: &Rule, goal: &Judgment) -> Option<bool> {
        let mut parts = rule.conclusion.parts().iter().zip(goal.args);
        parts.try_fold(false, |is_so, (part, arg)| match *part {
            Pattern::Form(form, _) if !self.is_unknown(arg) => {
                self.proofs.terms.args(arg, form).map(|_| true)
            }
            _ => Some(is_so),
        })
    }

    fn recurs(&self, rule: &Rule, premise: &'static Form) -> bool {
        self.guide.leads_to(premise, rule.concludes())
    }

    fn weight(&self, (at, rule): (usize, &'static Rule), size: u32, slot: Slot) -> u32 {
        let for_size =
            match (premises(rule).filter(|it| self.recurs(rule, form_of(it))).count(), size) {
                (0, _) => 512,
                (1, 0) => 24,
                (_, 0) => 1,
                _ => 1024 * size.min(6),
            };
        let is_new = match self.steps[usize::from(slot.0)].basis {
            Basis::Rule(citing) => !self.guide.met.contains_key(&pair(citing, slot.1, rule)),
            _ => false,
        };
        for_size * self.dice.favour(at) * if is_new { 3 } else { 1 }
    }

    /// Gives a name to each binder of the conclusion that has none.
    fn name_binders(
        &mut self,
        state: &mut State,
        rule: &Rule,
        metas: &Bindings,
        goal: &Judgment,
    ) -> Fits {
        let bound = if self.proofs.terms.has_laws() { binders(&rule.conclusion) } else { 0 };
        for (_, &open) in metas.0.iter().enumerate().filter(|it| bound >> it.0 & 1 == 1) {
            let terms = &mut self.proofs.terms;
            let Some((_, kind)) = as_unknown(terms, open).filter(|it| it.1.classes == VARIABLE)
            else {
                continue;
            };
            let space = self.memory.sorts[kind.sort].0.space;
            let names = self.guide.grammar.names(space);
            let mut names = names.clone().skip(self.dice.below(self.dice.names)).chain(names);
            let name = names.find_map(|name| {
                let name = terms.variable(name.as_bytes()).in_space(space)?;
                goal.args().iter().all(|&it| terms.is_free(name, it) == Ok(false)).then_some(name)
            });
            self.unifying(state, |unifier| unifier.unify(open, name.ok_or(Miss::Clash)?))?;
        }
        Ok(())
    }

    /// Adds a step and its conditions, and gives a job for each premise.
    fn apply(
        &mut self,
        state: &mut State,
        rule: &'static Rule,
        mut goal: Judgment,
        size: u32,
        slot: Slot,
    ) -> Fits<Vec<Job>> {
        let is_first = self.steps.is_empty();
        let is_given =
            self.style.approach == Approach::Holes && self.selects(rule, &goal) == Some(true);
        let (mut metas, mut conditions, mut goals) = (Bindings::EMPTY, Vec::new(), Vec::new());
        self.unifying(state, |unifier| {
            if !is_first {
                goal.args = unifier.by_convention(rule, &rule.conclusion, goal.args, &[])?;
            }
            unifier.fit_all(rule, &mut metas, rule.conclusion.parts(), &goal.args)?;
            for &(condition, parts) in rule.conditions {
                conditions.push((Some(condition), unifier.build_all(rule, &mut metas, parts)?));
            }
            for premise in rule.premises {
                let args = unifier.build_all(rule, &mut metas, premise.parts())?;
                goals.push(Judgment { form: form_of(premise), args });
            }
            for sequence in rule.sequences {
                if metas.0[sequence.list] == Term::NONE {
                    metas.0[sequence.list] = unifier.any_of(sequence.empty.sort);
                }
            }
            rule.repeated
                .map_or(Ok(()), |it| unifier.build(rule, &mut metas, &it.collection).map(drop))
        })?;
        self.name_binders(state, rule, &metas, &goal)?;
        let step = self.record(goal, Basis::Rule(rule), slot)?;
        state.waiting.extend(conditions.into_iter().map(|(condition, args)| {
            (Constraint { condition, args, is_last_check: false, source: Some(step) }, None)
        }));
        let recurring = Vec::from_iter(premises(rule).map(|it| self.recurs(rule, form_of(it))));
        let (mut left, mut shares) =
            (size.saturating_sub(1), recurring.iter().map(|&it| u32::from(it)).sum());
        let only_passes_on = shares == 0;
        let mut jobs = Vec::from_iter(recurring.into_iter().zip(premises(rule)).enumerate().map(
            |(at, (recurs, premise))| {
                let size = match recurs {
                    _ if is_first || is_given => size,
                    true => self.dice.share(&mut left, &mut shares),
                    false if self.dice.is_slight(self.guide.number(form_of(premise))) => {
                        self.dice.few(1)
                    }
                    false if only_passes_on => size - self.dice.few(size),
                    false => self.dice.few(size),
                };
                match goals.get(at).filter(|_| sequence_at(rule, at).is_none()) {
                    Some(&goal) => Job::Prove { goal, size, slot: (step, at), has_waited: false },
                    None => Job::Repeat { metas: Rc::new(metas), size, slot: (step, at) },
                }
            },
        ));
        match self.style.order {
            Order::AsWritten => {}
            Order::Random => self.dice.shuffle(&mut jobs),
            Order::MostKnownFirst => jobs.sort_by_key(|job| match job {
                Job::Prove { goal, .. } => {
                    let open = goal.args().iter().filter(|&&it| self.is_unknown(it)).count();
                    open * 6 / goal.args().len()
                }
                _ => usize::MAX,
            }),
        }
        Ok(jobs)
    }

    pub(super) fn repeat(
        &mut self,
        mut state: State,
        metas: &Bindings,
        mut size: u32,
        slot: Slot,
    ) -> Fits {
        let Basis::Rule(rule) = self.steps[usize::from(slot.0)].basis else {
            unreachable!("a rule")
        };
        let count = self.dice.up_to(size.min(2) + 1) as usize;
        let goals = self.unifying(&mut state, |unifier| {
            let mut shared = *metas;
            let (element, premise, members) = if let Some(sequence) = sequence_at(rule, slot.1) {
                if let Err(tail) =
                    unifier.resolve(shared.0[sequence.list]).map(|it| unifier.spine(it))?
                {
                    let sort = sequence.empty.cell().args[0];
                    let more = Vec::from_iter((0..count).map(|_| unifier.any_of(sort)));
                    let more = unifier.terms.list(sequence.empty, &more);
                    unifier.unify(tail, more)?;
                }
                let list = unifier.resolve(shared.0[sequence.list])?;
                let local = sequence.element.metavariables();
                shared.0 = std::array::from_fn(|at| {
                    if local >> at & 1 == 1 { Term::NONE } else { shared.0[at] }
                });
                (
                    &sequence.element,
                    &rule.premises[slot.1],
                    Vec::from_iter(unifier.terms.members(list)),
                )
            } else {
                let repeated = rule.repeated.expect("one or the other");
                let whole = unifier.build(rule, &mut shared, &repeated.collection)?;
                if as_unknown(unifier.terms, unifier.head(whole)).is_some() {
                    let some = (0..count).map(|_| unifier.any_of(repeated.form.args[0])).collect();
                    let some = unifier.terms.collection(repeated.form, some);
                    unifier.unify(whole, some)?;
                }
                let set = unifier.resolve(whole).map(|it| unifier.terms.set_of(it))?;
                let elements = unifier.terms.elements(set.ok_or(Miss::Clash)?);
                (&repeated.element, &repeated.premise, elements.collect())
            };
            let goal = |member| {
                let mut own = shared;
                unifier.fit(rule, &mut own, element, member)?;
                let args = unifier.build_all(rule, &mut own, premise.parts())?;
                Ok(Judgment { form: form_of(premise), args })
            };
            members.into_iter().map(goal).collect::<Fits<Vec<Judgment>>>()
        })?;
        let mut shares = u32::try_from(goals.len()).or(Err(Miss::TooLarge))?;
        for goal in goals.into_iter().rev() {
            let size = self.dice.share(&mut size, &mut shares);
            state.jobs.push(Job::Prove { goal, size, slot, has_waited: false });
        }
        self.go(state)
    }
}
