//! The syntax of untyped functions and definitions.

use reblessive::Stk;

use super::DIALECT;
use super::build::{Placed, Untyped, unplaced};
use super::recursion::out_of_work;
use crate::builtin::afp::{APP, IF, PRIM};
use crate::format::Span;
use crate::program::{Dialect, Head, Language, Parsed, Parser, did_you_mean, which_word};
use crate::term::{OutOfWork, Term, Terms};

/// `f x y =`
pub struct LeftSide {
    pub x: Term,
    parameters: Vec<Term>,
    start: usize,
    /// Its place in [`Parser::lets`].
    entry: usize,
}

/// A variable, and the expression that defines it.
pub struct Binding {
    pub x: Term,
    pub exp: Placed,
    pub span: Span,
    entry: usize,
}

impl<'a> Language<'a> for Untyped<'a> {
    type Exp = Placed;
    type Definition = Vec<Binding>;
    const DIALECT: &'static Dialect = &DIALECT;

    fn terms(&mut self) -> &mut Terms {
        self.terms
    }

    fn number(&mut self, n: Term, span: Span) -> Placed {
        self.leaf(n, &span)
    }

    fn application(&mut self, function: &Placed, argument: &Placed, span: Span) -> Placed {
        self.node(&APP, &[*function, *argument], &span)
    }

    fn operation(&mut self, operator: Term, [left, right]: [&Placed; 2], span: Span) -> Placed {
        self.node(&PRIM, &[unplaced(operator), *left, *right], &span)
    }

    fn conditional(&mut self, parts: [&Placed; 3], span: Span) -> Placed {
        self.node(&IF, &parts.map(|part| *part), &span)
    }

    fn negation(&mut self, span: Span) -> Placed {
        let parts = [self.named("b", &span), self.int(0, &span), self.int(1, &span)];
        let body = self.node(&IF, &parts, &span);
        self.lambdas(&[parts[0].term], body, &span)
    }

    fn is_bound(&mut self, x: Term) -> bool {
        self.scope.get(&x).is_some_and(|&binders| binders > 0)
    }

    fn variable(parser: &mut Parser<'a, Self>, x: Term, span: Span) -> Parsed<Option<Placed>> {
        let is_variable = parser.language.is_bound(x) || {
            let may_be_free = parser.note_forward_use(x, &span) || parser.language.is_open;
            may_be_free && which_word(parser.language.terms, x).is_none()
        };
        Ok(is_variable.then(|| parser.language.leaf(x, &span)))
    }

    fn suggestion(&self, name: &str) -> Option<String> {
        let bound = self.scope.iter().filter(|x| *x.1 > 0).filter_map(|x| self.terms.name(*x.0));
        let mut bound = Vec::from_iter(bound);
        bound.sort_unstable();
        did_you_mean(name, bound.into_iter().chain(["true", "false"]))
    }

    async fn binder(parser: &mut Parser<'a, Self>, stk: &mut Stk) -> Parsed<Placed> {
        let (start, binder) = (parser.tokens.span.start, parser.tokens.current());
        parser.tokens.advance();
        let parameters = [vec![parser.name()?], parser.names()?].concat();
        parser.tokens.end_parameters(binder)?;
        let body = parser.scoped(stk, &parameters).await?;
        Ok(parser.language.lambdas(&parameters, body, &parser.since(start)))
    }

    async fn definition(
        parser: &mut Parser<'a, Self>,
        stk: &mut Stk,
        head: Head,
        start: usize,
    ) -> Parsed<Vec<Binding>> {
        let bindings = if head == Head::Let && parser.tokens.eat("rec") {
            stk.run(|stk| parser.recursion(stk, start)).await?
        } else {
            vec![parser.binding(stk, head, start).await?]
        };
        bindings.iter().for_each(|binding| parser.lets[binding.entry].1 = binding.exp.term);
        Ok(bindings)
    }

    fn end_scope(&mut self, bindings: Vec<Binding>, body: Placed, span: Span) -> Placed {
        bindings.iter().rev().fold(body, |body, binding| {
            self.unbind(binding.x);
            self.let_in(binding.x, binding.exp, body, &span)
        })
    }
}

impl<'a> Parser<'a, Untyped<'a>> {
    fn names(&mut self) -> Parsed<Vec<Term>> {
        std::iter::from_fn(|| self.tokens.at_name().then(|| self.name())).collect()
    }

    async fn scoped(&mut self, stk: &mut Stk, binders: &[Term]) -> Parsed<Placed> {
        binders.iter().for_each(|&x| self.language.bind(x));
        let body = self.expression(stk).await;
        binders.iter().for_each(|&x| self.language.unbind(x));
        body
    }

    pub(super) fn left_side(&mut self, start: usize) -> Parsed<LeftSide> {
        let (x, parameters, entry) = (self.name()?, self.names()?, self.lets.len());
        self.tokens.expect("=")?;
        self.lets.push((x, Term::NONE));
        Ok(LeftSide { x, parameters, start, entry })
    }

    pub(super) async fn right_side(&mut self, stk: &mut Stk, left: LeftSide) -> Parsed<Binding> {
        let (body, span) = (self.scoped(stk, &left.parameters).await?, self.since(left.start));
        let exp = self.language.lambdas(&left.parameters, body, &span);
        Ok(Binding { x: left.x, exp, span, entry: left.entry })
    }

    /// A definition without `rec`. If it is an equation for a function, it may call itself too.
    async fn binding(&mut self, stk: &mut Stk, head: Head, start: usize) -> Parsed<Binding> {
        let left = self.left_side(start)?;
        if head == Head::Let || left.parameters.is_empty() && !self.at_function() {
            let binding = self.right_side(stk, left).await?;
            self.language.bind(binding.x);
            return Ok(binding);
        }
        self.language.bind(left.x);
        let mut binding = self.right_side(stk, left).await?;
        let free = self.language.terms.free_variables(binding.exp.term);
        let free = free.map_err(|OutOfWork| out_of_work(binding.span.clone()))?;
        if self.language.terms.contains(free, binding.x) {
            binding.exp = self.fixed_point(binding.x, binding.exp, &binding.span);
        }
        Ok(binding)
    }
}
