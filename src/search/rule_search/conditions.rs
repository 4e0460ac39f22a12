//! Tests side conditions as soon as enough is known of their arguments.

use super::attempt::{Constraint, RuleAttempt};
use super::engine::{Search, VISITS_PER_FUEL};
use super::unifier::{Fits, Miss, Unifier, require};
use super::unknowns::{COLLECTION, as_unknown};
use crate::kernel::{Condition, Rule, Test};
use crate::search::modes::has_inputs;
use crate::search::unknowns::children;
use crate::term::Term;

/// What has become of a constraint.
pub enum Progress {
    Met,
    Waits,
    /// It is met if this term is one of those.
    Choice(Term, Vec<Term>),
    /// It is met if these are.
    Becomes(Vec<Constraint>),
}

impl Unifier<'_> {
    /// Whether no unknown of the term can ever have the name, or bind it.
    fn is_settled_for(&mut self, name: Term, term: Term) -> Fits<bool> {
        Ok(self.unknowns(term)?.into_iter().all(|unknown| {
            let (_, kind) = as_unknown(self.terms, unknown).expect("an unknown");
            !self.memory.may_hold_name(self.system, kind, name.space())
        }))
    }

    fn is_surely_free(&mut self, x: Term, term: Term) -> Fits<bool> {
        if !self.terms.is_free(x, term)? {
            return Ok(false);
        }
        let Some(node) = self.terms.node(term).filter(|_| self.is_open(term)) else {
            return Ok(true);
        };
        let is_plain = node.form.law.is_none() && node.form.binds.is_none();
        let parts = children(self.terms, term).into_iter().filter(|_| is_plain);
        self.deeper(|this| {
            parts.into_iter().try_fold(false, |is_so, it| Ok(is_so || this.is_surely_free(x, it)?))
        })
    }
}

