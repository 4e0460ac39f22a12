//! Runs a program and records nothing, to learn cheaply whether it ends.
//!
//! Recording a run takes hundreds of bytes for each reduction. This takes only what the program
//! itself holds on to, so a loop runs in constant memory. It never needs more fuel than they do.
//! An untyped run that repeats itself fails as [`Failure::Diverges`].

mod glance;
mod read_back;
mod repetition;
mod stuck_site;
mod values;

use std::rc::Rc;

use dashu_int::IBig;

use super::construct::{Calculus, Construct, untyped};
use crate::builtin::afp::sort::BVAL;
use crate::builtin::afp::{AND, ARROW, BIND_BVAL, CLOSURE, ENTRY, NO_BVALS};
use crate::search::fuel::{Ended, Fuel, room_for};
use crate::search::{Failure, Proofs, Proved};
use crate::term::{Form, Kind, Term, arithmetic_cost};
pub use glance::{Sight, glance};
use repetition::Watch;
pub use stuck_site::stuck_site;
use values::{Frame, Value};

/// In a scope, tells the depth of a frame from a number that the goal binds.
static DEPTH: Form = Form::new("depth", &[&BVAL], &BVAL);
/// About what a node of the arena takes, with its entry in the index.
const NODE: usize = 48;

/// Runs `e` in `env`, once for each way to choose among the entries of the goal's tables. If it is
/// a function, also runs it on each input that `wanted` has.
pub fn trial(proofs: &mut Proofs, calculus: Calculus, goal: [Term; 3], fuel: u64) -> Proved<Ended> {
    let mut machine = Machine::new(proofs, calculus, fuel);
    loop {
        machine.run_goal(goal)?;
        while machine.choices.pop_if(|choice| choice.taken + 1 == choice.count).is_some() {}
        let Some(last) = machine.choices.last_mut() else { break };
        (last.taken, machine.choices_made) = (last.taken + 1, 0);
    }
    Ok(Ended { reductions: fuel - machine.fuel, is_exhaustive: machine.is_exhaustive })
}

/// The fuel of a search for the meaning of an untyped expression in an environment.
pub fn fuel_for(proofs: &Proofs, given: u64, goal: [Term; 3]) -> Fuel {
    Fuel::with_trial(proofs, given, |proofs, goal, fuel| trial(proofs, untyped, goal, fuel), goal)
}

/// The value of a closed program, as a closed expression. `None` if it is stuck.
pub fn value(
    proofs: &mut Proofs,
    calculus: Calculus,
    program: Term,
    fuel: u64,
) -> Proved<Option<Term>> {
    let env = proofs.terms.make(&NO_BVALS, &[]);
    let mut machine = Machine::new(proofs, calculus, fuel);
    Ok(match machine.run_in(env, program)? {
        Value::Wrong => None,
        value => Some(read_back::read_back(&mut machine, &value)),
    })
}

/// Which of several entries that fit a call takes.
struct Choice {
    taken: usize,
    count: usize,
}

enum Next {
    Evaluate(Term, Rc<Frame>),
    Return(Value),
}

/// A recursion that has begun.
struct Recursion {
    exp: Term,
    frame: Rc<Frame>,
    value: Option<Value>,
}

/// What waits for a value. `at` is the expression that is stuck if the value does not fit.
enum Pending {
    Argument { at: Term, argument: Term, frame: Rc<Frame> },
    Call { at: Term, function: Value },
    RightOperand { at: Term, operator: Term, right: Term, frame: Rc<Frame> },
    Operation { at: Term, operator: Term, left: Value },
    Branch { at: Term, nonzero: Term, zero: Term, frame: Rc<Frame> },
    Recursion(usize),
    Wrap,
    Unwrap,
}

