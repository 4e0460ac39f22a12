//! The lemmas that join one derivation to the end of another.

use crate::builtin::afp::MULTI_STEP;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Ends;
use crate::term::Term;

/// `multi_step_trans`: `start ⟶* e`, from `rest`, which ends in `e`, and the `reduce` steps before
/// it, the last first. A stretch that was given once may be left out where the run repeats it.
pub fn multi_step_trans(
    proofs: &mut Proofs,
    start: Term,
    steps: &[Proof],
    rest: Proof,
) -> Proved<Proof> {
    let end = proofs.ends(rest).after;
    let from = |proofs: &Proofs, e| proofs.find(&MULTI_STEP, &[e, end]).expect("a later step");
    for &step in steps {
        let Ends { before, after } = proofs.ends(step);
        proofs.derive(rule::ms_cons, &[before, end], &[step, from(proofs, after)])?;
    }
    Ok(from(proofs, start))
}

/// `sub_inter_left1` and `sub_inter_left2`: `both <:: H`, from `F <:: H` for a side `F` of `both`.
pub fn sub_inter_left(proofs: &mut Proofs, both: Term, side: Proof) -> Proved<Proof> {
    let projection = proofs.narrow(None, both, proofs.sides(side).left)?;
    proofs.then(Some(projection), side)
}
