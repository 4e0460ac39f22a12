//! Finds the element that each event of a run must have, for what later events do with its value.

use foldhash::HashMap;

use super::run::{Event, How, Run, Value};
use crate::kernel::systems::system_f::syntax::{THUNK, WRONG};
use crate::prover::{Model, Proved};
use crate::term::syntax::{ENTRY, TABLE};
use crate::term::{Term, Terms};

pub struct Demands {
    /// The element asked of each event.
    pub events: Vec<Term>,
    /// The element that each frame binds its variable to.
    pub variables: Vec<Term>,
    /// For a closure and one entry asked of it, the body of a call that bears it out.
    pub calls: HashMap<(usize, Term), usize>,
}

/// An event is asked for something only after all that uses its value has been.
enum Task {
    Ask(usize, Term),
    /// The body of this call is done, so its argument and its function are next.
    Operands(usize),
    /// The body of the level in this frame is done, so the level under it is next.
    NextLevel(usize),
}

struct Collector<'a> {
    terms: &'a mut Terms,
    run: &'a Run,
    demands: Demands,
    /// What the uses of each frame's variable have asked so far.
    uses: Vec<Vec<Term>>,
    /// The least element of the thunk around each of these events.
    least: HashMap<usize, Term>,
    tasks: Vec<Task>,
}

impl Demands {
    pub fn collect(terms: &mut Terms, run: &Run) -> Proved<Demands> {
        let demands = Demands {
            events: vec![Term::NONE; run.events.len()],
            variables: vec![Term::NONE; run.frames.len()],
            calls: HashMap::default(),
        };
        let uses = vec![Vec::new(); run.frames.len()];
        let mut collector =
            Collector { terms, run, demands, uses, least: HashMap::default(), tasks: Vec::new() };
        collector.ask_least(run.events.len() - 1);
        while let Some(task) = collector.tasks.pop() {
            match task {
                Task::Ask(event, element) => collector.ask(event, element),
                Task::Operands(call) => collector.operands(call)?,
                Task::NextLevel(frame) => {
                    let element = collector.settle(frame)?;
                    let next = run.frames[frame].next_level;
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
            match self.run.resolve(value) {
                Value::Number(n) => break n,
                Value::Wrong => break self.terms.make(&WRONG, &[]),
                Value::Closure(_) | Value::Level(_) => break self.terms.make(&TABLE, &[]),
                Value::Thunk(body) if self.least.contains_key(&body) => break self.least[&body],
                Value::Thunk(body) => {
                    thunks.push(body);
                    value = self.run.events[body].value;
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
        let element = self.least(self.run.events[event].value);
        self.tasks.push(Task::Ask(event, element));
    }

    fn ask(&mut self, at: usize, element: Term) {
        self.demands.events[at] = element;
        let Event { how, parts, count, .. } = self.run.events[at];
        match how {
            How::Variable(frame) if !element.is_number() => self.uses[frame].push(element),
            How::Variable(_) | How::Lambda => {}
            How::Call => self.tasks.extend([Task::Operands(at), Task::Ask(parts[2], element)]),
            How::Branch => {
                self.ask_least(parts[0]);
                self.tasks.push(Task::Ask(parts[1], element));
            }
            How::Fix => self.level(parts[0], element),
            How::Abstraction => {
                let [inner, ..] = self.terms.args(element, &THUNK).expect("the element of a thunk");
                self.tasks.push(Task::Ask(parts[0], inner));
            }
            How::Instance => {
                self.tasks.push(Task::Ask(parts[0], self.terms.make(&THUNK, &[element])));
            }
            How::Rule(_) => parts[..count].iter().for_each(|&part| self.ask_least(part)),
        }
    }

    fn level(&mut self, body: usize, element: Term) {
        self.tasks.extend([Task::NextLevel(self.run.events[body].frame), Task::Ask(body, element)]);
    }

    fn operands(&mut self, call: usize) -> Proved<()> {
        let [function, argument, body] = self.run.events[call].parts;
        let input = self.settle(self.run.events[body].frame)?;
        let entry = self.terms.make(&ENTRY, &[input, self.demands.events[body]]);
        if let Value::Closure(closure) = self.run.resolve(self.run.events[function].value) {
            self.demands.calls.insert((closure, entry), body);
        }
        let table = self.terms.make(&TABLE, &[entry]);
        self.tasks.extend([Task::Ask(function, table), Task::Ask(argument, input)]);
        Ok(())
    }

    /// Binds the frame's variable to the least element that serves all its uses.
    fn settle(&mut self, frame: usize) -> Proved<Term> {
        let (least, mut uses) =
            (self.least(self.run.frames[frame].value), std::mem::take(&mut self.uses[frame]));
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
