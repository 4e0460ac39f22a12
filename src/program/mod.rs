//! What the surface languages of `.lam` files share. Each system names its own.

mod advice;
mod blanks;
mod layout;
mod nesting;
mod operators;
mod parser;
mod tokens;
mod top_level;

pub use advice::NO_MUTUAL_RECURSION;
pub use operators::precedence;
pub use parser::{Head, Language, Parser, unbound};
pub use tokens::{
    Dialect, Parsed, SyntaxError, SyntaxFault, Tokens, WORDS, did_you_mean, which_word,
};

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
