//! Functions that are defined by ordered clauses.

use crate::term::{Form, OutOfWork, Term, Terms, WILD};
use crate::{Bindings, Computed, Condition, Pattern, Place, Rule, RuleError};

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

/// How many conditions the clauses may have in all whose calls wait on the machine's own stack.
const MAX_NESTING: usize = 200;

/// Gives the result of the first clause that fits.
fn evaluate(terms: &mut Terms, function: &Function, args: [Term; 3]) -> Computed {
    let succeeds = |outcome| match outcome {
        Err(RuleError::OutOfWork) => Err(OutOfWork),
        outcome => Ok(outcome.is_ok()),
    };
    terms.spend(1 + function.clauses.len() as u64 / 8)?;
    let (form, outer) = (terms.node(args[0]).map(|node| node.form), terms.nesting);
    for Clause { rule, guards } in function.clauses {
        let patterns = rule.premises[0].parts();
        if matches!((patterns, form), ([Pattern::Form(own, _), ..], Some(form)) if *own != form && form != &WILD)
        {
            continue;
        }
        let mut bindings = Bindings::EMPTY;
        terms.nesting = outer + 1 + rule.conditions.len();
        let fits = bindings.fit(terms, patterns, &args, Place::Conclusion);
        if succeeds(fits.and_then(|()| bindings.conditions(terms, rule, 0..*guards)))? {
            let rest = bindings.conditions(terms, rule, *guards..rule.conditions.len());
            return Ok(succeeds(rest)?.then(|| bindings.instantiate(terms, &rule.conclusion)));
        }
    }
    Ok(None)
}

/// Evaluates a call, pays for its terms, and remembers its result.
fn settle(terms: &mut Terms, function: &Function, args: [Term; 3]) -> Computed {
    let outer = terms.nesting;
    terms.paid = if outer == 0 { terms.size() } else { terms.paid };
    let outcome = evaluate(terms, function, args);
    terms.nesting = outer;
    let unpaid = terms.size() - terms.paid;
    terms.paid += unpaid;
    terms.spend(unpaid as u64)?;
    outcome.inspect(|result| terms.remember(function.form, &args, result.unwrap_or(Term::NONE)))
}

/// A call that is nested too deeply goes on a stack in the heap, and unwinds as if it were out of
/// work. Those that waited for it start again once its result is known.
pub fn call(terms: &mut Terms, args: &[Term], condition: &Condition) -> Computed {
    let functions = terms.core.expect("a system with functions").functions;
    let (function, inputs) = (condition.function, &args[..condition.inputs()]);
    let args = core::array::from_fn(|at| *inputs.get(at).unwrap_or(&Term::NONE));
    if let Some(known) = terms.recall(functions[function].form, &args) {
        return Ok(Some(known).filter(|&result| result != Term::NONE));
    } else if (1..MAX_NESTING).contains(&terms.nesting) {
        return settle(terms, &functions[function], args);
    }
    terms.calls.push((function, args));
    let mut outcome = Err(OutOfWork);
    while let Some(&(function, args)) = terms.calls.last().filter(|_| terms.nesting == 0) {
        let depth = terms.calls.len();
        outcome = settle(terms, &functions[function], args);
        match outcome {
            Ok(_) => _ = terms.calls.pop(),
            Err(_) if terms.calls.len() > depth => {}
            Err(_) => terms.calls.clear(),
        }
    }
    outcome
}
