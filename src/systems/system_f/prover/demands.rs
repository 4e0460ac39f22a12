//! Finds the element that each event of a run must have, for what later events do with its value.

use foldhash::HashMap;

use crate::builtin::afp::{ENTRY, TABLE};
use crate::builtin::system_f::{THUNK, WRONG};
use crate::search::Proved;
use crate::systems::untyped::prover::trace::{Action, Value};
use crate::systems::untyped::prover::{Model, Trace};
use crate::term::{Term, Terms};

pub struct Demands {
    /// The element asked of each event.
    pub events: Vec<Term>,
    /// The element that each frame binds its variable to.
    pub variables: Vec<Term>,
    /// For a closure and one entry asked of it, the body of a call that shows it.
    pub calls: HashMap<(usize, Term), usize>,
}

/// An event is asked for something only after all that uses its value has been.
enum Task {
    Ask(usize, Term),
    /// The body of this call is done, so its argument and its function are next.
    Operands {
        function: usize,
        argument: usize,
        body: usize,
    },
    /// The body of the level in this frame is done, so the level under it is next.
    NextLevel(usize),
}

struct Collector<'a> {
    terms: &'a mut Terms,
    trace: &'a Trace,
    demands: Demands,
    /// What the uses of each frame's variable have asked so far.
    uses: Vec<Vec<Term>>,
    /// The least element of the thunk around each of these events.
    least: HashMap<usize, Term>,
    tasks: Vec<Task>,
}

impl Demands {
    pub fn collect(terms: &mut Terms, trace: &Trace) -> Proved<Demands> {
        let demands = Demands {
            events: vec![Term::NONE; trace.events.len()],
            variables: vec![Term::NONE; trace.frames.len()],
            calls: HashMap::default(),
        };
        let uses = vec![Vec::new(); trace.frames.len()];
        let mut collector =
            Collector { terms, trace, demands, uses, least: HashMap::default(), tasks: Vec::new() };
        collector.ask_least(trace.events.len() - 1);
        while let Some(task) = collector.tasks.pop() {
            match task {
                Task::Ask(event, element) => collector.ask(event, element),
                Task::Operands { function, argument, body } => {
                    collector.operands(function, argument, body)?
                }
                Task::NextLevel(frame) => {
                    let element = collector.settle(frame)?;
                    let next = trace.frames[frame].next_level;
                    next.into_iter().for_each(|body| collector.level(body, element));
                }
            }
        }
        Ok(collector.demands)
    }
}

impl Collector<'_> {
    /// The element of `value` that is below all its others.
    fn least(&mut self, mut value: Value) -> Term {
        let mut thunks = Vec::new();
        let mut element = loop {
            match self.trace.resolve(value) {
                Value::Number(n) => break n,
                Value::Wrong => break self.terms.make(&WRONG, &[]),
                Value::Closure(_) | Value::Level(_) => break self.terms.make(&TABLE, &[]),
                Value::Wrapped(body) if self.least.contains_key(&body) => break self.least[&body],
                Value::Wrapped(body) => {
                    thunks.push(body);
                    value = self.trace.events[body].value;
                }
            }
        };
        for body in thunks.into_iter().rev() {
            element = self.terms.make(&THUNK, &[element]);
            self.least.insert(body, element);
        }
        element
    }

    fn ask_least(&mut self, event: usize) {
        let element = self.least(self.trace.events[event].value);
        self.tasks.push(Task::Ask(event, element));
    }

    fn ask(&mut self, at: usize, element: Term) {
        self.demands.events[at] = element;
        match self.trace.events[at].action {
            Action::Variable(frame) if !element.is_number() => self.uses[frame].push(element),
            Action::Call { function, argument, body } => {
                self.tasks.extend([
                    Task::Operands { function, argument, body },
                    Task::Ask(body, element),
                ]);
            }
            Action::Branch { condition, taken } => {
                self.ask_least(condition);
                self.tasks.push(Task::Ask(taken, element));
            }
            Action::Recursion { body } => self.level(body, element),
            Action::Wrap { body } => {
                let [inner, ..] = self.terms.args(element, &THUNK).expect("the element of a thunk");
                self.tasks.push(Task::Ask(body, inner));
            }
            Action::Unwrap { wrapped } => {
                self.tasks.push(Task::Ask(wrapped, self.terms.make(&THUNK, &[element])));
            }
            other => other.parts().into_iter().for_each(|part| self.ask_least(part)),
        }
    }

    fn level(&mut self, body: usize, element: Term) {
        self.tasks
            .extend([Task::NextLevel(self.trace.events[body].frame), Task::Ask(body, element)]);
    }

    fn operands(&mut self, function: usize, argument: usize, body: usize) -> Proved<()> {
        let input = self.settle(self.trace.events[body].frame)?;
        let entry = self.terms.make(&ENTRY, &[input, self.demands.events[body]]);
        if let Value::Closure(closure) = self.trace.resolve(self.trace.events[function].value) {
            self.demands.calls.insert((closure, entry), body);
        }
        let table = self.terms.make(&TABLE, &[entry]);
        self.tasks.extend([Task::Ask(function, table), Task::Ask(argument, input)]);
        Ok(())
    }

    /// Binds the frame's variable to the least element that serves all its uses.
    fn settle(&mut self, frame: usize) -> Proved<Term> {
        let (least, mut uses) =
            (self.least(self.trace.frames[frame].value), std::mem::take(&mut self.uses[frame]));
        uses.retain(|&asked| asked != least);
        uses.sort_unstable();
        uses.dedup();
        let element = if let [] | [_] = uses[..] { uses.pop() } else { Some(self.join(uses)?) };
        self.demands.variables[frame] = element.unwrap_or(least);
        Ok(self.demands.variables[frame])
    }

    /// Different elements of one value are tables, each inside as many thunks as the others.
    fn join(&mut self, mut uses: Vec<Term>) -> Proved<Term> {
        let mut thunks = 0;
        while self.terms.args(uses[0], &THUNK).is_some() {
            self.terms.spend(uses.len() as u64)?;
            for asked in &mut uses {
                *asked = self.terms.args(*asked, &THUNK).expect("elements of one value")[0];
            }
            thunks += 1;
        }
        let table = Model::Tables.combine(self.terms, uses)?.meaning;
        Ok((0..thunks).fold(table, |inner, _| self.terms.make(&THUNK, &[inner])))
    }
}
