//! Decides `wt` and `rel_sem` for any environment and meaning, as far as fuel allows.
//!
//! It searches the relation of the paper's Figure 4 by running the program. A *value* is a closure,
//! or a meaning that the goal gave, which stands for all that it subsumes. Calling a closure is
//! ordinary evaluation. Calling a given meaning chooses an entry, whose input the argument must
//! then be shown to have. Once [`interpreter`] has found a run, [`plan`] makes it a derivation.

mod interpreter;
mod matching;
mod meanings;
mod plan;
mod questions;
mod rounds;

use reblessive::Stk;

pub use interpreter::{Interpreter, Question, Run, Truth};
pub use meanings::{ANYTHING, Meanings};
pub use plan::Planner;
pub use rounds::Rounds;

use super::Model;
use super::trial::fuel_for;
use crate::kernel::Judgment;
use crate::search::unknowns::{Solution, fill_in, has_unknown};
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::Term;

/// `env ⊢ e : wanted`, or `wanted ∈ E⟦e⟧env`, with an answer for each `?` of `wanted`. Each question
/// about an expression takes one `fuel`.
pub fn membership(proofs: &mut Proofs, model: Model, goal: [Term; 3], fuel: u64) -> Proved<Proof> {
    let [env, e, mut wanted] = goal;
    if let Some(known) = proofs.find(model.judgment(), &goal) {
        return Ok(known);
    }
    let refuted = |part| Failure::refuted(Judgment::new(model.judgment(), &[env, e, part]));
    let fuel = fuel_for(proofs, fuel, goal);
    let (mut interpreter, mut rounds) = (Interpreter::new(proofs, model, fuel), Rounds::new());
    if has_unknown(&mut interpreter.meanings.proofs.terms, wanted) {
        let solution = rounds.until(&mut interpreter, async |stk, interpreter, depth| {
            let mut solution = Solution::new();
            match interpreter.solve(stk, goal, &mut solution, depth).await? {
                Truth::No => Err(refuted(wanted)),
                truth => Ok((truth == Truth::Yes).then_some(solution)),
            }
        })?;
        wanted = fill_in(&mut interpreter.meanings.proofs.terms, wanted, solution);
    }
    let runs = rounds.until(&mut interpreter, async |stk, interpreter, depth| {
        match round(stk, interpreter, [env, e, wanted], depth).await? {
            Finding::Runs(runs) => Ok(Some(runs)),
            Finding::Lacks(part) => Err(refuted(part)),
            Finding::Nothing => Ok(None),
        }
    })?;
    plan::derive(interpreter, &runs, env, wanted)
}

enum Finding {
    /// Each with a meaning that its value has. Together these make up the goal's.
    Runs(Vec<(Run, Term)>),
    /// The part of the goal's meaning that the expression certainly lacks.
    Lacks(Term),
    Nothing,
}

async fn round(
    stk: &mut Stk,
    interpreter: &mut Interpreter<'_>,
    [env, e, wanted]: [Term; 3],
    depth: u32,
) -> Proved<Finding> {
    let mut whole_is_false = false;
    if !interpreter.meanings.distributes {
        let whole = interpreter.ask(stk, [env, e, wanted], depth).await?;
        match whole.runs.first() {
            Some(&run) => return Ok(Finding::Runs(vec![(run, wanted)])),
            None if whole.is_complete => whole_is_false = true,
            None => return Ok(Finding::Nothing),
        }
    }
    let (parts, mut runs) = (interpreter.meanings.obligations(wanted)?, Vec::new());
    for &part in &parts {
        let part = interpreter.meanings.alone(part);
        let answers = match interpreter.ask(stk, [env, e, part], depth).await {
            // Only the blame is left to find.
            Err(_) if whole_is_false => break,
            answers => answers?,
        };
        match answers.runs.first() {
            Some(&run) => runs.push((run, part)),
            None if answers.is_complete => return Ok(Finding::Lacks(part)),
            None => {}
        }
    }
    if whole_is_false {
        return Ok(Finding::Lacks(wanted));
    } else if runs.len() < parts.len() {
        return Ok(Finding::Nothing);
    } else if runs.len() == 1 || interpreter.meanings.proofs.intersections().on_any_expression {
        return Ok(Finding::Runs(runs));
    }
    // Only a `lam` can be given an intersection, so one value must have every part.
    for &run in interpreter.ask(stk, [env, e, ANYTHING], depth).await?.runs.iter() {
        if interpreter.has(stk, interpreter.value(run), wanted, depth).await? == Truth::Yes {
            return Ok(Finding::Runs(vec![(run, wanted)]));
        }
    }
    interpreter.has_passed_over_intersections = true;
    Ok(Finding::Nothing)
}