struct Machine<'a> {
    proofs: &'a mut Proofs,
    calculus: Calculus,
    fuel: u64,
    /// For large arithmetic and for reading the goal's tables.
    work: u64,
    room: u64,
    nodes_at_start: usize,
    is_exhaustive: bool,
    stack: Vec<Pending>,
    recursions: Vec<Recursion>,
    /// The first expression that was stuck, and what its operands came to.
    first_fault: Option<(Term, Vec<Value>)>,
    /// The next run repeats these, and then takes the first entry at each further choice.
    choices: Vec<Choice>,
    choices_made: usize,
    evaluations: u64,
    /// For each reduction, one and the number of expressions around it.
    small_steps: u64,
    watch: Watch,
}

impl<'a> Machine<'a> {
    fn new(proofs: &'a mut Proofs, calculus: Calculus, fuel: u64) -> Machine<'a> {
        Machine {
            calculus,
            fuel,
            work: proofs.terms.budget,
            room: room_for(fuel),
            nodes_at_start: proofs.terms.node_count(),
            is_exhaustive: true,
            stack: Vec::new(),
            recursions: Vec::new(),
            first_fault: None,
            choices: Vec::new(),
            choices_made: 0,
            evaluations: 0,
            small_steps: 0,
            watch: Watch::default(),
            proofs,
        }
    }

    fn run_in(&mut self, env: Term, e: Term) -> Proved<Value> {
        self.run(Next::Evaluate(e, Frame::new(None, env, Value::Wrong)))
    }

    fn run_goal(&mut self, [env, e, wanted]: [Term; 3]) -> Proved<()> {
        let value = self.run_in(env, e)?;
        let mut obligations = vec![(value, wanted)];
        while let Some((value, wanted)) = obligations.pop() {
            self.is_exhaustive &= !matches!(value, Value::Wrong);
            if matches!(value, Value::Closure(..)) {
                for [input, output] in self.entries(wanted)? {
                    self.stack.push(Pending::Call { at: e, function: value.clone() });
                    let input = self.given(input);
                    obligations.push((self.run(Next::Return(input))?, output));
                }
            }
        }
        Ok(())
    }

    fn run(&mut self, mut next: Next) -> Proved<Value> {
        loop {
            next = match next {
                Next::Evaluate(e, frame) => self.evaluate(e, frame)?,
                Next::Return(value) => {
                    self.watch.see_return(self.stack.len());
                    let Some(pending) = self.stack.pop() else { return Ok(value) };
                    self.resume(pending, value)?
                }
            };
        }
    }

    fn burn(&mut self) -> Proved<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
        self.small_steps = self.small_steps.saturating_add(1 + self.stack.len() as u64);
        self.proofs.tick();
        if self.is_too_large() {
            // The noted call may keep alive what the program has let go of.
            self.watch.forget();
            if self.is_too_large() {
                return Err(Failure::OutOfRoom(self.room));
            }
        }
        Ok(())
    }

    fn is_too_large(&self) -> bool {
        let held = values::held()
            + size_of_val(&*self.stack)
            + size_of_val(&*self.recursions)
            + size_of_val(&*self.choices)
            + NODE * (self.proofs.terms.node_count() - self.nodes_at_start);
        held as u64 > self.room
    }

