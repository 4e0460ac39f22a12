//! Turns the search's questions into judgments, whose environments cannot hold closures.
//!
//! A variable that holds a closure gets the type or table that the run of the expression asks of it.
//! The closure has that meaning, so what was false stays false, and it is all that the run needs, so
//! what held still holds.

use std::collections::BTreeMap;

use foldhash::HashSet;

use crate::kernel::Judgment;
use crate::search::Proved;
use crate::search::explanation::{Explanation, MAX_LISTED};
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::membership::{
    ANYTHING, Interpreter, Meanings, Planner, Rounds, Run,
};
use crate::term::Term;

/// Replaces the closures on the way, and adds those of the `facts` whose closures can be replaced.
pub fn complete(
    mut interpreter: Interpreter,
    mut rounds: Rounds,
    found: &mut Explanation,
    facts: Vec<Judgment>,
) {
    let meanings = &interpreter.meanings;
    let levels = found.way.judgments_mut().filter(|level| has_closures(meanings, level));
    let levels = Vec::from_iter(levels);
    for level in &levels {
        let [env, e, ..] = level.args;
        // Without its runs, a level only says less of its functions.
        if rounds.all_runs(&mut interpreter, [env, e, ANYTHING]).is_err() {
            break;
        }
    }
    let mut planner = Planner::new(interpreter);
    for level in levels {
        let used = used_meanings(&mut planner, level).unwrap_or_default();
        level.args[0] = typed(&mut planner.interpreter.meanings, level, &used);
    }
    for mut fact in facts {
        if has_closures(&planner.interpreter.meanings, &fact) {
            let Ok(used) = used_meanings(&mut planner, &fact) else { continue };
            fact.args[0] = typed(&mut planner.interpreter.meanings, &fact, &used);
        }
        found.facts.push(fact);
    }
}

fn has_closures(meanings: &Meanings, judgment: &Judgment) -> bool {
    let mut bindings = meanings.proofs.terms.bindings(judgment.args[0]);
    judgment.form == meanings.model.judgment()
        && bindings.any(|[_, value, _]| meanings.closure(value).is_some())
}

/// What the runs of the judgment's expression ask of each variable that holds a closure.
fn used_meanings(planner: &mut Planner, judgment: &Judgment) -> Proved<BTreeMap<Term, Term>> {
    let mut uses: BTreeMap<Term, Vec<Term>> = BTreeMap::new();
    for run in outermost_runs(&planner.interpreter, judgment) {
        for (x, meanings) in planner.uses(run)? {
            let terms = &planner.interpreter.meanings.proofs.terms;
            uses.entry(x).or_default().extend(terms.elements(meanings));
        }
    }
    let Meanings { proofs, model, .. } = &mut planner.interpreter.meanings;
    let combine = |(x, uses)| Ok((x, model.combine(&mut proofs.terms, uses)?.meaning));
    uses.into_iter().map(combine).collect()
}

/// The runs of the expression or, if it is stuck, of those of its parts that were run.
fn outermost_runs(interpreter: &Interpreter, judgment: &Judgment) -> Vec<Run> {
    let ([env, whole, ..], meanings) = (judgment.args, &interpreter.meanings);
    let (mut runs, mut pending, mut seen) = (Vec::new(), vec![whole], HashSet::default());
    while let Some(e) = pending.pop() {
        let before = runs.len();
        if !seen.insert(e) {
            continue;
        }
        for demand in [ANYTHING, meanings.a_number] {
            runs.extend(interpreter.known_runs([env, e, demand]).iter().take(MAX_LISTED));
        }
        match untyped(&meanings.proofs.terms, e) {
            _ if runs.len() > before => {}
            Construct::Call { function, argument } => pending.extend([function, argument]),
            Construct::Operation { left, right, .. } => pending.extend([left, right]),
            Construct::Branch { condition, nonzero, zero } => {
                pending.extend([condition, nonzero, zero]);
            }
            _ => {}
        }
    }
    runs
}

/// The judgment's environment, without the closures that its expression cannot see.
fn typed(meanings: &mut Meanings, judgment: &Judgment, used: &BTreeMap<Term, Term>) -> Term {
    let ([env, e, ..], model) = (judgment.args, meanings.model);
    let free = meanings.proofs.terms.free_variables(e).ok();
    let (mut kept, mut newer) = (Vec::new(), HashSet::default());
    for [x, value, _] in Vec::from_iter(meanings.proofs.terms.bindings(env)) {
        let terms = &meanings.proofs.terms;
        let is_seen = newer.insert(x) && free.is_none_or(|free| terms.contains(free, x));
        if meanings.closure(value).is_none() {
            kept.push([x, value]);
        } else if is_seen {
            kept.push([x, used.get(&x).copied().unwrap_or_else(|| meanings.of_value(value))]);
        }
    }
    let empty = model.empty_env(&mut meanings.proofs.terms);
    kept.into_iter().rfold(empty, |env, [x, meaning]| meanings.bind(x, meaning, env))
}
