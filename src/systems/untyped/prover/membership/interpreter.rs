//! Finds the values of an expression that can meet a demand.
//!
//! An argument runs before its function, so that it is part of the function's demand when an entry
//! has to be chosen. Answers are remembered, with whether they are all there are: only complete
//! answers ever refute a goal.

use std::rc::Rc;

use foldhash::HashMap;
use reblessive::Stk;

use super::meanings::{ANYTHING, Meanings};
use crate::builtin::afp::{APP, CLOSURE, IF, LAM};
use crate::search::fuel::Fuel;
use crate::search::{Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::conjunction::conjunction;
use crate::term::Term;

/// An environment of values, an expression, and a demand.
pub type Question = [Term; 3];

/// One way for an expression to come to a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Run(usize);

#[derive(Clone, Copy)]
pub struct Event {
    pub exp: Term,
    pub value: Term,
    pub origin: Origin,
}

/// Where the value of an event comes from.
#[derive(Clone, Copy)]
pub enum Origin {
    Number,
    Variable,
    Lambda,
    Call {
        function: Run,
        argument: Run,
        body: Run,
    },
    /// A call of a given meaning, which takes `input` to the event's value.
    Lookup {
        function: Run,
        argument: Run,
        input: Term,
    },
    /// Each operand, with the number it was taken for.
    Operation([(Run, Term); 2]),
    Branch {
        condition: (Run, Term),
        taken: Run,
    },
}

#[derive(Clone, Default)]
pub struct Answers {
    /// One for each value. If the demand is a meaning there is at most one, and it has that meaning.
    pub runs: Rc<[Run]>,
    pub is_complete: bool,
}

#[derive(Default)]
struct Remembered {
    answers: Answers,
    /// The round of the latest attempt, and the depth that it had.
    effort: (u32, u32),
}

/// The answers of an attempt that is under way.
struct Found {
    exp: Term,
    demand: Term,
    runs: Vec<Run>,
    is_complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    Yes,
    No,
    Unknown,
}

pub struct Interpreter<'a> {
    pub meanings: Meanings<'a>,
    /// Whether this round learnt something, or was cut short.
    pub is_worth_another_round: bool,
    pub has_passed_over_intersections: bool,
    events: Vec<Event>,
    remembered: HashMap<Question, Remembered>,
    round: u32,
    fuel: Fuel,
}

