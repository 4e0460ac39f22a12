//! The untyped calculus with intersection types. The other families borrow its language and machines.

mod hints;
mod isabelle;
pub mod language;
pub mod printer;
pub mod prover;
pub mod transform;

use super::Semantics::{Denotation, Evaluation, Reduction, Typing};
use super::{Entry, Programs, Task, Theorems};
use crate::builtin;
use crate::kernel::Rule;
use crate::report::Hints;
use crate::search::{Proofs, Proved};
use crate::term::Term;
use hints::lemma_condition;
use prover::{ByForm, Trace};
use transform::is_primitive;

pub static AFP: Entry = Entry {
    system: &builtin::AFP,
    programs: Some(Programs { parse: language::parse, fragment: language::fragment, value, prove }),
    semantics: &[Typing, Denotation, Evaluation, Reduction],
    witnesses: &[Typing, Denotation],
    has_soundness: false,
    decider: &ByForm,
    isabelle: Some(&isabelle::AFP),
    hints: Hints { condition: lemma_condition, lemma: lemma_hint, ..Hints::NONE },
};

pub static INTERSECT: Entry = Entry {
    system: &builtin::INTERSECT,
    semantics: &[Typing, Evaluation, Reduction],
    witnesses: &[Typing],
    isabelle: None,
    hints: Hints { arrows_vary: true, ..AFP.hints },
    ..AFP
};

pub static COPPO: Entry = Entry { system: &builtin::COPPO, ..INTERSECT };

pub fn value(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Option<Term>> {
    prover::value(proofs, prover::construct::untyped, program, fuel)
}

fn prove(proofs: &mut Proofs, program: Term, task: Task) -> Proved<Theorems> {
    // Every route starts with a run, which is the quickest way to learn that there is no value.
    let trace = Trace::untyped(proofs, program, task.fuel)?;
    let (main, betas) = match task.semantics.model() {
        Some(model) if task.request.witness => prover::witness(proofs, model, program)?,
        Some(model) => (prover::direct(proofs, model, &trace)?, Vec::new()),
        None if task.semantics == Evaluation => (prover::evaluation(proofs, &trace)?, Vec::new()),
        None => (prover::reduction(proofs, program)?, Vec::new()),
    };
    let betas = (1..).zip(betas).filter(|_| task.request.every_beta);
    let betas = betas.map(|(number, beta)| (format!("beta_{number}"), beta));
    Ok(std::iter::once(("main".to_owned(), main)).chain(betas).collect())
}

fn lemma_hint(rule: &Rule) -> &'static str {
    if is_primitive(rule.concludes()) {
        (Hints::NONE.lemma)(rule)
    } else {
        "only lemmas can prove a judgment of this kind"
    }
}
