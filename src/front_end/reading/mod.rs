//! Reads the terms, judgments and tests of a rule, with the reader of goals.

mod ellipses;
mod expression;
mod language;
mod lines;
mod operations;
mod words;

pub use expression::{Expr, Item, Node, Op};
pub use language::{Language, Mode, one_line};
pub use lines::{ReadClause, ReadLine, ReadRule, Repetition};
