//! The moves of a run: into a call, through a rule, back to a choice, and out again.

use std::ops::Range;

use super::super::engine::WORK_PER_FUEL;
use super::super::renaming::binders;
use super::super::unifier::Miss;
use super::plans::{Plan, Step};
use super::stacks::{Call, Frame, Others, Setback, height};
use super::{Run, Runner, Stop};
use crate::kernel::{Bindings, Judgment, Pattern, Place, Rule, RuleError};
use crate::search::Proof;
use crate::search::explanation::Need;
use crate::term::{Shape, Term};

/// A call with more is left to the search, which need not find them all.
const MAX_ANSWERS: usize = 64;
/// How many of its first premises a call remembers for its later rules.
const MAX_ASKED: usize = 12;
/// The search can explain a failure that took fewer calls, and it does not pay to keep a quicker answer.
const SHORT_FAILURE: u32 = 500;
const QUICK_ANSWER: u32 = 2;
const BYTES_PER_FUEL: usize = 32;
const CALLS_PER_FUEL: u64 = 4;

type Goes<T = Next> = Result<T, Stop>;

/// What the innermost call does next.
enum Next {
    /// It tries the first rule that fits, from its present one on.
    Rule,
    Step,
    /// It takes up the last choice of its rule, or else the next rule.
    Back,
    Return,
}

fn fits(outcome: Result<(), RuleError>) -> Goes<bool> {
    if outcome == Err(RuleError::OutOfWork) { Err(Stop::OutOfFuel) } else { Ok(outcome.is_ok()) }
}

impl From<Miss> for Stop {
    fn from(_: Miss) -> Stop {
        Stop::Unsuited
    }
}

