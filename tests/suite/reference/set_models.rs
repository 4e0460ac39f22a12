//! The syntax and the rules of `plotkin` and `engeler`, from the reference's `set-models.md` and
//! `rules.md`.

use std::collections::BTreeSet;

use super::grammar::{Scope, System, integer};
use super::term::Judgment::{self, InSem, SubsetSem};
use super::term::Node::{self, App, If, Lam, Pair, Prim, Set, Var};
use super::term::{Term, bind};
use super::tree::Tree;

pub const SYSTEMS: &[System] = &[System::Plotkin, System::Engeler];
pub const TERM_FORMS: &[&str] = &["lam", "app", "if", "pair", "set", "union", "env", "bind"];

/// A term that is no `$name` and no expression.
pub fn term(scope: &Scope, sort: &str, tree: &Tree) -> Option<Term> {
    if sort == "element" && integer(tree).is_some() {
        return Some(Node::Int(scope.number(tree)?).into());
    }
    let output_sort = if scope.system == System::Plotkin { "set" } else { "element" };
    let all = |sort, trees: &[Tree]| {
        trees.iter().map(|tree| scope.term(sort, tree)).collect::<Option<BTreeSet<Term>>>()
    };
    let node = match (sort, tree.form()?) {
        ("element", ("pair", [input, output])) => {
            Pair(scope.term("set", input)?, scope.term(output_sort, output)?)
        }
        ("set", ("set", members)) => Set(all("element", members)?),
        ("set", ("union", parts @ [_, _, ..])) => {
            Set(all("set", parts)?.iter().flat_map(elements).cloned().collect())
        }
        ("env", _) => return scope.environment("env", "set", tree),
        _ => return None,
    };
    Some(node.into())
}

pub fn judgment(scope: &Scope, tree: &Tree) -> Option<Judgment> {
    let (keyword, [r, e, last]) = tree.form()? else { return None };
    let (r, e) = (scope.term("env", r)?, scope.term("exp", e)?);
    match keyword {
        "in_sem" => Some(InSem(r, e, scope.term("element", last)?)),
        "subset_sem" => Some(SubsetSem(r, e, scope.term("set", last)?)),
        _ => None,
    }
}

fn elements(set: &Term) -> &BTreeSet<Term> {
    let Set(elements) = set.node() else { unreachable!("its sort is `set`") };
    elements
}

pub fn holds(scope: &Scope, rule: &str, conclusion: &Judgment, premises: &[&Judgment]) -> bool {
    match conclusion {
        InSem(r, e, d) => membership_holds(scope, rule, (r, e, d), premises),
        SubsetSem(r, e, set) => inclusion_holds(rule, (r, e, set), premises),
        _ => false,
    }
}

type Parts<'a> = (&'a Term, &'a Term, &'a Term);

fn membership_holds(scope: &Scope, rule: &str, (r, e, d): Parts, premises: &[&Judgment]) -> bool {
    let is_plotkin = scope.system == System::Plotkin;
    match (rule, e.node(), premises) {
        ("in_nat", _, []) => e.is_int() && d == e,
        ("in_var", Var(x), []) => r.lookup(x).is_some_and(|set| elements(set).contains(d)),
        ("in_prim", Prim(op, left, right), [InSem(r1, e1, n1), InSem(r2, e2, n2)]) => {
            (r1, e1, r2, e2) == (r, left, r, right) && scope.arithmetic.computes(op, n1, n2, d)
        }
        ("in_ifnz", If(test, then, _), [InSem(r1, e1, n), InSem(r2, e2, d2)]) => {
            (r1, e1, r2, e2, d2) == (r, test, r, then, d) && n.is_nonzero()
        }
        ("in_ifz", If(test, _, otherwise), [InSem(r1, e1, n), InSem(r2, e3, d2)]) => {
            (r1, e1, r2, e3, d2) == (r, test, r, otherwise, d) && n.is_zero()
        }
        ("in_lam", Lam(x, body), [premise]) => {
            let Pair(input, output) = d.node() else { return false };
            let form = if is_plotkin { SubsetSem } else { InSem };
            **premise == form(bind(x, input, r), body.clone(), output.clone())
        }
        ("in_app", App(f, arg), [InSem(r1, e1, pair), SubsetSem(r2, e2, set)]) => {
            let Pair(input, output) = pair.node() else { return false };
            (r1, e1, r2, e2, set) == (r, f, r, arg, input)
                && if is_plotkin { elements(output).contains(d) } else { output == d }
        }
        _ => false,
    }
}

fn inclusion_holds(rule: &str, (r, e, set): Parts, premises: &[&Judgment]) -> bool {
    match (rule, e.node(), premises) {
        ("subset_each", _, _) => {
            let is_proved = |d: &Term| premises.contains(&&InSem(r.clone(), e.clone(), d.clone()));
            premises.len() == elements(set).len() && elements(set).iter().all(is_proved)
        }
        ("subset_var", Var(x), []) => {
            r.lookup(x).is_some_and(|bound| elements(set).is_subset(elements(bound)))
        }
        ("subset_union", _, [SubsetSem(r1, e1, left), SubsetSem(r2, e2, right)]) => {
            (r1, e1, r2, e2) == (r, e, r, e) && elements(left) | elements(right) == *elements(set)
        }
        ("subset_ifnz", If(test, then, _), [InSem(r1, e1, n), SubsetSem(r2, e2, same)]) => {
            (r1, e1, r2, e2, same) == (r, test, r, then, set) && n.is_nonzero()
        }
        ("subset_ifz", If(test, _, otherwise), [InSem(r1, e1, n), SubsetSem(r2, e3, same)]) => {
            (r1, e1, r2, e3, same) == (r, test, r, otherwise, set) && n.is_zero()
        }
        ("subset_app", App(f, arg), [InSem(r1, e1, pair), SubsetSem(r2, e2, input)]) => {
            (r1, e1, r2, e2) == (r, f, r, arg) && *pair.node() == Pair(input.clone(), set.clone())
        }
        _ => false,
    }
}
