//! Where in a goal a `?` may stand.

use foldhash::HashSet;

use super::negation::is_negation;
use crate::builtin::afp::sort::{BENV, ENV, EXP, TYENV};
use crate::builtin::afp::{
    AND, ARROW, COMPLETE_SEM, COMPLETE_WT, ELTOF, ENTRY, EVAL, FSUBTYPE, MULTI_STEP, REDUCE,
    REL_SEM, REV_SUBST_SEM, REV_SUBST_WT, SUBTYPE, VAL_LE, WT,
};
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::unknowns::has_unknown;
use crate::search::{Failure, Misplaced, Proved};
use crate::term::{Term, Terms, VAR};

/// How much of an argument may be unknown.
#[derive(Clone, Copy)]
enum Askable {
    Nothing,
    Whole,
    /// The whole, or the outputs of its arrows and entries, at any depth.
    Outputs,
}
use Askable::{Nothing, Outputs, Whole};

fn askable(terms: &mut Terms, goal: Judgment) -> &'static [Askable] {
    let is = |forms: &[_]| forms.contains(&goal.form);
    let [left, right, ..] = goal.args;
    if is(&[&WT, &REL_SEM]) {
        &[Nothing, Nothing, Outputs]
    } else if is(&[&EVAL]) {
        &[Nothing, Nothing, Whole]
    } else if is(&[&REDUCE, &MULTI_STEP, &ELTOF]) {
        &[Nothing, Whole]
    } else if is(&[&SUBTYPE, &FSUBTYPE]) {
        if has_unknown(terms, right) { &[Nothing, Outputs] } else { &[Whole, Nothing] }
    } else if is(&[&VAL_LE]) {
        if has_unknown(terms, left) { &[Outputs, Nothing] } else { &[Nothing, Whole] }
    } else if is(&[&COMPLETE_WT, &COMPLETE_SEM]) {
        &[Nothing, Whole, Outputs]
    } else if is(&[&REV_SUBST_WT, &REV_SUBST_SEM]) {
        &[Nothing, Nothing, Nothing, Nothing, Outputs, Outputs]
    } else {
        &[Nothing; 6]
    }
}

/// Fails unless each `?` is a result, and stands in one place only.
pub fn require_results(terms: &mut Terms, goal: Judgment) -> Proved<()> {
    let mut seen = HashSet::default();
    let sorted = goal.args().iter().zip(goal.form.args);
    for ((&arg, &sort), &askable) in sorted.zip(askable(terms, goal)) {
        let misplaced = match askable {
            _ if !has_unknown(terms, arg) => None,
            _ if is_negation(goal.form) => Some(Misplaced::Negation),
            Outputs => outside_outputs(terms, arg, &mut seen),
            Whole if is_unknown(terms, arg) => None,
            Whole if sort == &EXP || [&EVAL, &ELTOF].contains(&goal.form) => {
                Some(Misplaced::PartOfResult)
            }
            _ if [&TYENV, &ENV, &BENV].contains(&sort) => Some(Misplaced::Environment),
            _ if [&EXP, &VAR].contains(&sort) => Some(Misplaced::Program),
            _ => Some(Misplaced::Given),
        };
        if let Some(misplaced) = misplaced {
            return Err(Failure::NotAQuestion(misplaced));
        }
    }
    Ok(())
}

fn outside_outputs(terms: &mut Terms, whole: Term, seen: &mut HashSet<Term>) -> Option<Misplaced> {
    let mut pending = vec![whole];
    while let Some(meaning) = pending.pop() {
        if !has_unknown(terms, meaning) {
            continue;
        } else if !seen.insert(meaning) {
            return Some(Misplaced::Repeated);
        }
        if let Some(entries) = terms.set_of(meaning) {
            if terms.elements(entries).any(|entry| is_unknown(terms, entry)) {
                return Some(Misplaced::Entry);
            }
            pending.extend(terms.elements(entries));
        } else if let Some([left, right, _]) = terms.args(meaning, &AND) {
            pending.extend([left, right]);
        } else if let Some([input, output, _]) =
            terms.args(meaning, &ARROW).or(terms.args(meaning, &ENTRY))
        {
            if has_unknown(terms, input) {
                return Some(Misplaced::Input);
            }
            pending.push(output);
        }
    }
    None
}
