//! Puts the tasks of a rule in an order in which each has its inputs.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Body;
use super::code::{Clause, Cond, Function, Head, Pat, Reason, TRUTH, Var};
use super::tasks::{Append, Column, Each, Effort, Not, Task};

pub type Known = BTreeSet<Var>;
type Plan = (Effort, Vec<Cond>);

/// Why tasks cannot be done.
pub enum Stuck {
    /// These are the tasks that are left.
    Unknown(Vec<Task>),
    /// A function would give something that depends on the order of a set.
    Order(String),
    /// A clause or a negated test would depend on how a context's binders are spelt.
    UnderBinders(String),
}

pub fn is_known(pat: &Pat, known: &Known) -> bool {
    pat.vars().iter().all(|var| known.contains(var))
}

fn can_run(conds: &[Cond], known: &Known) -> bool {
    let mut known = known.clone();
    conds.iter().all(|cond| {
        let has_inputs = cond.inputs.iter().all(|it| is_known(it, &known));
        known.extend(cond.vars());
        has_inputs
    })
}

impl Body<'_, '_> {
    /// The variables of a task that the rest of the rule shares.
    pub(super) fn shared(&self, task: &Task) -> Known {
        let of_all = |tasks: &[Task]| Known::from_iter(tasks.iter().flat_map(|it| self.shared(it)));
        match task {
            Task::Each(each) => {
                let members = each.columns.iter().flat_map(|it| it.member.vars());
                let inner = of_all(&each.tasks)
                    .into_iter()
                    .chain(members)
                    .filter(|it| !each.locals.contains(it));
                inner.chain(each.columns.iter().flat_map(|it| it.list.vars())).collect()
            }
            Task::Not(not) => {
                let own = task.vars();
                let is_elsewhere =
                    |var: &Var| self.uses[*var] > own.iter().filter(|&it| it == var).count();
                of_all(&not.tasks)
                    .into_iter()
                    .filter(is_elsewhere)
                    .chain(not.required.clone())
                    .collect()
            }
            _ => task.vars().into_iter().collect(),
        }
    }

