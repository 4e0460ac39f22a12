//! Derives conditions on substitution and free variables, one subexpression at a time.

use super::conditions::Condition::*;
use super::conditions::{Reason, by};
use super::sets::Elements;
use crate::builtin::afp::{APP, LAM, PRIM};
use crate::term::{Node, OutOfWork, Term, Terms};

/// For an application, an operation or an `if`: its word in the names of rules, and its
/// subexpressions.
pub fn compound(node: &Node) -> (&'static str, &[Term]) {
    match node.form {
        form if form == &APP => ("app", &node.args[..2]),
        form if form == &PRIM => ("op", &node.args[1..]),
        _ => ("if", &node.args),
    }
}

pub fn is_free(terms: &mut Terms, x: Term, e: Term) -> Result<bool, OutOfWork> {
    terms.free_variables(e).map(|free| terms.contains(free, x))
}

/// Follows the result that the certificate states, and does not compute one.
pub fn substitution(terms: &mut Terms, [e, x, v, to]: [Term; 4]) -> Result<Reason, OutOfWork> {
    if !is_free(terms, x, e)? {
        return Ok(by("subst_absent", [NotFree(x, e)]));
    }
    let alike = terms.node(e).zip(terms.node(to)).filter(|(old, new)| old.form == new.form);
    let Some((old, new)) = alike else { return Ok(by("subst_variable", [])) };
    let inside = |(&part, &result): (&Term, &Term)| Substitutes([part, x, v, result]);
    if old.form == &LAM {
        return Ok(by("subst_lam", [inside((&old.args[1], &new.args[1])), Differ(x, old.args[0])]));
    }
    let (word, parts) = compound(&old);
    Ok(by(format!("subst_{word}"), parts.iter().zip(compound(&new).1).map(inside)))
}

pub fn uncaptured(terms: &mut Terms, [e, x, v]: [Term; 3]) -> Result<Reason, OutOfWork> {
    let inside = |&part: &Term| Uncaptured([part, x, v]);
    Ok(match terms.node(e) {
        _ if terms.free_variables(v)? == Term::NONE => by("uncaptured_closed", [Closed(v)]),
        _ if !is_free(terms, x, e)? => by("uncaptured_absent", [NotFree(x, e)]),
        None => by("uncaptured_variable", []),
        Some(Node { form, args: [y, body, _] }) if form == &LAM => {
            by("uncaptured_lam", [NotFree(y, v), inside(&body)])
        }
        Some(node) => {
            let (word, parts) = compound(&node);
            by(format!("uncaptured_{word}"), parts.iter().map(inside))
        }
    })
}

pub fn free_in(terms: &mut Terms, e: Term, names: Term) -> Result<Reason, OutOfWork> {
    let free = terms.free_variables(e)?;
    Ok(match terms.node(e) {
        _ if free != names => {
            by("free_wider", [FreeIn(e, free), Subset(Elements::Names, free, names)])
        }
        None if e.is_number() => by("free_number", []),
        None => by("free_variable", []),
        Some(Node { form, args: [x, body, _] }) if form == &LAM => {
            let inside = terms.free_variables(body)?;
            by("free_lam", [FreeIn(body, inside), SubsetBut(inside, x, free)])
        }
        Some(node) => {
            let (word, parts) = compound(&node);
            by(format!("free_{word}"), parts.iter().map(|&part| FreeIn(part, free)))
        }
    })
}

/// Goes down to the first place where `x` is free.
pub fn occurrence(terms: &mut Terms, x: Term, e: Term) -> Result<Reason, OutOfWork> {
    let Some(node) = terms.node(e) else { return Ok(by("occurs_variable", [])) };
    if node.form == &LAM {
        return Ok(by("occurs_lam", [Occurs(x, node.args[1]), Differ(x, node.args[0])]));
    }
    let (word, parts) = compound(&node);
    let mut at = 0;
    while at + 1 < parts.len() && !is_free(terms, x, parts[at])? {
        at += 1;
    }
    Ok(by(format!("occurs_{word}_{at}"), [Occurs(x, parts[at])]))
}
