//! Reads the lines of a rule, which have metavariables and forms that no goal has.

use reblessive::Stack;

use super::readings::Chart;
use super::scan::{LOOK_ALIKES, Scanner};
use super::{Production, Reader};
use crate::format::{Document, Limits};
use crate::kernel::Judgment;
use crate::notation::Edges;
use crate::program::SyntaxError;
use crate::term::{Sort, Term, Terms};

/// For one that a text begins with and that may stand in a sort: its term, its length, and the
/// liberties that it takes there.
pub type Metavariable<'m> =
    &'m dyn Fn(&mut Terms, &str, &'static Sort) -> Option<(Term, usize, u32)>;

pub struct Dialect<'d> {
    pub productions: &'d [Production],
    pub metavariable: Metavariable<'d>,
}

impl Dialect<'_> {
    fn with_reader<T>(
        &self,
        text: Scanner,
        document: &mut Document,
        read: impl FnOnce(&mut Reader) -> T,
    ) -> T {
        let limits = Limits::default();
        let reader = Reader::new(text, self.productions, document, &limits);
        read(&mut Reader { metavariable: Some(self.metavariable), ..reader })
    }

    /// Up to two of the best. `None` if the text is too long to tell.
    pub fn readings(&self, text: &str, document: &mut Document) -> Option<Vec<Judgment>> {
        let edges = Edges::of(document.certificate.system)?;
        let mut attempt = |look_alikes| {
            self.with_reader(Scanner(text, look_alikes), document, |it| {
                Chart::new(it, edges).judgments()
            })
        };
        attempt(&[])
            .and_then(|exact| if exact.is_empty() { attempt(LOOK_ALIKES) } else { Some(exact) })
    }

    /// Where a text that has no reading stops making sense. `None` if it fails only by its levels.
    pub fn complaint(&self, text: &str, document: &mut Document) -> Option<SyntaxError> {
        let text = Scanner(text, LOOK_ALIKES);
        self.with_reader(text, document, |reader| {
            let read = Stack::new().enter(|stk| reader.judgment(stk)).finish();
            read.is_none().then(|| std::mem::take(&mut reader.complaints).into_error(text))
        })
    }
}
