//! The expressions that every surface language has: numbers, calls, operators, `if` and `let`.
//! The parser's recursion lives on the heap.

use reblessive::{Stack, Stk};

use super::nesting::check_nesting;
use super::operators::{Infix, infix};
use super::tokens::{Dialect, Parsed, SyntaxError, SyntaxFault, Tokens};
use crate::format::{Limits, Span, quoted};
use crate::term::{Term, Terms};

/// How a definition begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Head {
    Let,
    /// With its variable, as in `f x = e`.
    Equation,
}

/// What one language makes of those expressions, and the rest of its syntax.
pub trait Language<'t>: Sized {
    /// A term, with whatever the language keeps about it.
    type Exp;
    /// What a `let` or an equation binds.
    type Definition;
    const DIALECT: &'static Dialect;

    fn terms(&mut self) -> &mut Terms;
    fn number(&mut self, n: Term, span: Span) -> Self::Exp;
    fn application(&mut self, function: &Self::Exp, argument: &Self::Exp, span: Span) -> Self::Exp;
    fn operation(&mut self, operator: Term, operands: [&Self::Exp; 2], span: Span) -> Self::Exp;
    fn conditional(&mut self, parts: [&Self::Exp; 3], span: Span) -> Self::Exp;
    /// The function `not`.
    fn negation(&mut self, span: Span) -> Self::Exp;

    fn bracketed(inner: Self::Exp, _with_brackets: Span) -> Self::Exp {
        inner
    }

    fn is_bound(&mut self, x: Term) -> bool;

    /// `None` if `x`, which has just been read, is no variable here.
    fn variable(parser: &mut Parser<'t, Self>, x: Term, span: Span) -> Parsed<Option<Self::Exp>>;

    /// What may have been meant by a variable that is not bound.
    fn suggestion(&self, name: &str) -> Option<String>;

    /// Reads an expression that begins with `fun`, or one of the [`Dialect::binders`] but `let`.
    async fn binder(parser: &mut Parser<'t, Self>, stk: &mut Stk) -> Parsed<Self::Exp>;

    /// Reads a definition, after its `let` if it has one, and begins its scope.
    async fn definition(
        parser: &mut Parser<'t, Self>,
        stk: &mut Stk,
        head: Head,
        start: usize,
    ) -> Parsed<Self::Definition>;

    /// `let definition in body`
    fn end_scope(&mut self, definition: Self::Definition, body: Self::Exp, span: Span)
    -> Self::Exp;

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
    /// How many definitions by `let rec` are being read.
    pub open_recursions: usize,
}

pub fn unbound(name: &str, span: Span, help: Option<String>) -> SyntaxError {
    let message = format!("the variable {} is not bound", quoted(name));
    SyntaxError { fault: SyntaxFault::Unbound, message, span, help }
}

impl<'t, L: Language<'t>> Parser<'t, L> {
    /// For all of `text`, which has been through [`decode`](crate::format::decode).
    pub fn of_file(text: &'t [u8], language: L, limits: &'t Limits) -> Parsed<Self> {
        Parser::new(Tokens::new(text, limits, L::DIALECT).with_layout(), language)
    }

    pub fn new(tokens: Tokens<'t>, language: L) -> Parsed<Self> {
        check_nesting(tokens.clone())?;
        Ok(Parser { tokens, language, lets: Vec::new(), depth: 0, open_recursions: 0 })
    }

    /// Reads all that is left, as one expression.
    pub fn rest(&mut self) -> Parsed<L::Exp> {
        let whole = Stack::new().enter(|stk| self.above(stk, 0)).finish()?;
        self.expect_end().map(|()| whole)
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.tokens.at_end() {
            return Ok(());
        }
        Err(self.tokens.unexpected("an operator or the end of the program"))
    }

    pub fn is_bound(&mut self, name: &str) -> bool {
        let x = self.language.terms().variable(name.as_bytes());
        self.language.is_bound(x)
    }

    /// Whether the current token is `word`, and no variable has that name.
    pub fn at_word(&mut self, word: &str) -> bool {
        self.tokens.current() == word && !self.is_bound(word)
    }

    /// Whether the current token begins another function of a `let rec`.
    pub fn at_and(&mut self) -> bool {
        self.open_recursions > 0 && self.at_word("and") && self.tokens.next().at_name()
    }

    pub fn at_function(&mut self) -> bool {
        matches!(self.tokens.current(), "\\" | "λ") || self.at_word("fun") && self.has_parameters()
    }

    /// Where variables may be free, only its arrow tells the word `fun` from one of those.
    fn has_parameters(&self) -> bool {
        let next = self.tokens.next();
        if L::DIALECT.has_types {
            return next.at_name() || next.current() == "(";
        }
        next.onwards()
            .find(|at| !at.at_name() || at.current() == "fun")
            .is_some_and(|at| at.at_arrow())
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
            "-" | "−" => self.literal()?,
            "min" | "max" => stk.run(|stk| self.prefix_operation(stk)).await?,
            _ => stk.run(|stk| self.atom(stk)).await?,
        };
        loop {
            left = if self.tokens.at_atom() && !self.tokens.at_item() && !self.at_and() {
                let argument = stk.run(|stk| self.atom(stk)).await?;
                self.language.application(&left, &argument, self.since(start))
            } else if let Some(longer) = stk.run(|stk| L::suffix(self, stk, &left, start)).await? {
                longer
            } else {
                break;
            };
        }
        while let Some((operator, rank)) = infix(self.tokens.current())
            && rank > outer
            && !self.tokens.at_item()
        {
            self.tokens.advance();
            let right = stk.run(|stk| self.above(stk, rank)).await?;
            left = self.combine(operator, [&left, &right], self.since(start));
        }
        self.depth -= 1;
        Ok(left)
    }

    fn combine(&mut self, operator: Infix, [left, right]: [&L::Exp; 2], span: Span) -> L::Exp {
        match operator {
            Infix::BuiltIn(name) => {
                let operator = self.language.terms().operator(name.as_bytes()).expect("built in");
                self.language.operation(operator, [left, right], span)
            }
            Infix::Negated(name) => {
                let opposite = self.combine(Infix::BuiltIn(name), [left, right], span.clone());
                let no = self.truth(false, &span);
                self.combine(Infix::BuiltIn("="), [&opposite, &no], span)
            }
            Infix::And | Infix::Or => {
                let [yes, no] = [true, false].map(|value| self.truth(value, &span));
                let second = self.language.conditional([right, &yes, &no], span.clone());
                let is_and = matches!(operator, Infix::And);
                let parts = if is_and { [left, &second, &no] } else { [left, &yes, &second] };
                self.language.conditional(parts, span)
            }
        }
    }

    fn truth(&mut self, value: bool, span: &Span) -> L::Exp {
        let n = self.language.terms().int(value.into());
        self.language.number(n, span.clone())
    }

    /// `min a b`, or `min(a, b)` as theorems are printed.
    async fn prefix_operation(&mut self, stk: &mut Stk) -> Parsed<L::Exp> {
        let start = self.tokens.span.start;
        let (operator, _) = infix(self.tokens.current()).expect("`min` or `max`");
        self.tokens.advance();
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
        Ok(self.combine(operator, [&left, &right], self.since(start)))
    }

    async fn operand(&mut self, stk: &mut Stk, in_brackets: bool) -> Parsed<L::Exp> {
        if in_brackets { self.expression(stk).await } else { self.atom(stk).await }
    }

    async fn atom(&mut self, stk: &mut Stk) -> Parsed<L::Exp> {
        let start = self.tokens.span.start;
        if self.tokens.eat("(") {
            let inner = self.expression(stk).await?;
            self.tokens.expect(")")?;
            Ok(L::bracketed(inner, self.since(start)))
        } else if self.tokens.eat("let") {
            stk.run(|stk| self.rest_of_let(stk, start)).await
        } else if self.tokens.at_binder() || self.at_function() {
            stk.run(|stk| L::binder(self, stk)).await
        } else if self.tokens.eat("if") {
            stk.run(|stk| self.rest_of_if(stk, start)).await
        } else if self.tokens.at_number() {
            self.literal()
        } else if self.tokens.at_name() {
            self.variable_or_word()
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    fn variable_or_word(&mut self) -> Parsed<L::Exp> {
        let (at, x) = (self.tokens.clone(), self.name()?);
        match (L::variable(self, x, at.span.clone())?, at.current()) {
            (Some(variable), _) => Ok(variable),
            (None, word @ ("true" | "false")) => Ok(self.truth(word == "true", &at.span)),
            (None, "not") => Ok(self.language.negation(at.span)),
            (None, name) => Err(unbound(name, at.span.clone(), self.why_unbound(x, &at))),
        }
    }

    fn why_unbound(&mut self, x: Term, at: &Tokens) -> Option<String> {
        if self.lets.contains(&(x, Term::NONE)) {
            let or_fix = if L::DIALECT.has_types { " or `fix`" } else { "" };
            let or_end = "; a definition without `in` goes on until a line that is not indented";
            let or_end = if at.has_layout() { or_end } else { "" };
            return Some(format!("a function that calls itself needs `let rec`{or_fix}{or_end}"));
        }
        let is_and_bound = self.is_bound("and");
        (at.advice_on_word().map(str::to_owned))
            .or_else(|| at.advice_on_definition(is_and_bound))
            .or_else(|| self.language.suggestion(at.current()))
    }

    async fn rest_of_let(&mut self, stk: &mut Stk, start: usize) -> Parsed<L::Exp> {
        let definition = stk.run(|stk| L::definition(self, stk, Head::Let, start)).await?;
        self.tokens.expect("in")?;
        let body = self.expression(stk).await?;
        Ok(self.language.end_scope(definition, body, self.since(start)))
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
