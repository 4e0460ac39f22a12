//! Turns a theorem of one semantics into the corresponding theorem of another.

use super::equivalence::Equivalence;
use crate::builtin::afp::{
    COMPLETE_SEM, COMPLETE_WT, EVAL, FSUBTYPE, MULTI_STEP, NO_BVALS, REDUCE, REL_SEM,
    REV_SUBST_SEM, REV_SUBST_WT, SUBTYPE, VAL_LE, WT,
};
use crate::builtin::conditions::lambda::is_value;
use crate::kernel::Judgment;
use crate::rule;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::Semantics;
use crate::systems::untyped::prover::lemmas::{meaning_of_value, reverse_multi_step};
use crate::systems::untyped::prover::{Evaluator, Model, Sequent, Trace, chain, direct, reduction};
use crate::term::{Form, OutOfWork, Term, Terms};

/// Why a theorem has no counterpart.
pub enum Obstacle {
    /// The system has no `rel_sem`.
    NoTables,
    /// The judgment does not say what a program comes to.
    NoProgram,
    /// Only lemmas derive the judgment.
    NotPrimitive,
    /// This variable is free in the program.
    Open(Term),
    /// The reduction ends in this.
    Unfinished(Term),
}

impl Semantics {
    fn of(form: &Form) -> Option<Semantics> {
        if [&WT, &SUBTYPE, &FSUBTYPE, &COMPLETE_WT, &REV_SUBST_WT].contains(&form) {
            Some(Semantics::Typing)
        } else if [&REL_SEM, &VAL_LE, &COMPLETE_SEM, &REV_SUBST_SEM].contains(&form) {
            Some(Semantics::Denotation)
        } else if [&REDUCE, &MULTI_STEP].contains(&form) {
            Some(Semantics::Reduction)
        } else {
            (form == &EVAL).then_some(Semantics::Evaluation)
        }
    }

    /// What keeps a true judgment from being translated into this semantics, if anything does.
    /// `offered` are the semantics that its system has.
    pub(crate) fn obstacle(
        self,
        offered: &[Semantics],
        terms: &mut Terms,
        judgment: &Judgment,
    ) -> Result<Option<Obstacle>, OutOfWork> {
        let Some(source) = Semantics::of(judgment.form) else {
            return Ok(Some(Obstacle::NotPrimitive));
        };
        if !offered.contains(&self) {
            return Ok(Some(Obstacle::NoTables));
        } else if source == Semantics::Reduction
            && source != self
            && !is_value(terms, judgment.args[1])?
        {
            return Ok(Some(Obstacle::Unfinished(judgment.args[1])));
        }
        let needs_no_run = match (source, self) {
            _ if self.model().is_some() => source != Semantics::Evaluation,
            (_, Semantics::Reduction) if is_completeness(judgment) => true,
            _ => source == self,
        };
        if needs_no_run {
            return Ok(None);
        }
        let Some(program) = program(judgment) else { return Ok(Some(Obstacle::NoProgram)) };
        let free = terms.free_variables(program)?;
        Ok(terms.elements(free).next().map(Obstacle::Open))
    }
}

fn is_completeness(judgment: &Judgment) -> bool {
    [&COMPLETE_WT, &COMPLETE_SEM].contains(&judgment.form)
}

/// The expression that a judgment gives a meaning or a result.
fn program(judgment: &Judgment) -> Option<Term> {
    if [&WT, &REL_SEM, &EVAL].contains(&judgment.form) {
        return Some(judgment.args[1]);
    }
    let is_run = [&REDUCE, &MULTI_STEP].contains(&judgment.form);
    (is_run || is_completeness(judgment)).then_some(judgment.args[0])
}

/// Translates the theorems of one certificate, which share what has been worked out.
pub struct Translator {
    target: Semantics,
    /// How many reductions a run may take that is not built step by step.
    fuel: u64,
    equivalence: Option<Equivalence>,
    evaluator: Evaluator,
}

impl Translator {
    pub fn new(target: Semantics, fuel: u64) -> Translator {
        Translator { target, fuel, equivalence: None, evaluator: Evaluator::default() }
    }

    /// `derivation` must have no lemma, and its judgment no [`Semantics::obstacle`].
    pub fn translate(&mut self, proofs: &mut Proofs, derivation: Proof) -> Proved<Proof> {
        let judgment = proofs.judgment(derivation);
        let source = Semantics::of(judgment.form).expect("a primitive judgment");
        let program = || program(&judgment).expect("a judgment about a program");
        match (source, self.target.model()) {
            _ if source == self.target => Ok(derivation),
            (Semantics::Typing | Semantics::Denotation, Some(model)) => {
                let equivalence = self.equivalence.get_or_insert_with(|| Equivalence::new(model));
                into_model(proofs, equivalence, model, derivation)
            }
            (Semantics::Reduction, Some(model)) => completeness(proofs, model, derivation),
            (Semantics::Evaluation, Some(model)) => {
                // The run is known to end, so one that passes the limit is only too large.
                let trace = Trace::untyped(proofs, program(), self.fuel).map_err(|failure| {
                    let is_limit = matches!(failure, Failure::OutOfFuel | Failure::OutOfRoom(_));
                    if is_limit { Failure::TooLarge } else { failure }
                })?;
                direct(proofs, model, &trace)
            }
            _ if self.target == Semantics::Evaluation => {
                // Lemma 4 of the paper: a closed program that has a meaning evaluates.
                let empty = proofs.terms.make(&NO_BVALS, &[]);
                self.evaluator
                    .run(proofs, empty, program())?
                    .ok_or_else(|| Failure::stuck_at(program()))
            }
            _ if is_completeness(&judgment) => Ok(proofs.premises(derivation)[0]),
            _ => reduction(proofs, program()),
        }
    }
}

/// Gives the value that a reduction ends in a meaning, and carries it back through each step.
fn completeness(proofs: &mut Proofs, model: Model, derivation: Proof) -> Proved<Proof> {
    let value = proofs.ends(derivation).after;
    let is_single = proofs.judgment(derivation).form == &REDUCE;
    let run = if is_single { chain(proofs, &[derivation], value)? } else { derivation };
    let empty = model.empty_env(&mut proofs.terms);
    let at_end = meaning_of_value(proofs, model, empty, value)?;
    reverse_multi_step(proofs, run, at_end, &mut Vec::new())
}

/// For a derivation of any judgment of the other model.
fn into_model(
    proofs: &mut Proofs,
    equivalence: &mut Equivalence,
    model: Model,
    derivation: Proof,
) -> Proved<Proof> {
    let judgment = proofs.judgment(derivation);
    if [&WT, &REL_SEM].contains(&judgment.form) {
        return equivalence.derivation(proofs, derivation);
    } else if [&SUBTYPE, &FSUBTYPE, &VAL_LE].contains(&judgment.form) {
        return equivalence.ordering(proofs, derivation);
    }
    let mut premises = proofs.premises(derivation).to_vec();
    for premise in &mut premises[usize::from(is_completeness(&judgment))..] {
        *premise = equivalence.derivation(proofs, *premise)?;
    }
    let [first, second, third, fourth, ..] = judgment.args;
    let of_value = proofs.sequent(premises[1]).meaning;
    if is_completeness(&judgment) {
        let rule = model.either(rule::complete_wt, rule::complete_sem);
        return proofs.derive(rule, &[first, second, of_value], &premises);
    }
    let Sequent { env, meaning, .. } = proofs.sequent(premises[0]);
    let rule = model.either(rule::rev_subst_wt, rule::rev_subst_sem);
    proofs.derive(rule, &[env, second, third, fourth, meaning, of_value], &premises)
}
