//! The side conditions that several theories share.

use super::{Condition, Test};
use crate::term::syntax::{EXP, OP, PAIR, VAL, VAR};
use crate::term::{Form, Sort, Term};

pub static CONDITION: Sort = Sort::new("condition");

pub const fn condition(
    keyword: &'static str,
    args: &'static [&'static Sort],
    notation: &'static str,
    test: Test,
) -> Condition {
    Condition { form: Form::new(keyword, args, &CONDITION, notation), test }
}

/// Lookup, for environments of the given sorts.
pub const fn lookup(args: &'static [&'static Sort]) -> Condition {
    condition(
        "lookup",
        args,
        "0{0:9}({1}) = {2}",
        Test::Function(|terms, a| Ok(terms.lookup(a[0], a[1]))),
    )
}

pub static COMPUTES: Condition = condition(
    "computes",
    &[&OP, &EXP, &EXP, &EXP],
    "0{1} {0} {2} = {3}",
    Test::Function(|terms, a| terms.apply(a[0], a[1], a[2])),
);

pub static NONZERO: Condition =
    condition("nonzero", &[&EXP], "0{0} ≠ 0", Test::Predicate(|_, a| Ok(a[0] != Term::ZERO)));

pub static VALUE: Condition = condition(
    "value",
    &[&EXP],
    "0{0:8} is a value",
    Test::Predicate(|terms, a| terms.is_value(a[0])),
);

pub static SUBSTITUTES: Condition = condition(
    "substitutes",
    &[&EXP, &VAR, &EXP, &EXP],
    "0{0:9}[{1}:={2}] = {3}",
    Test::Function(|terms, a| terms.subst(a[0], a[1], a[2]).map(Some)),
);

pub static EMPTY: Condition = condition(
    "empty",
    &[&VAL],
    "0{0} is empty",
    Test::Predicate(|terms, a| Ok(terms.set_of(a[0]) == Some(Term::NONE))),
);

pub static SUBSET: Condition = subset(&[&VAL, &VAL]);

/// Inclusion, for collections of the given sorts.
pub const fn subset(args: &'static [&'static Sort]) -> Condition {
    condition(
        "subset",
        args,
        "0{0} ⊆ {1}",
        Test::Predicate(|terms, a| terms.is_part_of(a[0], a[1])),
    )
}

pub static MEMBER: Condition = member(&[&PAIR, &VAL]);

/// Membership, for collections of the given sorts.
pub const fn member(args: &'static [&'static Sort]) -> Condition {
    let test = Test::Predicate(|terms, a| {
        Ok(terms.set_of(a[1]).is_some_and(|set| terms.contains(set, a[0])))
    });
    condition("member", args, "0{0} ∈ {1}", test)
}
