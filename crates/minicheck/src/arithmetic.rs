//! The operators, as Isabelle/HOL has them.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::terms::{Node, Term, Terms, words};
use crate::verdict::Result;

pub const OPERATORS: [&str; 10] = ["+", "-", "*", "div", "mod", "min", "max", "=", "<", "<="];

pub fn apply(operator: Term, left: Term, right: Term, terms: &mut Terms) -> Result<Option<Term>> {
    let (Node::Operator(name), Some(m), Some(n)) =
        (terms.node(operator), terms.number(left), terms.number(right))
    else {
        return Ok(None);
    };
    let long_multiplication = words(m).saturating_mul(words(n)) / 64;
    let work = words(m) + words(n) + long_multiplication;
    let result = match name.as_str() {
        "+" => m + n,
        "-" if terms.naturals && m < n => BigInt::ZERO,
        "-" => m - n,
        "*" => m * n,
        "div" if *n == BigInt::ZERO => BigInt::ZERO,
        "div" => m.div_floor(n),
        "mod" if *n == BigInt::ZERO => m.clone(),
        "mod" => m.mod_floor(n),
        "min" => m.min(n).clone(),
        "max" => m.max(n).clone(),
        "=" => (m == n).into(),
        "<" => (m < n).into(),
        "<=" => (m <= n).into(),
        _ => return Ok(terms.declared.get(&[operator, left, right]).copied()),
    };
    // Paying afterwards is safe: each operand was bounded by the file, or has been paid for.
    terms.spend(work)?;
    terms.add(Node::Number(result)).map(Some)
}
