//! One pass backwards over a trace, which finds what each use asks of each value.

use foldhash::HashMap;

use super::Trace;
use super::model::Combined;
use super::trace::{Action, Value};
use crate::search::Proved;
use crate::term::{Form, Shape, Term, Terms};

/// Action a semantics says what is asked of a value.
pub trait Meanings: Copy {
    fn of_number(self, terms: &mut Terms, n: Term) -> Term;
    /// What a call asks of its function.
    fn of_call(self, terms: &mut Terms, input: Term, output: Term) -> Proved<Term>;
    /// What several uses of one function ask together.
    fn of_uses(self, terms: &mut Terms, uses: Vec<Term>) -> Proved<Combined>;
}

pub struct Demands {
    /// The meaning asked of each event.
    pub events: Vec<Term>,
    /// What the uses of each frame's variable ask.
    pub parameters: Vec<Combined>,
    /// For a closure and one arrow, entry or pair asked of it, the body of a call that shows it.
    pub calls: HashMap<(usize, Term), usize>,
}

impl Demands {
    /// Every use of a variable comes after its binding, so going backwards meets them all first.
    /// `result` is what to ask of the program, if not just the least that its value has.
    pub fn collect(
        terms: &mut Terms,
        model: impl Meanings,
        trace: &Trace,
        result: Option<Term>,
    ) -> Proved<Demands> {
        let nothing = model.of_uses(terms, Vec::new())?;
        let mut at_least = |value: Value| match value {
            Value::Number(n) => model.of_number(terms, n),
            _ => nothing.meaning,
        };
        let mut demands = Demands {
            events: trace.events.iter().map(|event| at_least(event.value)).collect(),
            parameters: trace
                .frames
                .iter()
                .map(|frame| Combined { meaning: at_least(frame.value), uses: Vec::new() })
                .collect(),
            calls: HashMap::default(),
        };
        if let Some(result) = result {
            demands.events[trace.last()] = result;
        }
        // Calls whose bodies are still being walked, innermost last.
        let mut open: Vec<(usize, usize, usize)> = Vec::new();
        for (at, event) in trace.events.iter().enumerate().rev() {
            if let Some((function, argument, body)) =
                open.pop_if(|&mut (_, argument, _)| argument == at)
            {
                let parameter = &mut demands.parameters[trace.events[body].frame];
                if !parameter.uses.is_empty() {
                    *parameter = model.of_uses(terms, std::mem::take(&mut parameter.uses))?;
                }
                let call = model.of_call(terms, parameter.meaning, demands.events[body])?;
                (demands.events[argument], demands.events[function]) = (parameter.meaning, call);
                if let Value::Closure(closure) = trace.events[function].value {
                    let parts = terms.elements(terms.set_of(call).unwrap_or(call));
                    demands.calls.extend(parts.map(|part| ((closure, part), body)));
                }
            }
            let asked = demands.events[at];
            match event.action {
                Action::Call { function, argument, body } => {
                    demands.events[body] = asked;
                    open.push((function, argument, body));
                }
                Action::Branch { taken, .. } => demands.events[taken] = asked,
                Action::Variable(frame) if matches!(event.value, Value::Closure(_)) => {
                    demands.parameters[frame].uses.push(asked)
                }
                _ => {}
            }
        }
        Ok(demands)
    }

    /// The environment of each frame, of the sort that has this `empty` one.
    pub fn environments(
        &self,
        terms: &mut Terms,
        trace: &Trace,
        empty: &'static Form,
    ) -> Vec<Term> {
        let Shape::Bindings(bind) = empty.shape else { unreachable!("an environment") };
        let mut envs = vec![terms.make(empty, &[])];
        for (frame, parameter) in trace.frames.iter().zip(&self.parameters).skip(1) {
            envs.push(terms.make(bind, &[frame.name, parameter.meaning, envs[frame.parent]]));
        }
        envs
    }
}
