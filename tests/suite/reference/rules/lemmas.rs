//! The lemmas of the AFP and of the post, but for those on equal denotations.

use std::collections::BTreeSet;

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{
    self, Fsubtype, MultiStep, Reduce, RelSem, Subtype, ValLe, Wt,
};
use crate::reference::term::Node::{And, Lam, Table};
use crate::reference::term::{Term, bind};

pub fn holds(_: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        ("val_le_refl", ValLe(a, b), []) => a == b,
        ("val_le_trans", ValLe(a, c), [ValLe(a1, b1), ValLe(b2, c2)])
        | ("multi_step_trans", MultiStep(a, c), [MultiStep(a1, b1), MultiStep(b2, c2)]) => {
            (a1, b1, c2) == (a, b2, c)
        }
        ("sub_inter_left1", Fsubtype(both, h), [Fsubtype(f, h1)]) => {
            h1 == h && matches!(both.node(), And(left, _) if left == f)
        }
        ("sub_inter_left2", Fsubtype(both, h), [Fsubtype(g, h1)]) => {
            h1 == h && matches!(both.node(), And(_, right) if right == g)
        }
        ("e_sub", RelSem(r, e, d), [RelSem(r1, e1, d1), ValLe(lower, upper)]) => {
            (r1, e1, lower, upper) == (r, e, d, d1)
        }
        ("change_env_le", RelSem(r, e, d), [RelSem(r1, e1, d1), ValLe(lower, upper)]) => {
            (e1, lower, upper) == (e, d, d1) && rises_on(e.free_variables(), r1, r)
        }
        ("raise_env", RelSem(r, e, d), [RelSem(r1, e1, d1)]) => {
            (e1, d1) == (e, d) && rises_on(r1.domain(), r1, r)
        }
        ("env_swap", RelSem(r, e, d), [RelSem(r1, e1, d1)])
        | ("wt_env_equiv", Wt(r, e, d), [Wt(r1, e1, d1)]) => (e1, d1) == (e, d) && agree(r1, r),
        ("env_strengthen", RelSem(r, e, d), [RelSem(r1, e1, d1)])
        | ("wt_strengthen", Wt(r, e, d), [Wt(r1, e1, d1)]) => {
            (e1, d1) == (e, d) && agree_on(e.free_variables(), r1, r)
        }
        ("wt_lower", Wt(g, e, a), [Wt(g1, e1, a1), subtypings @ ..]) => {
            (e1, a1) == (e, a) && lowers(g1, g, subtypings)
        }
        ("e_lam_intro2", RelSem(r, e, t), [RelSem(r1, e1, t1), RelSem(r2, e2, b)]) => {
            let (Lam(x, body), Table(after), Table(before)) = (e.node(), t.node(), t1.node())
            else {
                return false;
            };
            let Some(a) = r2.lookup(x) else { return false };
            (r1, e1, r2, e2) == (r, e, &bind(x, a, r), body)
                && *after == before | &BTreeSet::from([(a.clone(), b.clone())])
        }
        ("substitution", RelSem(r, e, b), [RelSem(r1, e1, b1), RelSem(r2, v, a)]) => {
            let fits = |x| agree(r1, &bind(x, a, r)) && e1.substitute(x, v) == *e;
            b1 == b && r2.is_empty_env() && v.is_value() && r1.domain().into_iter().any(fits)
        }
        ("subject_reduction", RelSem(r, e, d), [RelSem(r1, e1, d1), Reduce(from, to)])
        | ("preservation", RelSem(r, e, d), [RelSem(r1, e1, d1), MultiStep(from, to)]) => {
            (r1, d1, from, to) == (r, d, e1, e)
        }
        ("reverse_step_pres_denot", RelSem(r, e, d), [Reduce(from, to), RelSem(r2, e2, d2)])
        | (
            "reverse_multi_step_pres_denot",
            RelSem(r, e, d),
            [MultiStep(from, to), RelSem(r2, e2, d2)],
        ) => (r2, d2, from, to) == (r, d, e, e2),
        ("wt_reverse_step", Wt(g, e, a), [Reduce(from, to), Wt(g2, e2, a2)])
        | ("wt_reverse_multi_step", Wt(g, e, a), [MultiStep(from, to), Wt(g2, e2, a2)]) => {
            g.is_empty_env() && (g2, a2, from, to) == (g, a, e, e2)
        }
        _ => false,
    }
}

pub fn agree_on(variables: BTreeSet<&str>, one: &Term, other: &Term) -> bool {
    variables.into_iter().all(|x| one.lookup(x) == other.lookup(x))
}

fn agree(one: &Term, other: &Term) -> bool {
    agree_on(&one.domain() | &other.domain(), one, other)
}

pub fn rises_on(variables: BTreeSet<&str>, before: &Term, after: &Term) -> bool {
    variables.into_iter().all(|x| {
        before.lookup(x).is_none_or(|low| after.lookup(x).is_some_and(|high| low.is_below(high)))
    })
}

/// Whether `after` binds all that `before` does, with one subtyping for each distinct change.
fn lowers(before: &Term, after: &Term, subtypings: &[&Judgment]) -> bool {
    let mut changes = BTreeSet::new();
    for x in before.domain() {
        let (Some(new), Some(old)) = (after.lookup(x), before.lookup(x)) else { return false };
        if new != old {
            changes.insert((new, old));
        }
    }
    subtypings.len() == changes.len()
        && changes
            .iter()
            .all(|&(new, old)| subtypings.contains(&&Subtype(new.clone(), old.clone())))
}
