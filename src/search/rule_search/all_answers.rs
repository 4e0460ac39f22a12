//! Goes on searching after the first answer.

use foldhash::HashSet;

use super::engine::End;
use super::{extraction, search, unplanned, with_search};
use crate::kernel::Judgment;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{Term, Terms};

/// Why a list of answers ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Every other derivation has been ruled out.
    Complete,
    /// So it has, but some answer has an open part, and stands for many.
    Instances,
    /// There is another answer.
    Limit,
    OutOfFuel,
    /// Some possibilities were passed over, for this reason.
    Undecided(&'static str),
}

/// What two lists of terms have in common just if they are alike.
pub fn up_to_renaming(terms: &mut Terms, args: &[Term]) -> Proved<Vec<Term>> {
    args.iter().map(|&it| terms.canonical(it).map_err(|_| Failure::TooLarge)).collect()
}

/// Derivations of different answers to the goal, `most` of them at most. With none, it fails as
/// the search for one does.
pub fn all_answers(
    proofs: &mut Proofs,
    goal: Judgment,
    most: usize,
    fuel: u64,
) -> Proved<(Vec<Proof>, Extent)> {
    let (mut plans, mut seen, mut has_instances) = (Vec::new(), HashSet::default(), false);
    let extent = with_search(proofs, fuel, |mut search, tick| -> Proved<Extent> {
        let mut next = search.run(goal, tick)?;
        while let Ok((answer, open)) = &next {
            let mut steps = search.plan(*answer, open).map_err(unplanned)?;
            search.restore_names(goal, &mut steps);
            has_instances |= search.generality(*answer, open).is_some();
            let args = steps.last().expect("it concludes the answer").1.args;
            if seen.insert(up_to_renaming(search.unifier.terms, &args)?) {
                if plans.len() == most {
                    return Ok(Extent::Limit);
                }
                plans.push(steps);
            }
            next = search.go_on(tick)?;
        }
        Ok(match next.err() {
            Some(End::Incomplete(reason)) => Extent::Undecided(reason),
            Some(End::Exhausted) if !search.missing_points.is_empty() => {
                Extent::Undecided("a declared operator lacks a result that was needed")
            }
            Some(End::Exhausted) if has_instances => Extent::Instances,
            Some(End::Exhausted) => Extent::Complete,
            _ => Extent::OutOfFuel,
        })
    })?;
    if plans.is_empty() {
        return search(proofs, goal, fuel).map(|proof| (vec![proof], extent));
    }
    let derived = plans.into_iter().map(|steps| extraction::derive(proofs, steps));
    Ok((derived.collect::<Proved<_>>()?, extent))
}
