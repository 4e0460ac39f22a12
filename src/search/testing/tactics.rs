//! The ways to make a case, and how often each is taken.

use crate::search::rule_search::{Approach, Dice};

#[derive(Clone, Copy)]
pub enum Tactic {
    Afresh(Approach),
    /// It changes a case that had a new trait.
    Vary,
}

/// Each with its share of the work, as long as it yields about as much as the others.
const TACTICS: [(Tactic, u64); 4] = [
    (Tactic::Afresh(Approach::InTurn), 4),
    (Tactic::Afresh(Approach::Together), 1),
    (Tactic::Afresh(Approach::Blind), 1),
    (Tactic::Vary, 4),
];

#[derive(Clone, Copy, Default)]
struct Record {
    tries: u64,
    work: u64,
    /// For its new cases, and more for their new traits.
    gain: u64,
}

/// It counts work and not time, so that it comes out the same on every machine.
#[derive(Clone, Copy, Default)]
pub struct Ledger([Record; TACTICS.len()]);

impl Ledger {
    pub fn note(&mut self, tactic: usize, work: u64, gain: u32) {
        self.add_to(tactic, Record { tries: 1, work, gain: gain.into() });
    }

    fn add_to(&mut self, tactic: usize, more: Record) {
        let Record { tries, work, gain } = self.0[tactic];
        self.0[tactic] =
            Record { tries: tries + more.tries, work: work + more.work, gain: gain + more.gain };
    }

    pub fn add(&mut self, other: &Ledger) {
        other.0.iter().enumerate().for_each(|(tactic, &more)| self.add_to(tactic, more));
    }

    /// A tactic, and its number.
    pub fn choose(&self, dice: &mut Dice) -> (Tactic, usize) {
        let rate = |it: &Record| (it.gain + 1).saturating_mul(1 << 20) / (it.work + 1000);
        let best = self.0.iter().map(rate).max().unwrap_or(0);
        let weight = |(at, own): (usize, &Record)| {
            let share = TACTICS[at].1 * if rate(own) * 8 < best { 1 } else { 6 };
            let weight = (share << 20) / ((own.work + 1000) / (own.tries + 1)).max(1);
            (u32::try_from(weight.max(1)).expect("a share is small"), at)
        };
        let at =
            dice.draw(&mut self.0.iter().enumerate().map(weight).collect()).expect("it has some");
        (TACTICS[at].0, at)
    }
}
