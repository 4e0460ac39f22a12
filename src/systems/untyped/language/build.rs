//! Builds untyped expressions, and notes the site of each part.

use foldhash::HashMap;

use super::recursion::Forward;
use crate::builtin::afp::{APP, LAM};
use crate::format::Span;
use crate::systems::Site;
use crate::term::{Form, Term, Terms};

#[derive(Clone, Copy)]
pub struct Placed {
    pub term: Term,
    pub site: usize,
}

/// A binder or an operator, which has no site.
pub fn unplaced(term: Term) -> Placed {
    Placed { term, site: 0 }
}

pub struct Untyped<'a> {
    pub terms: &'a mut Terms,
    pub sites: Vec<Site>,
    /// How many enclosing binders each variable has.
    pub scope: HashMap<Term, usize>,
    /// Whether variables may be free.
    pub is_open: bool,
    pub forward: Forward<'a>,
}

impl<'a> Untyped<'a> {
    pub fn new(terms: &'a mut Terms) -> Untyped<'a> {
        let (scope, forward) = (HashMap::default(), Forward::default());
        Untyped { terms, sites: Vec::new(), scope, is_open: false, forward }
    }

    pub fn bind(&mut self, x: Term) {
        *self.scope.entry(x).or_default() += 1;
    }

    pub fn unbind(&mut self, x: Term) {
        *self.scope.entry(x).or_default() -= 1;
    }

    fn place(&mut self, term: Term, args: [usize; 3], span: &Span) -> Placed {
        self.sites.push(Site { span: span.clone(), args });
        Placed { term, site: self.sites.len() - 1 }
    }

    /// A number or a variable.
    pub fn leaf(&mut self, term: Term, span: &Span) -> Placed {
        self.place(term, [0; 3], span)
    }

    pub fn named(&mut self, name: &str, span: &Span) -> Placed {
        let variable = self.terms.variable(name.as_bytes());
        self.leaf(variable, span)
    }

    pub fn int(&mut self, n: usize, span: &Span) -> Placed {
        let n = self.terms.number(n.into());
        self.leaf(n, span)
    }

    pub fn node(&mut self, form: &'static Form, args: &[Placed], span: &Span) -> Placed {
        let term = self.terms.make(form, &Vec::from_iter(args.iter().map(|arg| arg.term)));
        self.place(term, [0, 1, 2].map(|at| args.get(at).map_or(0, |arg| arg.site)), span)
    }

    pub fn lambdas(&mut self, parameters: &[Term], body: Placed, span: &Span) -> Placed {
        parameters.iter().rev().fold(body, |body, &x| self.node(&LAM, &[unplaced(x), body], span))
    }

    /// `(λx. body) bound`
    pub fn let_in(&mut self, x: Term, bound: Placed, body: Placed, span: &Span) -> Placed {
        let function = self.lambdas(&[x], body, span);
        self.node(&APP, &[function, bound], span)
    }

    /// `λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))`, placed at the `let rec`.
    pub fn z_combinator(&mut self, span: &Span) -> Placed {
        let [f, x, v] = ["f", "x", "v"].map(|name| self.named(name, span));
        let again = self.node(&APP, &[x, x], span);
        let call = self.node(&APP, &[again, v], span);
        let delayed = self.lambdas(&[v.term], call, span);
        let unfolded = self.node(&APP, &[f, delayed], span);
        let half = self.lambdas(&[x.term], unfolded, span);
        let both = self.node(&APP, &[half, half], span);
        self.lambdas(&[f.term], both, span)
    }
}