impl Interpreter<'_> {
    pub fn new(proofs: &mut Proofs, model: Model, fuel: Fuel) -> Interpreter<'_> {
        Interpreter {
            meanings: Meanings::new(proofs, model),
            is_worth_another_round: false,
            has_passed_over_intersections: false,
            events: Vec::new(),
            remembered: HashMap::default(),
            round: 0,
            fuel,
        }
    }

    pub fn begin_round(&mut self) {
        self.round += 1;
        self.is_worth_another_round = false;
    }

    pub fn event(&self, run: Run) -> Event {
        self.events[run.0]
    }

    pub fn value(&self, run: Run) -> Term {
        self.events[run.0].value
    }

    /// The answers so far, without asking.
    pub fn known_runs(&self, question: Question) -> &[Run] {
        self.remembered.get(&question).map_or(&[], |known| &known.answers.runs)
    }

    /// The run of its body by which [`Interpreter::has`] found that a closure has an entry or arrow.
    pub fn body_for(&mut self, closure: Term, part: Term) -> Option<Run> {
        let question = self.question_for(closure, part)?;
        self.known_runs(question).first().copied()
    }

    /// What a closure's body must have for the closure to have an entry or arrow.
    pub(super) fn question_for(&mut self, closure: Term, part: Term) -> Option<Question> {
        let ([x, body, env], [input, output]) =
            (self.meanings.closure(closure)?, self.meanings.sides(part)?);
        Some([self.meanings.bind(x, input, env), body, output])
    }

    fn burn(&mut self) -> Proved<()> {
        self.fuel.burn(self.meanings.proofs)
    }

    /// If a question comes up again while it is being answered, as in a recursive function, it gets
    /// the answers that earlier rounds found.
    pub async fn ask(&mut self, stk: &mut Stk, question: Question, depth: u32) -> Proved<Answers> {
        self.burn()?;
        let remembered = self.remembered.entry(question).or_default();
        if remembered.answers.is_complete || remembered.effort >= (self.round, depth) {
            return Ok(remembered.answers.clone());
        } else if depth == 0 {
            self.is_worth_another_round = true;
            return Ok(remembered.answers.clone());
        }
        remembered.effort = (self.round, depth);
        let [env, exp, demand] = question;
        let mut found = Found { exp, demand, runs: Vec::new(), is_complete: true };
        stk.run(|stk| self.attempt(stk, env, &mut found, depth - 1)).await?;
        Ok(self.remember(question, found))
    }

    fn remember(&mut self, question: Question, found: Found) -> Answers {
        let is_complete = found.is_complete || self.is_settled(&found);
        let old = &mut self.remembered.entry(question).or_default().answers;
        let mut runs = if is_complete { found.runs } else { [&old.runs, &*found.runs].concat() };
        runs.sort_by_key(|run| self.events[run.0].value);
        runs.dedup_by_key(|run| self.events[run.0].value);
        self.is_worth_another_round |= is_complete || runs.len() > old.runs.len();
        *old = Answers { runs: runs.into(), is_complete };
        old.clone()
    }

    /// One run is enough to show that an expression has a meaning.
    fn is_settled(&self, found: &Found) -> bool {
        !found.runs.is_empty() && self.meanings.is_meaning(found.demand)
    }

    fn record(&mut self, found: &mut Found, value: Term, origin: Origin) -> Proved<()> {
        if !self.is_settled(found) {
            found.runs.push(Run(self.events.len()));
            self.events.push(Event { exp: found.exp, value, origin });
        }
        Ok(self.meanings.proofs.terms.spend(1)?)
    }

    /// Asks on behalf of `found`, which is complete only if all that it asks is.
    async fn ask_for(
        &mut self,
        stk: &mut Stk,
        found: &mut Found,
        question: Question,
        depth: u32,
    ) -> Proved<Vec<Run>> {
        if self.is_settled(found) {
            return Ok(Vec::new());
        }
        let answers = self.ask(stk, question, depth).await?;
        found.is_complete &= answers.is_complete;
        Ok(answers.runs.to_vec())
    }

    async fn attempt(
        &mut self,
        stk: &mut Stk,
        env: Term,
        found: &mut Found,
        depth: u32,
    ) -> Proved<()> {
        let terms = &mut self.meanings.proofs.terms;
        let (value, origin) = match terms.node(found.exp) {
            None if found.exp.is_number() => (found.exp, Origin::Number),
            None => match terms.lookup(env, found.exp) {
                Some(value) => (value, Origin::Variable),
                None => return Ok(()),
            },
            Some(node) if node.form == &LAM => {
                (terms.make(&CLOSURE, &[node.args[0], node.args[1], env]), Origin::Lambda)
            }
            Some(node) if node.form == &APP => {
                return stk.run(|stk| self.application(stk, env, node.args, found, depth)).await;
            }
            Some(node) if node.form == &IF => {
                return stk.run(|stk| self.branch(stk, env, node.args, found, depth)).await;
            }
            Some(node) => {
                return stk.run(|stk| self.operation(stk, env, node.args, found, depth)).await;
            }
        };
        let meets = if self.meanings.closure(value).is_none() {
            self.meanings.may_meet(value, found.demand)?
        } else if self.meanings.is_meaning(found.demand) {
            stk.run(|stk| self.has_for(stk, found, value, found.demand, depth)).await?
        } else {
            found.demand != self.meanings.a_number
        };
        if meets { self.record(found, value, origin) } else { Ok(()) }
    }

    pub async fn has(
        &mut self,
        stk: &mut Stk,
        value: Term,
        wanted: Term,
        depth: u32,
    ) -> Proved<Truth> {
        if self.meanings.closure(value).is_none() {
            return Ok(if self.meanings.subsumes(value, wanted)? { Truth::Yes } else { Truth::No });
        }
        let mut truth = Truth::Yes;
        for part in self.meanings.obligations(wanted)? {
            if part.is_number() {
                return Ok(Truth::No);
            }
            let Some(question) = self.question_for(value, part) else { continue };
            let answers = self.ask(stk, question, depth).await?;
            match (answers.runs.is_empty(), answers.is_complete) {
                (true, true) => return Ok(Truth::No),
                (true, false) => truth = Truth::Unknown,
                (false, _) => {}
            }
        }
        Ok(truth)
    }

    async fn has_for(
        &mut self,
        stk: &mut Stk,
        found: &mut Found,
        value: Term,
        wanted: Term,
        depth: u32,
    ) -> Proved<bool> {
        let truth = self.has(stk, value, wanted, depth).await?;
        found.is_complete &= truth != Truth::Unknown;
        Ok(truth == Truth::Yes)
    }

    async fn numbers(
        &mut self,
        stk: &mut Stk,
        found: &mut Found,
        [env, e]: [Term; 2],
        depth: u32,
    ) -> Proved<Vec<(Run, Term)>> {
        let mut numbers = Vec::new();
        for run in self.ask_for(stk, found, [env, e, self.meanings.a_number], depth).await? {
            numbers.extend(self.meanings.numbers(self.value(run))?.into_iter().map(|n| (run, n)));
        }
        Ok(numbers)
    }

    async fn operation(
        &mut self,
        stk: &mut Stk,
        env: Term,
        [operator, left, right]: [Term; 3],
        found: &mut Found,
        depth: u32,
    ) -> Proved<()> {
        let lefts = self.numbers(stk, found, [env, left], depth).await?;
        if lefts.is_empty() {
            return Ok(());
        }
        for right in self.numbers(stk, found, [env, right], depth).await? {
            for &left in &lefts {
                self.burn()?;
                if let Some(result) = self.meanings.proofs.operate([operator, left.1, right.1])?
                    && self.meanings.may_meet(result, found.demand)?
                {
                    self.record(found, result, Origin::Operation([left, right]))?;
                }
            }
        }
        Ok(())
    }

    async fn branch(
        &mut self,
        stk: &mut Stk,
        env: Term,
        [condition, first, second]: [Term; 3],
        found: &mut Found,
        depth: u32,
    ) -> Proved<()> {
        let mut conditions = self.numbers(stk, found, [env, condition], depth).await?;
        conditions.sort_by_key(|condition| condition.1 == Term::ZERO);
        conditions.dedup_by_key(|condition| condition.1 == Term::ZERO);
        for condition in conditions {
            let branch = if condition.1 == Term::ZERO { second } else { first };
            for taken in self.ask_for(stk, found, [env, branch, found.demand], depth).await? {
                self.record(found, self.value(taken), Origin::Branch { condition, taken })?;
            }
        }
        Ok(())
    }

    async fn application(
        &mut self,
        stk: &mut Stk,
        env: Term,
        [operator, operand, _]: [Term; 3],
        found: &mut Found,
        depth: u32,
    ) -> Proved<()> {
        let arguments = self.ask_for(stk, found, [env, operand, ANYTHING], depth).await?;
        if self.meanings.distributes && arguments.len() > 1 {
            // The argument may have the intersection of its values, which is not tried.
            (found.is_complete, self.has_passed_over_intersections) = (false, true);
        }
        for argument in arguments {
            let demand = self.meanings.call(self.value(argument), found.demand);
            for function in self.ask_for(stk, found, [env, operator, demand], depth).await? {
                let Some([x, body, outer]) = self.meanings.closure(self.value(function)) else {
                    stk.run(|stk| self.look_up(stk, function, argument, found, depth)).await?;
                    continue;
                };
                let inner = self.meanings.bind(x, self.value(argument), outer);
                for body in self.ask_for(stk, found, [inner, body, found.demand], depth).await? {
                    self.record(
                        found,
                        self.value(body),
                        Origin::Call { function, argument, body },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Calls a given meaning. An entry's output is looked at first, because that runs nothing.
    async fn look_up(
        &mut self,
        stk: &mut Stk,
        function: Run,
        argument: Run,
        found: &mut Found,
        depth: u32,
    ) -> Proved<()> {
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        for part in self.meanings.offers(self.value(function))? {
            if let Some([input, output]) = self.meanings.sides(part)
                && !self.is_settled(found)
                && self.meanings.may_meet(output, found.demand)?
                && self.has_for(stk, found, self.value(argument), input, depth).await?
            {
                if self.meanings.distributes && !self.meanings.is_meaning(found.demand) {
                    inputs.push(input);
                    outputs.push(output);
                } else {
                    self.record(found, output, Origin::Lookup { function, argument, input })?;
                }
            }
        }
        if outputs.is_empty() {
            return Ok(());
        }
        let [input, output] = [inputs, outputs].map(|mut types| {
            types.sort_unstable();
            types.dedup();
            conjunction(&mut self.meanings.proofs.terms, &types)
        });
        self.record(found, output, Origin::Lookup { function, argument, input })
    }
}
