//! Meets side conditions, and makes the random choices that some of them wait for.

use super::super::attempt::Constraint;
use super::super::conditions::Progress;
use super::super::engine::Search;
use super::super::unifier::{Fits, Miss, Unifier};
use super::super::unknowns::as_unknown;
use super::{Generator, Job, Scope, State, VISITS_PER_CHOICE};
use crate::kernel::{Judgment, Test};
use crate::term::Term;

impl Scope {
    pub(super) fn has(self, constraint: &Constraint) -> bool {
        match self {
            Scope::None => false,
            Scope::OfStep(step) => constraint.source == Some(step),
            Scope::Inner => constraint.source != Some(0),
            Scope::All => true,
        }
    }
}

impl Constraint {
    /// What it is still to compute, if it computes something.
    pub(super) fn result(&self) -> Option<Term> {
        let condition = self.condition.filter(|_| !self.is_last_check)?;
        matches!(condition.primitive.test, Test::Function(_) | Test::Choice)
            .then(|| self.args[condition.inputs()])
    }

    fn only_inputs(&self) -> [Term; 6] {
        std::array::from_fn(|at| *self.inputs().get(at).unwrap_or(&Term::NONE))
    }
}

impl State {
    /// Marks each condition as untried that has an unknown with a new value.
    fn tell(&mut self, values: &[Term]) {
        self.told.resize(values.len().div_ceil(64), 0);
        let mut news = 0;
        for (told, own) in self.told.iter_mut().zip(values.chunks(64)) {
            let known = own.iter().rfold(0, |all, &it| all << 1 | u64::from(it != Term::NONE));
            news |= known & !std::mem::replace(told, known);
        }
        for (_, awaited) in &mut self.waiting {
            *awaited = awaited.filter(|it| it & news == 0);
        }
    }

    /// Tries the condition at this place.
    fn try_one(&mut self, search: &mut Search, at: usize) -> Fits {
        let (mut constraint, mut awaited) = (self.waiting[at].0, 0);
        for arg in &mut constraint.args {
            *arg = search.unifier.resolve(*arg)?;
        }
        match search.try_to_meet(constraint)? {
            Progress::Waits => {
                for arg in constraint.args {
                    search.unifier.map(arg, &mut |_, own, number, _| {
                        awaited |= 1 << (number % 64);
                        Ok(own)
                    })?;
                }
                self.waiting[at] = (constraint, Some(awaited));
            }
            Progress::Met => _ = self.waiting.remove(at),
            Progress::Becomes(others) => {
                self.waiting.splice(at..=at, others.into_iter().map(|it| (it, None)));
            }
            Progress::Choice(term, values) => {
                self.waiting.remove(at);
                self.jobs.push(Job::Choose(term, values.into()));
            }
        }
        self.waiting.extend(search.unifier.deferred.drain(..).map(|it| (it, None)));
        if std::mem::take(&mut search.unifier.news) > 0 {
            self.tell(&search.unifier.values);
        }
        Ok(())
    }
}

