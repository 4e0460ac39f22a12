//! Runs a program once, call by value, and records all that happened.

use super::construct::untyped;
use super::trial::trial;
use super::{Failure, Proofs, Proved, Stuck};
use crate::term::syntax::{APP, BIND_BVAL, IF, LAM, NO_BVALS};
use crate::term::{Kind, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Term),
    /// Made by this event, the evaluation of a `lam`.
    Closure(usize),
}

/// How an expression was evaluated. The numbers are earlier events, except where they say not.
#[derive(Clone, Copy)]
pub enum How {
    Number,
    /// With the frame that binds it.
    Variable(usize),
    Lambda,
    Call {
        function: usize,
        argument: usize,
        body: usize,
    },
    Operation {
        left: usize,
        right: usize,
    },
    Branch {
        condition: usize,
        taken: usize,
    },
}

/// One evaluation of one subexpression.
#[derive(Clone, Copy)]
pub struct Event {
    pub exp: Term,
    pub frame: usize,
    pub value: Value,
    pub how: How,
}

/// One call: its parameter, bound on top of the frame that the closure was made in.
#[derive(Clone, Copy)]
pub struct Frame {
    pub parent: usize,
    pub name: Term,
    pub value: Value,
    /// An environment that binds each visible variable to the number of its frame.
    scope: Term,
}

pub struct Trace {
    /// In the order they finished, so the whole program is last.
    pub events: Vec<Event>,
    /// In the order they began. The first is the program's own, and binds nothing.
    pub frames: Vec<Frame>,
}

/// A compound expression whose parts are being evaluated.
#[derive(Clone, Copy)]
struct Pending {
    exp: Term,
    frame: usize,
    /// The events of its finished parts.
    parts: [usize; 3],
    done: usize,
}

enum Next {
    Evaluate(Term, usize),
    Finish(Value, How),
}

impl Trace {
    /// `fuel` is how many reductions it may take: calls, operations and branches.
    pub fn run(proofs: &mut Proofs, program: Term, mut fuel: u64) -> Proved<Trace> {
        let scope = proofs.terms.make(&NO_BVALS, &[]);
        trial(proofs, untyped, [scope, program, Term::NONE], fuel)?;
        let outermost =
            Frame { parent: 0, name: Term::NONE, value: Value::Number(Term::ZERO), scope };
        let mut trace = Trace { events: Vec::new(), frames: vec![outermost] };
        let mut stack = vec![Pending { exp: program, frame: 0, parts: [0; 3], done: 0 }];
        while let Some(&current) = stack.last() {
            let Some(next) = trace.next(&mut proofs.terms, current)? else {
                return Err(trace.stuck(&proofs.terms, &stack));
            };
            if current.done == if proofs.terms.args(current.exp, &IF).is_some() { 1 } else { 2 } {
                fuel = fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
                proofs.tick();
            }
            match next {
                Next::Evaluate(exp, frame) => {
                    stack.push(Pending { exp, frame, parts: [0; 3], done: 0 })
                }
                Next::Finish(value, how) => {
                    stack.pop();
                    if let Some(parent) = stack.last_mut() {
                        parent.parts[parent.done] = trace.events.len();
                        parent.done += 1;
                    }
                    trace.events.push(Event { exp: current.exp, frame: current.frame, value, how });
                }
            }
        }
        Ok(trace)
    }

    /// `None` if `current` is stuck.
    fn next(&mut self, terms: &mut Terms, current: Pending) -> Proved<Option<Next>> {
        let Pending { exp, frame, parts: [first, second, third], done } = current;
        let Some(node) = terms.node(exp) else { return Ok(self.atom(terms, exp, frame)) };
        let value = |event: usize| self.events[event].value;
        Ok(Some(if node.form == &LAM {
            Next::Finish(Value::Closure(self.events.len()), How::Lambda)
        } else if node.form == &APP {
            match done {
                0 | 1 => Next::Evaluate(node.args[done], frame),
                2 => return Ok(self.call(terms, value(first), value(second))),
                _ => Next::Finish(
                    value(third),
                    How::Call { function: first, argument: second, body: third },
                ),
            }
        } else if node.form == &IF {
            match (done, (done == 1).then(|| value(first))) {
                (0, _) => Next::Evaluate(node.args[0], frame),
                (_, Some(Value::Number(n))) => {
                    Next::Evaluate(node.args[if n == Term::ZERO { 2 } else { 1 }], frame)
                }
                (_, Some(_)) => return Ok(None),
                (_, None) => {
                    Next::Finish(value(second), How::Branch { condition: first, taken: second })
                }
            }
        } else if done < 2 {
            Next::Evaluate(node.args[1 + done], frame)
        } else {
            let (Value::Number(left), Value::Number(right)) = (value(first), value(second)) else {
                return Ok(None);
            };
            let Some(result) = terms.apply(node.args[0], left, right)? else { return Ok(None) };
            Next::Finish(Value::Number(result), How::Operation { left: first, right: second })
        }))
    }

