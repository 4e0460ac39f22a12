//! How the systems of this family differ in their rules for intersection types.

use crate::builtin::afp::{FSUBTYPE, SUBTYPE};
use crate::builtin::{AFP, COPPO, INTERSECT};
use crate::kernel::System;
use crate::search::Proofs;
use crate::term::Form;

/// What a system's rules offer for intersection types.
#[derive(Clone, Copy)]
pub struct Intersections {
    /// The judgment that the rules for intersections conclude: `subtype`, or `fsubtype`.
    pub judgment: &'static Form,
    /// Whether one step gives `A <: A` for any type.
    pub is_reflexive: bool,
    /// Whether `(C → A) ∧ (C → B) <: C → A ∧ B`, and arrows vary. If not, they are invariant.
    pub distributes: bool,
    /// Whether one step gives `C <: A ∧ B` from `C <: A` and `C <: B`.
    pub has_pairing: bool,
    /// Whether `wt_inter` is for any expression, and not for a `lam` only.
    pub on_any_expression: bool,
}

static BY_SYSTEM: [(&System, Intersections); 3] = [
    (
        &AFP,
        Intersections {
            judgment: &FSUBTYPE,
            is_reflexive: true,
            distributes: false,
            has_pairing: true,
            on_any_expression: false,
        },
    ),
    (
        &INTERSECT,
        Intersections {
            judgment: &SUBTYPE,
            is_reflexive: false,
            distributes: true,
            has_pairing: true,
            on_any_expression: false,
        },
    ),
    (
        &COPPO,
        Intersections {
            judgment: &SUBTYPE,
            is_reflexive: true,
            distributes: true,
            has_pairing: false,
            on_any_expression: true,
        },
    ),
];

impl Intersections {
    pub fn of(system: &System) -> Option<Intersections> {
        BY_SYSTEM.iter().find(|row| std::ptr::eq(row.0, system)).map(|row| row.1)
    }
}

impl Proofs {
    pub(super) fn intersections(&self) -> Intersections {
        Intersections::of(self.system)
            .expect("only a system with intersection types is searched in")
    }
}