    fn spend(&mut self, work: u64) -> Proved<()> {
        self.work = self.work.checked_sub(work).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    fn evaluate(&mut self, e: Term, frame: Rc<Frame>) -> Proved<Next> {
        self.evaluations += 1;
        let (pending, first) = match (self.calculus)(&self.proofs.terms, e) {
            Construct::Number => return Ok(Next::Return(self.given(e))),
            Construct::Variable => return Ok(Next::Return(self.look_up(&frame, e))),
            Construct::Function { .. } => return Ok(Next::Return(Value::Closure(e, frame))),
            Construct::Recursion { x, body } => {
                self.burn()?;
                let number = self.recursions.len();
                self.recursions.push(Recursion { exp: e, frame: Rc::clone(&frame), value: None });
                self.stack.push(Pending::Recursion(number));
                return Ok(Next::Evaluate(body, self.bind(frame, x, Value::Recursive(number))));
            }
            Construct::Call { function, argument } => {
                (Pending::Argument { at: e, argument, frame: Rc::clone(&frame) }, function)
            }
            Construct::Operation { operator, left, right } => {
                (Pending::RightOperand { at: e, operator, right, frame: Rc::clone(&frame) }, left)
            }
            Construct::Branch { condition, nonzero, zero } => {
                (Pending::Branch { at: e, nonzero, zero, frame: Rc::clone(&frame) }, condition)
            }
            Construct::Wrap(body) => (Pending::Wrap, body),
            Construct::Unwrap(wrapped) => (Pending::Unwrap, wrapped),
        };
        self.stack.push(pending);
        Ok(Next::Evaluate(first, frame))
    }

    fn resume(&mut self, pending: Pending, value: Value) -> Proved<Next> {
        Ok(match (pending, value) {
            (Pending::Wrap, value) => {
                Next::Return(Value::Wrapped(Frame::new(None, Term::NONE, value)))
            }
            (Pending::Recursion(number), value) => {
                self.recursions[number].value = Some(value.clone());
                Next::Return(value)
            }
            (_, Value::Wrong) => Next::Return(Value::Wrong),
            (Pending::Argument { at, argument, frame }, function) => {
                self.stack.push(Pending::Call { at, function });
                Next::Evaluate(argument, frame)
            }
            (Pending::RightOperand { at, operator, right, frame }, left) => {
                self.stack.push(Pending::Operation { at, operator, left });
                Next::Evaluate(right, frame)
            }
            (Pending::Call { at, function: number @ Value::Number(_) }, argument) => {
                self.fault(at, vec![number, argument])
            }
            (Pending::Call { function, .. }, argument) => self.call(function, argument)?,
            (
                Pending::Operation { operator, left: Value::Number(left), .. },
                Value::Number(right),
            ) => Next::Return(self.compute(operator, &left.0, &right.0)?),
            (Pending::Branch { nonzero, zero, frame, .. }, Value::Number(condition)) => {
                self.burn()?;
                Next::Evaluate(if condition.0.is_zero() { zero } else { nonzero }, frame)
            }
            (Pending::Unwrap, value) => match self.resolve(value)? {
                Value::Wrapped(frame) => self.burn().map(|()| Next::Return(frame.value.clone()))?,
                _ => Next::Return(Value::Wrong),
            },
            (Pending::Operation { at, left, .. }, right) => self.fault(at, vec![left, right]),
            (Pending::Branch { at, .. }, condition) => self.fault(at, vec![condition]),
        })
    }

    fn fault(&mut self, at: Term, operands: Vec<Value>) -> Next {
        self.first_fault.get_or_insert((at, operands));
        Next::Return(Value::Wrong)
    }

    fn given(&self, term: Term) -> Value {
        self.proofs.terms.value(term).map_or(Value::Given(term), |n| Value::number(n.into_owned()))
    }

    fn bind(&mut self, parent: Rc<Frame>, x: Term, value: Value) -> Rc<Frame> {
        let terms = &mut self.proofs.terms;
        let depth = terms.int(i64::from(parent.depth) + 1);
        let depth = terms.make(&DEPTH, &[depth]);
        let scope = terms.make(&BIND_BVAL, &[x, depth, parent.scope]);
        Frame::new(Some(parent), scope, value)
    }

    fn look_up(&mut self, frame: &Frame, x: Term) -> Value {
        let terms = &mut self.proofs.terms;
        let Some(bound) = terms.lookup(frame.scope, x) else { return Value::Wrong };
        match terms.args(bound, &DEPTH).map(|[depth, ..]| depth.kind()) {
            Some(Kind::Small(depth)) => {
                frame.ancestor(depth.try_into().expect("the depth of a frame")).value.clone()
            }
            _ => self.given(bound),
        }
    }

    /// A recursion that needs its own value would use up any amount of fuel.
    fn resolve(&self, mut value: Value) -> Proved<Value> {
        for _ in 0..=self.recursions.len() {
            let Value::Recursive(number) = value else { return Ok(value) };
            value = self.recursions[number].value.clone().ok_or(Failure::OutOfFuel)?;
        }
        Err(Failure::OutOfFuel)
    }

    fn call(&mut self, function: Value, argument: Value) -> Proved<Next> {
        if self.is_repeated(&function, &argument) {
            return Err(Failure::Diverges);
        }
        let (x, body, frame) = match self.resolve(function)? {
            Value::Closure(e, frame) => match (self.calculus)(&self.proofs.terms, e) {
                Construct::Function { x, body } => (x, body, frame),
                _ => unreachable!("only a function makes a closure"),
            },
            Value::Given(given) => match self.proofs.terms.args(given, &CLOSURE) {
                Some([x, body, env]) => (x, body, Frame::new(None, env, Value::Wrong)),
                None => return self.choose_entry(given, &argument).map(Next::Return),
            },
            _ => return Ok(Next::Return(Value::Wrong)),
        };
        self.burn()?;
        Ok(Next::Evaluate(body, self.bind(frame, x, argument)))
    }

    /// Calls a type or a table by one of the entries that may fit.
    fn choose_entry(&mut self, function: Term, argument: &Value) -> Proved<Value> {
        self.burn()?;
        self.is_exhaustive &= matches!(argument, Value::Number(_));
        let mut entries = self.entries(function)?;
        let may_fit = |[input, _]: &[Term; 2]| match (self.proofs.terms.value(*input), argument) {
            (input, Value::Number(n)) => input.is_some_and(|input| *input == n.0),
            (input, _) => input.is_none(),
        };
        // An input such as `1 ∧ 1` may fit a number too.
        self.is_exhaustive &=
            entries.iter().all(|[input, _]| self.proofs.terms.args(*input, &AND).is_none());
        entries.retain(may_fit);
        let mut taken = 0;
        if entries.len() > 1 {
            // The same call may go another way next time.
            self.watch.forget();
            // With distributivity, the outputs can also be taken together.
            self.is_exhaustive &= !self.proofs.intersections().distributes;
            if self.choices_made == self.choices.len() {
                self.choices.push(Choice { taken, count: entries.len() });
            }
            taken = self.choices[self.choices_made].taken;
            self.choices_made += 1;
        }
        Ok(entries.get(taken).map_or(Value::Wrong, |&[_, output]| self.given(output)))
    }

    /// The input and output of each entry of a table, or of each arrow of a type.
    fn entries(&mut self, meaning: Term) -> Proved<Vec<[Term; 2]>> {
        let (mut entries, mut pending) = (Vec::new(), vec![meaning]);
        let mut seen = foldhash::HashSet::default();
        while let Some(part) = pending.pop() {
            self.spend(1)?;
            let terms = &self.proofs.terms;
            if let Some([input, output, _]) = terms.args(part, &ARROW).or(terms.args(part, &ENTRY))
            {
                entries.push([input, output]);
            } else if let Some([left, right, _]) = terms.args(part, &AND) {
                pending.extend([right, left].into_iter().filter(|&side| seen.insert(side)));
            } else if let Some(set) = terms.set_of(part) {
                pending.extend(terms.elements(set));
            }
        }
        Ok(entries)
    }

    fn compute(&mut self, operator: Term, left: &IBig, right: &IBig) -> Proved<Value> {
        let result = if let Some(name) = operator.built_in_name() {
            self.spend(arithmetic_cost(name, left, right))?;
            Value::number(self.proofs.terms.domain.compute(name, left, right))
        } else {
            let [left, right] = [left, right].map(|n| self.proofs.terms.number(n.clone()));
            let result = self.proofs.operate([operator, left, right])?;
            let Some(result) = result else { return Ok(Value::Wrong) };
            self.given(result)
        };
        self.burn().map(|()| result)
    }
}
