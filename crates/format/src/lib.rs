//! Certificates as files. The module `read` is trusted: it decides what a file says. The module
//! `write` is not, because what it writes is read and checked again.
//!
//! This crate serves the `certcheck` crate, whose API is the stable one.

#![forbid(unsafe_code)]

#[cfg(any(test, feature = "random-terms"))]
pub mod random_terms;
mod read;
mod survey;
mod write;

use certcheck_kernel::{self as kernel, term};
use certcheck_systems as builtin;
pub use read::*;
pub use survey::{contents, item_span};
pub use write::*;

#[cfg(test)]
mod tests;