impl Runner<'_> {
    fn frame(&mut self) -> &mut Frame {
        self.kept.stacks.frames.last_mut().expect("a call is under way")
    }

    fn plan(&self) -> &Plan {
        let frame = self.kept.stacks.frames.last().expect("a call is under way");
        &self.kept.procedures.all[frame.call.procedure as usize].plans[usize::from(frame.plan)]
    }

    /// The innermost call's step, and its rule. `None` after the last.
    #[inline]
    fn step(&self) -> (Option<(Step, u32)>, &'static Rule) {
        (self.steps.get(usize::from(self.next)).copied(), self.rule)
    }

    pub(super) fn run(&mut self, procedure: usize, args: [Term; 6]) -> Goes<Run> {
        let spare =
            self.proofs.terms.budget.saturating_sub(self.fuel.saturating_mul(WORK_PER_FUEL));
        self.proofs.terms.budget -= spare;
        let outcome = self
            .call_to_end(Call { procedure: height(&self.kept.procedures.all[..procedure]), args });
        self.proofs.terms.budget += spare;
        let (mut trail, mut next) = (Vec::new(), outcome?);
        while let Some(Setback { call, needed_by, cause }) =
            next.map(|at| &self.kept.stacks.setbacks[at as usize])
        {
            let form = self.kept.procedures.all[call.procedure as usize].form;
            trail.push((Need::Choice(needed_by.name), Judgment { form, args: call.args }));
            next = *cause;
        }
        Ok(Run { answers: self.kept.stacks.found.clone(), trail })
    }

    /// Leaves the answers on their stack. With none, it gives the first setback of a long failure.
    fn call_to_end(&mut self, call: Call) -> Goes<Option<u32>> {
        let mut next = self.enter(call)?;
        loop {
            next = match next {
                Next::Rule => self.try_rule()?,
                Next::Step => self.take_step()?,
                Next::Back => self.go_back()?,
                Next::Return => {
                    let (frame, cause) = self.leave();
                    if self.kept.stacks.frames.is_empty() {
                        return Ok(cause);
                    }
                    self.resume(&frame, cause)?
                }
            };
        }
    }

    /// The calls so far, in less room.
    fn clock(&self) -> u32 {
        (self.calls & u64::from(u32::MAX)).try_into().expect("32 bits")
    }

    fn is_out_of_fuel(&self) -> bool {
        let (steps, terms) =
            (self.proofs.count() - self.at_start.0, self.proofs.terms.size() - self.at_start.1);
        let kept = self.kept.stacks.bytes() / BYTES_PER_FUEL + 2 * steps + terms;
        kept as u64 + self.calls / CALLS_PER_FUEL > self.fuel
    }

    fn enter(&mut self, call: Call) -> Goes {
        (self.calls, self.entries) = (self.calls + 1, self.entries + 1);
        if self.entries.is_multiple_of(16) && self.is_out_of_fuel() {
            return Err(Stop::OutOfFuel);
        } else if !self.kept.procedures.is_planned(call.procedure as usize) {
            let unifier =
                super::Unifier::new(self.proofs.system, &mut self.proofs.terms, self.memory);
            self.kept.procedures.plan(call.procedure as usize, &unifier);
        }
        // Comparing with the call at the last power of two finds any cycle, within three times its way.
        let (clock, stacks) = (self.clock(), &mut self.kept.stacks);
        if stacks
            .frames
            .len()
            .checked_ilog2()
            .is_some_and(|it| stacks.frames[(1 << it) - 1].call == call)
        {
            return Err(Stop::Unsuited);
        }
        stacks.frames.push(Frame {
            call,
            plan: 0,
            step: 0,
            saved: height(&stacks.saved),
            cited: height(&stacks.cited),
            asked: height(&stacks.asked),
            options: height(&stacks.options),
            choices: height(&stacks.choices),
            found: height(&stacks.found),
            started: clock,
            setback: None,
        });
        Ok(Next::Rule)
    }

    /// The arguments as the rule has met them come first among what the call saves.
    fn try_rule(&mut self) -> Goes {
        let Frame { call: Call { procedure, mut args }, plan: from, saved, cited, .. } =
            *self.frame();
        let plans = &self.kept.procedures.all[procedure as usize].plans;
        let fitting =
            (from..).zip(&plans[from.into()..]).find(|it| it.1.may_fit(&self.proofs.terms, &args));
        let Some((at, &Plan { rule, renames, ref steps, .. })) = fitting else {
            return Ok(Next::Return);
        };
        let steps = steps.clone();
        (self.frame().plan, self.rule, self.next) = (at, rule, 0);
        if renames {
            let mut unifier = self.unifier();
            args = unifier.by_convention(rule, &rule.conclusion, args, &[])?;
            if unifier.missed_renaming {
                return Err(Stop::Unsuited);
            }
        }
        self.metas = Bindings::EMPTY;
        for (part, arg) in rule.conclusion.parts().iter().zip(args).filter(|it| it.1 != Term::NONE)
        {
            if !self.fit(part, arg)? {
                return Ok(Next::Back);
            }
        }
        let stacks = &mut self.kept.stacks;
        stacks.saved.truncate(saved as usize);
        stacks.saved.extend(args);
        stacks.cited.resize(cited as usize + rule.premises.len(), Proof::NONE);
        self.steps = steps.ok_or(Stop::Unsuited)?;
        Ok(Next::Step)
    }

    #[inline]
    fn fit(&mut self, pattern: &'static Pattern, term: Term) -> Goes<bool> {
        match *pattern {
            Pattern::Meta(meta, range) if self.metas.0[meta] == Term::NONE => {
                self.metas.0[meta] = term;
                Ok(range.has(&self.proofs.terms, term))
            }
            _ => fits(self.metas.fit(
                &mut self.proofs.terms,
                std::slice::from_ref(pattern),
                &[term],
                Place::Conclusion,
            )),
        }
    }

    fn go_on_if(&mut self, holds: bool) -> Goes {
        self.next += u16::from(holds);
        Ok(if holds { Next::Step } else { Next::Back })
    }

    fn take_step(&mut self) -> Goes {
        let (step, rule) = self.step();
        let terms = &mut self.proofs.terms;
        match step.map(|it| it.0) {
            None => self.conclude(rule),
            Some(Step::Condition(at)) => {
                let holds = fits(self.metas.condition(terms, rule, at))?;
                // A declared operator may lack the point, or another name may help, unless the
                // given arguments, which have had new names, are all that is tested.
                let (condition, parts) = rule.conditions[at];
                let is_open =
                    terms.declared().next().is_some() && condition.form.keyword == "computes";
                let is_renamed =
                    || parts.iter().all(|it| it.metavariables() & !self.steps[0].1 == 0);
                if !holds
                    && (is_open || !is_renamed() && self.unifier().is_of_convention(condition))
                {
                    return Err(Stop::Unsuited);
                }
                self.go_on_if(holds)
            }
            Some(Step::Backwards(at)) => {
                let [left, right] = rule.conditions[at].1 else { unreachable!("an equation") };
                let known = self.metas.instantiate(terms, right);
                self.fit(left, known).and_then(|holds| self.go_on_if(holds))
            }
            Some(Step::Pick(at)) => {
                let list = self.metas.instantiate(terms, &rule.conditions[at].1[0]);
                self.pick(&rule.conditions[at].1[1], list)
            }
            Some(Step::Deny(at)) => self.deny(rule, at),
            Some(Step::Ask(at, procedure)) => {
                let (given, mut args) =
                    (self.kept.procedures.all[procedure].given, [Term::NONE; 6]);
                for (place, part) in rule.premises[at].parts().iter().enumerate() {
                    if given >> place & 1 == 1 {
                        args[place] = self.metas.instantiate(terms, part);
                    }
                }
                self.ask(
                    rule,
                    Call { procedure: height(&self.kept.procedures.all[..procedure]), args },
                )
            }
        }
    }

    #[cold]
    fn deny(&mut self, rule: &'static Rule, at: usize) -> Goes {
        let fact = self.metas.instantiate(&mut self.proofs.terms, &rule.premises[at].parts()[0]);
        let fuel = self.fuel;
        if self.unifier().is_derivable(fact, fuel / 2).ok_or(Stop::Unsuited)? {
            return Ok(Next::Back);
        }
        let proof = self.proofs.denial(fact, fuel);
        let cited = self.frame().cited as usize;
        self.kept.stacks.cited[cited + at] = proof.or(Err(Stop::Unsuited))?;
        self.go_on_if(true)
    }

    /// Goes on with the first member that has the pattern's form.
    fn pick(&mut self, pattern: &'static Pattern, mut list: Term) -> Goes {
        let before = self.metas;
        while let Some(cell) =
            self.proofs.terms.node(list).filter(|it| it.form.shape == Shape::Cell)
        {
            list = cell.args[1];
            self.calls += 1;
            if self.fit(pattern, cell.args[0])? {
                self.kept.stacks.choices.push((self.next, Others::Members(list)));
                return self.go_on_if(true);
            }
            self.metas = before;
        }
        Ok(Next::Back)
    }

    fn ask(&mut self, rule: &Rule, call: Call) -> Goes {
        let Frame { asked, .. } = *self.frame();
        let stacks = &mut self.kept.stacks;
        if let Some((_, answers)) = stacks.asked[asked as usize..].iter().find(|it| it.0 == call) {
            let answers = answers.clone();
            return self.take_answer(answers);
        } else if let Some(known) = self.kept.cache.get(&call) {
            self.calls += 1;
            return known.map_or(Ok(Next::Back), |proof| self.cite(proof));
        }
        stacks.saved.extend(&self.metas.0[..rule.metavariables.len()]);
        self.frame().step = self.next;
        self.enter(call)
    }

    fn take_answer(&mut self, mut answers: Range<u32>) -> Goes {
        let Some(first) = answers.next() else { return Ok(Next::Back) };
        if !answers.is_empty() {
            self.kept.stacks.choices.push((self.next, Others::Answers(answers)));
        }
        self.cite(self.kept.stacks.options[first as usize])
    }

    /// Matches the results of the premise that has been asked.
    fn cite(&mut self, proof: Proof) -> Goes {
        let (Some((Step::Ask(at, procedure), _)), rule) = self.step() else {
            unreachable!("a premise")
        };
        let (given, args) =
            (self.kept.procedures.all[procedure].given, self.proofs.judgment(proof).args);
        for (place, part) in rule.premises[at].parts().iter().enumerate() {
            if given >> place & 1 == 0 && !self.fit(part, args[place])? {
                // It might fit with other names.
                return if self.plan().renames && binders(part) != 0 {
                    Err(Stop::Unsuited)
                } else {
                    Ok(Next::Back)
                };
            }
        }
        let cited = self.frame().cited as usize;
        self.kept.stacks.cited[cited + at] = proof;
        self.go_on_if(true)
    }

    fn go_back(&mut self) -> Goes {
        let own = self.frame().choices as usize;
        let choices = &mut self.kept.stacks.choices;
        let is_own = choices.len() > own;
        let Some((step, others)) = choices.pop_if(|_| is_own) else {
            self.frame().plan += 1;
            return Ok(Next::Rule);
        };
        (self.next, self.calls) = (step, self.calls + 1);
        let (Some((step, known)), rule) = self.step() else { unreachable!("it had a choice") };
        for (meta, value) in self.metas.0.iter_mut().enumerate() {
            *value = if known >> meta & 1 == 1 { *value } else { Term::NONE };
        }
        match (others, step) {
            _ if self.is_out_of_fuel() => Err(Stop::OutOfFuel),
            (Others::Members(list), Step::Pick(at)) => self.pick(&rule.conditions[at].1[1], list),
            (Others::Answers(answers), _) => self.take_answer(answers),
            _ => unreachable!("only `pick` has members"),
        }
    }

    fn conclude(&mut self, rule: &'static Rule) -> Goes {
        let Frame { call, saved, cited, found, .. } = *self.frame();
        let met = self.kept.stacks.saved[saved as usize..].first_chunk().expect("its arguments");
        let mut judgment = Judgment { form: rule.concludes(), args: *met };
        for (arg, part) in judgment.args.iter_mut().zip(rule.conclusion.parts()) {
            if *arg == Term::NONE {
                *arg = self.metas.instantiate(&mut self.proofs.terms, part);
            }
        }
        if self.memory.may_be_unwritable
            && self.unifier().make_writable(judgment.form, judgment.args()).is_err()
        {
            return Ok(Next::Back);
        }
        let (stacks, proofs) = (&mut self.kept.stacks, &mut *self.proofs);
        for &earlier in &stacks.found[found as usize..] {
            if proofs
                .judgment(earlier)
                .is_like(&judgment, &mut proofs.terms)
                .or(Err(Stop::OutOfFuel))?
            {
                return Ok(Next::Back);
            }
        }
        let proof = proofs.find_or_add(rule, judgment, &stacks.cited[cited as usize..]);
        stacks.found.push(proof.or(Err(Stop::OutOfFuel))?);
        match self.kept.procedures.all[call.procedure as usize].only_checks() {
            _ if stacks.found.len() - found as usize > MAX_ANSWERS => Err(Stop::Unsuited),
            true => Ok(Next::Return),
            false => Ok(Next::Back),
        }
    }

    /// The call that has ended, and its setback if it has failed after long.
    fn leave(&mut self) -> (Frame, Option<u32>) {
        let (clock, stacks) = (self.clock(), &mut self.kept.stacks);
        let frame = stacks.frames.pop().expect("a call is under way");
        stacks.saved.truncate(frame.saved as usize);
        stacks.cited.truncate(frame.cited as usize);
        stacks.asked.truncate(frame.asked as usize);
        stacks.options.truncate(frame.options as usize);
        stacks.choices.truncate(frame.choices as usize);
        let (answers, calls) =
            (&stacks.found[frame.found as usize..], clock.wrapping_sub(frame.started));
        let is_long_failure = answers.is_empty() && calls > SHORT_FAILURE;
        if answers.len() < 2 && calls >= QUICK_ANSWER && !is_long_failure {
            self.kept.cache.put(frame.call, answers.first().copied());
        }
        (frame, frame.setback.map(|it| it.0).filter(|_| is_long_failure))
    }

    fn resume(&mut self, ended: &Frame, cause: Option<u32>) -> Goes {
        let (rule, Frame { asked, step, setback, started, .. }) = (self.plan().rule, *self.frame());
        (self.rule, self.steps, self.next) =
            (rule, self.plan().steps.clone().expect("it has run"), step);
        let is_late = self.clock().wrapping_sub(started) > SHORT_FAILURE;
        let stacks = &mut self.kept.stacks;
        let (count, first) = (rule.metavariables.len(), height(&stacks.options));
        self.metas = Bindings::EMPTY;
        self.metas.0[..count].copy_from_slice(&stacks.saved[stacks.saved.len() - count..]);
        stacks.saved.truncate(stacks.saved.len() - count);
        stacks.options.extend(stacks.found.drain(ended.found as usize..));
        let answers = first..height(&stacks.options);
        if stacks.asked.len() - (asked as usize) < MAX_ASKED {
            stacks.asked.push((ended.call, answers.clone()));
        }
        if answers.is_empty() && is_late && setback.is_none_or(|known| known.1 < step) {
            stacks.setbacks.push(Setback { call: ended.call, needed_by: rule, cause });
            self.frame().setback = Some((height(&self.kept.stacks.setbacks) - 1, step));
        }
        self.take_answer(answers)
    }
}
