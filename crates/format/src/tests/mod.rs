//! Besides their own tests, the two trusted crates run the repository's cases with no other code.

pub mod agreement;
mod binary;
#[path = "../../../../tests/suite/cases.rs"]
#[expect(dead_code, reason = "the main suite uses more of it")]
mod cases;
#[path = "../../../../tests/suite/corner_cases.rs"]
mod corner_cases;
mod errors;
#[path = "../../../../tests/suite/files.rs"]
pub mod files;
#[path = "../../../../tests/suite/random_terms.rs"]
mod random_terms;
#[path = "../../../../tests/suite/reference/mod.rs"]
#[expect(dead_code, reason = "the main suite uses more of it")]
pub mod reference;
mod relay;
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
