//! What the readers ask of the store of terms. It is done at once, or passed to a relay.

use dashu_int::IBig;

use super::Document;
use super::relay::Relay;
use crate::term::{Form, Shape, Term, Terms};

pub enum Order {
    Node(&'static Form, [Term; 3]),
    Collection(&'static Form, Vec<Term>),
    Union(&'static Form, [Term; 2]),
    Number(IBig),
    Digits(String),
    /// A point of a declared operator: `[operator, left, right, result]`.
    Point([Term; 4]),
}

impl Order {
    /// For the term that has these arguments, or elements.
    #[inline(always)]
    pub fn term(form: &'static Form, members: &[Term]) -> Order {
        // The node of a collection has a set, and the set of one element is that element.
        if members.len() > 1 && matches!(form.shape, Shape::Set) {
            return Order::Collection(form, members.to_vec());
        }
        Order::Node(form, std::array::from_fn(|at| *members.get(at).unwrap_or(&Term::NONE)))
    }

    /// The term, or from a relay a stand-in, which is a number if the term is. Only the former can
    /// fail, and only for a union or a point.
    #[inline(always)]
    pub fn place(self, document: &mut Document, relay: &mut Option<&mut Relay>) -> Option<Term> {
        match relay {
            Some(relay) => Some(relay.order(self)),
            None => self.fulfil(&mut document.certificate.terms, |term| term),
        }
    }

    /// `None` for a union of other terms or past the budget, and for a point with a second result.
    #[inline(always)]
    pub fn fulfil(self, terms: &mut Terms, resolve: impl Fn(Term) -> Term) -> Option<Term> {
        match self {
            Order::Node(form, args) => Some(terms.make(form, &args.map(resolve))),
            Order::Collection(form, elements) => {
                Some(terms.collection(form, elements.into_iter().map(resolve).collect()))
            }
            Order::Union(form, parts) => {
                let [a, b] = parts.map(resolve);
                terms
                    .args(a, form)
                    .and(terms.args(b, form))
                    .and_then(|_| terms.join(form, a, b).ok())
            }
            Order::Number(number) => Some(terms.number(number)),
            Order::Digits(text) => Some(terms.number(text.parse().ok()?)),
            Order::Point(point) => {
                let [operator, point @ ..] = point.map(resolve);
                terms.define(operator, point).then_some(operator)
            }
        }
    }
}
