//! `not_val_le`, `not_rel_sem`, `empty_in` and `entry_fails`.

use std::collections::BTreeSet;

use super::lemmas::agree_on;
use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, DenotEmpty, DenotEqOn, EmptyIn, EntryFails, NotRelSem, NotValLe,
};
use crate::reference::term::Node::{App, Bind, If, Int, Lam, Prim, Table, Var};
use crate::reference::term::{Term, bind};

pub const RULES: &str = "not_le empty_var empty_call empty_left empty_right empty_if \
    empty_argument empty_closed empty_equal empty_elim not_in_nat not_in_var not_in_lam_nat \
    not_in_lam not_in_empty not_in_equal not_in_env not_in_subst entry_input entry_output \
    not_in_call";

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        ("not_le", NotValLe(a, b), []) => !a.is_below(b),
        ("empty_elim", DenotEmpty(e), [EmptyIn(r, e1)]) => e1 == e && r.is_empty_env(),
        ("entry_input", EntryFails(r, a, _, e, _, _), [NotRelSem(r1, e1, a1)]) => {
            (r1, e1, a1) == (r, e, a)
        }
        ("entry_output", EntryFails(r, _, b, _, f, d), [NotRelSem(r1, e1, d1)]) => {
            matches!(f.node(), Lam(y, body) if (r1, e1, d1) == (&bind(y, b, r), body, d))
        }
        (_, EmptyIn(r, e), _) => is_empty(rule, r, e, premises),
        (_, NotRelSem(r, e, d), _) => lacks(rule, r, e, d, premises),
        _ => false,
    }
}

/// The entries of the table that the variable `e` is bound to.
fn table_of<'r>(r: &'r Term, e: &Term) -> Option<&'r BTreeSet<(Term, Term)>> {
    let Var(x) = e.node() else { return None };
    if let Table(entries) = r.lookup(x)?.node() { Some(entries) } else { None }
}

fn is_empty(rule: &str, r: &Term, e: &Term, premises: &[&Judgment]) -> bool {
    match (rule, e.node(), premises) {
        ("empty_var", Var(x), []) => !r.domain().contains(x.as_str()),
        ("empty_call", App(f, _), []) => f.is_int(),
        ("empty_left", Prim(_, operand, _), [])
        | ("empty_right", Prim(_, _, operand), [])
        | ("empty_if", If(operand, ..), []) => operand.is_lam() || table_of(r, operand).is_some(),
        ("empty_argument", App(_, arg), [EmptyIn(r1, e1)]) => (r1, e1) == (r, arg),
        ("empty_closed", _, [DenotEmpty(e1)]) => e1 == e && e.is_closed(),
        ("empty_equal", _, [DenotEqOn(r1, e1, other), EmptyIn(r2, e2)]) => {
            (r1, e1, r2, e2) == (r, e, r, other)
        }
        _ => false,
    }
}

fn lacks(rule: &str, r: &Term, e: &Term, d: &Term, premises: &[&Judgment]) -> bool {
    match (rule, e.node(), premises) {
        ("not_in_nat", Int(_), [NotValLe(lower, upper)]) => (lower, upper) == (d, e),
        ("not_in_var", Var(x), [NotValLe(lower, upper)]) => lower == d && r.maps(x, upper),
        ("not_in_lam_nat", Lam(..), []) => d.is_int(),
        ("not_in_lam", Lam(x, body), [NotRelSem(r1, e1, b)]) => {
            let (Table(entries), Bind(x1, a, rest)) = (d.node(), r1.node()) else { return false };
            (x1, rest, e1) == (x, r, body) && entries.contains(&(a.clone(), b.clone()))
        }
        ("not_in_empty", _, [EmptyIn(r1, e1)]) => (r1, e1) == (r, e),
        ("not_in_equal", _, [DenotEqOn(r1, e1, other), NotRelSem(r2, e2, d2)]) => {
            (r1, e1, r2, e2, d2) == (r, e, r, other, d)
        }
        ("not_in_env", _, [NotRelSem(r1, e1, d1)]) => {
            (e1, d1) == (e, d) && agree_on(e.free_variables(), r1, r)
        }
        ("not_in_subst", _, [NotRelSem(r1, e1, d1)]) => {
            let Bind(x, n, rest) = r.node() else { return false };
            n.is_int() && (r1, e1, d1) == (rest, &e.substitute(x, n), d)
        }
        ("not_in_call", App(rest, call), _) => {
            let App(callee, argument) = call.node() else { return false };
            let Some(entries) = table_of(r, callee) else { return false };
            let is_refuted = |(a, b): &(Term, Term)| {
                let [r, a, b, e, f, d] = [r, a, b, argument, rest, d].map(Term::clone);
                premises.contains(&&EntryFails(r, a, b, e, f, d))
            };
            rest.is_lam() && premises.len() == entries.len() && entries.iter().all(is_refuted)
        }
        _ => false,
    }
}
