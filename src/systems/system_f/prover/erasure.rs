//! The value of a program, without its types. A run does not track them.

use foldhash::HashMap;

use super::denotation::calculus;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::search::{Proofs, Proved};
use crate::systems::untyped::language::z_combinator;
use crate::systems::untyped::prover;
use crate::systems::untyped::prover::construct::Construct;
use crate::term::{OutOfWork, Term, Terms, bottom_up};

pub fn erased_value(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Option<Term>> {
    let value = prover::value(proofs, calculus, program, fuel)?;
    Ok(value.map(|value| erase(&mut proofs.terms, value)).transpose()?)
}

/// The untyped expression that runs as `e` does.
fn erase(terms: &mut Terms, e: Term) -> Result<Term, OutOfWork> {
    let (z, mut erased) = (z_combinator(terms), HashMap::default());
    bottom_up(e, |e, needed| {
        let waiting = needed.len();
        // A part that is still needed stands for itself, and what is made of it is not kept.
        let mut part = |part: Term| {
            erased.get(&part).copied().unwrap_or_else(|| {
                needed.push(part);
                part
            })
        };
        let result = match calculus(terms, e) {
            Construct::Number | Construct::Variable => e,
            Construct::Function { x, body } => terms.make(&LAM, &[x, part(body)]),
            Construct::Call { function, argument } => {
                terms.make(&APP, &[part(function), part(argument)])
            }
            Construct::Operation { operator, left, right } => {
                terms.make(&PRIM, &[operator, part(left), part(right)])
            }
            Construct::Branch { condition, nonzero, zero } => {
                terms.make(&IF, &[condition, nonzero, zero].map(part))
            }
            Construct::Recursion { x, body } => {
                let function = terms.make(&LAM, &[x, part(body)]);
                terms.make(&APP, &[z, function])
            }
            Construct::Wrap(inner) | Construct::Unwrap(inner) => part(inner),
        };
        if needed.len() == waiting {
            erased.insert(e, result);
        }
        Ok::<(), OutOfWork>(())
    })?;
    Ok(erased[&e])
}
