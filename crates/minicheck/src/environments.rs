//! Environments: chains of `(bind x v rest)`, in which the first binding of a variable wins.

use std::collections::BTreeMap;

use crate::indices::shift;
use crate::rules::SortId;
use crate::terms::{Node, Term, Terms};
use crate::verdict::{Result, unchecked};

fn first_binding(environment: Term, terms: &mut Terms) -> Result<Option<[Term; 3]>> {
    terms.spend(1)?;
    Ok(match (terms.key(environment), terms.arguments(environment)) {
        (Some("bind"), &[x, value, rest]) => Some([x, value, rest]),
        _ => None,
    })
}

pub fn bindings(mut environment: Term, terms: &mut Terms) -> Result<BTreeMap<Term, Term>> {
    let mut values = BTreeMap::new();
    while let Some([x, value, rest]) = first_binding(environment, terms)? {
        values.entry(x).or_insert(value);
        environment = rest;
    }
    Ok(values)
}

pub fn lookup(mut environment: Term, x: Term, terms: &mut Terms) -> Result<Option<Term>> {
    while let Some([y, value, rest]) = first_binding(environment, terms)? {
        if y == x {
            return Ok(Some(value));
        }
        environment = rest;
    }
    Ok(None)
}

pub fn lookup_shifted(mut environment: Term, x: Term, terms: &mut Terms) -> Result<Option<Term>> {
    let mut passed = 0;
    loop {
        terms.spend(1)?;
        match (terms.key(environment), terms.arguments(environment)) {
            (Some("bind"), &[y, ty, _]) if y == x => return shift(ty, passed, 0, terms).map(Some),
            (Some("bind"), &[_, _, rest]) => environment = rest,
            (Some("tybind"), &[rest]) => (environment, passed) = (rest, passed + 1),
            _ => return Ok(None),
        }
    }
}

/// Puts `v` in the first binding of `x`, or in a new one at the front.
pub fn update(
    environment: Term,
    sort: SortId,
    x: Term,
    v: Term,
    terms: &mut Terms,
) -> Result<Term> {
    let bind = terms.system.form(sort, "bind").ok();
    let Some(bind) = bind.filter(|bind| terms.system.forms[*bind].arguments.len() == 3) else {
        return unchecked!("the RULES are malformed: `updates` needs an environment");
    };
    let (mut newer, mut older) = (Vec::new(), environment);
    if lookup(environment, x, terms)?.is_some() {
        while let Some([y, value, rest]) = first_binding(older, terms)? {
            older = rest;
            if y == x {
                break;
            }
            newer.push((y, value));
        }
    }
    newer.push((x, v));
    let mut newer = newer.into_iter().rev();
    newer.try_fold(older, |rest, (y, value)| terms.add(Node::Form(bind, vec![y, value, rest])))
}
