//! The rules, one file per theory. Each is stated once, and that statement is what is checked.

use crate::term::{Form, Sort};

pub mod big_step;
pub mod denotation;
pub mod small_step;
pub mod subtyping;
pub mod typing;
pub mod witness;

pub static JUDGMENT: Sort = Sort::new("judgment");

pub const fn judgment(
    keyword: &'static str,
    args: &'static [&'static Sort],
    notation: &'static str,
) -> Form {
    Form::new(keyword, args, &JUDGMENT, notation)
}
