//! The values that a context may supply, simplest first.

use dashu_int::IBig;
use foldhash::HashSet;

use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::term::{Term, Terms};

/// How many of the expressions' own numbers are tried.
const MAX_CONSTANTS: usize = 12;

/// Numbers alone, which make the plainest contexts; and then the same with functions among them.
pub fn pools(terms: &mut Terms, sides: [Term; 2]) -> [Vec<Term>; 2] {
    let constants = constants(terms, sides);
    let mut numbers = Vec::from_iter((0..3).map(|n| terms.int(n)));
    numbers.extend(&constants);
    for &n in constants.iter().chain(&[Term::ZERO]) {
        let n = terms.value(n).expect("a constant is a number").into_owned();
        for operator in ["+", "-"] {
            numbers.push(terms.number(terms.domain.compute(operator, &n, &IBig::ONE)));
        }
    }
    let x = terms.variable(b"x");
    let mut mixed = [&numbers[..2], &functions(terms), &numbers[2..]].concat();
    mixed.extend(constants.iter().map(|&n| terms.make(&LAM, &[x, n])));
    [numbers, mixed].map(|mut pool| {
        let mut seen = HashSet::default();
        pool.retain(|&value| seen.insert(value));
        pool
    })
}

/// Those that only one side has come first, since they are likelier to matter.
fn constants(terms: &Terms, sides: [Term; 2]) -> Vec<Term> {
    let [left, right] = sides.map(|side| {
        let mut numbers = parts(terms, side);
        numbers.retain(|part| part.is_number());
        numbers
    });
    let mut constants = Vec::from_iter(left.union(&right).copied());
    constants.sort_by_key(|n| (left.contains(n) && right.contains(n), terms.value(*n)));
    constants.truncate(MAX_CONSTANTS);
    constants
}

pub fn parts(terms: &Terms, e: Term) -> HashSet<Term> {
    let (mut pending, mut seen) = (vec![e], HashSet::default());
    while let Some(part) = pending.pop() {
        if seen.insert(part) {
            pending.extend(terms.node(part).into_iter().flat_map(|node| node.args));
        }
    }
    seen
}

fn functions(terms: &mut Terms) -> Vec<Term> {
    let [x, y] = [b"x", b"y"].map(|name| terms.variable(name));
    let [zero, one] = [0, 1].map(|n| terms.int(n));
    let [plus, minus] = [b"+", b"-"].map(|name| terms.operator(name).expect("it is built in"));
    let self_call = terms.make(&APP, &[x, x]);
    let half = terms.make(&LAM, &[x, self_call]);
    let (identity, difference) = (terms.make(&LAM, &[y, y]), terms.make(&PRIM, &[minus, x, y]));
    let bodies = [
        x,
        zero,
        one,
        terms.make(&PRIM, &[plus, x, one]),
        terms.make(&APP, &[x, zero]),
        terms.make(&LAM, &[y, x]),
        identity,
        terms.make(&IF, &[x, zero, one]),
        terms.make(&APP, &[half, half]),
        terms.make(&APP, &[x, one]),
        terms.make(&APP, &[x, identity]),
        terms.make(&LAM, &[y, difference]),
    ];
    bodies.map(|body| terms.make(&LAM, &[x, body])).into()
}
