//! Runs a program once, call by value, and records all that happened. Going wrong is a result.
//!
//! The body of a Λ runs when the Λ does. A `fix` runs its body with the variable standing for the
//! next level, which runs only when something first calls or instantiates it.

use crate::kernel::systems::system_f::syntax::{ABS, FIX, INST, LAM};
use crate::prover::construct::{Construct, untyped};
use crate::prover::trial::trial;
use crate::prover::{Failure, Proofs, Proved};
use crate::term::syntax::{APP, BIND_VAL, IF, NO_VALS};
use crate::term::{Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Number(Term),
    /// Made by this event, the evaluation of a `lam`.
    Closure(usize),
    /// Holds the value of this event, the body of an `abs`.
    Thunk(usize),
    /// The variable of the `fix` in this frame.
    Level(usize),
    Wrong,
}

/// How an expression was evaluated.
#[derive(Clone, Copy)]
pub enum How {
    /// With the frame that binds it.
    Variable(usize),
    Lambda,
    /// Its parts are the function, the argument and the body.
    Call,
    /// Its parts are the condition and the branch taken.
    Branch,
    Fix,
    Abstraction,
    Instance,
    /// By this rule, whose premises are the parts, with nothing asked of them.
    Rule(&'static str),
}

/// One evaluation of one subexpression, finished or not.
#[derive(Clone, Copy)]
struct Pending {
    exp: Term,
    frame: usize,
    /// The events of its finished parts.
    parts: [usize; 3],
    done: usize,
    /// The frame whose next level this is, if it is no part of the expression below it.
    level_of: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Event {
    pub exp: Term,
    pub frame: usize,
    pub value: Value,
    pub how: How,
    pub parts: [usize; 3],
    pub count: usize,
}

/// One call, or one level of a `fix`.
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

pub struct Run {
    /// In the order they finished, so the whole program is last.
    pub events: Vec<Event>,
    /// In the order they began. The first is the program's own, and binds nothing.
    pub frames: Vec<Frame>,
}

enum Next {
    Evaluate(Term, usize),
    /// Evaluate the body of this new frame.
    Enter(usize),
    /// Run the next level of this frame, then try again.
    Unroll(usize),
    Finish(Value, How),
}

fn calculus(terms: &Terms, e: Term) -> Construct {
    match terms.node(e).map(|node| (node.form, node.args)) {
        Some((form, [x, _, body])) if form == &LAM => Construct::Function { x, body },
        Some((form, [x, _, body])) if form == &FIX => Construct::Recursion { x, body },
        Some((form, [body, ..])) if form == &ABS => Construct::Wrap(body),
        Some((form, [polymorphic, ..])) if form == &INST => Construct::Unwrap(polymorphic),
        _ => untyped(terms, e),
    }
}

fn wrong(rule: &'static str) -> Next {
    Next::Finish(Value::Wrong, How::Rule(rule))
}

impl Run {
    /// The program is closed. `fuel` is how many calls, levels of `fix`, instantiations,
    /// operations and branches it may take.
    pub fn new(proofs: &mut Proofs, program: Term, mut fuel: u64) -> Proved<Run> {
        let (name, scope) = (Term::NONE, proofs.terms.make(&NO_VALS, &[]));
        trial(proofs, calculus, [scope, program, Term::NONE], fuel)?;
        let outermost =
            Frame { parent: 0, name, value: Value::Wrong, next_level: None, body: program, scope };
        let mut run = Run { events: Vec::new(), frames: vec![outermost] };
        let start = |exp, frame, level_of| Pending { exp, frame, parts: [0; 3], done: 0, level_of };
        let mut stack = vec![start(program, 0, None)];
        while let Some(&current) = stack.last() {
            let next = run.next(&mut proofs.terms, current)?;
            if let Next::Enter(_)
            | Next::Unroll(_)
            | Next::Finish(_, How::Instance | How::Branch | How::Rule("Eprim")) = next
            {
                fuel = fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
                proofs.tick();
            }
            match next {
                Next::Evaluate(exp, frame) => stack.push(start(exp, frame, None)),
                Next::Enter(frame) => stack.push(start(run.frames[frame].body, frame, None)),
                Next::Unroll(outer) => {
                    let Frame { parent, name, body, .. } = run.frames[outer];
                    let level = run.level(&mut proofs.terms, parent, name, body);
                    stack.push(start(body, level, Some(outer)));
                }
                Next::Finish(value, how) => {
                    let Pending { exp, frame, parts, done: count, level_of } = current;
                    stack.pop();
                    if let Some(outer) = level_of {
                        run.frames[outer].next_level = Some(run.events.len());
                    } else if let Some(parent) = stack.last_mut() {
                        parent.parts[parent.done] = run.events.len();
                        parent.done += 1;
                    }
                    run.events.push(Event { exp, frame, value, how, parts, count });
                }
            }
        }
        Ok(run)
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

    /// A level that has not been run is neither a number nor `wrong`: it will take the course that
    /// the level before it took, and it could not have got out of one that ended in either.
    fn next(&mut self, terms: &mut Terms, current: Pending) -> Proved<Next> {
        use Value::{Closure, Level, Number, Thunk, Wrong};
        let Pending { exp, frame, parts, done, .. } = current;
        let Some(node) = terms.node(exp) else { return Ok(self.atom(terms, exp, frame)) };
        let values = [0, 1, 2]
            .map(|at| if at < done { self.resolve(self.events[parts[at]].value) } else { Wrong });
        let (form, values) = (node.form, &values[..done]);
        let evaluate = |at: usize| Next::Evaluate(node.args[at], frame);
        Ok(if form == &LAM {
            Next::Finish(Closure(self.events.len()), How::Lambda)
        } else if form == &APP {
            match *values {
                [Wrong] => wrong("Eapp_wrong_fun"),
                [] | [_] => evaluate(done),
                [_, Wrong] => wrong("Eapp_wrong_arg"),
                [Level(level), _] => Next::Unroll(level),
                [Closure(closure), argument] => Next::Enter(self.call(terms, closure, argument)),
                [_, _] => wrong("Eapp_not_table"),
                [.., result] => Next::Finish(result, How::Call),
            }
        } else if form == &FIX {
            match *values {
                [] => Next::Enter(self.level(terms, frame, node.args[0], node.args[2])),
                [value, ..] => Next::Finish(value, How::Fix),
            }
        } else if form == &ABS {
            if done == 0 { evaluate(0) } else { Next::Finish(Thunk(parts[0]), How::Abstraction) }
        } else if form == &INST {
            match *values {
                [] => evaluate(0),
                [Level(level)] => Next::Unroll(level),
                [Thunk(body)] => Next::Finish(self.events[body].value, How::Instance),
                _ => wrong("Einst_wrong"),
            }
        } else if form == &IF {
            match *values {
                [] => evaluate(0),
                [Number(n)] => evaluate(if n == Term::ZERO { 2 } else { 1 }),
                [_] => wrong("Eif_wrong"),
                [.., result] => Next::Finish(result, How::Branch),
            }
        } else {
            match *values {
                [Wrong] => wrong("Eprim_wrong_left"),
                [] | [_] => evaluate(1 + done),
                [_, Wrong] => wrong("Eprim_wrong_right"),
                [Number(left), Number(right)] => {
                    let result = terms.apply(node.args[0], left, right)?;
                    let result = result.expect("a program has only built-in operators");
                    Next::Finish(Number(result), How::Rule("Eprim"))
                }
                _ => wrong("Eprim_not_numbers"),
            }
        })
    }

    fn atom(&self, terms: &mut Terms, exp: Term, frame: usize) -> Next {
        if exp.is_number() {
            return Next::Finish(Value::Number(exp), How::Rule("Enat"));
        }
        let binder = terms.lookup(self.frames[frame].scope, exp).and_then(|it| terms.value(it));
        let binder = binder.and_then(|it| usize::try_from(&*it).ok()).expect("a closed program");
        Next::Finish(self.frames[binder].value, How::Variable(binder))
    }

    fn call(&mut self, terms: &mut Terms, closure: usize, argument: Value) -> usize {
        let Event { exp, frame: parent, .. } = self.events[closure];
        let [name, _, body] = terms.args(exp, &LAM).expect("a closure is made by a `lam`");
        self.frame(terms, parent, (name, argument), body)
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
        let scope = terms.make(&BIND_VAL, &[name, number, self.frames[parent].scope]);
        self.frames.push(Frame { parent, name, value, next_level: None, body, scope });
        self.frames.len() - 1
    }
}
