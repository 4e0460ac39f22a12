//! The surface language of `.lam` files, desugared into expressions.

mod nesting;
mod parser;
mod printer;
pub mod system_f;
mod tokens;

pub use parser::parse;
pub use printer::print;
pub use tokens::{SyntaxError, SyntaxFault};

use crate::format::Span;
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
    pub type_error: Option<Box<system_f::TypeError>>,
}

impl Program {
    /// The place of the subexpression that is reached by taking these arguments in turn.
    pub fn span_at(&self, path: &[usize]) -> Span {
        self.sites[path.iter().fold(self.root, |site, &arg| self.sites[site].args[arg])]
            .span
            .clone()
    }
}
