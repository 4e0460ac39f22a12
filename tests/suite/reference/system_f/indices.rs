//! The AFP's `shift`, `subst` and `lookup`, equation by equation.

use num_bigint::BigInt;

use crate::reference::term::Node::{Arrow, Bind, Forall, Index, TyBind};
use crate::reference::term::{Term, arrow};

fn shift(k: usize, c: usize, ty: &Term) -> Term {
    match ty.node() {
        Index(n) if BigInt::from(c) <= *n => Index(n + k).into(),
        Arrow(a, b) => arrow(&shift(k, c, a), &shift(k, c, b)),
        Forall(a) => Forall(shift(k, c + 1, a)).into(),
        _ => ty.clone(),
    }
}

pub fn subst(k: usize, replacement: &Term, ty: &Term) -> Term {
    match ty.node() {
        Index(n) if BigInt::from(k) == *n => replacement.clone(),
        Index(n) if BigInt::from(k) < *n => Index(n - 1).into(),
        Arrow(a, b) => arrow(&subst(k, replacement, a), &subst(k, replacement, b)),
        Forall(a) => Forall(subst(k + 1, &shift(1, 0, replacement), a)).into(),
        _ => ty.clone(),
    }
}

/// The AFP's `tyctx`: each binding with the count of type variables at it, and the count now.
fn tyctx(context: &Term) -> (Vec<(&str, &Term, usize)>, usize) {
    match context.node() {
        Bind(x, ty, rest) => {
            let (mut bindings, count) = tyctx(rest);
            bindings.insert(0, (x, ty, count));
            (bindings, count)
        }
        TyBind(rest) => {
            let (bindings, count) = tyctx(rest);
            (bindings, count + 1)
        }
        _ => (Vec::new(), 0),
    }
}

pub fn lookup(context: &Term, x: &str) -> Option<Term> {
    let (bindings, count) = tyctx(context);
    let (_, ty, count_then) = bindings.into_iter().find(|(y, ..)| *y == x)?;
    Some(shift(count - count_then, 0, ty))
}