impl Search<'_> {
    /// Turns those of the rule's conditions whose inputs are bound, or else `all`, into constraints.
    pub(super) fn take_up(&mut self, attempt: &mut RuleAttempt, rule: &Rule, all: bool) -> Fits {
        // A call can also give its arguments from its result, so in the core none waits for its inputs.
        let is_core = self.unifier.system.core.is_some();
        if is_core && attempt.taken_up != 0 {
            return Ok(());
        }
        for (at, &(condition, parts)) in rule.conditions.iter().enumerate() {
            // Those past the last bit wait for the end.
            let bit = u32::try_from(at).ok().and_then(|at| 1_u64.checked_shl(at)).unwrap_or(0);
            let is_ready = bit != 0 && has_inputs(&attempt.metas, condition, parts);
            if attempt.taken_up & bit == 0 && (is_ready || all || is_core) {
                attempt.taken_up |= bit;
                let args = self.unifier.build_all(rule, &mut attempt.metas, parts)?;
                attempt.constraints.push(Constraint {
                    condition: Some(condition),
                    args,
                    is_last_check: false,
                    source: at.try_into().ok(),
                });
            }
        }
        attempt.update(&mut self.unifier)
    }

    /// Meets every constraint that can be met. False if the attempt has split into several.
    pub(super) fn propagate(&mut self, attempt: &mut RuleAttempt) -> Fits<bool> {
        let mut at = 0;
        while let Some(&constraint) = attempt.constraints.get(at) {
            self.unifier.visits += 1;
            let earlier = &attempt.constraints[..at];
            let progress = match self.merge_results(earlier, &constraint) {
                Ok(false) if !earlier.contains(&constraint) => self.try_to_meet(constraint),
                merged => merged.map(|_| Progress::Met),
            };
            if let Err(Miss::Clash) = progress {
                self.note_constraint(attempt, &constraint);
            }
            match progress? {
                Progress::Waits => at += 1,
                Progress::Met => {
                    attempt.constraints.remove(at);
                    at = if self.unifier.news > 0 { 0 } else { at };
                    attempt.update(&mut self.unifier)?;
                }
                Progress::Becomes(others) => {
                    attempt.constraints.splice(at..=at, others);
                    attempt.update(&mut self.unifier)?;
                    self.burnt += std::mem::take(&mut self.unifier.visits) / VISITS_PER_FUEL;
                    at = 0;
                }
                Progress::Choice(term, values) => {
                    attempt.constraints.remove(at);
                    let before = self.agenda.added;
                    values.into_iter().try_for_each(|it| self.branch(attempt, term, 0, |_| it))?;
                    if self.agenda.added == before {
                        self.note_constraint(attempt, &constraint);
                    }
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn test(&mut self, condition: &Condition, args: [Term; 6]) -> Fits<Progress> {
        // Each condition of a rule can double the size of a term.
        if self.is_out_of_fuel() {
            return Err(Miss::TooLarge);
        }
        let is_met = match condition.primitive.test {
            Test::Predicate(_) | Test::AsWritten(_) => condition.holds(self.unifier.terms, args)?,
            Test::Choice => return self.pick(args[0], args[1]),
            Test::Function(compute) => {
                match self.within_fuel(|terms| compute(terms, &args, condition))? {
                    Some(result) => {
                        self.unifier.unify(args[condition.inputs()], result).map(|()| true)?
                    }
                    None => false,
                }
            }
        };
        require(is_met || self.excuses(condition, args)?).map(|()| Progress::Met)
    }

    /// Notes why a condition is undefined. True if the search is to go on in spite of that.
    fn excuses(&mut self, condition: &Condition, [a, b, c, ..]: [Term; 6]) -> Fits<bool> {
        match condition.form.keyword {
            "computes" if a.is_declared_operator() => self.missing_points.push([a, b, c]),
            "substitutes" | "uncaptured" if self.unifier.terms.captures(a, b, c)? => {
                self.capture.get_or_insert([a, b, c]);
                return Ok(self.overlooks_captures);
            }
            _ => {}
        }
        Ok(false)
    }

    pub(super) fn try_to_meet(&mut self, constraint: Constraint) -> Fits<Progress> {
        let (args @ [first, second, ..], unifier) = (constraint.args, &mut self.unifier);
        let is_known = !constraint.inputs().iter().any(|&input| unifier.is_open(input));
        let [first_set, second_set] = [first, second].map(|it| unifier.terms.set_of(it));
        let [is_first_shaped, is_second_shaped] =
            [first, second].map(|it| as_unknown(unifier.terms, it).is_none());
        // For these, the kernel's answer stays right whatever the unknowns inside become.
        let is_shaped_enough = match constraint.keyword() {
            "equal" | "singleton" => true,
            "inserts" => is_second_shaped,
            "unites" => is_first_shaped && is_second_shaped,
            "empty" => is_first_shaped,
            "functional" => first_set.is_some_and(|set| unifier.terms.halves(set).is_none()),
            "differs" => first == second,
            _ => false,
        };
        match (constraint.condition, constraint.keyword()) {
            (_, "denied") if is_known => self.test_denial(first).map(|()| Progress::Met),
            (Some(condition), _) if is_known || is_shaped_enough => self.test(condition, args),
            _ if constraint.is_last_check => Ok(Progress::Waits),
            (Some(condition), "call") => self.narrow(constraint, condition),
            (_, "computes") => unifier.solve(args),
            // What is free in a part that is known stays so, unless an unknown is to bind it.
            (_, "not_free" | "avoids")
                if first.is_variable() && unifier.is_surely_free(first, second)? =>
            {
                Err(Miss::Clash)
            }
            (Some(condition), "avoids")
                if first.is_name()
                    && unifier.is_settled_for(first, second)?
                    && condition.holds(unifier.terms, args)? =>
            {
                Ok(Progress::Met)
            }
            (_, "pick") => self.pick(first, second),
            (_, "alike") => match unifier.aligned(first, second)? {
                Some([a, b]) => unifier.unify_parts(a, b).map(|()| Progress::Met),
                None => Ok(Progress::Waits),
            },
            (_, "substitutes")
                if second.is_variable() && !self.overlooks_captures && !unifier.is_open(first) =>
            {
                unifier.substitute_early(constraint).map(|rest| Progress::Becomes(vec![rest]))
            }
            (_, "member") if is_second_shaped => {
                let set = second_set.ok_or(Miss::Clash)?;
                if unifier.terms.contains(set, first) {
                    return Ok(Progress::Met);
                }
                let elements = Vec::from_iter(unifier.terms.elements(set));
                self.burnt += elements.len() as u64 / 16;
                Ok(Progress::Choice(first, elements))
            }
            (_, "subset") if is_first_shaped => {
                let whole = unifier.restrict(second, COLLECTION)?;
                let elements = unifier.terms.elements(first_set.ok_or(Miss::Clash)?);
                unifier.deferred.extend(elements.map(|element| Constraint::member(element, whole)));
                Ok(Progress::Met)
            }
            (_, keyword @ ("lookup" | "unbound")) if !unifier.is_open(second) => {
                match (self.look_up(first, second), keyword) {
                    (None, _) => Ok(Progress::Waits),
                    (Some(Some(value)), "lookup") => {
                        self.unifier.unify(args[2], value).map(|()| Progress::Met)
                    }
                    (Some(value), _) => {
                        require(keyword == "unbound" && value.is_none()).map(|()| Progress::Met)
                    }
                }
            }
            _ => Ok(Progress::Waits),
        }
    }

    /// Two constraints that compute the same of the same inputs have one result. True if that is news.
    fn merge_results(&mut self, earlier: &[Constraint], own: &Constraint) -> Fits<bool> {
        let Some(condition) =
            own.condition.filter(|it| matches!(it.primitive.test, Test::Function(_)))
        else {
            return Ok(false);
        };
        let is_twin = |it: &&Constraint| {
            it.inputs() == own.inputs()
                && it.is_last_check == own.is_last_check
                && it.condition.is_some_and(|its| {
                    std::ptr::eq(its.primitive, condition.primitive)
                        && its.function == condition.function
                        && its.form.args == condition.form.args
                })
        };
        let (twin, result) =
            (earlier.iter().find(is_twin).filter(|_| own.keyword() != "fresh"), condition.inputs());
        twin.map_or(Ok(false), |twin| {
            self.unifier.unify(twin.args[result], own.args[result]).map(|()| true)
        })
    }

    /// `None` if an unknown name or tail comes before the answer.
    fn look_up(&mut self, mut env: Term, x: Term) -> Option<Option<Term>> {
        let unifier = &mut self.unifier;
        while unifier.is_open(env) {
            unifier.visits += 1;
            let is_binding = as_unknown(unifier.terms, env).is_none();
            let [name, value, rest] = unifier.terms.node(env).filter(|_| is_binding)?.args;
            if name == x {
                return Some(Some(value));
            }
            env = name.is_variable().then_some(rest)?;
        }
        Some(unifier.terms.lookup(env, x))
    }
}
