//! The built-in systems. They are the system files in `rules/`, which `build/` turns into statics.
//!
//! Each system has a module with its forms and sorts: `lam` is `afp::LAM`, `exp` is
//! `afp::sort::EXP`, and the two forms of an environment of `ty` are `afp::BIND_TY` and
//! `afp::NO_TYS`. What several systems declare alike is one static. The module `rule` has the name
//! of every rule, and `conditions` has the side conditions that know these calculi.
//!
//! This crate serves the `certcheck` crate, whose API is the stable one.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod conditions;

mod tables {
    use certcheck_kernel::term::Piece::{Argument, Symbols};
    use certcheck_kernel::term::{Binder, Form, Notation, Shape, Sort, Term};
    use certcheck_kernel::{Condition, Pattern, Range, Repeated, Rule, System, Theory};

    use crate::conditions::GROUPS;

    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

use certcheck_kernel::System;
pub use tables::{AFP, COPPO, ENGELER, INTERSECT, PLOTKIN, SYSTEM_F, SYSTEMS};
pub use tables::{afp, coppo, engeler, intersect, plotkin, rule, system_f};

pub fn named(name: &str) -> Option<&'static System> {
    SYSTEMS.iter().copied().find(|system| system.name == name)
}
