//! How far each subgoal has come, and so why the goal has no proof.

use foldhash::HashSet;

use super::Freedom;
use super::attempt::{Constraint, RuleAttempt};
use super::engine::Search;
use super::unknowns::as_unknown;
use crate::kernel::{Bindings, Judgment, Pattern, Range, Rule, Test};
use crate::notation::placeholder;
use crate::notation::written::{Purpose, WrittenRule};
use crate::search::explanation::{Cause, Explanation, Need, Way};
use crate::search::refutation::goal_of;
use crate::term::Term;

#[derive(Clone, Copy)]
pub struct Setback {
    rule: &'static Rule,
    /// The attempt with the most is taken for the one that was meant.
    progress: (bool, usize, Reach),
    obstacle: Obstacle,
    /// Whether another attempt came as far, and needed something else.
    has_rival: bool,
}

/// How near an attempt has come to its next premise.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// A term has not had the shape or the subsort that the rule is for.
    Misfit,
    /// No rule has the shape of the premise.
    Hopeless,
    Condition,
    Premise,
}

#[derive(Clone, Copy, PartialEq)]
enum Obstacle {
    /// The table of a premise.
    Premise(usize),
    Condition(Judgment),
    /// A place among the snapshots.
    Compiled(usize),
    /// A condition of the core that a premise has left open.
    Inherited,
}

/// The position of a condition, and the metavariables of its rule when it failed.
pub type Snapshot = (usize, Bindings);

/// Such a rule, as subsumption is, says little about why one judgment fails.
pub fn fits_anything(rule: &Rule) -> bool {
    let is_any = |part: &Pattern| matches!(part, Pattern::Meta(_, Range::Any));
    matches!(rule.conclusion, Pattern::Form(_, parts) if parts.iter().all(is_any))
}

impl Setback {
    /// Whether the rule only rearranges what others conclude, as transitivity and subsumption do.
    /// That it leads back to its goal is then to be expected, and no sign of an endless run.
    fn is_structural(&self) -> bool {
        let Setback { rule, progress: (_, proved, _), .. } = *self;
        let is_alike =
            |it: &Pattern| matches!(*it, Pattern::Form(form, _) if form == rule.concludes());
        fits_anything(rule) && (proved == 0 || rule.premises.iter().all(is_alike))
    }
}

