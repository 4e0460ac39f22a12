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
