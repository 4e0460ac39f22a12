//! A program that has been read, and where each part of it stands in its text.

use crate::format::Span;
use crate::report::Problem;
use crate::term::Term;

/// A subexpression of a program. Equal subexpressions are one term, but each has its own site.
#[derive(Clone, Debug)]
pub struct Site {
    pub span: Span,
    /// The site of each of the term's arguments that is an expression.
    pub args: [usize; 3],
}

pub struct Program {
    pub exp: Term,
    pub root: usize,
    pub sites: Vec<Site>,
    /// The variable of each `let`, and the expression it is bound to.
    pub lets: Vec<(Term, Term)>,
    /// Why it has no type, in a language with annotations. It has a meaning all the same.
    pub type_error: Option<Problem>,
}

impl Program {
    /// The place of the subexpression that is reached by taking these arguments in turn.
    pub fn span_at(&self, path: &[usize]) -> Span {
        self.sites[path.iter().fold(self.root, |site, &arg| self.sites[site].args[arg])]
            .span
            .clone()
    }
}
