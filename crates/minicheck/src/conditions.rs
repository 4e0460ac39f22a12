//! The side conditions, with the letters that `docs/reference/system-files.md` gives them.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use crate::binders::{captures, free, substitute};
use crate::environments::{bindings, lookup, lookup_shifted, update};
use crate::rules::{OPERATION, SortId, TUPLE};
use crate::terms::{Node, Term, Terms};
use crate::verdict::{Result, unchecked};
use crate::{arithmetic, indices};

/// How many arguments a condition has, and whether it computes the last.
pub fn signature(name: &str) -> Option<(usize, bool)> {
    Some(match name {
        "nonzero" | "closed" | "empty" | "functional" | "value" | "unfinished" | "no_redex"
        | "not_number" | "not_table" | "not_thunk" | "not_wrong" => (1, false),
        "differs" | "free" | "not_free" | "unbound" | "equivalent" | "member" | "not_member"
        | "subset" | "function" | "not_below" | "below" | "not_numbers" => (2, false),
        "uncaptured" | "agree_on" | "below_on" => (3, false),
        "equal" | "singleton" => (2, true),
        "lookup" | "inserts" | "unites" | "retypes" | "instantiates" | "lookup_shifted" => {
            (3, true)
        }
        "computes" | "substitutes" | "updates" => (4, true),
        "replaced" => (6, true),
        _ => return None,
    })
}

/// Decides a condition that computes nothing.
pub fn test(name: &str, inputs: &[Term], terms: &mut Terms) -> Result<bool> {
    Ok(match (name, inputs) {
        ("differs", &[a, b]) => a != b,
        ("nonzero", &[n]) => terms.number(n) != Some(&BigInt::ZERO),
        ("closed", &[e]) => free(e, terms)?.is_empty(),
        ("free", &[x, e]) => free(e, terms)?.contains(&x),
        ("not_free", &[x, e]) => !free(e, terms)?.contains(&x),
        ("uncaptured", &[e, x, v]) => !captures(e, x, v, terms)?,
        ("unbound", &[g, x]) => lookup(g, x, terms)?.is_none(),
        ("equivalent", &[g, h]) => bindings(g, terms)? == bindings(h, terms)?,
        ("agree_on", &[e, g, h]) => {
            let (variables, g, h) = (free(e, terms)?, bindings(g, terms)?, bindings(h, terms)?);
            g.keys().chain(h.keys()).all(|x| !variables.contains(x) || g.get(x) == h.get(x))
        }
        ("member", &[a, t]) => terms.elements(t).is_some_and(|t| t.binary_search(&a).is_ok()),
        ("not_member", &[a, t]) => terms.elements(t).is_some_and(|t| t.binary_search(&a).is_err()),
        ("subset", &[t, u]) => is_subset(t, u, terms)?,
        ("empty", &[t]) => terms.elements(t).is_some_and(|t| t.is_empty()),
        ("functional", &[t]) => {
            terms.spend(terms.arguments(t).len())?;
            let mut firsts = BTreeSet::new();
            let is_new = |tuple: &Term| firsts.insert(terms.arguments(*tuple).first());
            terms.elements(t).is_some_and(|t| t.iter().all(is_new))
        }
        ("value", &[e]) => is_value(e, terms)?,
        ("unfinished", &[e]) => !terms.is_number(e) && terms.key(e) != Some("lam"),
        ("no_redex", &[e]) => !is_redex(e, terms)?,
        ("function", &[r, e]) => {
            let value = lookup(r, e, terms)?;
            terms.key(e) == Some("lam") || value.is_some_and(|value| !terms.is_number(value))
        }
        ("not_below", &[d, e]) => d != e && !is_subset(d, e, terms)?,
        ("below", &[r, s]) => is_below(r, s, |_| true, terms)?,
        ("below_on", &[e, r, s]) => {
            let variables = free(e, terms)?;
            is_below(r, s, |x| variables.contains(&x), terms)?
        }
        ("not_number", &[d]) => !terms.is_number(d),
        ("not_numbers", &[d, e]) => !terms.is_number(d) || !terms.is_number(e),
        ("not_table", &[d]) => terms.elements(d).is_none(),
        ("not_thunk", &[d]) => terms.key(d) != Some("thunk"),
        ("not_wrong", &[d]) => terms.key(d) != Some("wrong"),
        _ => return unchecked!("unknown condition `{name}`"),
    })
}

