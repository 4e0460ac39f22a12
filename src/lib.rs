//! A checker of derivation certificates for the call-by-value λ-calculus of J. Siek's *Revisiting
//! Elementary Denotational Semantics*.
//!
//! ```
//! use certcheck::{Options, Verdict, check};
//!
//! let source = "(certificate (version 1) (system afp)
//!     (step sum (reduce (+ 2 2) 4) delta)
//!     (theorem two_and_two (reduce (+ 2 2) 4) sum))";
//! let report = check(source.as_bytes(), &Options::default());
//! assert_eq!(report.verdict(), Verdict::Valid);
//! assert_eq!(report.theorems()[0].statement(), "2 + 2 ⟶ 4");
//!
//! let report = check(source.replace('4', "5").as_bytes(), &Options::default());
//! assert_eq!(report.verdict(), Verdict::Invalid);
//! assert_eq!(report.errors()[0].message(), "step `sum`: 2 + 2 = 4, not 5");
//! ```
//!
//! The default feature `cli` builds the `certcheck` command. Turn it off for the checker alone.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Writers and views are shared with the command, which uses more of them than `check` does.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod check;
#[cfg(feature = "cli")]
mod cli;

#[cfg(feature = "cli")]
mod gate;
#[cfg(feature = "cli")]
mod isabelle;

mod options;
#[cfg(feature = "cli")]
mod program;
#[cfg(feature = "cli")]
mod prover;
mod report;
mod rule;

#[cfg(feature = "cli")]
mod transform;
mod view;

use certcheck_format as format;
use certcheck_kernel::{self as kernel, term};
pub use check::check;
pub use format::Limits;
pub use options::Options;
pub use report::{Problem, Report, Theorem, Verdict};

/// The entry point of the `certcheck` binary; not for other callers.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command;