impl Search<'_> {
    fn note(&mut self, attempt: &RuleAttempt, reach: Reach, obstacle: Obstacle) {
        let (Some(rule), Some(table)) = (attempt.rule, self.tables.get_mut(attempt.table)) else {
            return;
        };
        let progress = (!fits_anything(rule), attempt.proved, reach);
        match &mut table.furthest {
            Some(known) if known.progress > progress => {}
            Some(known) if known.progress == progress => {
                known.has_rival |= known.obstacle != obstacle;
                // A rule that has passed more of its conditions is nearer to what was meant.
                if let (Obstacle::Compiled(old), Obstacle::Compiled(new)) =
                    (known.obstacle, obstacle)
                    && self.snapshots[old].0 < self.snapshots[new].0
                {
                    (known.rule, known.obstacle) = (rule, obstacle);
                }
            }
            furthest => *furthest = Some(Setback { rule, progress, obstacle, has_rival: false }),
        }
    }

    pub(super) fn note_premise(&mut self, attempt: &RuleAttempt, table: usize) {
        let (goal, terms) = (&self.tables[table].goal, &*self.unifier.terms);
        let may_fit = |rule: &&Rule| {
            rule.conclusion.parts().iter().zip(goal.args).all(|(part, arg)| match *part {
                Pattern::Form(form, _) => {
                    terms.args(arg, form).is_some() || as_unknown(terms, arg).is_some()
                }
                _ => true,
            })
        };
        let has_rivals = self.tables.get(attempt.table).is_some_and(|it| it.fitting > 1);
        let rules =
            has_rivals.then(|| self.unifier.memory.rules.get(&(goal.form, false))).flatten();
        let is_hopeless = rules.is_some_and(|rules| !rules.iter().any(may_fit));
        let reach = if is_hopeless { Reach::Hopeless } else { Reach::Premise };
        self.note(attempt, reach, Obstacle::Premise(table));
    }

    pub(super) fn note_constraint(&mut self, attempt: &RuleAttempt, constraint: &Constraint) {
        let (Some(condition), Some(rule)) = (constraint.condition, attempt.rule) else { return };
        let (written, source) =
            (WrittenRule::of(self.unifier.system, rule), constraint.source.map(usize::from));
        let obstacle = match source
            .filter(|&at| written.is_some_and(|it| it.origin(rule, at).is_some()))
        {
            Some(at) => {
                self.snapshots.push((at, attempt.metas));
                Obstacle::Compiled(self.snapshots.len() - 1)
            }
            None if source.is_none()
                && written.is_some()
                && !matches!(constraint.keyword(), "alike" | "denied")
                || condition.is_call() =>
            {
                Obstacle::Inherited
            }
            None => Obstacle::Condition(Judgment { form: &condition.form, args: constraint.args }),
        };
        let origin = source.and_then(|at| written?.origin(rule, at));
        let is_misfit = obstacle == Obstacle::Inherited
            || origin.is_some_and(|it| matches!(it.purpose, Purpose::Subsort(_) | Purpose::Shape));
        self.note(attempt, if is_misfit { Reach::Misfit } else { Reach::Condition }, obstacle);
        if self
            .tables
            .get(attempt.table)
            .and_then(|it| it.furthest)
            .is_none_or(|it| it.obstacle != obstacle)
        {
            self.snapshots.truncate(if let Obstacle::Compiled(at) = obstacle {
                at
            } else {
                usize::MAX
            });
        }
    }

    fn why_not_compiled(
        &mut self,
        rule: &'static Rule,
        (condition, mut bindings): Snapshot,
    ) -> Cause {
        let (kind, parts) = rule.conditions[condition];
        let given = bindings.instantiate_all(self.unifier.terms, &parts[..kind.inputs()]);
        let computed = match kind.primitive.test {
            Test::Function(compute) if !given.iter().any(|&it| self.unifier.is_open(it)) => {
                self.within_fuel(|terms| compute(terms, &given, kind)).ok().flatten()
            }
            _ => None,
        };
        for meta in &mut bindings.0 {
            *meta = self.shown(Judgment::new(rule.concludes(), &[*meta])).args[0];
        }
        let rule = self.unifier.system.rules.element_offset(rule).expect("one of its rules");
        Cause::Compiled { rule, condition, bindings: Box::new(bindings), computed }
    }

    /// With a `?` for each unknown. Where one stands twice, they are numbered.
    fn shown(&mut self, mut judgment: Judgment) -> Judgment {
        self.unifier.visits = 0;
        let all = Vec::from_iter(
            judgment.args().iter().flat_map(|&it| self.unifier.unknowns(it)).flatten(),
        );
        let has_repetition = HashSet::from_iter(&all).len() < all.len();
        for arg in &mut judgment.args {
            self.unifier.reset(0);
            self.unifier.visits = 0;
            let shown = self.unifier.map(*arg, &mut |unifier, _, number, kind| {
                let mark = match unifier.freedom(kind) {
                    _ if has_repetition => (number + 1).to_string(),
                    Freedom::Number => placeholder::NUMBER.to_owned(),
                    _ => String::new(),
                };
                Ok(placeholder::marked_unknown(unifier.terms, &mark, number + 1))
            });
            *arg = shown.unwrap_or_else(|_| placeholder::unknown(self.unifier.terms, 0));
        }
        judgment
    }

    fn why_not(&mut self, rule: &'static str, condition: Judgment) -> Cause {
        let (system, question) = (self.unifier.system, condition.args[0]);
        if condition.form.keyword == "denied"
            && let Ok(judgment) = goal_of(system, self.unifier.terms, question)
        {
            let holds = self.unifier.memory.derivable.contains_key(&question);
            return Cause::Denied { rule, judgment, holds };
        }
        let condition = self.shown(condition);
        let (terms, [first, x, third, ..]) = (&mut *self.unifier.terms, condition.args);
        match condition.form.keyword {
            "lookup" if terms.lookup(first, x).is_none() => Cause::Unbound(x),
            "substitutes" | "uncaptured" if terms.captures(first, x, third) == Ok(true) => {
                Cause::Captures { exp: first, x, value: third }
            }
            "substitutes" if terms.subst(first, x, third) == Ok(Term::NONE) => {
                Cause::IllSorted { exp: first, x, value: third }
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
            let is_choice = table.fitting > 1 || table.furthest.is_some_and(|it| it.has_rival);
            seen.insert(at);
            match table.furthest {
                None if table.fitting == 0 => break Cause::NoRule,
                Some(Setback { rule, obstacle: Obstacle::Condition(condition), .. }) => {
                    break self.why_not(rule.name, condition);
                }
                Some(Setback { rule, obstacle: Obstacle::Compiled(at), .. }) => {
                    break self.why_not_compiled(rule, self.snapshots[at]);
                }
                Some(setback @ Setback { obstacle: Obstacle::Premise(next), .. })
                    if self.tables[next].answers.is_empty() =>
                {
                    let rule = setback.rule.name;
                    if seen.contains(&next) && setback.is_structural() {
                        break Cause::NoRule;
                    } else if seen.contains(&next) {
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
