//! Named variables: which are free, and substitution for them.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::rules::{Form, SortId};
use crate::terms::{Node, Term, Terms};
use crate::verdict::Result;

/// The variable that a form binds in its argument at `place`. The place that declares the variable
/// counts too, since it is no free occurrence either.
fn bound_at(place: usize, form: &Form, arguments: &[Term]) -> Option<Term> {
    let (declaration, scope) = form.binds?;
    (place == declaration || place == scope).then(|| arguments[declaration])
}

pub fn free(term: Term, terms: &mut Terms) -> Result<Rc<BTreeSet<Term>>> {
    if let Some(known) = terms.memo.free.get(&term) {
        return Ok(known.clone());
    }
    let mut variables = BTreeSet::new();
    match &*terms.visit(term)? {
        Node::Variable(_) => variables.extend([term]),
        Node::Form(form, arguments) => {
            for (place, argument) in arguments.iter().enumerate() {
                let bound = bound_at(place, &terms.system.forms[*form], arguments);
                let inner = free(*argument, terms)?;
                terms.spend(inner.len())?;
                variables.extend(inner.iter().filter(|x| Some(**x) != bound));
            }
        }
        Node::Number(_) | Node::Operator(_) => {}
    }
    Ok(terms.memo.free.entry(term).or_insert(Rc::new(variables)).clone())
}

/// Whether a free `x` in `term` is under a binder of a variable that is free in `v`.
pub fn captures(term: Term, x: Term, v: Term, terms: &mut Terms) -> Result<bool> {
    if let Some(known) = terms.memo.captures.get(&[term, x, v]) {
        return Ok(*known);
    }
    let mut captured = false;
    if let Node::Form(form, arguments) = &*terms.visit(term)? {
        for (place, argument) in arguments.iter().enumerate() {
            let bound = bound_at(place, &terms.system.forms[*form], arguments);
            if bound != Some(x) && free(*argument, terms)?.contains(&x) {
                let exposed = free(v, terms)?;
                captured |= bound.is_some_and(|y| exposed.contains(&y));
                captured |= captures(*argument, x, v, terms)?;
            }
        }
    }
    terms.memo.captures.insert([term, x, v], captured);
    Ok(captured)
}

/// `e` with `v` for each free `x`, unless that captures a variable or breaks a sort.
pub fn substitute(
    e: Term,
    sort: SortId,
    x: Term,
    v: Term,
    terms: &mut Terms,
) -> Result<Option<Term>> {
    if captures(e, x, v, terms)? { Ok(None) } else { replace(e, sort, x, v, terms) }
}

fn replace(e: Term, sort: SortId, x: Term, v: Term, terms: &mut Terms) -> Result<Option<Term>> {
    if !free(e, terms)?.contains(&x) {
        return Ok(Some(e));
    }
    if let Some(known) = terms.memo.replace.get(&([e, x, v], sort)) {
        return Ok(*known);
    }
    let Node::Form(id, arguments) = &*terms.visit(e)? else {
        return Ok(terms.has_sort(v, sort).then_some(v));
    };
    let form = &terms.system.forms[*id];
    let mut replaced = Vec::new();
    for (place, (argument, sort)) in arguments.iter().zip(form.arguments.iter().cycle()).enumerate()
    {
        let is_shadowed = bound_at(place, form, arguments) == Some(x);
        replaced.push(if is_shadowed {
            Some(*argument)
        } else {
            replace(*argument, *sort, x, v, terms)?
        });
    }
    let replaced: Option<Vec<Term>> = replaced.into_iter().collect();
    let result = replaced.map(|arguments| terms.add(Node::Form(*id, arguments))).transpose()?;
    terms.memo.replace.insert(([e, x, v], sort), result);
    Ok(result)
}
