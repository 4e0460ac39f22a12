//! Goes on searching after the first answer.

use foldhash::HashSet;

use super::engine::End;
use super::runner::Stop;
use super::{account, extraction, stages, with_search};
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
    let share = match stages::run(proofs, goal, fuel) {
        Ok(run) if run.answers.is_empty() => {
            let failed = stages::explain(proofs, goal, run, fuel)?;
            return Err(account(proofs, goal, failed, fuel));
        }
        Ok(mut run) => {
            let extent = if run.answers.len() > most { Extent::Limit } else { Extent::Complete };
            run.answers.truncate(most);
            return Ok((run.answers, extent));
        }
        Err(Stop::OutOfFuel) => 8,
        Err(Stop::Unsuited) => 1,
    };
    let (mut plans, mut seen, mut has_instances) = (Vec::new(), HashSet::default(), false);
    let outcome = with_search(proofs, fuel / share, |mut search, tick| {
        search.lists_instances = true;
        let mut next = search.run(goal, tick)?;
        while let Ok((answer, open)) = &next {
            let steps = search.steps(goal, *answer, open)?;
            has_instances |= search.open_parts(*answer, open).is_some();
            let args = steps.last().expect("it concludes the answer").1.args;
            if seen.insert(up_to_renaming(search.unifier.terms, &args)?) {
                if plans.len() == most {
                    return Ok(Ok(Extent::Limit));
                }
                plans.push(steps);
            }
            next = search.go_on(tick)?;
        }
        Proved::Ok(Ok(match next.expect_err("it has ended") {
            end if plans.is_empty() => return Ok(Err(search.failed(goal, end))),
            End::Incomplete(reason) => Extent::Undecided(reason),
            End::Exhausted if !search.missing_points.is_empty() => {
                Extent::Undecided("a declared operator lacks a result that was needed")
            }
            End::Exhausted if has_instances => Extent::Instances,
            End::Exhausted => Extent::Complete,
            End::OutOfFuel => Extent::OutOfFuel,
        }))
    });
    let extent = outcome?.map_err(|failed| account(proofs, goal, failed, fuel))?;
    let derived = plans.into_iter().map(|steps| extraction::derive(proofs, steps, fuel));
    Ok((derived.collect::<Proved<_>>()?, extent))
}
