//! What the readers ask of the store of terms. It is done at once, or passed to a relay.

use dashu_int::IBig;

use super::Document;
use super::relay::Relay;
use super::ticket::Ticket;
use crate::kernel::{Judgment, StepId, Theorem};
use crate::term::{Form, Shape, Sort, Term, Terms};

pub enum Order {
    Node(&'static Form, [Ticket; 3]),
    Collection(&'static Form, Vec<Ticket>),
    Union(&'static Form, [Ticket; 2]),
    Number(IBig),
    /// A point of a declared operator: `[operator, left, right, result]`.
    Point([Ticket; 4]),
}

impl Order {
    /// For the term that has these arguments, or elements.
    #[inline(always)]
    pub fn term(form: &'static Form, members: &[Ticket]) -> Order {
        // The node of a collection has a set, and the set of one element is that element.
        if members.len() > 1 && matches!(form.shape, Shape::Set) {
            return Order::Collection(form, members.to_vec());
        }
        Order::Node(form, std::array::from_fn(|at| *members.get(at).unwrap_or(&Ticket::NONE)))
    }

    /// It can fail only without a relay, and only for a union or a point.
    #[inline(always)]
    pub fn place(self, document: &mut Document, relay: &mut Option<&mut Relay>) -> Option<Ticket> {
        match relay {
            Some(relay) => Some(relay.order(self)),
            None => {
                self.fulfil(&mut document.certificate.terms, |it| it.at_once(&None)).map(Ticket::of)
            }
        }
    }

    /// `None` for a union of other terms or past the budget, and for a point with a second result.
    #[inline(always)]
    pub fn fulfil(self, terms: &mut Terms, redeem: impl Fn(Ticket) -> Term) -> Option<Term> {
        match self {
            Order::Node(form, args) => Some(terms.make(form, &args.map(redeem))),
            Order::Collection(form, elements) => {
                Some(terms.collection(form, elements.into_iter().map(redeem).collect()))
            }
            Order::Union(form, parts) => {
                let [a, b] = parts.map(redeem);
                terms
                    .args(a, form)
                    .and(terms.args(b, form))
                    .and_then(|_| terms.join(form, a, b).ok())
            }
            Order::Number(number) => Some(terms.number(number)),
            Order::Point(point) => {
                let [operator, point @ ..] = point.map(redeem);
                terms.define(operator, point).then_some(operator)
            }
        }
    }
}

/// A judgment as a reader holds it.
#[derive(Clone, Copy)]
pub struct Stated {
    pub form: &'static Form,
    pub args: [Ticket; 6],
}

impl Stated {
    #[inline(always)]
    pub fn redeem(self, made: &[Term]) -> Judgment {
        Judgment { form: self.form, args: self.args.map(|it| it.redeem(made)) }
    }

    #[inline(always)]
    pub fn at_once(self, relay: &Option<&mut Relay>) -> Judgment {
        Judgment { form: self.form, args: self.args.map(|it| it.at_once(relay)) }
    }
}

/// With a relay, the document has blanks for these until [`Relay::conclude`] fills them in.
impl Document {
    pub(super) fn add_def(
        &mut self,
        term: Ticket,
        sort: &'static Sort,
        relay: &mut Option<&mut Relay>,
    ) {
        self.defs.push((term.at_once(relay), sort));
        relay.iter_mut().for_each(|relay| relay.defs.push(term));
    }

    pub(super) fn add_theorem(
        &mut self,
        stated: Stated,
        step: StepId,
        relay: &mut Option<&mut Relay>,
    ) {
        self.certificate.theorems.push(Theorem { judgment: stated.at_once(relay), step });
        relay.iter_mut().for_each(|relay| relay.theorems.push(stated));
    }
}