    fn sorts(&self, vars: &Known) -> Vec<&'static str> {
        vars.iter().map(|&var| self.variables[var].sort).collect()
    }

    fn plan_append(
        &mut self,
        Append { sort, lists: [first, second, whole], span, spare, reason }: &Append,
    ) -> Vec<Plan> {
        let ([cuts, reversed], cut) =
            (spare.map(Pat::Var), Pat::group(vec![first.clone(), second.clone()]));
        let alike = self.families.iter().filter(|it| Some(&it.0.1) == span.as_ref());
        let guides = alike
            .map(|it| (Pat::Var(*it.1), self.variables[*it.1].sort))
            .chain([(first.clone(), *sort)]);
        let mut plans = vec![(
            Effort::Computing,
            vec![reason.library("append", &[sort], &[first, second], whole)],
        )];
        let placed =
            Reason { text: reason.text.replace(" among ", " at its place in "), ..reason.clone() };
        plans.extend(guides.map(|(guide, own)| {
            (
                Effort::Cutting,
                vec![placed.library("cut_like", &[sort, own], &[&guide, whole], &cut)],
            )
        }));
        let (pair, member) = (
            self.output.group_of(&[sort, sort]),
            Pat::group(vec![reversed.clone(), second.clone()]),
        );
        let trying = vec![
            reason.library("cuts", &[sort], &[whole, &Pat::nil()], &cuts),
            reason.primitive(
                "pick",
                &[self.output.sequence_of(pair), pair],
                &[&cuts],
                Some(&member),
            ),
            reason.library("reverse", &[sort], &[&reversed, &Pat::nil()], first),
        ];
        plans.push((Effort::Trying, trying));
        plans
    }

    /// A function that walks the lists that are known, and gives the others.
    fn plan_each(&mut self, each: &Each, known: &Known) -> Option<Plan> {
        let (mut given, mut sought): (Vec<&Column>, Vec<&Column>) =
            each.columns.iter().partition(|it| is_known(&it.list, known));
        let is_check = sought.is_empty();
        // To compare it with what it should be makes for a better message than to take it apart.
        if is_check && each.has_template && given.len() > 1 {
            sought.extend(given.pop());
        }
        let lists = Known::from_iter(each.columns.iter().flat_map(|it| it.list.vars()));
        let inner = Task::Each(Each {
            columns: each
                .columns
                .iter()
                .map(|it| Column { list: Pat::nil(), ..it.clone() })
                .collect(),
            ..each.clone()
        });
        let shared = self.shared(&inner);
        if given.is_empty() || !shared.is_subset(known) {
            return None;
        }
        let mut inside =
            Known::from_iter(given.iter().flat_map(|it| it.member.vars()).chain(shared.clone()));
        let waits = sought.iter().map(|it| Task::Wait(it.member.clone()));
        let mut later = self
            .schedule(each.tasks.iter().cloned().chain(waits).collect(), &mut inside, !is_check)
            .ok()?;
        // A clause goes by the first member that fits. In a rule, another might be the one that is meant.
        if !is_check && !self.is_clause && later.iter().any(Cond::picks) {
            return None;
        }
        let others = Vec::from_iter(shared.iter().map(|&var| Pat::Var(var)));
        let over = |columns: &[&Column], pat: fn(&Column) -> Pat| {
            Vec::from_iter(columns.iter().map(|it| pat(it)))
        };
        let [lists_of, nils, cells, rests]: [fn(&Column) -> Pat; 4] = [
            |it| it.list.clone(),
            |_| Pat::nil(),
            |it| Pat::cons(it.member.clone(), Pat::Var(it.rest)),
            |it| Pat::Var(it.rest),
        ];
        let call =
            |pat| ([over(&given, pat), others.clone()].concat(), Pat::group(over(&sought, pat)));
        let cond = |head, (inputs, output)| Cond {
            head,
            inputs,
            output: Some(output),
            reason: each.reason.clone(),
        };
        later.push(cond(Head::Itself, call(rests)));
        let clause = |(inputs, result), later| Clause { inputs, guards: Vec::new(), later, result };
        let function = Function {
            args: given.iter().map(|it| it.sort).chain(self.sorts(&shared)).collect(),
            result: self.output.group_of(&Vec::from_iter(sought.iter().map(|it| it.sort))),
            clauses: vec![clause(call(nils), Vec::new()), clause(call(cells), later)],
        };
        let builds =
            each.has_template && sought.len() == 1 && std::ptr::eq(sought[0], each.columns.last()?);
        let effort =
            if builds || lists.is_subset(known) { Effort::Computing } else { Effort::TakingApart };
        Some((effort, vec![cond(Head::Local(Rc::new(function)), call(lists_of))]))
    }

    /// A function with two clauses, of which the second is for when the tasks fail.
    fn plan_not(
        &mut self,
        task: &Task,
        Not { tasks, reason, .. }: &Not,
        known: &Known,
    ) -> Option<Plan> {
        let shared = Some(self.shared(task)).filter(|it| it.is_subset(known))?;
        let outer = std::mem::replace(&mut self.is_negated, true);
        let guards = self.schedule(tasks.clone(), &mut shared.clone(), false);
        self.is_negated = outer;
        let guards = guards.ok()?;
        if let [Cond { head: Head::Primitive(keyword, sorts), inputs, output, .. }] = &guards[..]
            && let Some(opposite) =
                [("equal", "differs"), ("free", "not_free")].into_iter().find(|it| it.0 == *keyword)
            && output.iter().all(|it| is_known(it, &shared))
        {
            let args = Vec::from_iter(inputs.iter().chain(output));
            return Some((
                Effort::Computing,
                vec![reason.primitive(opposite.1, sorts, &args, None)],
            ));
        }
        let inputs = Vec::from_iter(shared.iter().map(|&var| Pat::Var(var)));
        let clause =
            |guards, result| Clause { inputs: inputs.clone(), guards, later: Vec::new(), result };
        let clauses =
            vec![clause(guards, Pat::Made("no", Vec::new())), clause(Vec::new(), Pat::yes())];
        let head =
            Head::Local(Rc::new(Function { args: self.sorts(&shared), result: TRUTH, clauses }));
        Some((
            Effort::Computing,
            vec![Cond { head, inputs, output: Some(Pat::yes()), reason: reason.clone() }],
        ))
    }

    fn plan(&mut self, task: &Task, known: &Known) -> Option<Plan> {
        let plans = match task {
            Task::Ways(ways) => ways.clone(),
            Task::Wait(pat) => {
                return is_known(pat, known).then_some((Effort::Computing, Vec::new()));
            }
            Task::Append(append) => self.plan_append(append),
            Task::Each(each) => return self.plan_each(each, known),
            Task::Not(not) => return self.plan_not(task, not, known),
            Task::Optional(task) => {
                let conds = self.plan(task, known)?.1;
                let gives = conds.iter().flat_map(Cond::vars).any(|var| !known.contains(&var));
                return gives.then_some((Effort::LastResort, conds));
            }
        };
        plans.into_iter().filter(|plan| can_run(&plan.1, known)).min_by_key(|plan| plan.0)
    }

    /// A search does not know the result yet, so it is better to try the parts of something else.
    fn needs_result(&self, conds: &[Cond]) -> bool {
        let mut inputs = conds.iter().flat_map(|it| &it.inputs).flat_map(Pat::vars);
        inputs.any(|var| self.from_result.contains(&var))
    }

    /// Adds what the conditions compute to what is `known`. If `is_function`, a result depends on that.
    pub(super) fn schedule(
        &mut self,
        mut tasks: Vec<Task>,
        known: &mut Known,
        is_function: bool,
    ) -> Result<Vec<Cond>, Stuck> {
        let mut conds = Vec::new();
        while tasks.iter().any(|task| !matches!(task, Task::Optional(_))) {
            let mut best: Option<((Effort, bool), usize, Vec<Cond>)> = None;
            for (at, task) in tasks.iter().enumerate() {
                let Some((effort, own)) = self.plan(task, known) else { continue };
                let rank = (effort, effort >= Effort::Trying && self.needs_result(&own));
                if best.as_ref().is_none_or(|best| rank < best.0) {
                    best = Some((rank, at, own));
                }
                if effort == Effort::Computing {
                    break;
                }
            }
            let Some(((effort, _), at, own)) = best else { return Err(Stuck::Unknown(tasks)) };
            if is_function && effort == Effort::TryingUnordered {
                return Err(Stuck::Order(own[0].reason.text.clone()));
            } else if (self.is_clause || self.is_negated) && effort == Effort::TryingUnderBinders {
                return Err(Stuck::UnderBinders(own[0].reason.text.clone()));
            }
            tasks.remove(at);
            let new =
                Vec::from_iter(own.iter().flat_map(Cond::vars).filter(|it| known.insert(*it)));
            if self.needs_result(&own) {
                self.from_result.extend(new);
            }
            conds.extend(own);
        }
        Ok(conds)
    }
}
