//! Asks for a subgoal, and passes each of its answers to the attempts that wait for it.

use super::agenda::LAST_LEVEL;
use super::attempt::{Constraint, Renumbering, RuleAttempt};
use super::engine::{Search, Task};
use super::escapes::ESCAPE;
use super::sequences::sequence_at;
use super::tables::{Answer, Link, Table};
use super::unifier::Fits;
use super::unknowns::as_unknown;
use crate::kernel::{Judgment, Pattern, Range, Rule};

const TABLE_WEIGHT: u64 = 9;
/// How many levels later than the other rules a lemma is tried.
const LEMMA_DELAY: u32 = 3;

/// The premise at this position, which an attempt waits for.
fn premise_at(rule: &'static Rule, position: usize) -> &'static Pattern {
    let repeated = rule.repeated.map(|repeated| &repeated.premise);
    rule.premises.get(position).or(repeated).expect("it waits for one")
}

impl Search<'_> {
    /// Whether a subgoal with so many unknowns belongs a level deeper. It does if the rule is one
    /// of several, asks for its own judgment, and either is selected by nothing that the goal has
    /// or adds unknowns. Such rules, as eliminations are, would make a level endless.
    fn is_speculative(&self, attempt: &RuleAttempt, subgoal: &Judgment, unknowns: usize) -> bool {
        let (Some(rule), Some(table)) = (attempt.rule, self.tables.get(attempt.table)) else {
            return false;
        };
        let is_selected = rule.conclusion.parts().iter().zip(table.goal.args).any(|(part, arg)| {
            !matches!(part, Pattern::Meta(_, Range::Any))
                && as_unknown(self.unifier.terms, arg).is_none()
        });
        table.fitting > 1
            && subgoal.form == table.goal.form
            && (!is_selected || unknowns > table.unknowns)
    }

    /// Lets the attempt wait for each answer to the subgoal, which is started if it is new.
    pub(super) fn ask(&mut self, attempt: RuleAttempt, subgoal: Judgment) -> Fits {
        let mut renumbering = Renumbering::default();
        let goal = renumbering.judgment(&mut self.unifier, subgoal)?;
        let is_deeper = self.is_speculative(&attempt, &goal, renumbering.new.len());
        let (next, level) = (self.tables.len(), attempt.level + u32::from(is_deeper));
        let table = *self.by_goal.entry(goal).or_insert(next);
        if table == next {
            self.tables.push(Table::new(goal, renumbering.new.len()));
            self.burnt += TABLE_WEIGHT;
        }
        // If it was first asked by something less urgent, it is searched again at this level.
        if level.min(LAST_LEVEL) < self.tables[table].level && !self.tables[table].is_done {
            self.tables[table].level = level.min(LAST_LEVEL);
            self.agenda.add(level, Task::Start { table, lemmas: false, level });
            if self.unifier.memory.rules.contains_key(&(goal.form, true)) {
                let level = level + LEMMA_DELAY;
                self.agenda.add(level, Task::Start { table, lemmas: true, level });
            }
        }
        self.note_premise(&attempt, table);
        let place = self.waiting.len();
        for &answer in &self.tables[table].answers {
            let level = attempt.level + self.answers[answer].level;
            self.agenda.add(level, Task::Resume { attempt: place, answer });
        }
        self.tables[table].waiting.push(place);
        self.burnt += self.waiting.push_mut(attempt.park()).weight();
        Ok(())
    }

    pub(super) fn resume(&mut self, attempt: usize, answer: usize) -> Fits {
        if self.is_needless(self.waiting[attempt].table) {
            return Ok(());
        }
        let (mut attempt, given, unifier) =
            (self.waiting[attempt].take_up(), &self.answers[answer], &mut self.unifier);
        unifier.reset(attempt.unknowns);
        let first = attempt.instances.len();
        for &own in &given.unknowns.new {
            let (_, kind) = as_unknown(unifier.terms, own).expect("an unknown");
            attempt.instances.push(unifier.fresh(kind));
        }
        let fresh = &attempt.instances[first..];
        let args = unifier.with_values(given.judgment.args, fresh)?;
        for constraint in &given.constraints {
            let args = unifier.with_values(constraint.args, fresh)?;
            attempt.constraints.push(Constraint { args, source: None, ..*constraint });
        }
        let position = unifier.memory.orders.next(&attempt);
        if let Some(rule) = attempt.rule {
            let premise = premise_at(rule, position);
            let args = unifier.by_convention(rule, premise, args, &attempt.metas.0)?;
            unifier.fit_all(rule, &mut attempt.metas, premise.parts(), &args)?;
        }
        let is_done = attempt.rule.is_none_or(|rule| sequence_at(rule, position).is_none());
        let before = attempt.last.replace(self.links.len());
        self.links.push(Link { answer, position, before });
        (attempt.proved, attempt.level) =
            (attempt.proved + usize::from(is_done), attempt.level + given.level);
        self.advance(attempt)
    }

    pub(super) fn conclude(&mut self, mut attempt: RuleAttempt, rule: &'static Rule) -> Fits {
        if self.one_step.is_some() {
            return self.finish_step(attempt);
        }
        let conclusion = self.instance(&mut attempt, rule, &rule.conclusion)?;
        if self.tables[attempt.table].unknowns > 0 && !self.unifier.escaping(rule).is_empty() {
            self.passed_over = Some(ESCAPE);
        }
        let mut unknowns = Renumbering::default();
        let judgment = unknowns.judgment(&mut self.unifier, conclusion)?;
        if self.choose_least_collection(&attempt, &unknowns.old)?
            || self.try_each_entry(&attempt)?
            || self.try_few(&attempt, &unknowns.old)?
        {
            return Ok(());
        }
        self.guess_occurrences(&attempt)?;
        self.burnt += 1;
        let mut constraints = attempt.constraints;
        for constraint in &mut constraints {
            constraint.args = unknowns.args(&mut self.unifier, constraint.args)?;
        }
        if let Some(&first) = self.tables[attempt.table].answers.first()
            && ((self.answers[first].judgment, &self.answers[first].constraints)
                == (judgment, &constraints)
                || !self.later_answers.insert((attempt.table, judgment.args, constraints.clone())))
        {
            return Ok(());
        }
        let RuleAttempt { table, last, mut instances, .. } = attempt;
        constraints.shrink_to_fit();
        instances.shrink_to_fit();
        if !self.tables[table].answers.is_empty() {
            self.burnt += 3 + 2 * constraints.len() as u64;
        }
        self.add_answer(
            table,
            Answer { judgment, constraints, rule, unknowns, last, instances, level: 0 },
        );
        Ok(())
    }

    pub(super) fn add_answer(&mut self, table: usize, mut answer: Answer) {
        let (table, place) = (&mut self.tables[table], self.answers.len());
        answer.level = table.delay_for(&answer);
        table.answers.push(place);
        table.is_done = answer.judgment == table.goal && answer.constraints.is_empty();
        self.burnt += answer.weight();
        for &waiting in &table.waiting {
            let level = answer.level + self.waiting[waiting].level;
            self.agenda.add(level, Task::Resume { attempt: waiting, answer: place });
        }
        self.answers.push(answer);
    }
}
