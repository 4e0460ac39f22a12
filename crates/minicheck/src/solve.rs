//! Runs the conditions of a rule or a clause in order, with their picks and their calls.

use crate::matching::Bindings;
use crate::system::Condition;
use crate::terms::{Term, Terms};
use crate::{MAX_NESTING, Refusal, Result, bail, ensure, text::try_map};

impl Terms<'_> {
    /// The outcome of the first attempt that is not `Invalid`, or else that of the very first.
    /// Every choice and every call comes through here, which bounds their depth and their work.
    pub fn first_of<T, U>(
        &mut self,
        options: impl IntoIterator<Item = T>,
        mut attempt: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<U> {
        ensure!(self.nesting < MAX_NESTING, Unchecked, "calls and choices are nested too deeply");
        let mut first = None;
        for option in options {
            self.spend(1)?;
            self.nesting += 1;
            let outcome = attempt(self, option);
            self.nesting -= 1;
            let Err(Refusal::Invalid(reason)) = outcome else { return outcome };
            first.get_or_insert(reason);
        }
        Err(Refusal::Invalid(first.unwrap_or_default()))
    }

    /// Extends `known` so that all the conditions hold.
    pub fn solve(&mut self, conditions: &[Condition], mut known: Bindings) -> Result<Bindings> {
        for (place, condition @ Condition { name, inputs, .. }) in conditions.iter().enumerate() {
            let inputs = try_map(inputs, |input| self.fill(input, &known))?;
            let mut ways = self.ways(condition, &inputs, known)?;
            if ways.len() > 1 {
                return self.first_of(ways, |this, it| this.solve(&conditions[place + 1..], it?));
            }
            let shown = || Vec::from_iter(inputs.iter().map(|it| self.show(*it))).join(", ");
            let Some(way) = ways.pop() else {
                bail!(Invalid, "the condition `{name}` fails for {}", shown())
            };
            known = way?;
        }
        Ok(known)
    }

    /// Each way in which a condition holds. One that is undecided counts only when its turn comes.
    fn ways(
        &mut self,
        it: &Condition,
        inputs: &[Term],
        known: Bindings,
    ) -> Result<Vec<Result<Bindings>>> {
        try_map(&self.results(it, inputs)?, |result| {
            let mut known = known.clone();
            let fits =
                it.output.as_ref().map_or(Ok(true), |it| self.matches(it, *result, &mut known));
            Ok(fits.map(|fits| fits.then_some(known)).transpose())
        })
        .map(|ways| ways.into_iter().flatten().collect())
    }

    /// What a condition computes. Only `pick` has several results. A test that holds has its
    /// first argument.
    pub fn results(&mut self, it: &Condition, inputs: &[Term]) -> Result<Vec<Term>> {
        self.spend(1)?;
        Ok(match it.name {
            _ if it.is_call => Vec::from_iter(self.call(it.name, inputs)?),
            _ if self.cautious
                && let Some(results) = self.foresee(it, inputs)? =>
            {
                results
            }
            "pick" => self.members(inputs[0])?,
            _ if it.output.is_some() => Vec::from_iter(self.compute(it.name, inputs, &it.sorts)?),
            _ => Vec::from_iter(self.test(it.name, inputs, &it.sorts)?.then_some(inputs[0])),
        })
    }

    /// The result of a function, unless it is undefined.
    fn call(&mut self, name: &str, inputs: &[Term]) -> Result<Option<Term>> {
        let Some(clauses) = self.system.functions.get(name) else {
            bail!(Unchecked, "the RULES lack a function `{name}`")
        };
        let key = (name.to_owned(), inputs.to_vec(), self.cautious);
        if let Some(known) = self.memo.called.get(&key) {
            return Ok(*known);
        }
        let result = self.first_of(clauses, |this, clause| {
            let mut known = Bindings::new();
            ensure!(this.all_match(&clause.inputs, inputs, &mut known)?, Invalid, "no match");
            let known = this.solve(&clause.guards, known)?;
            // The call has gone to this clause, so a failure from here on must not try the next.
            let known = unless_invalid(this.solve(&clause.wheres, known))?;
            known.map(|known| this.fill(&clause.result, &known)).transpose()
        });
        let result = unless_invalid(result)?.flatten();
        // Two calls must not share the wildcard for a hidden part, since it may be spelt two ways.
        if result.is_none_or(|it| !self.is_open(it)) {
            self.memo.called.insert(key, result);
        }
        Ok(result)
    }
}

pub fn unless_invalid<T>(outcome: Result<T>) -> Result<Option<T>> {
    if let Err(Refusal::Invalid(_)) = outcome { Ok(None) } else { outcome.map(Some) }
}
