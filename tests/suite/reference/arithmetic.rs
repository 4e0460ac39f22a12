//! The built-in and declared operators.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;

use super::term::Term;

const BUILT_IN: [&str; 10] = ["+", "-", "*", "div", "mod", "min", "max", "=", "<", "<="];

/// An operator's result for each listed pair of arguments.
pub type Graph = BTreeMap<(BigInt, BigInt), BigInt>;

pub struct Arithmetic {
    pub has_negatives: bool,
    pub declared: BTreeMap<String, Graph>,
}

impl Arithmetic {
    pub fn has_operator(&self, name: &str) -> bool {
        BUILT_IN.contains(&name) || self.declared.contains_key(name)
    }

    /// Whether all three terms are numbers and `result = op(left, right)`.
    pub fn computes(&self, op: &str, left: &Term, right: &Term, result: &Term) -> bool {
        let (Some(a), Some(b), Some(c)) = (left.int(), right.int(), result.int()) else {
            return false;
        };
        self.apply(op, a, b).as_ref() == Some(c)
    }

    fn apply(&self, op: &str, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(match op {
            "+" => a + b,
            "-" if a < b && !self.has_negatives => BigInt::ZERO,
            "-" => a - b,
            "*" => a * b,
            "div" if *b == BigInt::ZERO => BigInt::ZERO,
            "div" => a.div_floor(b),
            "mod" if *b == BigInt::ZERO => a.clone(),
            "mod" => a.mod_floor(b),
            "min" => a.min(b).clone(),
            "max" => a.max(b).clone(),
            "=" => (a == b).into(),
            "<" => (a < b).into(),
            "<=" => (a <= b).into(),
            _ => self.declared[op].get(&(a.clone(), b.clone()))?.clone(),
        })
    }
}
