//! Solves `computes` for an operand, and finds the bounds that comparisons put on a number.

use dashu_int::IBig;
use dashu_int::ops::{Abs, SquareRoot, UnsignedAbs};

use super::attempt::Constraint;
use super::conditions::Progress;
use super::unifier::{Fits, Miss, Unifier};
use super::unknowns::{NEGATIVE, NUMBERS, as_unknown};
use crate::term::{Domain, Term};

/// The least and the greatest value, where there is such.
#[derive(Default)]
pub struct Bounds(pub Option<IBig>, pub Option<IBig>);

impl Bounds {
    fn narrow(&mut self, Bounds(least, greatest): Bounds) {
        self.0 = self.0.take().max(least);
        self.1 = [self.1.take(), greatest].into_iter().flatten().min();
    }

    /// How many numbers are within them.
    pub fn count(&self) -> Option<IBig> {
        Some((self.1.as_ref()? - self.0.as_ref()? + IBig::ONE).max(IBig::ZERO))
    }
}

/// Numbers among which is every `x` with `x OP k = r`, or with `k OP x = r` if it `is_right`.
/// Without a `k`, that is `x` too. `None` if they could be many.
fn solutions(
    operator: &str,
    is_right: bool,
    k: Option<IBig>,
    r: IBig,
    domain: Domain,
) -> Option<Vec<IBig>> {
    let is_exact = domain == Domain::Int || r != IBig::ZERO;
    Some(match (operator, k) {
        ("+", None) => vec![r / 2],
        ("*", None) => {
            let root = IBig::from(r.unsigned_abs().sqrt());
            vec![root.clone(), -root]
        }
        ("+", Some(k)) => vec![r - k],
        ("-", Some(k)) if is_exact => vec![if is_right { k - r } else { r + k }],
        ("*", Some(k)) if k != IBig::ZERO => vec![r / k],
        ("min" | "max", Some(k)) if k != r => vec![r],
        _ => return None,
    })
}

impl Unifier<'_> {
    fn number(&self, term: Term) -> Option<IBig> {
        self.terms.value(term).map(|it| it.into_owned())
    }

    /// For a `computes` that lacks an operand.
    pub(super) fn solve(
        &mut self,
        [operator, left, right, result, ..]: [Term; 6],
    ) -> Fits<Progress> {
        let Some(name) = operator.built_in_name() else { return Ok(Progress::Waits) };
        for operand in [left, right] {
            self.restrict(operand, NUMBERS)?;
        }
        let Some(r) = self.number(result) else { return Ok(Progress::Waits) };
        if name == "=" && r == IBig::ONE {
            return self.unify(left, right).map(|()| Progress::Met);
        }
        let (open, other) = if left.is_number() { (right, left) } else { (left, right) };
        let found = solutions(name, open != left, self.number(other), r, self.terms.domain);
        let Some(found) = found.filter(|_| other == open || other.is_number()) else {
            return Ok(Progress::Waits);
        };
        let mut right_ones = Vec::new();
        for x in found {
            let x = self.terms.number(x);
            let [a, b] = [left, right].map(|it| if it == open { x } else { it });
            let is_right = self.terms.apply(operator, a, b)? == Some(result);
            right_ones.extend((is_right && !right_ones.contains(&x)).then_some(x));
        }
        match right_ones[..] {
            [] => Err(Miss::Clash),
            [only] => self.unify(open, only).map(|()| Progress::Met),
            _ => Ok(Progress::Choice(open, right_ones)),
        }
    }

    fn may_be_negative(&self, term: Term) -> bool {
        let is_so = as_unknown(self.terms, term).map(|it| it.1.classes & NEGATIVE != 0);
        self.terms.domain == Domain::Int && is_so.unwrap_or_else(|| self.terms.is_negative(term))
    }

    /// What one constraint says of an unknown number.
    fn bounds_by(
        &self,
        open: Term,
        [operator, left, right, result, ..]: [Term; 6],
    ) -> Option<Bounds> {
        let (name, r, is_left) = (operator.built_in_name()?, self.number(result)?, open == left);
        let (other, one) = (if is_left { right } else { left }, IBig::ONE);
        Some(match (name, self.number(other)) {
            ("<" | "<=", Some(k)) => {
                let holds = r == one;
                let gap = IBig::from(holds == (name == "<"));
                if holds == is_left {
                    Bounds(None, Some(k - gap))
                } else {
                    Bounds(Some(k + gap), None)
                }
            }
            ("-", Some(k)) if is_left => Bounds(None, Some(k + r)),
            ("-", Some(k)) => Bounds(Some(k - r), None),
            ("div", Some(k)) if is_left && k > IBig::ZERO => {
                Bounds(Some(&r * &k), Some((r + &one) * k - one))
            }
            ("*", _) if r != IBig::ZERO => Bounds(Some(-(&r).abs()), Some(r.abs())),
            ("+", _) if !self.may_be_negative(other) => Bounds(None, Some(r)),
            ("max", _) => Bounds(None, Some(r)),
            ("min", _) => Bounds(Some(r), None),
            _ => return None,
        })
    }

    /// `None` unless some constraint takes the unknown for a number.
    pub(super) fn bounds(&self, open: Term, constraints: &[Constraint]) -> Option<Bounds> {
        let has_it = |it: &&Constraint| it.keyword() == "computes" && it.args[1..3].contains(&open);
        let mut sums = constraints.iter().filter(has_it).peekable();
        sums.peek()?;
        let mut bounds = Bounds((!self.may_be_negative(open)).then_some(IBig::ZERO), None);
        sums.filter_map(|it| self.bounds_by(open, it.args)).for_each(|it| bounds.narrow(it));
        Some(bounds)
    }
}
