//! Finds what an ellipsis stands for, by comparing the terms on its two sides.

use std::mem::discriminant;

use super::expression::{Expr, Item, Node, Op};
use crate::front_end::core_text::sequence_name;
use crate::front_end::indices::{Index, Span};

/// `first`, with a [`Node::Member`] wherever `last` has another index.
fn generalise(first: &mut Expr, last: &Expr, lengths: &mut Vec<Index>) -> Option<()> {
    match (&first.node, &last.node) {
        _ if *first == *last => return Some(()),
        (Node::Meta(own), Node::Meta(other)) if own.family() == other.family() => {
            let span = Span(own.index.clone()?, other.index.clone()?);
            lengths.push(span.length());
            first.node = Node::Member(own.family(), span);
            return Some(());
        }
        (Node::Form(own, _), Node::Form(other, _)) if own == other => {}
        (Node::Op(own, _), Node::Op(other, _)) if own == other => {}
        (Node::List(own), Node::List(other))
            if own.iter().map(discriminant).eq(other.iter().map(discriminant)) => {}
        _ => return None,
    }
    first
        .parts_mut()
        .into_iter()
        .zip(last.parts())
        .try_for_each(|(own, other)| generalise(own, other, lengths))
}

/// The member that stands for `first`, `last` and all between.
pub fn between(first: &Expr, last: &Expr) -> Option<Expr> {
    let (mut member, mut lengths) = (first.clone(), Vec::new());
    generalise(&mut member, last, &mut lengths)?;
    member.text = format!("{}, …, {}", first.text, last.text);
    lengths.first().is_some_and(|length| lengths.iter().all(|it| it == length)).then_some(member)
}

/// The member for each value of an index. `None` if it has none with that letter.
pub fn for_each(expr: &Expr, letter: char, Span(from, to): &Span) -> Option<Expr> {
    let mut member = expr.clone();
    member.change_leaves(&mut |node| {
        if let Node::Meta(meta) = node
            && let Some(index) = meta.index.as_ref().filter(|it| it.letters.contains_key(&letter))
        {
            *node =
                Node::Member(meta.family(), Span(index.with(letter, from), index.with(letter, to)));
        }
    });
    (member != *expr).then_some(member)
}

/// `None` stands for dots. In a grammar, where each metavariable is on its own, `v, …` will do.
pub fn resolve(written: Vec<Option<Item>>, is_in_grammar: bool) -> Option<Vec<Item>> {
    let (mut items, mut written) = (Vec::new(), written.into_iter().peekable());
    while let Some(next) = written.next() {
        if let Some(item) = next {
            items.push(item);
            continue;
        }
        let mut first = match (items.pop()?, written.peek()) {
            (Item::Splice(first), Some(Some(Item::Splice(last)))) => {
                let member = between(&first, last)?;
                let lists = Expr {
                    sort: sequence_name(member.sort),
                    ..member.with(Node::List(vec![Item::Dots(member.clone())]))
                };
                items.push(Item::Splice(member.with(Node::Op(Op::Flatten, vec![lists]))));
                written.next();
                continue;
            }
            (Item::One(first), _) => first,
            _ => return None,
        };
        let last = written.peek().and_then(Option::as_ref).filter(|it| matches!(it, Item::One(_)));
        if let Some(member) = last.and_then(|last| between(&first, last.expr())) {
            written.next();
            items.push(Item::Dots(member));
        } else if is_in_grammar {
            let span = Span(Index::default().shifted(1), Index::letter('n'));
            first.change_leaves(&mut |node| {
                if let Node::Meta(meta) = node {
                    *node = Node::Member(meta.family(), span.clone());
                }
            });
            items.push(Item::Dots(first));
        } else {
            return None;
        }
    }
    Some(items)
}
