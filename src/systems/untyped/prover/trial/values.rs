//! The values of a trial run. Each is freed once nothing uses it, and counted while it lives.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::term::Term;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
}

/// About what a counted block takes, with the allocator's share.
const BLOCK: usize = 64;

/// The bytes that this thread's numbers and frames take.
pub fn held() -> usize {
    HELD.get()
}

#[derive(Clone)]
pub enum Value {
    Number(Rc<Number>),
    /// A function, and the frame that it was made in.
    Closure(Term, Rc<Frame>),
    /// A type, a table or a closure from the goal.
    Given(Term),
    /// The value of this frame, wrapped.
    Wrapped(Rc<Frame>),
    /// The value of the recursion with this number, which may still be running.
    Recursive(usize),
    /// The run is stuck, or has gone wrong.
    Wrong,
}

pub struct Number(pub IBig);

impl Number {
    fn size(&self) -> usize {
        BLOCK + self.0.bit_len() / 8
    }
}

impl Value {
    pub fn number(n: IBig) -> Value {
        let number = Number(n);
        HELD.set(held() + number.size());
        Value::Number(Rc::new(number))
    }
}

impl Drop for Number {
    fn drop(&mut self) {
        HELD.set(held() - self.size());
    }
}

/// One binding, on top of those of `parent`.
pub struct Frame {
    pub value: Value,
    /// An environment that gives each visible variable the depth of its frame.
    pub scope: Term,
    pub depth: u32,
    parent: Option<Rc<Frame>>,
    /// A farther ancestor, chosen so that any ancestor is a logarithmic number of hops away.
    shortcut: Option<Rc<Frame>>,
}

impl Frame {
    pub fn new(parent: Option<Rc<Frame>>, scope: Term, value: Value) -> Rc<Frame> {
        let shortcut = parent.as_ref().map(|parent| {
            let near = parent.shortcut.as_ref();
            let far = near.and_then(|near| {
                let spans_alike = |far: &&Rc<Frame>| parent.depth + far.depth == 2 * near.depth;
                near.shortcut.as_ref().filter(spans_alike)
            });
            Rc::clone(far.unwrap_or(parent))
        });
        let depth = parent.as_ref().map_or(0, |parent| parent.depth + 1);
        HELD.set(held() + BLOCK);
        Rc::new(Frame { value, scope, depth, parent, shortcut })
    }

    pub fn ancestor(&self, depth: u32) -> &Frame {
        let mut frame = self;
        while let Some(parent) = frame.parent.as_ref().filter(|_| frame.depth > depth) {
            frame = frame.shortcut.as_ref().filter(|far| far.depth >= depth).unwrap_or(parent);
        }
        frame
    }

    /// Lets go of other frames, and hands over those that nothing else holds.
    fn release(&mut self, orphans: &mut Vec<Frame>) {
        let captured = match std::mem::replace(&mut self.value, Value::Wrong) {
            Value::Closure(_, frame) | Value::Wrapped(frame) => Some(frame),
            _ => None,
        };
        let links = [self.shortcut.take(), self.parent.take(), captured];
        orphans.extend(links.into_iter().flatten().filter_map(Rc::into_inner));
    }
}

/// A loop, because dropping a long chain by recursion would overflow the stack.
impl Drop for Frame {
    fn drop(&mut self) {
        HELD.set(held() - BLOCK);
        let mut orphans = Vec::new();
        self.release(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release(&mut orphans);
        }
    }
}
