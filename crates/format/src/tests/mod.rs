//! Tests that need what is private to the crate.

mod binary;
mod errors;
mod text;

use crate::builtin::AFP;
use crate::kernel::Judgment;
use crate::term::{Domain, Term};
use crate::{Lexer, Limits, ReadError, read_goal, read_preamble};

/// Each `?` is read as 0.
fn goal(text: &[u8]) -> Result<Judgment, Box<ReadError>> {
    let limits = Limits::default();
    let (preamble, start) = read_preamble(text, &limits, &AFP, Domain::Nat)?;
    Ok(read_goal(Lexer::new(text, start), &limits, preamble, |_, _| Term::ZERO)?.1)
}
