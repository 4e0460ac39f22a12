//! Finds answers for the unknowns of a *pattern*: a meaning with a `?` for some of its outputs.
//!
//! One value of the expression must fit all of the pattern, so each value is tried in turn. Once it
//! is chosen, the parts of the pattern are independent, since no unknown is in two of them.

use reblessive::Stk;

use super::interpreter::{Interpreter, Question, Truth};
use super::meanings::ANYTHING;
use crate::notation::placeholder::is_unknown;
use crate::search::Proved;
use crate::search::unknowns::{Solution, has_unknown};
use crate::term::Term;

impl Interpreter<'_> {
    /// Whether some answers make the judgment hold. If so, they are added to `solution`.
    pub async fn solve(
        &mut self,
        stk: &mut Stk,
        goal @ [env, e, pattern]: Question,
        solution: &mut Solution,
        depth: u32,
    ) -> Proved<Truth> {
        if !self.meanings.distributes {
            return self.some_value_fits(stk, goal, solution, depth).await;
        }
        let (parts, mut truth) = (self.meanings.obligations(pattern)?, Truth::Yes);
        let before = solution.len();
        for &part in &parts {
            match self.some_value_fits(stk, [env, e, part], solution, depth).await? {
                Truth::No => return Ok(Truth::No),
                Truth::Unknown => truth = Truth::Unknown,
                Truth::Yes => {}
            }
        }
        let may_differ = parts.len() == 1 || self.meanings.proofs.intersections().on_any_expression;
        if may_differ || truth == Truth::Unknown {
            return Ok(truth);
        }
        // Only a `lam` can be given an intersection, so one value must have every part.
        solution.truncate(before);
        if self.some_value_fits(stk, goal, solution, depth).await? == Truth::Yes {
            return Ok(Truth::Yes);
        }
        self.has_passed_over_intersections = true;
        Ok(Truth::Unknown)
    }

    async fn some_value_fits(
        &mut self,
        stk: &mut Stk,
        [env, e, pattern]: Question,
        solution: &mut Solution,
        depth: u32,
    ) -> Proved<Truth> {
        let is_open = has_unknown(&mut self.meanings.proofs.terms, pattern);
        let demand = if is_open { ANYTHING } else { pattern };
        let (answers, before) = (self.ask(stk, [env, e, demand], depth).await?, solution.len());
        if !is_open && !answers.runs.is_empty() {
            return Ok(Truth::Yes);
        }
        let mut truth = if answers.is_complete { Truth::No } else { Truth::Unknown };
        for &run in answers.runs.iter() {
            let value = self.value(run);
            match stk.run(|stk| self.value_fits(stk, value, pattern, solution, depth)).await? {
                Truth::Yes => return Ok(Truth::Yes),
                Truth::Unknown => truth = Truth::Unknown,
                Truth::No => {}
            }
            solution.truncate(before);
        }
        Ok(truth)
    }

    async fn value_fits(
        &mut self,
        stk: &mut Stk,
        value: Term,
        pattern: Term,
        solution: &mut Solution,
        depth: u32,
    ) -> Proved<Truth> {
        if self.meanings.closure(value).is_none() {
            let fits = self.meanings.fits(stk, value, pattern, solution).await?;
            return Ok(if fits { Truth::Yes } else { Truth::No });
        }
        let mut truth = Truth::Yes;
        for part in self.meanings.obligations(pattern)? {
            let of_part = if let Some(body) = self.question_for(value, part) {
                self.some_value_fits(stk, body, solution, depth).await?
            } else if is_unknown(&self.meanings.proofs.terms, part) {
                solution.push((part, self.meanings.of_value(value)));
                Truth::Yes
            } else {
                self.has(stk, value, part, depth).await?
            };
            match of_part {
                Truth::No => return Ok(Truth::No),
                Truth::Unknown => truth = Truth::Unknown,
                Truth::Yes => {}
            }
        }
        Ok(truth)
    }
}
