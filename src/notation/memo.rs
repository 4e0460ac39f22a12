//! What printing has worked out about one store of terms, and the document that it is in.

use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::{HashMap, HashSet};

use super::fingerprint::Fingerprints;
use crate::kernel::StepId;
use crate::term::{Term, Terms};

/// Its clones share it. All printers of one report should: each would otherwise go through the
/// store again, and two might give one fingerprint to different things.
#[derive(Clone, Default)]
pub struct Memo(Arc<Remembered>);

#[derive(Default)]
pub struct Remembered {
    pub(super) keywords: OnceLock<Vec<&'static str>>,
    /// For a name that looks like another, that other.
    pub(super) twins: OnceLock<HashMap<Term, Term>>,
    /// The names of steps, theorems and `def`s that look like another of them.
    pub(super) twin_labels: OnceLock<HashSet<String>>,
    /// By the length that they were cut to.
    cut_steps: Mutex<HashMap<(StepId, usize), String>>,
    fingerprints: Mutex<Fingerprints>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Memo {
    /// What follows the `…` that stands for `term`, or for a part of it.
    pub fn fingerprint(&self, terms: &Terms, term: Term) -> String {
        lock(&self.fingerprints).mark(terms, term)
    }

    pub(super) fn cut_steps(&self) -> MutexGuard<'_, HashMap<(StepId, usize), String>> {
        lock(&self.cut_steps)
    }
}

impl Deref for Memo {
    type Target = Remembered;

    fn deref(&self) -> &Remembered {
        &self.0
    }
}
