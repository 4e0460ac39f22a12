//! Functions that are defined by ordered clauses.

use crate::term::{Form, OutOfWork, Term, Terms};
use crate::{Bindings, Computed, Condition, Place, Rule, RuleError};

pub struct Function {
    /// Its name, the sorts of its arguments, and that of its result.
    pub form: &'static Form,
    pub clauses: &'static [Clause],
}

pub struct Clause {
    /// Its one premise is the call, and its conclusion is the result.
    pub rule: Rule,
    /// How many of its conditions choose it. If a later one fails, the call is undefined.
    pub guards: usize,
}

/// Gives the result of the first clause that fits.
fn evaluate(terms: &mut Terms, function: &Function, args: [Term; 3]) -> Computed {
    let succeeds = |outcome| match outcome {
        Err(RuleError::OutOfWork) => Err(OutOfWork),
        outcome => Ok(outcome.is_ok()),
    };
    terms.spend(1 + function.clauses.len() as u64 / 8)?;
    for Clause { rule, guards } in function.clauses {
        let mut bindings = Bindings::EMPTY;
        let fits = bindings.fit(terms, rule.premises[0].parts(), &args, Place::Conclusion);
        if succeeds(fits.and_then(|()| bindings.conditions(terms, rule, 0..*guards)))? {
            let rest = bindings.conditions(terms, rule, *guards..rule.conditions.len());
            return Ok(succeeds(rest)?.then(|| bindings.instantiate(terms, &rule.conclusion)));
        }
    }
    Ok(None)
}

/// Calls wait on a stack in the heap. One that needs a result which is not yet known pushes that
/// call, unwinds as if it were out of work, and starts again afterwards.
pub fn call(terms: &mut Terms, args: &[Term], condition: &Condition) -> Computed {
    let functions = terms.core.expect("a system with functions").functions;
    let (function, inputs) = (condition.function, &args[..condition.inputs()]);
    let args = core::array::from_fn(|at| *inputs.get(at).unwrap_or(&Term::NONE));
    if terms.recall(functions[function].form, &args).is_none() {
        terms.calls.push((function, args));
        if terms.calls.len() > 1 {
            return Err(OutOfWork);
        }
        while let Some(&(function, args)) = terms.calls.last() {
            let (function, depth, known) = (&functions[function], terms.calls.len(), terms.size());
            let outcome = evaluate(terms, function, args);
            match (terms.spend((terms.size() - known) as u64), outcome) {
                (Ok(()), Ok(result)) => {
                    terms.remember(function.form, &args, result.unwrap_or(Term::NONE));
                    terms.calls.pop();
                }
                (Ok(()), Err(_)) if terms.calls.len() > depth => {}
                _ => {
                    terms.calls.clear();
                    return Err(OutOfWork);
                }
            }
        }
    }
    Ok(terms.recall(functions[function].form, &args).filter(|&result| result != Term::NONE))
}
