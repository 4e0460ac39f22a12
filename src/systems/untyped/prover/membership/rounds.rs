//! Repeats an attempt with more and more depth, so that a branch without end hides no other.

use std::rc::Rc;

use reblessive::{Stack, Stk};

use super::interpreter::{Interpreter, Question, Run};
use crate::search::{Failure, Proved};

const FIRST_DEPTH: u32 = 8;

pub struct Rounds {
    stack: Stack,
    depth: u32,
}

impl Rounds {
    pub fn new() -> Rounds {
        Rounds { stack: Stack::new(), depth: FIRST_DEPTH }
    }

    /// One run for each value that meets the demand.
    pub fn all_runs(
        &mut self,
        interpreter: &mut Interpreter,
        question: Question,
    ) -> Proved<Rc<[Run]>> {
        self.until(interpreter, async |stk, interpreter, depth| {
            let answers = interpreter.ask(stk, question, depth).await?;
            Ok(answers.is_complete.then_some(answers.runs))
        })
    }

    /// The first finding of `attempt`, which is given the depth of its round.
    pub fn until<'a, T>(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        attempt: impl AsyncFn(&mut Stk, &mut Interpreter<'a>, u32) -> Proved<Option<T>>,
    ) -> Proved<T> {
        loop {
            interpreter.begin_round();
            match self.stack.enter(|stk| attempt(stk, interpreter, self.depth)).finish()? {
                Some(finding) => return Ok(finding),
                None if interpreter.is_worth_another_round => {
                    self.depth = self.depth.saturating_mul(2);
                }
                None if interpreter.has_passed_over_intersections => {
                    return Err(Failure::Undecided(
                        "it may take an intersection of several results of one expression",
                    ));
                }
                // It goes round in a circle, and would use up any amount of fuel.
                None => return Err(Failure::OutOfFuel),
            }
        }
    }
}
