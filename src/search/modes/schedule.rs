//! Puts a rule's premises and conditions in an order in which each has its inputs, as far as they can.

use super::{Arguments, Modes};
use crate::kernel::{Bindings, Condition, Pattern, Rule};
use crate::term::Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// The condition at this position, from its inputs.
    Condition(usize),
    /// An `equal`, from its right side to its left.
    Backwards(usize),
    /// The premise at this position, with these arguments given.
    Premise(usize, Arguments),
}

/// What the one who follows a schedule can do with a condition that lacks an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slack {
    None,
    /// It finds the arguments of a call, or an operand, from the rest.
    Narrowing,
}

pub struct Schedule {
    /// Each with the metavariables that are known before it, as bits.
    pub moves: Vec<(Move, u32)>,
    /// The first metavariable that is needed while it has no value.
    pub guessed: Option<usize>,
    /// Whether the conclusion is known in the end, with no condition left over.
    pub is_whole: bool,
}

/// Those of some arguments of a judgment.
pub fn metavariables(judgment: &Pattern, arguments: Arguments) -> u32 {
    let parts = judgment.parts().iter().enumerate().filter(|it| arguments >> it.0 & 1 == 1);
    parts.fold(0, |all, (_, part)| all | part.metavariables())
}

fn all_in(patterns: &[Pattern]) -> u32 {
    patterns.iter().fold(0, |all, pattern| all | pattern.metavariables())
}

/// Whether each metavariable in the inputs of a condition with these arguments is bound.
pub fn has_inputs(metas: &Bindings, condition: &Condition, parts: &[Pattern]) -> bool {
    let needed = all_in(&parts[..condition.inputs()]);
    let mut used = metas.0.iter().take((u32::BITS - needed.leading_zeros()) as usize).enumerate();
    used.all(|(meta, &value)| needed >> meta & 1 == 0 || value != Term::NONE)
}

/// The arguments of a judgment that pass a test.
fn arguments(judgment: &Pattern, test: impl Fn(&Pattern) -> bool) -> Arguments {
    judgment.parts().iter().rfold(0, |all, part| all << 1 | u8::from(test(part)))
}

struct Planner<'m> {
    modes: &'m Modes,
    rule: &'static Rule,
    known: u32,
    conditions: Vec<usize>,
    premises: Vec<usize>,
}

impl Planner<'_> {
    fn inputs(&self, premise: &Pattern) -> Arguments {
        let Pattern::Form(form, _) = premise else { unreachable!("a judgment") };
        self.modes.get(form).inputs
    }

    /// What must be known before the premise can be asked.
    fn needs(&self, at: usize) -> u32 {
        let premise = &self.rule.premises[at];
        let own = metavariables(premise, self.inputs(premise));
        match self.rule.sequences.iter().find(|it| it.premise == at) {
            Some(it) => own & !it.element.metavariables() | 1 << it.list,
            None => own,
        }
    }

    fn condition(&mut self) -> Option<Move> {
        let known = self.known;
        let (place, next) = self.conditions.iter().enumerate().find_map(|(place, &at)| {
            let (condition, parts) = self.rule.conditions[at];
            let (inputs, output) = parts.split_at(condition.inputs());
            if all_in(inputs) & !known == 0 {
                return Some((place, Move::Condition(at)));
            }
            let is_reversible = condition.form.keyword == "equal" && all_in(output) & !known == 0;
            is_reversible.then_some((place, Move::Backwards(at)))
        })?;
        self.known |= all_in(self.rule.conditions[self.conditions.remove(place)].1);
        Some(next)
    }

    /// Takes a call or a sum to give all its arguments, if something of it is known.
    fn narrow(&mut self) -> bool {
        let found = self.conditions.iter().position(|&at| {
            let (condition, parts) = self.rule.conditions[at];
            let is_known = |part: &Pattern| part.metavariables() & !self.known == 0;
            match condition.form.keyword {
                "call" => all_in(parts) & self.known != 0,
                "computes" => {
                    let is_linear = |it: &Pattern| matches!(*it, Pattern::Constant(op) if matches!(op.built_in_name(), Some("+" | "-")));
                    is_linear(&parts[0]) && parts.iter().filter(|it| !is_known(it)).count() == 1
                }
                _ => false,
            }
        });
        found
            .map(|place| {
                self.known |= all_in(self.rule.conditions[self.conditions.remove(place)].1)
            })
            .is_some()
    }

    /// A result that is written out, as in `e ⇓ 0`, is matched afterwards. Rules that differ only
    /// there then ask one question.
    fn premise(&mut self, place: usize) -> Move {
        let at = self.premises.remove(place);
        let premise = &self.rule.premises[at];
        let known = arguments(premise, |part| part.metavariables() & !self.known == 0);
        let needs_all = self.modes.1.iter().any(|form| premise.has_form(form));
        let passed_on = arguments(premise, |part| needs_all || matches!(part, Pattern::Meta(..)));
        self.known |= premise.metavariables() | self.needs(at);
        Move::Premise(at, known & (self.inputs(premise) | passed_on))
    }

    /// The place of the premise that has the most to go on, for when none has its inputs.
    fn most_constrained(&self) -> Option<usize> {
        let open = |&(_, &at): &(usize, &usize)| {
            let premise = &self.rule.premises[at];
            let is_bare = |part: &Pattern| matches!(*part, Pattern::Meta(meta, _) if self.known >> meta & 1 == 0);
            let is_known = |part: &Pattern| part.metavariables() & self.known != 0;
            let (bare, inputs) = (arguments(premise, is_bare), self.inputs(premise));
            let has_nothing = bare == arguments(premise, |_| true) || premise.denied().is_some();
            (has_nothing, arguments(premise, is_known) == 0, (bare & inputs).count_ones())
        };
        self.premises.iter().enumerate().min_by_key(open).map(|it| it.0)
    }
}

impl Modes {
    /// For when these metavariables are `known`. Of the premises that have their inputs, it takes
    /// the first.
    pub fn schedule(&self, rule: &'static Rule, known: u32, slack: Slack) -> Schedule {
        let conditions = (0..rule.conditions.len()).collect();
        let premises = (0..rule.premises.len()).collect();
        let mut planner = Planner { modes: self, rule, known, conditions, premises };
        let (mut moves, mut lacking) = (Vec::new(), 0);
        loop {
            let before = planner.known;
            let ready = planner.premises.iter().position(|&at| planner.needs(at) & !before == 0);
            if let Some(condition) = planner.condition() {
                moves.push((condition, before));
            } else if let Some(place) = ready {
                moves.push((planner.premise(place), before));
            } else if slack == Slack::Narrowing && planner.narrow() {
            } else if let Some(place) = planner.most_constrained() {
                let needed = planner.needs(planner.premises[place]) & !before;
                lacking = if lacking == 0 { needed } else { lacking };
                moves.push((planner.premise(place), before));
            } else {
                break;
            }
        }
        let waiting = planner.conditions.iter().map(|&at| all_in(rule.conditions[at].1));
        let left =
            waiting.fold(rule.conclusion.metavariables(), |all, it| all | it) & !planner.known;
        let guessed = [lacking, left].into_iter().find(|&it| it != 0);
        Schedule {
            moves,
            guessed: guessed.map(|it| it.trailing_zeros() as usize),
            is_whole: left == 0,
        }
    }
}
