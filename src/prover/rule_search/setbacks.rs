//! How far each subgoal has come, and so why the goal has no proof.

use foldhash::HashSet;

use super::attempt::Attempt;
use super::engine::Search;
use crate::kernel::{Judgment, Pattern, Range, Rule};
use crate::paper::placeholder;
use crate::prover::explanation::{Cause, Explanation, Need, Way};

#[derive(Clone, Copy)]
pub struct Setback {
    rule: &'static str,
    /// The attempt with the most is taken for the one that was meant.
    progress: (bool, usize),
    obstacle: Obstacle,
}

#[derive(Clone, Copy)]
enum Obstacle {
    /// The table of a premise.
    Premise(usize),
    Condition(Judgment),
}

/// Such a rule, as subsumption is, says little about why one judgment fails.
fn fits_anything(rule: &Rule) -> bool {
    let is_any = |part: &Pattern| matches!(part, Pattern::Meta(_, Range::Any));
    matches!(rule.conclusion, Pattern::Form(_, parts) if parts.iter().all(is_any))
}

impl Search<'_> {
    fn note(&mut self, attempt: &Attempt, progress: usize, obstacle: Obstacle) {
        let (Some(rule), Some(table)) = (attempt.rule, self.tables.get_mut(attempt.table)) else {
            return;
        };
        let progress = (!fits_anything(rule), progress);
        if table.furthest.is_none_or(|known| known.progress < progress) {
            table.furthest = Some(Setback { rule: rule.name, progress, obstacle });
        }
    }

    pub(super) fn note_premise(&mut self, attempt: &Attempt, table: usize) {
        self.note(attempt, 2 * attempt.proved + 1, Obstacle::Premise(table));
    }

    pub(super) fn note_condition(&mut self, attempt: &Attempt, condition: Judgment) {
        self.note(attempt, 2 * attempt.proved, Obstacle::Condition(condition));
    }

    /// With a `?` for each unknown.
    fn shown(&mut self, mut judgment: Judgment) -> Judgment {
        for arg in &mut judgment.args {
            self.unifier.reset(0);
            self.unifier.visits = 0;
            let shown = self.unifier.map(*arg, &mut |unifier, _, number, _| {
                Ok(placeholder::unknown(unifier.terms, number + 1))
            });
            *arg = shown.unwrap_or_else(|_| placeholder::unknown(self.unifier.terms, 0));
        }
        judgment
    }

    fn why_not(&mut self, rule: &'static str, condition: Judgment) -> Cause {
        let condition = self.shown(condition);
        let (terms, [first, x, third, ..]) = (&mut *self.unifier.terms, condition.args);
        match condition.form.keyword {
            "lookup" if terms.lookup(first, x).is_none() => Cause::Unbound(x),
            "substitutes" if terms.captures(first, x, third) == Ok(true) => {
                Cause::Captures { exp: first, x, value: third }
            }
            _ => Cause::Condition { rule, condition },
        }
    }

    /// The way down from the goal, through subgoals that have no answer.
    pub fn explanation(&mut self, goal: Judgment) -> Explanation {
        let (mut way, mut at, mut seen) = (Way::new(goal), 0, HashSet::default());
        let cause = loop {
            let Some(table) = self.tables.get(at).filter(|table| table.answers.is_empty()) else {
                break Cause::Unexplained;
            };
            let is_choice = table.fitting > 1;
            seen.insert(at);
            match table.furthest {
                None if table.fitting == 0 => break Cause::NoRule,
                Some(Setback { rule, obstacle: Obstacle::Condition(condition), .. }) => {
                    break self.why_not(rule, condition);
                }
                Some(Setback { rule, obstacle: Obstacle::Premise(next), .. })
                    if self.tables[next].answers.is_empty() =>
                {
                    if seen.contains(&next) {
                        break Cause::Circular {
                            rule,
                            premise: self.shown(self.tables[next].goal),
                        };
                    }
                    let need = if is_choice { Need::Choice(rule) } else { Need::Premise(rule) };
                    way.descend(need, self.tables[next].goal);
                    at = next;
                }
                _ => break Cause::Unexplained,
            }
        };
        way.judgments_mut().for_each(|judgment| *judgment = self.shown(*judgment));
        Explanation { way, cause, facts: Vec::new() }
    }
}
