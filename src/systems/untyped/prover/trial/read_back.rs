//! From the value of a run to a closed expression.

use std::rc::Rc;

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::Machine;
use super::values::{Frame, Value};
use crate::term::{OutOfWork, Term};

/// How many functions are read back. More than these could not be shown.
const MAX_FUNCTIONS: usize = 25_000;
/// The work allowed for substitution, besides some for each part of the program.
const WORK: u64 = 2_000_000;

/// What is left out of a huge value is the variable `…`, which no program can name.
pub fn read_back(machine: &mut Machine, value: &Value) -> Term {
    let terms = &mut machine.proofs.terms;
    terms.budget = WORK + 64 * machine.nodes_at_start as u64;
    let omitted = terms.variable("…".as_bytes());
    let mut reader = Reader { machine, known: HashMap::default(), room: MAX_FUNCTIONS, omitted };
    Stack::new().enter(|stk| reader.value(stk, value)).finish()
}

struct Reader<'m, 'a> {
    machine: &'m mut Machine<'a>,
    known: HashMap<(Term, *const Frame), Term>,
    room: usize,
    omitted: Term,
}

impl Reader<'_, '_> {
    /// A wrapper is left out, since its body has already run.
    async fn value(&mut self, stk: &mut Stk, mut value: &Value) -> Term {
        while let Value::Wrapped(frame) = value {
            value = &frame.value;
        }
        let (e, frame) = match value {
            Value::Number(n) => return self.machine.proofs.terms.number(n.0.clone()),
            Value::Closure(e, frame) => (*e, Rc::clone(frame)),
            Value::Recursive(number) => {
                let recursion = &self.machine.recursions[*number];
                (recursion.exp, Rc::clone(&recursion.frame))
            }
            Value::Given(_) | Value::Wrapped(_) | Value::Wrong => return self.omitted,
        };
        let key = (e, Rc::as_ptr(&frame));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let Some(room) = self.room.checked_sub(1) else { return self.omitted };
        self.room = room;
        let closed = self.close(stk, e, &frame).await.unwrap_or(self.omitted);
        self.known.insert(key, closed);
        closed
    }

    async fn close(
        &mut self,
        stk: &mut Stk,
        mut e: Term,
        frame: &Frame,
    ) -> Result<Term, OutOfWork> {
        let terms = &mut self.machine.proofs.terms;
        let free = terms.free_variables(e)?;
        let free = Vec::from_iter(terms.elements(free));
        terms.spend(free.len() as u64)?;
        for x in free {
            let value = self.machine.look_up(frame, x);
            let value = stk.run(|stk| self.value(stk, &value)).await;
            e = self.machine.proofs.terms.subst(e, x, value)?;
        }
        Ok(e)
    }
}
