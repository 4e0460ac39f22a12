//! Intersections of many types, as balanced trees, and subtyping steps that every system has.

use super::Sides;
use crate::builtin::afp::{AND, SUBTYPE, TOP};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::{Term, Terms};

/// The intersection of `parts`; `top` if there are none. Recursion is logarithmic.
pub fn conjunction(terms: &mut Terms, parts: &[Term]) -> Term {
    match parts {
        [] => terms.make(&TOP, &[]),
        [only] => *only,
        _ => {
            let (left, right) = parts.split_at(parts.len() / 2);
            let halves = [conjunction(terms, left), conjunction(terms, right)];
            terms.make(&AND, &halves)
        }
    }
}

impl Proofs {
    /// Turns an `fsubtype` into `subtype`.
    pub fn as_subtype(&mut self, proof: Proof) -> Proved<Proof> {
        if self.judgment(proof).form == &SUBTYPE {
            Ok(proof)
        } else {
            let Sides { left, right } = self.sides(proof);
            self.derive(rule::sub_funty, &[left, right], &[proof])
        }
    }

    /// `A <: C` from `A <: B` and `B <: C`. Without the first, `A` is `B`.
    pub fn then(&mut self, first: Option<Proof>, second: Proof) -> Proved<Proof> {
        let Some(first) = first else { return Ok(second) };
        self.derive(
            rule::sub_trans,
            &[self.sides(first).left, self.sides(second).right],
            &[first, second],
        )
    }

    /// Extends `whole <: both`, or nothing if `both` is the whole, to one of the two sides.
    pub fn narrow(&mut self, so_far: Option<Proof>, both: Term, side: Term) -> Proved<Proof> {
        let is_left = self.terms.args(both, &AND).is_some_and(|[left, ..]| left == side);
        let step = self.derive(
            if is_left { rule::sub_inter_l1 } else { rule::sub_inter_l2 },
            &[both, side],
            &[],
        )?;
        self.then(so_far, step)
    }

    /// `whole <: part`, where `whole` is the [`conjunction`] of `count` parts and `part` is number
    /// `at` among them. `None` if it is the only one.
    pub fn project(
        &mut self,
        whole: Term,
        mut count: usize,
        mut at: usize,
    ) -> Proved<Option<Proof>> {
        let (mut current, mut proof) = (whole, None);
        while let Some([left, right, _]) = self.terms.args(current, &AND).filter(|_| count > 1) {
            let half = count / 2;
            let side;
            (side, count, at) =
                if at < half { (left, half, at) } else { (right, count - half, at - half) };
            proof = Some(
                self.find(self.intersections().judgment, &[whole, side])
                    .map_or_else(|| self.narrow(proof, current, side), Ok)?,
            );
            current = side;
        }
        proof.map(|proof| self.as_subtype(proof)).transpose()
    }
}
