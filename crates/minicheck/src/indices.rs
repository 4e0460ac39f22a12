//! De Bruijn indices, as `docs/reference/system-f.md` defines shifting and substitution.

use std::cmp::Ordering;

use crate::terms::{Node, Term, Terms};
use crate::verdict::Result;

fn binders_in(term: Term, terms: &Terms) -> usize {
    usize::from(terms.key(term) == Some("forall"))
}

/// `term` with each index from `cutoff` on raised by `amount`.
pub fn shift(term: Term, amount: usize, cutoff: usize, terms: &mut Terms) -> Result<Term> {
    if let Some(known) = terms.memo.shift.get(&(term, amount, cutoff)) {
        return Ok(*known);
    }
    let result = match &*terms.visit(term)? {
        Node::Number(index) if *index >= cutoff.into() => {
            terms.add(Node::Number(index + amount))?
        }
        Node::Form(form, arguments) => {
            let mut shifted = Vec::new();
            for argument in arguments {
                shifted.push(shift(*argument, amount, cutoff + binders_in(term, terms), terms)?);
            }
            terms.add(Node::Form(*form, shifted))?
        }
        _ => term,
    };
    terms.memo.shift.insert((term, amount, cutoff), result);
    Ok(result)
}

/// `term`, which is under `depth` binders, with `value` for the first index that they do not bind.
pub fn instantiate(term: Term, depth: usize, value: Term, terms: &mut Terms) -> Result<Term> {
    if let Some(known) = terms.memo.instantiate.get(&(term, depth, value)) {
        return Ok(*known);
    }
    let result = match &*terms.visit(term)? {
        Node::Number(index) => match index.cmp(&depth.into()) {
            Ordering::Less => term,
            Ordering::Equal => shift(value, depth, 0, terms)?,
            Ordering::Greater => terms.add(Node::Number(index - 1))?,
        },
        Node::Form(form, arguments) => {
            let mut filled = Vec::new();
            for argument in arguments {
                filled.push(instantiate(*argument, depth + binders_in(term, terms), value, terms)?);
            }
            terms.add(Node::Form(*form, filled))?
        }
        _ => term,
    };
    terms.memo.instantiate.insert((term, depth, value), result);
    Ok(result)
}
