//! What printing has worked out about one store of terms.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use crate::term::Term;

/// Its clones share it. All printers of one report should, or each goes through the store again.
#[derive(Clone, Default)]
pub struct Memo(Arc<Remembered>);

#[derive(Default)]
pub struct Remembered {
    pub(super) keywords: OnceLock<Vec<&'static str>>,
    /// For a name that looks like another, that other.
    pub(super) twins: OnceLock<HashMap<Term, Term>>,
}

impl Deref for Memo {
    type Target = Remembered;

    fn deref(&self) -> &Remembered {
        &self.0
    }
}
