//! Runs a program once, call by value, and records all that happened.
//!
//! The body of a wrapper runs when the wrapper does. A recursion runs its body with the variable
//! standing for the next *level*, which runs only when something first calls or unwraps it.

use super::construct::{Calculus, Construct, untyped};
use super::trial::trial;
use crate::builtin::afp::{BIND_BVAL, NO_BVALS};
use crate::search::{Failure, Proofs, Proved};
use crate::term::{Kind, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Term),
    /// Made by this event, the evaluation of a function.
    Closure(usize),
    /// Holds the value of this event, the body of a wrapper.
    Wrapped(usize),
    /// The variable of the recursion in this frame.
    Level(usize),
    Wrong,
}

/// How an expression was evaluated. The numbers are earlier events, except where they say not.
#[derive(Clone, Copy)]
pub enum Action {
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
    Recursion {
        body: usize,
    },
    Wrap {
        body: usize,
    },
    Unwrap {
        wrapped: usize,
    },
    /// It went wrong after the first `count` of these parts had been evaluated.
    Wrong {
        fault: Fault,
        parts: [usize; 2],
        count: u8,
    },
}

/// Why an expression goes wrong.
#[derive(Clone, Copy)]
pub enum Fault {
    Unbound,
    WrongFunction,
    WrongArgument,
    NotAFunction,
    NotWrapped,
    BadCondition,
    WrongLeftOperand,
    WrongRightOperand,
    BadOperands,
}

/// What a [`Fault`] does to the run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnFault {
    GetStuck,
    /// The expression has the value [`Value::Wrong`], and the run goes on.
    GoWrong,
}

/// One evaluation of one subexpression.
#[derive(Clone, Copy)]
pub struct Event {
    pub exp: Term,
    pub frame: usize,
    pub value: Value,
    pub action: Action,
}

/// One call or one level: its variable, bound on top of the frame that its body was written in.
#[derive(Clone, Copy)]
pub struct Frame {
    pub parent: usize,
    pub name: Term,
    pub value: Value,
    /// For a level, the event that gave its variable a value, if that was ever needed.
    pub next_level: Option<usize>,
    body: Term,
    /// An environment that binds each visible variable to the number of its frame.
    scope: Term,
}

pub struct Trace {
    /// In the order they finished, so the whole program is last.
    pub events: Vec<Event>,
    /// In the order they began. The first is the program's own, and binds nothing.
    pub frames: Vec<Frame>,
    calculus: Calculus,
}

/// An expression whose parts are being evaluated.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub exp: Term,
    frame: usize,
    /// The events of its finished parts.
    pub parts: [usize; 3],
    pub done: u8,
    /// The frame whose next level this is, if it is no part of the expression below it.
    level_of: Option<usize>,
}

enum Next {
    Evaluate(Term),
    /// Evaluate the body of this new frame.
    Enter(usize),
    /// Run the next level of this frame, then try again.
    Unroll(usize),
    Finish(Value, Action),
}

