//! Threads for checking several files at once.

use std::num::NonZeroUsize;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::memory;

/// More threads than this only cost memory.
const MAX_THREADS: usize = 256;
/// A thread is started only for each so many bytes of memory.
const MEMORY_PER_THREAD: u64 = 512 << 20;
const FILES_PER_THREAD: usize = 256;

/// How many threads there is memory for.
pub fn affordable() -> usize {
    usize::try_from(memory::at_start() / MEMORY_PER_THREAD).unwrap_or(usize::MAX)
}

/// `None` where the calling thread does all the work.
pub struct Workers(Option<ThreadPool>);

impl Workers {
    pub fn new(jobs: Option<NonZeroUsize>, files: usize) -> Workers {
        let cores = || std::thread::available_parallelism().ok().filter(|_| files > 1);
        let threads = jobs.or_else(cores).map_or(1, NonZeroUsize::get).min(files).min(MAX_THREADS);
        let threads = threads.min(affordable());
        // If the system refuses threads, the files are checked all the same.
        Workers(
            (threads > 1)
                .then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())
                .flatten(),
        )
    }

    pub fn threads(&self) -> usize {
        self.0.as_ref().map_or(1, ThreadPool::current_num_threads)
    }

    /// How many files to check before printing their results.
    pub fn batch_size(&self) -> usize {
        self.0.as_ref().map_or(1, |pool| pool.current_num_threads() * FILES_PER_THREAD)
    }

    /// The results are in the order of `items`.
    pub fn map<T: Sync, R: Send>(&self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
        match &self.0 {
            Some(pool) => pool.install(|| items.par_iter().with_max_len(1).map(&work).collect()),
            None => items.iter().map(work).collect(),
        }
    }
}
