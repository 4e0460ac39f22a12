//! Tells whether a case has come up before.

use foldhash::HashMap;

use super::traits::hash;
use crate::search::unknowns::children;
use crate::term::{Law, Shape, Term, Terms, bottom_up};

/// The same in every store for cases that are alike, and how many parts the values have.
pub fn fingerprint(terms: &mut Terms, values: &[Term]) -> Option<(u64, u32)> {
    let (mut known, mut whole) = (HashMap::<Term, (u64, u32)>::default(), (0, 0_u32));
    for &value in values {
        let value = terms.canonical(value).ok()?;
        let Ok(()) = bottom_up::<_, std::convert::Infallible>(value, |term, needed| {
            let Some(node) = terms.node(term) else {
                // A bound name has a number, and no spelling.
                let name = terms.name(term).filter(|&it| it != "_");
                let number = terms.value(term);
                let bits = (name.is_none() && number.is_none()).then(|| term.bits());
                known.insert(term, (hash((name, term.space(), number, bits)), 1));
                return Ok(());
            };
            let has_order = node.form.shape != Shape::Set
                && !matches!(node.form.law, Some(Law::Set | Law::Map(_)));
            let parts = if has_order {
                children(terms, term)
            } else {
                terms.elements(node.args[0]).collect()
            };
            needed.extend(parts.iter().filter(|it| !known.contains_key(it)));
            if parts.iter().all(|it| known.contains_key(it)) {
                let (mut sum, mut size) = (0_u64, 1_u32);
                for (at, part) in parts.iter().map(|it| known[it]).enumerate() {
                    sum = sum.wrapping_add(hash((part.0, has_order.then_some(at))));
                    size = size.saturating_add(part.1);
                }
                known.insert(term, (hash((node.form, sum)), size));
            }
            Ok(())
        });
        whole = (hash((whole.0, known[&value].0)), whole.1.saturating_add(known[&value].1));
    }
    Some(whole)
}
