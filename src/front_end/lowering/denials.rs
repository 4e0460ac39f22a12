//! A negated premise fails whatever stands for the metavariables that only it has.

use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::indices::Span;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Node, ReadLine, ReadRule, Repetition};
use crate::term::Law;

/// A number such as `n` may also be a length or a position.
fn is_index_in(meta: &Meta, other: &Expr) -> bool {
    let indices = match &other.node {
        Node::Meta(own) => Vec::from_iter(&own.index),
        Node::Member(own, Span(first, last)) => own.index.iter().chain([first, last]).collect(),
        _ => Vec::new(),
    };
    indices.iter().flat_map(|it| it.letters.keys()).any(|it| meta.to_string() == it.to_string())
}

/// Whether `one` has the metavariable `other`. A member of a sequence may be written with any index.
fn mentions(one: &Expr, other: &Expr) -> bool {
    match (&one.node, &other.node) {
        (_, Node::Meta(meta)) if is_index_in(meta, one) => true,
        (Node::Meta(one), Node::Meta(other)) => one == other,
        _ => {
            let [one, other] = [one, other].map(|it| {
                let is_member =
                    |own: &Meta| own.index.is_some() || matches!(it.node, Node::Member(..));
                it.as_metavariable().filter(is_member).as_ref().map(Meta::family)
            });
            one.is_some() && one == other
        }
    }
}

fn parts_of(line: &ReadLine) -> Vec<&Expr> {
    let among =
        if let Repetition::Among(test) = &line.repetition { test.all() } else { Vec::new() };
    [line.expr.all(), among].concat()
}

/// Puts a `?` for each metavariable that occurs once in `all`, stands directly in a form, and can be
/// any term there.
fn put_wildcards(expr: &mut Expr, all: &[&Expr]) {
    let is_any = expr
        .as_metavariable()
        .is_some_and(|it| it.stem.subsort.is_none() && it.stem.sort == expr.sort);
    if is_any && expr.sort != "operator" && all.iter().filter(|it| mentions(it, expr)).count() == 1
    {
        expr.node = Node::Word("?".to_owned());
    } else if let Node::Form(form, parts) = &mut expr.node
        && !matches!(form.law, Some(Law::Set | Law::Map(_)))
    {
        parts.iter_mut().for_each(|part| put_wildcards(part, all));
    }
}

/// The rule's premises, with wildcards in those that are negated.
pub fn premises(rule: &ReadRule) -> Done<Vec<ReadLine>> {
    let lines = || rule.premises.iter().chain(&rule.tests).chain([&rule.conclusion]);
    let all = Vec::from_iter(lines().flat_map(parts_of));
    let mut premises = rule.premises.clone();
    for line in premises.iter_mut().filter(|line| line.is_denied) {
        put_wildcards(&mut line.expr, &all);
        let among = parts_of(line).split_off(line.expr.all().len());
        let others = lines().filter(|it| !it.is_denied).flat_map(parts_of).chain(among);
        let others = Vec::from_iter(others);
        let is_alone = |own: &&Expr| {
            own.as_metavariable().is_some() && !others.iter().any(|it| mentions(it, own))
        };
        if let Some(meta) =
            line.expr.all().into_iter().find(is_alone).and_then(Expr::as_metavariable)
        {
            let message =
                format!("only a negated premise has `{meta}`, and there it is not just any term");
            return Err(Flaw::declaration(line.place, message).help(
                "such a metavariable stands once, outside any call or list, and is of the whole sort of its \
                 place; for more, give the premise a judgment of its own",
            ));
        }
    }
    Ok(premises)
}