/// Finds the last argument of a condition, unless it is undefined.
pub fn compute(
    name: &str,
    inputs: &[Term],
    sorts: &[SortId],
    terms: &mut Terms,
) -> Result<Option<Term>> {
    let result_sort = sorts[inputs.len()];
    let elements = |t: Term| terms.elements(t).map(<[Term]>::to_vec);
    let join = |t: Option<Vec<Term>>, u: Option<Vec<Term>>| Some([t?, u?].concat());
    match (name, inputs) {
        ("equal", &[a]) => Ok(Some(a)),
        ("computes", &[operator, m, n]) => arithmetic::apply(operator, m, n, terms),
        ("substitutes", &[e, x, v]) => substitute(e, sorts[0], x, v, terms),
        ("lookup", &[g, x]) => lookup(g, x, terms),
        ("updates", &[g, x, v]) => update(g, sorts[0], x, v, terms).map(Some),
        ("singleton", &[a]) => collect(result_sort, Some(vec![a]), terms),
        ("inserts", &[a, t]) => collect(result_sort, join(Some(vec![a]), elements(t)), terms),
        ("unites", &[t, u]) => collect(result_sort, join(elements(t), elements(u)), terms),
        ("retypes", &[g, h]) => collect(result_sort, changes(g, h, result_sort, terms)?, terms),
        ("replaced", &[e, f, r, s, a]) => replaced(e, f, r, s, a, terms),
        ("instantiates", &[a, b]) => indices::instantiate(a, 0, b, terms).map(Some),
        ("lookup_shifted", &[g, x]) => lookup_shifted(g, x, terms),
        _ => unchecked!("unknown condition `{name}`"),
    }
}

fn collect(sort: SortId, elements: Option<Vec<Term>>, terms: &mut Terms) -> Result<Option<Term>> {
    let collection = terms.system.sorts[sort].collection.zip(elements);
    collection.map(|(form, elements)| terms.add(Node::Form(form, elements))).transpose()
}

fn is_subset(small: Term, large: Term, terms: &mut Terms) -> Result<bool> {
    terms.spend(terms.arguments(small).len())?;
    let both = terms.elements(small).zip(terms.elements(large));
    Ok(both.is_some_and(|(small, large)| small.iter().all(|it| large.binary_search(it).is_ok())))
}

fn is_value(e: Term, terms: &mut Terms) -> Result<bool> {
    Ok(terms.is_number(e) || (terms.key(e) == Some("lam") && free(e, terms)?.is_empty()))
}

fn is_redex(e: Term, terms: &mut Terms) -> Result<bool> {
    Ok(match (terms.key(e), terms.arguments(e)) {
        (Some("app"), &[f, a, ..]) => terms.key(f) == Some("lam") && is_value(a, terms)?,
        (Some(OPERATION), &[_, m, n]) => terms.is_number(m) && terms.is_number(n),
        (Some("if"), &[condition, ..]) => terms.is_number(condition),
        _ => false,
    })
}

fn is_below(r: Term, s: Term, counts: impl Fn(Term) -> bool, terms: &mut Terms) -> Result<bool> {
    let upper = bindings(s, terms)?;
    for (x, low) in bindings(r, terms)?.into_iter().filter(|(x, _)| counts(*x)) {
        match upper.get(&x) {
            Some(&high) if low == high || is_subset(low, high, terms)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// The tuples `(new old)` from `g` to `h`, as elements of a collection of the sort `sort`.
fn changes(g: Term, h: Term, sort: SortId, terms: &mut Terms) -> Result<Option<Vec<Term>>> {
    let system = terms.system;
    let element_sort = system.sorts[sort].collection.map(|form| system.forms[form].arguments[0]);
    let tuple = element_sort.and_then(|sort| system.form(sort, TUPLE).ok());
    let Some(tuple) = tuple.filter(|tuple| system.forms[*tuple].arguments.len() == 2) else {
        return unchecked!("the RULES are malformed: `retypes` needs a collection of pairs");
    };
    let (after, mut changes) = (bindings(h, terms)?, Vec::new());
    for (x, old) in bindings(g, terms)? {
        let Some(&new) = after.get(&x) else { return Ok(None) };
        if new != old {
            changes.push(terms.add(Node::Form(tuple, vec![new, old]))?);
        }
    }
    Ok(Some(changes))
}

/// Guesses the variable that `f` has lost from `e`, where `r` is `s` with it bound to `a`.
fn replaced(
    e: Term,
    f: Term,
    r: Term,
    s: Term,
    a: Term,
    terms: &mut Terms,
) -> Result<Option<Term>> {
    let (before, after) = (free(e, terms)?, free(f, terms)?);
    let (r, s) = (bindings(r, terms)?, bindings(s, terms)?);
    terms.spend(before.len() + after.len())?;
    let mut guesses: BTreeSet<Term> = before.difference(&after).copied().collect();
    if guesses.is_empty() {
        guesses.extend(r.keys().chain(s.keys()).filter(|x| r.get(x) != s.get(x)));
    }
    if guesses.is_empty() {
        guesses.extend(r.keys().filter(|x| r.get(x) == Some(&a) && !before.contains(x)));
    }
    // The built-in rule holds for all of several guesses or for none. Another rule might not.
    if guesses.len() > 1 && !terms.system.built_in {
        return unchecked!("the condition `replaced` has several answers");
    }
    Ok(guesses.first().copied())
}
