//! Lists each way to choose values for the free variables and the arguments once, smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MAX_ARGUMENTS: usize = 4;

/// Ordered by size, then by length, and then as in a dictionary.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    /// The sum of the choices, and one for each argument.
    size: usize,
    arguments: usize,
    /// A place in the pool for each free variable, and then for each argument.
    pub choices: Vec<usize>,
    /// What it cost to run the same context without its last argument.
    pub head_start: u64,
}

pub struct Candidates {
    queue: BinaryHeap<Reverse<Candidate>>,
    variables: usize,
    pool: usize,
}

impl Candidates {
    pub fn new(variables: usize, pool: usize) -> Candidates {
        let mut candidates = Candidates { queue: BinaryHeap::new(), variables, pool };
        candidates.add(vec![0; variables], 0);
        candidates
    }

    /// Lets the contexts follow that have one more argument than this one.
    pub fn lengthen(&mut self, Candidate { arguments, mut choices, .. }: Candidate, cost: u64) {
        if arguments < MAX_ARGUMENTS {
            choices.push(0);
            self.add(choices, cost);
        }
    }

    fn add(&mut self, choices: Vec<usize>, head_start: u64) {
        let arguments = choices.len() - self.variables;
        let size = choices.iter().sum::<usize>() + arguments;
        self.queue.push(Reverse(Candidate { size, arguments, choices, head_start }));
    }

    /// The last argument counts up. Without one, the first choice that is not 0 counts up, or hands
    /// one unit to the left: that reaches every list of choices by exactly one way.
    fn add_successors(&mut self, Candidate { arguments, choices, head_start, .. }: &Candidate) {
        let first_raised =
            choices.iter().position(|&choice| choice > 0).filter(|_| *arguments == 0);
        let Some(at) = first_raised.or(choices.len().checked_sub(1)) else { return };
        if choices[at] < self.pool {
            let mut raised = choices.clone();
            raised[at] += 1;
            self.add(raised, *head_start);
        }
        if first_raised.is_some() && at > 0 {
            let mut moved = choices.clone();
            (moved[at - 1], moved[at]) = (1, moved[at] - 1);
            self.add(moved, *head_start);
        }
    }
}

impl Iterator for Candidates {
    type Item = Candidate;

    fn next(&mut self) -> Option<Candidate> {
        loop {
            let Reverse(candidate) = self.queue.pop()?;
            self.add_successors(&candidate);
            // A choice just past the pool is only a way to others.
            if candidate.choices.iter().all(|&choice| choice < self.pool) {
                return Some(candidate);
            }
        }
    }
}
