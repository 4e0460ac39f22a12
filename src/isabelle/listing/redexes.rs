//! Derives that an expression is no value, no redex or no number.

use super::conditions::Condition::*;
use super::conditions::{Reason, by};
use super::environments::Environment;
use super::expressions::compound;
use crate::builtin::afp::{APP, IF, LAM};
use crate::term::{OutOfWork, Term, Terms};

pub fn unfinished(terms: &Terms, e: Term) -> Reason {
    let word = terms.node(e).map_or("variable", |node| compound(&node).0);
    by(format!("unfinished_{word}"), [])
}

/// Finds the operand that keeps an application, an operation or an `if` from reducing.
pub fn no_redex(terms: &mut Terms, e: Term) -> Result<Reason, OutOfWork> {
    let node = terms.node(e).expect("the rule's application, operation or `if`");
    let (word, parts) = compound(&node);
    let operands = if node.form == &IF { &parts[..1] } else { parts };
    let is_lam = |&part: &Term| terms.args(part, &LAM).is_some();
    Ok(if let Some(at) = operands.iter().position(|part| !part.is_number() && !is_lam(part)) {
        by(format!("inert_{word}_unfinished_{at}"), [Unfinished(operands[at])])
    } else if node.form != &APP {
        by(format!("inert_{word}_lam_{}", operands.iter().position(is_lam).unwrap_or(0)), [])
    } else {
        let free = terms.free_variables(parts[1])?;
        match terms.elements(free).next() {
            Some(x) if !parts[0].is_number() => by("inert_app_open", [Occurs(x, parts[1])]),
            _ => by("inert_app_number", []),
        }
    })
}

pub fn function(terms: &mut Terms, env: Term, e: Term) -> Reason {
    match e.is_variable().then(|| terms.lookup(env, e)).flatten() {
        Some(bound) => by("function_variable", [Lookup(Environment::Values, env, e, bound)]),
        None => by("function_lam", []),
    }
}
