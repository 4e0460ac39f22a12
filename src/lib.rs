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
//! | to | use |
//! | --- | --- |
//! | get a verdict | [`check`], or [`check_reader`] for a large file |
//! | look at steps, judgments and terms, or walk the graph | [`Certificate`] |
//! | render a derivation, or export it to Isabelle | [`View`], [`Certificate::to_isabelle`] |
//! | write a derivation step by step | [`Builder`] |
//! | have one found, or holes filled | [`Prover`] |
//! | hold certificates against a statements file | [`Gate`] |
//! | help someone who is typing one, or lay one out | [`editor`] |
//! | use rules of your own | [`System::load`] |
//!
//! Every [`Certificate`] has been read from bytes and judged by the kernel, whoever made it.
//! Nothing here touches a file or a terminal. The folder `examples` has whole programs.
//!
//! The default feature `cli` builds the `certcheck` command. Turn it off for the library alone.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod api;
mod check;
pub mod editor;
mod front_end;
mod gate;
mod goal;
mod instance;
mod isabelle;
mod notation;
mod options;
mod program;
mod registry;
mod report;
mod search;
mod systems;
mod transform;
mod view;

use certcheck_format as format;
use certcheck_kernel::{self as kernel, term};
use certcheck_systems::{self as builtin, rule};

pub use api::{
    Answers, Builder, Certificate, Claim, Contents, Finding, Judgment, Numbers, Prover, Reductions,
    Rule, RunRequest, Step, StepHandle, Term, TermHandle, TermKind, TestOutcome, TestRequest,
    Tests, TheoryName, View, convert, has_comments,
};
pub use check::{check, check_reader};
pub use format::Limits;
pub use gate::Gate;
pub use options::{Encoding, Options, System};
/// The version of petgraph that [`Certificate::graph`] uses.
pub use petgraph;
pub use report::codes::Code as ErrorCode;
pub use report::{Error, Problem, Report, Statistics, Theorem, Unread, Verdict};
pub use systems::{Request, Semantics};
pub use view::Figure;

pub mod text {
    //! Showing names and other text from a file safely, as reports do.

    pub use crate::format::{closest, is_id as is_name, is_unprintable, printable, quoted};
    pub use crate::notation::Alphabet;
}

#[cfg(doctest)]
#[doc = include_str!("../docs/guide/library.md")]
struct TheGuideIsTrue;
