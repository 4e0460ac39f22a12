//! What a reader holds in place of a term, since with a [`Relay`] the term is not made yet.

use super::relay::Relay;
use crate::term::{Kind, Term};

/// A term, or the number of the order that will make it. The two have the same bits, so nothing
/// outside this file may look at them.
#[derive(Clone, Copy)]
pub struct Ticket(Term);

impl Ticket {
    pub const NONE: Ticket = Ticket(Term::NONE);

    /// For a term that exists. With a relay, only small numbers, variables and operators do.
    #[inline(always)]
    pub fn of(term: Term) -> Ticket {
        Ticket(term)
    }

    #[inline(always)]
    pub fn for_order(at: usize, is_number: bool) -> Ticket {
        Ticket(if is_number { Term::big(at) } else { Term::node(at) })
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        self.0.is_number()
    }

    /// For a variable, which needs no order.
    pub fn in_space(self, space: u8) -> Option<Ticket> {
        self.0.in_space(space).map(Ticket)
    }

    /// The term, given the result of each order that a relay has fulfilled.
    #[inline(always)]
    pub fn redeem(self, made: &[Term]) -> Term {
        if let Kind::Node(at) | Kind::Big(at) = self.0.kind() { made[at] } else { self.0 }
    }

    /// The term if there is no relay, and otherwise [`Term::NONE`].
    #[inline(always)]
    pub fn at_once(self, relay: &Option<&mut Relay>) -> Term {
        if relay.is_none() { self.0 } else { Term::NONE }
    }
}
