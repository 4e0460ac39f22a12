//! Derives conditions on sets and tables, along the kernel's tries.

use super::conditions::Condition::*;
use super::conditions::{Reason, by};
use crate::term::{OutOfWork, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Elements {
    Names,
    Entries,
    /// The pairs of types in `wt_lower`.
    Changes,
}

impl Elements {
    pub fn name(self) -> &'static str {
        match self {
            Elements::Names => "names",
            Elements::Entries => "entries",
            Elements::Changes => "changes",
        }
    }
}

pub fn absent(terms: &Terms, x: Term, names: Term) -> Reason {
    match terms.halves(names) {
        Some(halves) => by("absent_union", halves.map(|half| Absent(x, half))),
        None if names == Term::NONE => by("absent_empty", []),
        None => by("absent_single", [Differ(x, names)]),
    }
}

/// Goes down both tries, and stops at the parts that they share.
pub fn subset(terms: &Terms, of: Elements, s: Term, t: Term) -> Reason {
    let end =
        |side: usize| std::iter::successors(Some(s), |&set| Some(terms.halves(set)?[side])).last();
    let spans = |half: Term| [0, 1].into_iter().flat_map(end).all(|end| terms.contains(half, end));
    let (rule, premises) = match (terms.halves(s), terms.halves(t)) {
        _ if s == t => ("same", vec![]),
        _ if s == Term::NONE => ("empty", vec![]),
        (_, Some([low, _])) if spans(low) => ("left", vec![Subset(of, s, low)]),
        (_, Some([_, high])) if spans(high) => ("right", vec![Subset(of, s, high)]),
        (Some(halves), _) => ("union", halves.map(|half| Subset(of, half, t)).to_vec()),
        (None, _) => ("same", vec![]),
    };
    by(format!("{}_{rule}", of.name()), premises)
}

pub fn subset_but(terms: &Terms, s: Term, x: Term, t: Term) -> Reason {
    match terms.halves(s) {
        _ if !terms.contains(s, x) => by("but_subset", [Subset(Elements::Names, s, t)]),
        Some(halves) => by("but_union", halves.map(|half| SubsetBut(half, x, t))),
        None => by("but_single", []),
    }
}

/// Splits `s` until each part is within `t` or within `u`.
pub fn covered(terms: &mut Terms, [s, t, u]: [Term; 3]) -> Result<Reason, OutOfWork> {
    Ok(match terms.halves(s) {
        _ if terms.union(s, t)? == t => by("entries_left", [Subset(Elements::Entries, s, t)]),
        Some(halves) if terms.union(s, u)? != u => {
            by("entries_union", halves.map(|half| Covered([half, t, u])))
        }
        _ => by("entries_right", [Subset(Elements::Entries, s, u)]),
    })
}

pub fn not_below(terms: &mut Terms, a: Term, b: Term) -> Result<Reason, OutOfWork> {
    Ok(match (terms.set_of(a), terms.set_of(b)) {
        (None, None) => by("apart_numbers", [Differ(a, b)]),
        (None, Some(_)) => by("apart_number_table", []),
        (Some(_), None) => by("apart_table_number", []),
        (Some(s), Some(t)) if terms.union(s, t)? == t => by("apart_tables", []),
        (Some(s), Some(t)) => {
            let mut entry = s;
            while let Some([low, high]) = terms.halves(entry) {
                entry = if terms.union(low, t)? == t { high } else { low };
            }
            by("apart_tables", [Member(Elements::Entries, entry, s), NotMember(entry, t)])
        }
    })
}

/// Tells the entry apart from each of `t`, since the checker does not know that tries are ordered.
pub fn not_member(terms: &mut Terms, entry: Term, t: Term) -> Result<Reason, OutOfWork> {
    if t == Term::NONE {
        return Ok(by("missing_empty", []));
    } else if let Some(halves) = terms.halves(t) {
        return Ok(by("missing_union", halves.map(|half| NotMember(entry, half))));
    }
    let [own, other] = [entry, t].map(|pair| terms.node(pair).expect("an entry").args);
    let (side, at) = if own[0] == other[0] { ("output", 1) } else { ("input", 0) };
    Ok(match terms.is_part_of(own[at], other[at])? {
        true => by(format!("missing_{side}_turned"), [NotBelow(other[at], own[at])]),
        false => by(format!("missing_{side}"), [NotBelow(own[at], other[at])]),
    })
}
