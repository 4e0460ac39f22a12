//! Bounds a search in time and in memory.
//!
//! A search remembers all that it has tried, so an endless one would fill the memory long before
//! its fuel is gone. Once a search has grown a little, a trial run shows whether its program ends.
//! If that does not show it, the search is stopped at a stated size.

use super::{Failure, Proofs, Proved};
use crate::term::Term;

pub const DEFAULT_FUEL: u64 = 5_000_000;

/// Estimates of what a search keeps, in bytes, for a unit of fuel and for a unit of work on terms.
const KEPT_PER_FUEL: u64 = 500;
const KEPT_PER_WORK: u64 = 50;
/// The same for each reduction of a trial run, which may take the search several questions.
const KEPT_PER_REDUCTION: u64 = 16 * KEPT_PER_FUEL;
/// How large a search grows before a trial run is worth its time.
const SMALL_SEARCH: u64 = 2_000_000;

/// The bytes that a run or a search may keep while it is not known to end: 80 MB by default.
pub fn room_for(fuel: u64) -> u64 {
    fuel.max(DEFAULT_FUEL).saturating_mul(16)
}

/// A stopped search leaves its terms behind, so each later one gets half as much.
fn room_left(proofs: &Proofs, fuel: u64) -> u64 {
    (room_for(fuel) >> proofs.searches_stopped.min(8)).max(SMALL_SEARCH)
}

/// Makes an attempt that may do only so much `work` on terms, and else fails as too large.
pub fn with_little_work<T>(
    proofs: &mut Proofs,
    work: u64,
    attempt: impl FnOnce(&mut Proofs) -> T,
) -> T {
    let kept_back = proofs.terms.budget.saturating_sub(work);
    proofs.terms.budget -= kept_back;
    let outcome = attempt(proofs);
    proofs.terms.budget += kept_back;
    outcome
}

/// What it means for a search that its trial run repeats itself.
#[derive(Clone, Copy)]
pub enum OnRepetition {
    /// Little, since the search may go where that run does not.
    KeepLooking,
    /// The search would do the same, so it ends as [`Failure::Diverges`].
    Stop,
    /// The search will find the same cycle, so it needs no limit on its size.
    Follow,
}

/// Every run of a trial ended.
pub struct Ended {
    pub reductions: u64,
    /// Whether a search can try nothing that these runs did not. It may if one of them was stuck,
    /// since a search takes operands in another order, or if one gave a function to a table.
    pub is_exhaustive: bool,
}

/// Runs the program of a goal with this much fuel, in little memory.
pub type Trial = fn(&mut Proofs, [Term; 3], u64) -> Proved<Ended>;

pub struct Fuel {
    pub on_repetition: OnRepetition,
    given: u64,
    burnt: u64,
    budget_at_start: u64,
    room: u64,
    /// The trial run with its environment, expression and meaning, until that has been made.
    untried: Option<(Trial, [Term; 3])>,
    /// Whether the trial run used up all the fuel, or would have.
    is_endless: bool,
}

impl Fuel {
    pub fn with_trial(proofs: &Proofs, given: u64, trial: Trial, goal: [Term; 3]) -> Fuel {
        Fuel { room: SMALL_SEARCH, untried: Some((trial, goal)), ..Fuel::bounded(proofs, given) }
    }

    /// For a search that no one run says anything about.
    pub fn bounded(proofs: &Proofs, given: u64) -> Fuel {
        Fuel {
            on_repetition: OnRepetition::KeepLooking,
            given,
            burnt: 0,
            budget_at_start: proofs.terms.budget,
            room: room_left(proofs, given),
            untried: None,
            is_endless: false,
        }
    }

    pub fn given(&self) -> u64 {
        self.given
    }

    /// For work that is known to end.
    pub fn lift_limits(&mut self) {
        (self.given, self.room) = (u64::MAX, u64::MAX);
    }

    pub fn burn(&mut self, proofs: &mut Proofs) -> Proved<()> {
        if self.burnt == self.given {
            return Err(Failure::OutOfFuel);
        }
        self.burnt += 1;
        proofs.tick();
        let work = self.budget_at_start.saturating_sub(proofs.terms.budget);
        while self.burnt * KEPT_PER_FUEL + work * KEPT_PER_WORK > self.room {
            let Some((trial, goal)) = self.untried.take() else {
                proofs.searches_stopped += 1;
                return Err(if self.is_endless {
                    Failure::OutOfFuel
                } else {
                    Failure::OutOfRoom(self.room)
                });
            };
            let room = room_left(proofs, self.given);
            self.room = match trial(proofs, goal, self.given) {
                Ok(Ended { is_exhaustive: true, .. }) => u64::MAX,
                Ok(ended) => {
                    room.saturating_add((ended.reductions * KEPT_PER_REDUCTION).min(room / 2))
                }
                Err(failure) => match (failure, self.on_repetition) {
                    (Failure::Diverges, OnRepetition::Stop) => return Err(Failure::Diverges),
                    (Failure::Diverges, OnRepetition::Follow) => u64::MAX,
                    (failure, _) => {
                        self.is_endless = matches!(failure, Failure::OutOfFuel | Failure::Diverges);
                        room
                    }
                },
            };
        }
        Ok(())
    }
}
