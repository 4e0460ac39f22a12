//! Tells two closed programs apart by reducing both.

use crate::rule;
use crate::search::explanation::Observation;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::outcomes::{Ending, emptiness, ending};
use crate::term::Term;

/// `not_ctx_equiv` of the programs, with what each comes to. `None` if they look alike.
pub fn by_reduction(
    proofs: &mut Proofs,
    programs: [Term; 2],
    fuel: u64,
) -> Proved<Option<(Proof, [Observation; 2])>> {
    let endings = [ending(proofs, programs[0], fuel)?, ending(proofs, programs[1], fuel)?];
    let proof = observed_difference(proofs, programs, endings)?;
    Ok(proof.map(|proof| (proof, endings.map(|ending| observation(proofs, ending)))))
}

fn observation(proofs: &Proofs, ending: Ending) -> Observation {
    match ending {
        Ending::Value(run) => match proofs.ends(run).after {
            n if n.is_number() => Observation::Number(n),
            _ => Observation::Function,
        },
        Ending::Wrong(_) => Observation::GoesWrong,
        Ending::Diverges(_) => Observation::Diverges,
    }
}

fn observed_difference(
    proofs: &mut Proofs,
    [left, right]: [Term; 2],
    [first, second]: [Ending; 2],
) -> Proved<Option<Proof>> {
    if let Some(proof) = observed_in_order(proofs, [left, right], [first, second])? {
        return Ok(Some(proof));
    }
    let swapped = observed_in_order(proofs, [right, left], [second, first])?;
    swapped.map(|proof| proofs.derive(rule::observe_sym, &[left, right], &[proof])).transpose()
}

/// The rules want a number before a function, and a value before what has none.
fn observed_in_order(
    proofs: &mut Proofs,
    programs: [Term; 2],
    [first, second]: [Ending; 2],
) -> Proved<Option<Proof>> {
    let Ending::Value(run) = first else { return Ok(None) };
    let (rule, premises) = match (observation(proofs, first), observation(proofs, second), second) {
        (Observation::Number(a), Observation::Number(b), Ending::Value(other)) if a != b => {
            (rule::observe_nats, vec![run, other, proofs.derive(rule::not_le, &[a, b], &[])?])
        }
        (Observation::Number(_), Observation::Function, Ending::Value(other)) => {
            (rule::observe_lam, vec![run, other])
        }
        _ => match emptiness(proofs, programs[1], second)? {
            Some(empty) => (rule::observe_empty, vec![run, empty]),
            None => return Ok(None),
        },
    };
    proofs.derive(rule, &programs, &premises).map(Some)
}
