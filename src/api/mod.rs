//! The public types that stand in front of the engines. They are opaque, so the engines can change.

mod answers;
mod builder;
mod catalog;
mod certificate;
mod divergence;
mod encoding;
mod export;
mod goal;
mod inspect;
mod prover;
mod reductions;
mod rewrite;
mod rules_as_data;
mod run;
mod sides;
mod testing;
mod view;

pub use answers::Answers;
pub use builder::{Builder, StepHandle, TermHandle};
pub use catalog::{Numbers, Rule};
pub use certificate::Certificate;
pub use encoding::{Contents, convert, has_comments};
pub use export::TheoryName;
pub use inspect::{Claim, Judgment, Step, Term, TermKind};
pub use prover::Prover;
pub use reductions::{Reductions, RunRequest};
pub use testing::{Finding, TestOutcome, TestRequest, Tests};
pub use view::View;