impl Trace {
    /// The run of an untyped program, which has only numbers and closures as values.
    pub fn untyped(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Trace> {
        Trace::record(proofs, untyped, OnFault::GetStuck, program, fuel)
    }

    /// `fuel` is how many calls, levels, unwrappings, operations and branches it may take.
    pub fn record(
        proofs: &mut Proofs,
        calculus: Calculus,
        on_fault: OnFault,
        program: Term,
        mut fuel: u64,
    ) -> Proved<Trace> {
        let (name, scope) = (Term::NONE, proofs.terms.make(&NO_BVALS, &[]));
        trial(proofs, calculus, [scope, program, Term::NONE], fuel)?;
        let outermost =
            Frame { parent: 0, name, value: Value::Wrong, next_level: None, body: program, scope };
        let mut trace = Trace { events: Vec::new(), frames: vec![outermost], calculus };
        let start = |exp, frame, level_of| Pending { exp, frame, parts: [0; 3], done: 0, level_of };
        let mut stack = vec![start(program, 0, None)];
        while let Some(&current) = stack.last() {
            let next = trace.next(&mut proofs.terms, current)?;
            if next.is_reduction() {
                fuel = fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
                proofs.tick();
            }
            match next {
                Next::Evaluate(exp) => stack.push(start(exp, current.frame, None)),
                Next::Enter(frame) => stack.push(start(trace.frames[frame].body, frame, None)),
                Next::Unroll(outer) => {
                    let Frame { parent, name, body, .. } = trace.frames[outer];
                    let level = trace.level(&mut proofs.terms, parent, name, body);
                    stack.push(start(body, level, Some(outer)));
                }
                Next::Finish(Value::Wrong, _) if on_fault == OnFault::GetStuck => {
                    return Err(trace.stuck(&proofs.terms, &stack));
                }
                Next::Finish(value, action) => {
                    stack.pop();
                    if let Some(outer) = current.level_of {
                        trace.frames[outer].next_level = Some(trace.events.len());
                    } else if let Some(parent) = stack.last_mut() {
                        parent.parts[usize::from(parent.done)] = trace.events.len();
                        parent.done += 1;
                    }
                    trace.events.push(Event {
                        exp: current.exp,
                        frame: current.frame,
                        value,
                        action,
                    });
                }
            }
        }
        Ok(trace)
    }

    pub fn last(&self) -> usize {
        self.events.len() - 1
    }

    /// What `value` is known to be: a level only if that has not been run.
    pub fn resolve(&self, mut value: Value) -> Value {
        while let Value::Level(frame) = value
            && let Some(event) = self.frames[frame].next_level
        {
            value = self.events[event].value;
        }
        value
    }

    /// A level that has not been run is taken to be neither a number nor wrong. It would run the
    /// same body as the level before it, whose result was passed on as a function or a wrapper.
    fn next(&mut self, terms: &mut Terms, current: Pending) -> Proved<Next> {
        use Construct::{Branch, Call, Operation, Recursion, Unwrap, Wrap};
        use Next::{Evaluate, Finish};
        use Value::{Closure, Level, Number, Wrapped, Wrong};

        let Pending { exp, frame, parts: [first, second, third], done, .. } = current;
        let mut values = [Wrong; 3];
        let values = &mut values[..usize::from(done)];
        for (value, part) in values.iter_mut().zip(current.parts) {
            *value = self.resolve(self.events[part].value);
        }
        let wrong =
            |fault| Finish(Wrong, Action::Wrong { fault, parts: [first, second], count: done });
        Ok(match ((self.calculus)(terms, exp), &*values) {
            (Construct::Number, _) => Finish(Number(exp), Action::Number),
            (Construct::Variable, _) => match self.binder(terms, frame, exp) {
                Some(binder) => Finish(self.frames[binder].value, Action::Variable(binder)),
                None => wrong(Fault::Unbound),
            },
            (Construct::Function { .. }, _) => Finish(Closure(self.events.len()), Action::Lambda),

            (Call { function, .. }, []) => Evaluate(function),
            (Call { .. }, [Wrong]) => wrong(Fault::WrongFunction),
            (Call { argument, .. }, [_]) => Evaluate(argument),
            (Call { .. }, [_, Wrong]) => wrong(Fault::WrongArgument),
            (Call { .. }, &[Level(level), _]) | (Unwrap(_), &[Level(level)]) => Next::Unroll(level),
            (Call { .. }, &[Closure(made), argument]) => {
                Next::Enter(self.call(terms, made, argument))
            }
            (Call { .. }, [_, _]) => wrong(Fault::NotAFunction),
            (Call { .. }, &[.., result]) => {
                Finish(result, Action::Call { function: first, argument: second, body: third })
            }

            (Operation { left, .. }, []) => Evaluate(left),
            (Operation { .. }, [Wrong]) => wrong(Fault::WrongLeftOperand),
            (Operation { right, .. }, [_]) => Evaluate(right),
            (Operation { .. }, [_, Wrong]) => wrong(Fault::WrongRightOperand),
            (Operation { operator, .. }, &[Number(left), Number(right)])
                if let Some(result) = terms.apply(operator, left, right)? =>
            {
                Finish(Number(result), Action::Operation { left: first, right: second })
            }
            (Operation { .. }, _) => wrong(Fault::BadOperands),

            (Branch { condition, .. }, []) => Evaluate(condition),
            (Branch { zero, .. }, [Number(Term::ZERO)]) => Evaluate(zero),
            (Branch { nonzero, .. }, [Number(_)]) => Evaluate(nonzero),
            (Branch { .. }, [_]) => wrong(Fault::BadCondition),
            (Branch { .. }, &[.., result]) => {
                Finish(result, Action::Branch { condition: first, taken: second })
            }

            (Recursion { x, body }, []) => Next::Enter(self.level(terms, frame, x, body)),
            (Recursion { .. }, &[value, ..]) => Finish(value, Action::Recursion { body: first }),

            (Wrap(part) | Unwrap(part), []) => Evaluate(part),
            (Wrap(_), _) => Finish(Wrapped(first), Action::Wrap { body: first }),
            (Unwrap(_), &[Wrapped(body)]) => {
                Finish(self.events[body].value, Action::Unwrap { wrapped: first })
            }
            (Unwrap(_), _) => wrong(Fault::NotWrapped),
        })
    }

    fn binder(&self, terms: &mut Terms, frame: usize, x: Term) -> Option<usize> {
        let Kind::Small(binder) = terms.lookup(self.frames[frame].scope, x)?.kind() else {
            return None;
        };
        usize::try_from(binder).ok()
    }

    fn call(&mut self, terms: &mut Terms, closure: usize, argument: Value) -> usize {
        let Event { exp, frame: parent, .. } = self.events[closure];
        let Construct::Function { x, body } = (self.calculus)(terms, exp) else {
            unreachable!("only a function makes a closure")
        };
        self.frame(terms, parent, (x, argument), body)
    }

    fn level(&mut self, terms: &mut Terms, parent: usize, name: Term, body: Term) -> usize {
        self.frame(terms, parent, (name, Value::Level(self.frames.len())), body)
    }

    fn frame(
        &mut self,
        terms: &mut Terms,
        parent: usize,
        (name, value): (Term, Value),
        body: Term,
    ) -> usize {
        let number = terms.number(self.frames.len().into());
        let scope = terms.make(&BIND_BVAL, &[name, number, self.frames[parent].scope]);
        self.frames.push(Frame { parent, name, value, next_level: None, body, scope });
        self.frames.len() - 1
    }
}

impl Next {
    fn is_reduction(&self) -> bool {
        use Action::{Branch, Operation, Unwrap};
        matches!(
            self,
            Next::Enter(_)
                | Next::Unroll(_)
                | Next::Finish(_, Unwrap { .. } | Branch { .. } | Operation { .. })
        )
    }
}

impl Action {
    /// The events of its parts, in the order they ran.
    pub fn parts(self) -> Vec<usize> {
        match self {
            Action::Number | Action::Variable(_) | Action::Lambda => Vec::new(),
            Action::Call { function, argument, body } => vec![function, argument, body],
            Action::Operation { left, right } => vec![left, right],
            Action::Branch { condition, taken } => vec![condition, taken],
            Action::Recursion { body } | Action::Wrap { body } => vec![body],
            Action::Unwrap { wrapped } => vec![wrapped],
            Action::Wrong { parts, count, .. } => parts[..usize::from(count)].to_vec(),
        }
    }
}
