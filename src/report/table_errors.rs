//! Explains why a table is not closed, or does not have what a step takes from it.

use super::step_errors::premises_phrase;
use super::{Explainer, Problem, codes};
use crate::kernel::{Place, Refusal, Rule, RuleError, StepId};

impl Explainer<'_> {
    pub(super) fn table_error(
        &mut self,
        step: StepId,
        (rule, premises): (&Rule, &[StepId]),
        error: RuleError,
    ) -> Problem {
        let name = rule.name;
        let (code, message, help) = match error {
            RuleError::NotClosed { rule, question, answer } => (
                &codes::NOT_CLOSED,
                format!(
                    "the table is not closed: `{rule}` could conclude `{}`, which is no answer to `{}`",
                    self.term(answer),
                    self.term(question)
                ),
                "list that answer, or give the rule's premises entries that rule it out",
            ),
            RuleError::ForeignName { answer, name } => (
                &codes::NOT_CLOSED,
                format!(
                    "the answer `{}` has `{}` free, and its question has not",
                    self.term(answer),
                    self.term(name)
                ),
                "any other name would do as well, so put a wildcard in its place",
            ),
            RuleError::NoEntry => (
                &codes::NO_ENTRY,
                format!("{} has no entry that says this", self.step_name(premises[0])),
                "it needs this very question, with these answers in this order, or for `not` with none",
            ),
            RuleError::PremiseCount { found, .. } => (
                &codes::PREMISE_COUNT,
                format!("`{name}` takes 1 premise, but is given {}", premises_phrase(found)),
                "it cites a step that concludes a `table`",
            ),
            RuleError::WrongJudgment(Place::Premise(at)) => (
                &codes::PREMISE,
                format!(
                    "premise {} of `{name}`, {}, does not fit",
                    at + 1,
                    self.step_name(premises[at])
                ),
                "`by_table` cites a `table`, and `closed` cites judgments of the system's own",
            ),
            RuleError::OutOfWork => return self.refusal(Refusal::OutOfWork(step)),
            _ => (
                &codes::CONCLUSION,
                format!("`{name}` cannot conclude this judgment"),
                "`closed` concludes a `table`, and `by_table` a `not` or an `only`",
            ),
        };
        let mut problem = self.at_step(step, code, &message, "this does not follow");
        problem.help.push(help.to_owned());
        problem
    }
}
