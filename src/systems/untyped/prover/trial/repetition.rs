//! Notices that a run has come back to where it has been, in constant memory.
//!
//! One call is noted at a time, at ever longer intervals, as in Brent's method. If the same call is
//! made again with the same stack, and the noted one has not returned, the program as a term has
//! reduced to itself. A call that comes back on a higher stack is no cycle, since the term has grown.

use std::collections::VecDeque;
use std::rc::Rc;

use dashu_int::ops::BitTest;
use foldhash::HashSet;

use super::Machine;
use super::values::{Frame, Value};
use crate::builtin::afp::LAM;
use crate::term::Term;

/// Each interval may spend this much on comparisons, and one unit for each of its first calls.
const BASE_CREDIT: u64 = 64;
const FIRST_CALLS: u64 = 250_000;
/// After those it earns a unit for this many calls, so a long run that ends is hardly slowed.
const CALLS_PER_UNIT: u64 = 16;
/// A unit pays for looking at one variable, or at this many bits of a number.
const BITS_PER_UNIT: usize = 4096;

#[derive(Default)]
pub struct Watch {
    noted: Option<Call>,
    calls: u64,
    interval_ends: u64,
    credit: u64,
}

struct Call {
    function: Value,
    argument: Value,
    height: usize,
}

/// A `lam`, and two frames that must agree on its free variables.
type Closures = (Term, Rc<Frame>, Rc<Frame>);

impl Watch {
    /// A value is handed to a stack of this height.
    pub fn see_return(&mut self, height: usize) {
        if self.noted.as_ref().is_some_and(|call| height <= call.height) {
            self.forget();
        }
    }

    pub fn forget(&mut self) {
        self.noted = None;
    }

    fn spend(&mut self, units: usize) -> Option<()> {
        self.credit = self.credit.checked_sub(units as u64)?;
        Some(())
    }

    /// `None` if the values differ at sight. What their closures hold is left in `pending`.
    fn compare(&mut self, a: &Value, b: &Value, pending: &mut VecDeque<Closures>) -> Option<()> {
        match (a, b) {
            (Value::Number(a), Value::Number(b)) if Rc::ptr_eq(a, b) => Some(()),
            (Value::Number(a), Value::Number(b)) => {
                self.spend(a.0.bit_len() / BITS_PER_UNIT)?;
                (a.0 == b.0).then_some(())
            }
            (Value::Closure(e, a), Value::Closure(other, b)) if e == other => {
                pending.push_back((*e, Rc::clone(a), Rc::clone(b)));
                Some(())
            }
            (Value::Given(a), Value::Given(b)) if a == b => Some(()),
            (Value::Wrong, Value::Wrong) => Some(()),
            _ => None,
        }
    }
}

fn code(function: &Value) -> Option<Term> {
    match function {
        Value::Closure(e, _) | Value::Given(e) => Some(*e),
        _ => None,
    }
}

impl Machine<'_> {
    /// Whether this call is certainly one that is still running, with nothing added to the stack.
    pub(super) fn is_repeated(&mut self, function: &Value, argument: &Value) -> bool {
        let height = self.stack.len();
        let may_be_same =
            |noted: &mut Call| noted.height == height && code(&noted.function) == code(function);
        if self.watch.credit > 0
            && let Some(noted) = self.watch.noted.take_if(may_be_same)
        {
            if self.agree([[&noted.argument, argument], [&noted.function, function]]).is_some() {
                return true;
            }
            self.watch.noted = Some(noted);
        }
        let watch = &mut self.watch;
        watch.calls += 1;
        if watch.calls >= watch.interval_ends {
            let interval = watch.calls / 2 + 1;
            watch.interval_ends = watch.calls + interval;
            watch.credit = BASE_CREDIT + interval.min(FIRST_CALLS) + interval / CALLS_PER_UNIT;
            watch.forget();
        }
        watch.noted.get_or_insert_with(|| Call {
            function: function.clone(),
            argument: argument.clone(),
            height,
        });
        false
    }

    /// `Some` if both values of each pair stand for one term, and the credit was enough to see it.
    fn agree(&mut self, pairs: [[&Value; 2]; 2]) -> Option<()> {
        let (mut pending, mut seen) = (VecDeque::new(), HashSet::default());
        pairs.into_iter().try_for_each(|[a, b]| self.watch.compare(a, b, &mut pending))?;
        while let Some((function, a, b)) = pending.pop_front() {
            self.watch.spend(1)?;
            // Only the untyped calculus has a rule for cycles.
            self.proofs.terms.args(function, &LAM)?;
            if Rc::ptr_eq(&a, &b) || !seen.insert((function, Rc::as_ptr(&a), Rc::as_ptr(&b))) {
                continue;
            }
            // The other variables may hold what earlier rounds have left behind.
            for x in self.free_variables(function)? {
                let [a, b] = [&a, &b].map(|frame| self.look_up(frame, x));
                self.watch.compare(&a, &b, &mut pending)?;
            }
        }
        Some(())
    }

    /// Paid for from the credit, so that the watch takes nothing from the budget of a derivation.
    fn free_variables(&mut self, e: Term) -> Option<Vec<Term>> {
        let (terms, watch) = (&mut self.proofs.terms, &mut self.watch);
        std::mem::swap(&mut terms.budget, &mut watch.credit);
        let free = terms.free_variables(e);
        std::mem::swap(&mut terms.budget, &mut watch.credit);
        terms.elements(free.ok()?).map(|x| watch.spend(1).map(|()| x)).collect()
    }
}
