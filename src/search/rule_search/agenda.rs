//! The order in which the search does its work.

use std::collections::VecDeque;

/// Any higher level counts as this one.
pub const LAST_LEVEL: u32 = 31;
/// One task in so many is the oldest of all, whatever its level.
const TURN_OF_OLDEST: u64 = 16;

/// A queue for each level. The lowest goes first, and yet every task gets its turn.
pub struct Agenda<Task> {
    levels: [VecDeque<(u64, Task)>; LAST_LEVEL as usize + 1],
    /// A bit for each level that has tasks.
    waiting: u32,
    pub added: u64,
    taken: u64,
}

impl<Task> Agenda<Task> {
    pub fn new() -> Agenda<Task> {
        Agenda { levels: Default::default(), waiting: 0, added: 0, taken: 0 }
    }

    pub fn add(&mut self, level: u32, task: Task) {
        let level = level.min(LAST_LEVEL) as usize;
        self.levels[level].push_back((self.added, task));
        self.waiting |= 1 << level;
        self.added += 1;
    }

    pub fn take(&mut self) -> Option<Task> {
        self.taken += 1;
        let mut level = self.waiting.trailing_zeros() as usize;
        if self.taken.is_multiple_of(TURN_OF_OLDEST) && self.waiting.count_ones() > 1 {
            let ages = self.levels.iter().zip(0..).filter_map(|(it, at)| Some((it.front()?.0, at)));
            level = ages.min()?.1;
        }
        let queue = self.levels.get_mut(level)?;
        let task = queue.pop_front()?.1;
        self.waiting &= !(u32::from(queue.is_empty()) << level);
        Some(task)
    }
}
