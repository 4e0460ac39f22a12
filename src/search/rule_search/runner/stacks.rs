//! The calls that are under way, and what recent ones have come to.

use std::ops::Range;

use crate::kernel::Rule;
use crate::search::Proof;
use crate::term::Term;

/// The place of a procedure, and its arguments with [`Term::NONE`] for each result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Call {
    pub procedure: u32,
    pub args: [Term; 6],
}

/// A call that is under way.
#[derive(Clone, Copy)]
pub struct Frame {
    pub call: Call,
    /// The place of the rule that it is trying, and of the step at which it waits.
    pub plan: u16,
    pub step: u16,
    /// Where its own entries begin in each of the stacks.
    pub saved: u32,
    pub cited: u32,
    pub asked: u32,
    pub options: u32,
    pub choices: u32,
    pub found: u32,
    /// How many calls there had been before it.
    pub started: u32,
    /// The false premise that came after most steps, as a place among the setbacks, and those steps.
    pub setback: Option<(u32, u16)>,
}

/// What a step could also have gone on with.
pub enum Others {
    /// Places among the options.
    Answers(Range<u32>),
    /// The rest of a list.
    Members(Term),
}

/// A call that has no answer.
pub struct Setback {
    pub call: Call,
    pub needed_by: &'static Rule,
    /// That of its own, if it has taken long to fail.
    pub cause: Option<u32>,
}

#[derive(Default)]
pub struct Stacks {
    pub frames: Vec<Frame>,
    /// The arguments and metavariables of each rule that waits for a premise.
    pub saved: Vec<Term>,
    /// A place for each premise of each rule that is being tried.
    pub cited: Vec<Proof>,
    /// The premises that each call has asked, with their answers, since its next rule may ask them too.
    pub asked: Vec<(Call, Range<u32>)>,
    pub options: Vec<Proof>,
    /// Each with the place of its step.
    pub choices: Vec<(u16, Others)>,
    /// The answers so far.
    pub found: Vec<Proof>,
    pub setbacks: Vec<Setback>,
}

pub fn height<T>(stack: &[T]) -> u32 {
    stack.len().try_into().expect("the limit on steps is lower")
}

impl Stacks {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.frames)
            + size_of_val(&*self.saved)
            + size_of_val(&*self.cited)
            + size_of_val(&*self.asked)
            + size_of_val(&*self.options)
            + size_of_val(&*self.choices)
            + size_of_val(&*self.setbacks)
    }

    /// What has grown large is given back.
    pub fn clear(&mut self) {
        if self.frames.capacity() > 1000 || !self.frames.is_empty() {
            *self = Stacks::default();
        }
        self.found.clear();
        self.setbacks.clear();
    }
}

const CACHED: usize = 1 << 12;

/// Some calls that have one answer or none, such as whether a term is a value.
#[derive(Default)]
pub struct Cache(Vec<Option<(Call, Option<Proof>)>>);

impl Cache {
    fn slot(call: &Call) -> usize {
        let mix =
            |all: u32, arg: &Term| (all ^ arg.bits()).wrapping_mul(0x9e37_79b9).rotate_left(15);
        call.args.iter().fold(call.procedure, mix) as usize % CACHED
    }

    pub fn get(&self, call: &Call) -> Option<Option<Proof>> {
        self.0.get(Cache::slot(call))?.filter(|known| known.0 == *call).map(|known| known.1)
    }

    pub fn put(&mut self, call: Call, answer: Option<Proof>) {
        self.0.resize(CACHED, None);
        self.0[Cache::slot(&call)] = Some((call, answer));
    }

    pub fn forget(&mut self) {
        self.0.clear();
    }
}
