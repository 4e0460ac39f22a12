//! The expressions that every surface language has: numbers, calls, operators and `if`.
//! The parser's recursion lives on the heap.

use reblessive::{Stack, Stk};

use super::nesting::check_nesting;
use super::tokens::{Dialect, Parsed, Tokens, precedence};
use crate::format::{Limits, Span};
use crate::term::{Term, Terms};

/// What one language makes of those expressions, and the rest of its syntax.
pub trait Language<'t>: Sized {
    /// A term, with whatever the language keeps about it.
    type Exp;
    const DIALECT: &'static Dialect;

    fn terms(&mut self) -> &mut Terms;
    fn number(&mut self, n: Term, span: Span) -> Self::Exp;
    fn application(&mut self, function: &Self::Exp, argument: &Self::Exp, span: Span) -> Self::Exp;
    fn operation(&mut self, operator: Term, operands: [&Self::Exp; 2], span: Span) -> Self::Exp;
    fn conditional(&mut self, parts: [&Self::Exp; 3], span: Span) -> Self::Exp;

    fn bracketed(inner: Self::Exp, _with_brackets: Span) -> Self::Exp {
        inner
    }

    /// Reads the current token, which is a name.
    fn variable(parser: &mut Parser<'t, Self>) -> Parsed<Self::Exp>;

    /// Reads an expression that begins with one of the [`Dialect::binders`].
    async fn binder(parser: &mut Parser<'t, Self>, stk: &mut Stk) -> Parsed<Self::Exp>;

    /// Reads what follows `left` as an argument would, if the language has such a thing here.
    async fn suffix(
        _parser: &mut Parser<'t, Self>,
        _stk: &mut Stk,
        _left: &Self::Exp,
        _start: usize,
    ) -> Parsed<Option<Self::Exp>> {
        Ok(None)
    }
}

pub struct Parser<'t, L> {
    pub tokens: Tokens<'t>,
    pub language: L,
    /// The variable of each `let`, and its expression once that has been read.
    pub lets: Vec<(Term, Term)>,
    pub depth: usize,
}

impl<'t, L: Language<'t>> Parser<'t, L> {
    /// Reads all of `text`, which has been through [`decode`](crate::format::decode).
    pub fn parse(text: &'t [u8], language: L, limits: &'t Limits) -> Parsed<(L::Exp, Self)> {
        let mut parser = Parser::new(Tokens::new(text, limits, L::DIALECT), language)?;
        Ok((parser.rest()?, parser))
    }

    pub fn new(tokens: Tokens<'t>, language: L) -> Parsed<Self> {
        check_nesting(tokens.clone())?;
        Ok(Parser { tokens, language, lets: Vec::new(), depth: 0 })
    }

    /// Reads all that is left, as one expression.
    pub fn rest(&mut self) -> Parsed<L::Exp> {
        let whole = Stack::new().enter(|stk| self.above(stk, 0)).finish()?;
        if !self.tokens.span.is_empty() {
            return Err(self.tokens.unexpected("an operator or the end of the program"));
        }
        Ok(whole)
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: usize) -> Span {
        start..self.tokens.previous_end
    }

    pub fn name(&mut self) -> Parsed<Term> {
        self.tokens.name(self.language.terms())
    }

    pub async fn expression(&mut self, stk: &mut Stk) -> Parsed<L::Exp> {
        stk.run(|stk| self.above(stk, 0)).await
    }

    /// An expression whose infix operators all bind more tightly than `outer`.
    async fn above(&mut self, stk: &mut Stk, outer: u8) -> Parsed<L::Exp> {
        let start = self.tokens.span.start;
        self.tokens.descend(&mut self.depth)?;
        let mut left = match self.tokens.current() {
            "-" => self.literal()?,
            "min" | "max" => stk.run(|stk| self.prefix_operation(stk)).await?,
            _ => stk.run(|stk| self.atom(stk)).await?,
        };
        loop {
            left = if self.at_atom() {
                let argument = stk.run(|stk| self.atom(stk)).await?;
                self.language.application(&left, &argument, self.since(start))
            } else if let Some(longer) = stk.run(|stk| L::suffix(self, stk, &left, start)).await? {
                longer
            } else {
                break;
            };
        }
        while let Some(rank) = precedence(self.tokens.current()).filter(|&rank| rank > outer) {
            let operator = self.tokens.operator(self.language.terms());
            let right = stk.run(|stk| self.above(stk, rank)).await?;
            left = self.language.operation(operator, [&left, &right], self.since(start));
        }
        self.depth -= 1;
        Ok(left)
    }

    /// `min a b`, or `min(a, b)` as theorems are printed.
    async fn prefix_operation(&mut self, stk: &mut Stk) -> Parsed<L::Exp> {
        let (start, operator) =
            (self.tokens.span.start, self.tokens.operator(self.language.terms()));
        let bracketed = self.tokens.eat("(");
        let left = self.operand(stk, bracketed).await?;
        let paired = bracketed && self.tokens.eat(",");
        if bracketed && !paired {
            self.tokens.expect(")")?;
        }
        let right = self.operand(stk, paired).await?;
        if paired {
            self.tokens.expect(")")?;
        }
        Ok(self.language.operation(operator, [&left, &right], self.since(start)))
    }

    async fn operand(&mut self, stk: &mut Stk, in_brackets: bool) -> Parsed<L::Exp> {
        if in_brackets { self.expression(stk).await } else { self.atom(stk).await }
    }

    fn at_atom(&self) -> bool {
        let tokens = &self.tokens;
        tokens.at_name()
            || tokens.at_number()
            || tokens.at_binder()
            || matches!(tokens.current(), "(" | "if")
    }

    /// Binders and `if` count as atoms that reach as far to the right as they can.
    async fn atom(&mut self, stk: &mut Stk) -> Parsed<L::Exp> {
        let start = self.tokens.span.start;
        if self.tokens.eat("(") {
            let inner = self.expression(stk).await?;
            self.tokens.expect(")")?;
            Ok(L::bracketed(inner, self.since(start)))
        } else if self.tokens.at_binder() {
            stk.run(|stk| L::binder(self, stk)).await
        } else if self.tokens.eat("if") {
            stk.run(|stk| self.rest_of_if(stk, start)).await
        } else if self.tokens.at_number() {
            self.literal()
        } else if self.tokens.at_name() {
            L::variable(self)
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    fn literal(&mut self) -> Parsed<L::Exp> {
        let (start, n) = (self.tokens.span.start, self.tokens.number(self.language.terms())?);
        Ok(self.language.number(n, self.since(start)))
    }

    async fn rest_of_if(&mut self, stk: &mut Stk, start: usize) -> Parsed<L::Exp> {
        let condition = self.expression(stk).await?;
        self.tokens.expect("then")?;
        let first = self.expression(stk).await?;
        self.tokens.expect("else")?;
        let second = self.expression(stk).await?;
        Ok(self.language.conditional([&condition, &first, &second], self.since(start)))
    }
}
