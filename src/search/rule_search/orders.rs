//! The order in which an attempt asks for its premises.

use foldhash::HashMap;

use super::attempt::RuleAttempt;
use super::engine::Search;
use super::setbacks::fits_anything;
use super::unknowns::as_unknown;
use crate::kernel::Rule;
use crate::search::modes::{Move, Slack};
use crate::term::Term;

/// The place of one among [`Orders`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    AsWritten,
    Other(u32),
}

#[derive(Default)]
pub struct Orders {
    all: Vec<Vec<usize>>,
    /// By the address of a rule and its known metavariables: the best, and for a cut the other one.
    known: HashMap<(usize, u32), (Order, Option<Order>)>,
}

impl Orders {
    fn of(&mut self, positions: Vec<usize>) -> Order {
        if positions.is_sorted() {
            return Order::AsWritten;
        }
        self.all.push(positions);
        Order::Other((self.all.len() - 1).try_into().expect("a few for each rule"))
    }

    /// The position in its rule of the premise that an attempt is at. It counts on past the last.
    pub fn next(&self, attempt: &RuleAttempt) -> usize {
        let Order::Other(at) = attempt.order else { return attempt.proved };
        *self.all[at as usize].get(attempt.proved).unwrap_or(&attempt.proved)
    }
}

/// Whether it has two premises that meet in a term of which the goal says nothing, as transitivity has.
pub fn is_cut(rule: &Rule, known: u32) -> bool {
    let [one, other] = rule.premises else { return false };
    fits_anything(rule)
        && !rule.takes_more()
        && rule.conclusion.metavariables() & !known == 0
        && one.metavariables() & other.metavariables() & !known != 0
}

impl Search<'_> {
    /// Gives a new attempt its order. For a cut, it may make a second one that starts from the other end.
    pub(super) fn put_in_order(
        &mut self,
        attempt: &mut RuleAttempt,
        rule: &'static Rule,
    ) -> Option<RuleAttempt> {
        if rule.premises.len() < 2 || self.one_step.is_some() {
            return None;
        }
        let (terms, memory) = (&*self.unifier.terms, &mut *self.unifier.memory);
        let is_known = |&value: &Term| value != Term::NONE && as_unknown(terms, value).is_none();
        let values = attempt.metas.0[..rule.metavariables.len()].iter();
        let known = values.rfold(0, |all, value| all << 1 | u32::from(is_known(value)));
        let key = (std::ptr::from_ref(rule).addr(), known);
        let (best, other) = memory.orders.known.get(&key).copied().unwrap_or_else(|| {
            let moves = memory.modes.schedule(rule, known, Slack::Narrowing).moves.into_iter();
            let premise = |(next, _)| if let Move::Premise(at, _) = next { Some(at) } else { None };
            let best = Vec::from_iter(moves.filter_map(premise));
            let other = is_cut(rule, known).then(|| memory.orders.of(vec![best[1], best[0]]));
            let both = (memory.orders.of(best), other);
            *memory.orders.known.entry(key).or_insert(both)
        });
        attempt.order = best;
        memory.has_met_cut |= other.is_some();
        other.filter(|_| self.cuts_both_ways).map(|order| RuleAttempt { order, ..attempt.clone() })
    }
}