impl Generator<'_> {
    /// Meets each condition that leaves no choice.
    pub(super) fn propagate(&mut self, state: &mut State) -> Fits {
        state.tell(&self.values);
        let untried = |state: &State| state.waiting.iter().position(|it| it.1.is_none());
        if untried(state).is_none() {
            return Ok(());
        }
        let mut unifier = Unifier::new(self.proofs.system, &mut self.proofs.terms, self.memory);
        unifier.values = std::mem::take(&mut self.values);
        let (mut search, mut work, mut outcome) =
            (Search::new(unifier, self.style.fuel), 0, Ok(()));
        while let Some(at) = untried(state).filter(|_| outcome.is_ok() && work < self.style.work) {
            outcome = state.try_one(&mut search, at);
            work += VISITS_PER_CHOICE / 2 + std::mem::take(&mut search.unifier.visits);
        }
        self.values = search.unifier.values;
        self.spend(work).and(outcome)
    }

    /// The arguments of a condition that is to compute one of the goal's inputs.
    pub(super) fn computed_from(&self, state: &State, goal: &Judgment) -> Option<[Term; 6]> {
        let inputs = self.inputs(goal);
        let is_input = |result: Term| self.is_unknown(result) && inputs.contains(&result);
        // A list that a premise fills is only taken apart for it.
        let mut computing =
            state.waiting.iter().map(|it| &it.0).filter(|it| it.keyword() != "pick");
        computing.find(|it| it.result().is_some_and(is_input)).map(Constraint::only_inputs)
    }

    fn leaves_choice(&mut self, constraint: &Constraint) -> bool {
        let ([first, second, ..], terms) = (constraint.args, &mut self.proofs.terms);
        match (constraint.condition, constraint.keyword()) {
            _ if constraint.is_last_check => false,
            (Some(condition), "call") => {
                let unifier = Unifier::new(self.proofs.system, terms, self.memory);
                !unifier.is_negative(constraint) && !unifier.is_of_convention(condition)
            }
            (_, "subset") => as_unknown(terms, first).is_some() && terms.set_of(second).is_some(),
            (_, keyword) => matches!(keyword, "lookup" | "alike"),
        }
    }

    pub(super) fn force(&mut self, mut state: State, scope: Scope) -> Fits {
        let mut waiting = state.waiting.iter().map(|it| &it.0);
        let Some(at) = waiting.position(|it| scope.has(it) && self.leaves_choice(it)) else {
            return self.go(state);
        };
        let constraint @ Constraint { args: [first, second, ..], .. } = state.waiting[at].0;
        state.jobs.push(Job::Force(scope));
        if constraint.keyword() == "call"
            && !self.style.narrows
            && constraint.result().is_some_and(|it| self.is_unknown(it))
        {
            self.spend(VISITS_PER_CHOICE)?;
            let args = constraint.only_inputs();
            state.jobs.push(Job::Ground { args, size: 1, scope: Scope::None });
            return self.go(state);
        }
        state.waiting.remove(at);
        match constraint.keyword() {
            "call" => self.pick_clause(state, constraint),
            "lookup" => self.pick_binding(state, constraint),
            "alike" => self.choose(&state, vec![(1, ())], |this, state, ()| {
                this.unifying(state, |unifier| unifier.unify_parts(first, second))
            }),
            _ => self.choose(&state, vec![(1, ()); 2], |this, state, ()| {
                let terms = &mut this.proofs.terms;
                let whole = terms.node(second).expect("a collection");
                let some = terms.elements(whole.args[0]).filter(|_| !this.dice.one_in(3)).collect();
                let some = terms.collection(whole.form, some);
                this.unifying(state, |unifier| unifier.unify(first, some))
            }),
        }
    }

    /// A clause with several calls is less likely, or there would be no end of those.
    fn pick_clause(&mut self, mut state: State, call: Constraint) -> Fits {
        let condition = call.condition.expect("a call");
        let options = self.unifying(&mut state, |unifier| {
            let (clauses, live) =
                (unifier.function(condition).clauses, unifier.live_clauses(condition, &call.args)?);
            let weight = |at: usize| {
                let calls = clauses[at].rule.conditions.iter().filter(|it| it.0.is_call());
                if calls.count() > 1 { 1 } else { 3 }
            };
            Ok(live.into_iter().filter(|it| it.1).map(|(at, _)| (weight(at), at)).collect())
        })?;
        self.choose(&state, options, |this, state, at| {
            let rest = this.unifying(state, |unifier| unifier.unfold(call, at))?;
            state.waiting.extend(rest.into_iter().map(|it| (it, None)));
            Ok(())
        })
    }

    /// One that the environment has, or a new one in its unknown rest.
    fn pick_binding(&mut self, mut state: State, lookup: Constraint) -> Fits {
        let ([mut rest, x, value, ..], terms) = (lookup.args, &self.proofs.terms);
        let mut options = Vec::new();
        while !self.is_unknown(rest)
            && let Some([name, own, older]) = terms.bindings(rest).next()
        {
            options.push((3, Some([name, own])));
            rest = older;
        }
        options
            .extend(self.is_unknown(rest).then_some((if options.len() < 3 { 3 } else { 1 }, None)));
        let sort = lookup.condition.expect("a `lookup`").form.args[0];
        let bind =
            self.guide.grammar.forms(sort).find(|it| it.args.len() == 3).ok_or(Miss::Clash)?;
        // A newer binding may yet hide it.
        state.waiting.push((Constraint { is_last_check: true, ..lookup }, None));
        self.choose(&state, options, |this, state, binding| {
            this.unifying(state, |unifier| match binding {
                Some([name, own]) => {
                    unifier.unify(x, name).and_then(|()| unifier.unify(value, own))
                }
                None => {
                    let older = unifier.any_of(sort);
                    let longer = unifier.terms.make(bind, &[x, value, older]);
                    unifier.unify(rest, longer)
                }
            })
        })
    }
}
