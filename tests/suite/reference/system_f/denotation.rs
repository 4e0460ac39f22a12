//! `(val_le val val)`, `(iterate env VAR exp val)` and `(denotes env exp val)`

use std::collections::BTreeSet;

use crate::reference::grammar::Scope;
use crate::reference::term::Judgment::{self, Iterate, RelSem, ValLe};
use crate::reference::term::Node::{
    Abs, App, Bind, Fix, If, Inst, Prim, Table, Thunk, TypedLam, Var, Wrong,
};
use crate::reference::term::{Term, bind};

pub const RULES: &str = "le_nat le_table le_thunk le_wrong iterate_none iterate_again \
    Enat Evar Elam Eapp Eapp_wrong_fun Eapp_wrong_arg Eapp_not_table Efix Eabs Einst Einst_wrong \
    Eprim Eprim_wrong_left Eprim_wrong_right Eprim_not_numbers Eifnz Eifz Eif_wrong";

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match (rule, conclusion, premises) {
        (_, RelSem(r, e, d), _) => {
            denotes(scope, rule, (r, e, d), premises)
                || (is_wrong(d) && goes_wrong(rule, r, e, premises))
        }
        (_, ValLe(lower, upper), _) => is_below(rule, lower, upper, premises),
        ("iterate_none", Iterate(.., d), []) => *d.node() == Table(BTreeSet::new()),
        ("iterate_again", Iterate(r, x, e, d), [Iterate(r1, x1, e1, last), RelSem(r2, e2, d2)]) => {
            (r1, x1, e1) == (r, x, e) && (r2, e2, d2) == (&bind(x, last, r), e, d)
        }
        _ => false,
    }
}

fn is_wrong(d: &Term) -> bool {
    *d.node() == Wrong
}

fn is_below(rule: &str, lower: &Term, upper: &Term, premises: &[&Judgment]) -> bool {
    match (rule, lower.node(), upper.node(), premises) {
        ("le_nat", _, _, []) => lower.is_int() && upper == lower,
        ("le_table", Table(t1), Table(t2), []) => t1.is_subset(t2),
        ("le_thunk", Thunk(a), Thunk(b), [ValLe(a1, b1)]) => (a1, b1) == (a, b),
        ("le_wrong", Wrong, Wrong, []) => true,
        _ => false,
    }
}

fn denotes(
    scope: &Scope,
    rule: &str,
    (r, e, d): (&Term, &Term, &Term),
    premises: &[&Judgment],
) -> bool {
    match (rule, e.node(), premises) {
        ("Enat", _, []) => e.is_int() && d == e,
        ("Evar", Var(x), [ValLe(lower, upper)]) => lower == d && r.maps(x, upper),
        ("Elam", TypedLam(x, _, body), _) => {
            let entry = |premise: &&Judgment| {
                let RelSem(extended, e1, b) = premise else { return None };
                let Bind(x1, a, r1) = extended.node() else { return None };
                ((x1, r1, e1) == (x, r, body)).then(|| (a.clone(), b.clone()))
            };
            let proved: BTreeSet<_> = premises.iter().filter_map(entry).collect();
            proved.len() == premises.len() && *d.node() == Table(proved)
        }
        (
            "Eapp",
            App(f, arg),
            [RelSem(r1, e1, t), RelSem(r2, e2, d2), ValLe(a, d3), ValLe(d4, b)],
        ) => {
            (r1, e1, r2, e2, d3, d4) == (r, f, r, arg, d2, d)
                && !is_wrong(d2)
                && matches!(t.node(), Table(entries) if entries.contains(&(a.clone(), b.clone())))
        }
        ("Efix", Fix(x, _, body), [Iterate(r1, x1, e1, d1)]) => (r1, x1, e1, d1) == (r, x, body, d),
        ("Eabs", Abs(body), [RelSem(r1, e1, d1)]) => {
            (r1, e1) == (r, body) && *d.node() == Thunk(d1.clone())
        }
        ("Einst", Inst(f, _), [RelSem(r1, e1, thunk), ValLe(lower, upper)]) => {
            (r1, e1, lower) == (r, f, d) && *thunk.node() == Thunk(upper.clone())
        }
        ("Eprim", Prim(op, left, right), [RelSem(r1, e1, n1), RelSem(r2, e2, n2)]) => {
            (r1, e1, r2, e2) == (r, left, r, right) && scope.arithmetic.computes(op, n1, n2, d)
        }
        ("Eifnz", If(test, then, _), [RelSem(r1, e1, n), RelSem(r2, e2, d2)]) => {
            (r1, e1, r2, e2, d2) == (r, test, r, then, d) && n.is_nonzero()
        }
        ("Eifz", If(test, _, otherwise), [RelSem(r1, e1, n), RelSem(r2, e3, d2)]) => {
            (r1, e1, r2, e3, d2) == (r, test, r, otherwise, d) && n.is_zero()
        }
        _ => false,
    }
}

/// Whether `wrong` is in the meaning of `e`, given elements of its first operands.
fn goes_wrong(rule: &str, r: &Term, e: &Term, premises: &[&Judgment]) -> bool {
    let operands = match e.node() {
        App(a, b) | Prim(_, a, b) => vec![a, b],
        Inst(a, _) | If(a, ..) => vec![a],
        _ => return false,
    };
    let mut elements = Vec::new();
    for (index, premise) in premises.iter().enumerate() {
        match premise {
            RelSem(r1, e1, d) if r1 == r && operands.get(index) == Some(&e1) => elements.push(d),
            _ => return false,
        }
    }
    match (rule, e.node(), &elements[..]) {
        ("Eapp_wrong_fun", App(..), [d1]) | ("Eprim_wrong_left", Prim(..), [d1]) => is_wrong(d1),
        ("Eapp_wrong_arg", App(..), [d1, d2]) | ("Eprim_wrong_right", Prim(..), [d1, d2]) => {
            !is_wrong(d1) && is_wrong(d2)
        }
        ("Eapp_not_table", App(..), [d1, d2]) => {
            !is_wrong(d1) && !is_wrong(d2) && !matches!(d1.node(), Table(_))
        }
        ("Eprim_not_numbers", Prim(..), [d1, d2]) => {
            !(is_wrong(d1) || is_wrong(d2) || d1.is_int() && d2.is_int())
        }
        ("Einst_wrong", Inst(..), [d]) => !matches!(d.node(), Thunk(_)),
        ("Eif_wrong", If(..), [d]) => !d.is_int(),
        _ => false,
    }
}
