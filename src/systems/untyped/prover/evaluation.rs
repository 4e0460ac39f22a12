//! Big-step derivations, which are a trace written out.

use super::Trace;
use super::trace::{Action, Value};
use crate::builtin::afp::{BIND_BVAL, CLOSURE, NO_BVALS};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

/// `∅ ⊢ program ⇓ value`
pub fn evaluation(proofs: &mut Proofs, trace: &Trace) -> Proved<Proof> {
    let mut envs = vec![proofs.terms.make(&NO_BVALS, &[])];
    let mut done: Vec<Proof> = Vec::with_capacity(trace.events.len());
    let term_of = |proofs: &Proofs, done: &[Proof], value: Value| match value {
        Value::Number(n) => n,
        Value::Closure(event) => proofs.sequent(done[event]).meaning,
        _ => unreachable!("the run is untyped"),
    };
    for event in &trace.events {
        // A frame's value was computed before anything in it or in a later frame finished.
        for frame in trace.frames.get(envs.len()..=event.frame).unwrap_or_default() {
            let binding = [frame.name, term_of(proofs, &done, frame.value), envs[frame.parent]];
            envs.push(proofs.terms.make(&BIND_BVAL, &binding));
        }
        let env = envs[event.frame];
        let value = match (event.action, proofs.terms.node(event.exp)) {
            (Action::Lambda, Some(lam)) => {
                proofs.terms.make(&CLOSURE, &[lam.args[0], lam.args[1], env])
            }
            _ => term_of(proofs, &done, event.value),
        };
        let rule = match event.action {
            Action::Number => rule::eval_nat,
            Action::Variable(_) => rule::eval_var,
            Action::Lambda => rule::eval_lam,
            Action::Call { .. } => rule::eval_app,
            Action::Operation { .. } => rule::eval_prim,
            Action::Branch { condition, .. }
                if trace.events[condition].value == Value::Number(Term::ZERO) =>
            {
                rule::eval_if0
            }
            Action::Branch { .. } => rule::eval_if1,
            _ => unreachable!("the run is untyped"),
        };
        let premises: Vec<Proof> =
            event.action.parts().into_iter().map(|part| done[part]).collect();
        done.push(proofs.derive(rule, &[env, event.exp, value], &premises)?);
    }
    Ok(done[trace.last()])
}
