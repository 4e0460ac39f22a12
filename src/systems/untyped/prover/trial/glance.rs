//! What a context would observe of a closed program, and what it cost to find out.

use super::Machine;
use super::values::Value;
use crate::builtin::afp::NO_BVALS;
use crate::search::{Failure, Proofs};
use crate::systems::untyped::prover::construct::untyped;
use crate::term::Term;

/// The work on large numbers that is allowed for each unit of fuel, and that costs as much.
const WORK_PER_FUEL: u64 = 16;
/// About how many expressions are evaluated in the time of one reduction.
const EVALUATIONS_PER_FUEL: u64 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sight {
    Number(dashu_int::IBig),
    Function,
    /// It is stuck, perhaps only at a declared operator, or it repeats itself.
    NoValue,
}

pub struct Glance {
    /// `None` if the run passed a limit.
    pub sight: Option<Sight>,
    /// In units of fuel, and no less than the reductions.
    pub cost: u64,
    /// How many steps of `reduce` it takes to derive the run.
    pub small_steps: u64,
}

pub fn glance(proofs: &mut Proofs, program: Term, fuel: u64) -> Glance {
    let env = proofs.terms.make(&NO_BVALS, &[]);
    let mut machine = Machine::new(proofs, untyped, fuel);
    let work = machine.work.min(fuel.saturating_mul(WORK_PER_FUEL));
    machine.work = work;
    let sight = match machine.run_in(env, program) {
        Ok(Value::Number(n)) => Some(Sight::Number(n.0.clone())),
        Ok(Value::Closure(..)) => Some(Sight::Function),
        Ok(_) | Err(Failure::Diverges) => Some(Sight::NoValue),
        Err(_) => None,
    };
    let reductions = (fuel - machine.fuel).max(machine.evaluations / EVALUATIONS_PER_FUEL);
    let cost = reductions + (work - machine.work) / WORK_PER_FUEL;
    Glance { sight, cost, small_steps: machine.small_steps }
}