    fn atom(&self, terms: &mut Terms, exp: Term, frame: usize) -> Option<Next> {
        if exp.is_number() {
            return Some(Next::Finish(Value::Number(exp), How::Number));
        }
        let Kind::Small(binder) = terms.lookup(self.frames[frame].scope, exp)?.kind() else {
            return None;
        };
        let binder = usize::try_from(binder).ok()?;
        Some(Next::Finish(self.frames[binder].value, How::Variable(binder)))
    }

    fn call(&mut self, terms: &mut Terms, function: Value, value: Value) -> Option<Next> {
        let Value::Closure(closure) = function else { return None };
        let Event { exp, frame: parent, .. } = self.events[closure];
        let [name, body, _] = terms.args(exp, &LAM)?;
        let number = terms.number(self.frames.len().into());
        let scope = terms.make(&BIND_BVAL, &[name, number, self.frames[parent].scope]);
        self.frames.push(Frame { parent, name, value, scope });
        Some(Next::Evaluate(body, self.frames.len() - 1))
    }

    pub fn last(&self) -> usize {
        self.events.len() - 1
    }

    fn stuck(&self, terms: &Terms, stack: &[Pending]) -> Failure {
        let Pending { exp, parts, done, .. } = stack[stack.len() - 1];
        let shown = |&event: &usize| match self.events[event].value {
            Value::Number(n) => n,
            Value::Closure(closure) => self.events[closure].exp,
        };
        let operands = parts[..done].iter().map(shown).collect();
        Failure::Stuck(Box::new(Stuck { exp, path: self.path(terms, stack), operands }))
    }

    /// Where in the program's text the top of the stack is. The body of a call lies inside the
    /// `lam` that made the closure, which is not where the stack below it lies.
    fn path(&self, terms: &Terms, stack: &[Pending]) -> Vec<usize> {
        let mut parents = vec![None; self.events.len() + stack.len()];
        let mut adopt = |parent: usize, exp: Term, parts: &[usize]| {
            for (at, &part) in parts.iter().enumerate() {
                let first = self.events.get(parts[0]).map(|event| event.value);
                parents[part] = Some(match (terms.node(exp).map(|node| node.form), at, first) {
                    (Some(form), 2, Some(Value::Closure(lambda))) if form == &APP => (lambda, 1),
                    (Some(form), 1, Some(Value::Number(Term::ZERO))) if form == &IF => (parent, 2),
                    (Some(form), ..) if form == &APP || form == &IF => (parent, at),
                    _ => (parent, at + 1),
                });
            }
        };
        for (at, event) in self.events.iter().enumerate() {
            adopt(at, event.exp, &event.how.parts());
        }
        // What is pending is numbered after the events.
        for (at, pending) in (self.events.len()..).zip(&stack[..stack.len() - 1]) {
            adopt(at, pending.exp, &[&pending.parts[..pending.done], &[at + 1]].concat());
        }
        let mut path: Vec<usize> =
            std::iter::successors(parents[parents.len() - 1], |&(parent, _)| parents[parent])
                .map(|step| step.1)
                .collect();
        path.reverse();
        path
    }
}

impl How {
    /// The events of its parts, in the order they ran.
    pub fn parts(self) -> Vec<usize> {
        match self {
            How::Number | How::Variable(_) | How::Lambda => Vec::new(),
            How::Call { function, argument, body } => vec![function, argument, body],
            How::Operation { left, right } => vec![left, right],
            How::Branch { condition, taken } => vec![condition, taken],
        }
    }
}
