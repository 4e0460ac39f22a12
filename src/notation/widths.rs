//! How much room a term needs at least, known without printing it.

use std::convert::Infallible;

use foldhash::HashMap;

use super::Syntax;
use crate::kernel::Judgment;
use crate::term::{Piece, Term, Terms, bottom_up};

#[derive(Default)]
pub struct Widths(HashMap<Term, usize>);

impl Widths {
    /// In characters, without brackets and quotes, and with one digit for each number.
    pub fn least(&mut self, terms: &Terms, judgment: &Judgment) -> usize {
        let mut width = |&arg: &Term| {
            let Ok(()) = bottom_up::<_, Infallible>(arg, |term, needed| {
                self.measure(terms, term, needed);
                Ok(())
            });
            self.known(terms, arg).unwrap_or_default()
        };
        judgment.args().iter().map(&mut width).fold(0, usize::saturating_add)
    }

    fn known(&self, terms: &Terms, term: Term) -> Option<usize> {
        match terms.node(term) {
            Some(_) => self.0.get(&term).copied(),
            None if term == Term::NONE => Some(0),
            None => Some(terms.name(term).map_or(1, |name| name.chars().count())),
        }
    }

    fn measure(&mut self, terms: &Terms, term: Term, needed: &mut Vec<Term>) {
        let (None, Some(node)) = (self.known(terms, term), terms.node(term)) else { return };
        let [Some(a), Some(b), Some(c)] = node.args.map(|arg| self.known(terms, arg)) else {
            return needed.extend(node.args);
        };
        let width = |piece: &Piece| match *piece {
            Piece::Symbols(symbols) => symbols.chars().count(),
            Piece::Argument { at, .. } => {
                *[a, b, c].get(at).filter(|_| at < 2 || node.form.rest.is_none()).unwrap_or(&1)
            }
        };
        let width = if node.form.sort.is_text {
            b + 1
        } else if terms.set_of(term).is_some() || terms.halves(term).is_some() {
            a.saturating_add(b)
        } else {
            Syntax::of(terms, node).pieces.iter().map(width).fold(0, usize::saturating_add)
        };
        self.0.insert(term, width);
    }
}
