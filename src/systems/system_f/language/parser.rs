//! The syntax that System F adds: annotations, type abstraction and instantiation, and `fix`.

use reblessive::{Stack, Stk};

use super::errors::type_error;
use super::typer::{Annotation, Typed, Typer};
use crate::builtin::afp::sort::EXP;
use crate::builtin::afp::{IF, PRIM};
use crate::builtin::system_f::ARROW;
use crate::format::{Limits, Span, quoted};
use crate::notation::placeholder;
use crate::program::{
    Dialect, Head, Language, Parsed, Parser, SyntaxError, SyntaxFault, Tokens, did_you_mean,
    which_word,
};
use crate::report::{Error, Source};
use crate::systems::untyped::language::with_budget;
use crate::systems::{Fragment, Program, Site};
use crate::term::{OutOfWork, Term, Terms};

/// The names of the type of numbers.
const INT: [&str; 2] = ["int", "nat"];

/// No such program is ever stuck, so only the whole of it has a site.
pub fn parse(source: &Source, terms: &mut Terms, limits: &Limits) -> Result<Program, Error> {
    terms.budget = limits.work_budget(source.text.len());
    let parsed = Parser::of_file(source.text, Typer::new(terms), limits)
        .and_then(|mut parser| Ok((parser.program()?, parser)));
    let (Typed { exp, span, .. }, parser) = parsed.map_err(|error| source.syntax_error(error))?;
    let type_error = parser.language.first_error.map(|error| type_error(source, *error));
    Ok(Program {
        exp,
        root: 0,
        sites: vec![Site { span, args: [0; 3] }],
        lets: parser.lets,
        type_error,
    })
}

/// Reads an expression or a type, in the scope of the goal's environment.
pub fn fragment(it: Fragment, terms: &mut Terms) -> Option<Parsed<Term>> {
    let read = |terms: &mut Terms| {
        let tokens = Tokens::within(it.text, it.span.clone(), it.limits, Typer::DIALECT);
        let mut parser = Parser::new(tokens, Typer::within(terms, it.env))?;
        if it.sort == &EXP {
            return Ok(parser.rest()?.exp);
        }
        let ty = Stack::new().enter(|stk| parser.ty(stk)).finish()?;
        parser.expect_end().map(|()| ty)
    };
    let budget = it.limits.work_budget(it.span.len());
    [&EXP, ARROW.sort].contains(&it.sort).then(|| with_budget(terms, budget, read))
}

impl<'a> Language<'a> for Typer<'a> {
    type Exp = Typed;
    type Definition = Typed;
    const DIALECT: &'static Dialect = &Dialect {
        keywords: &["fix", "forall"],
        symbols: &["/\\"],
        letters: &['λ', 'Λ'],
        binders: &["\\", "λ", "/\\", "Λ", "fix", "let"],
        has_types: true,
    };

    fn terms(&mut self) -> &mut Terms {
        self.terms
    }

    fn number(&mut self, exp: Term, span: Span) -> Typed {
        Typed { exp, ty: self.int, span }
    }

    fn application(&mut self, function: &Typed, argument: &Typed, span: Span) -> Typed {
        self.call(function, argument, span)
    }

    fn operation(&mut self, operator: Term, [left, right]: [&Typed; 2], span: Span) -> Typed {
        self.expect("the operand", left, self.int, None);
        self.expect("the operand", right, self.int, None);
        Typed { exp: self.terms.make(&PRIM, &[operator, left.exp, right.exp]), ty: self.int, span }
    }

    fn conditional(&mut self, [test, first, second]: [&Typed; 3], span: Span) -> Typed {
        self.expect("the condition", test, self.int, None);
        self.expect("the `else` branch", second, first.ty, Some((&first.span, "the other branch")));
        Typed { exp: self.terms.make(&IF, &[test.exp, first.exp, second.exp]), ty: first.ty, span }
    }

    fn negation(&mut self, span: Span) -> Typed {
        let parts = [self.terms.variable(b"b"), self.terms.int(0), self.terms.int(1)];
        self.bind(parts[0], self.int);
        let body = Typed { exp: self.terms.make(&IF, &parts), ty: self.int, span: span.clone() };
        self.lambda(&body, span)
    }

    fn bracketed(inner: Typed, span: Span) -> Typed {
        Typed { span, ..inner }
    }

    /// Out of work it says yes, and leaves the report to [`Language::variable`].
    fn is_bound(&mut self, x: Term) -> bool {
        !matches!(self.look_up(x, 0..0), Ok(None))
    }

    fn variable(parser: &mut Parser<'a, Self>, x: Term, span: Span) -> Parsed<Option<Typed>> {
        let start = span.start;
        let free = Typed { exp: x, ty: parser.language.int, span: span.clone() };
        let bound =
            parser.language.look_up(x, span).map_err(|OutOfWork| parser.out_of_work(start))?;
        let is_sugar = which_word(parser.language.terms, x).is_some();
        Ok(bound.or((parser.language.is_open && !is_sugar).then_some(free)))
    }

    fn suggestion(&self, name: &str) -> Option<String> {
        if self.names.index(name).is_some() || INT.contains(&name) {
            return Some("a type is passed in square brackets, as in `e [int]`".to_owned());
        }
        did_you_mean(name, self.variables_in_scope())
    }

    async fn binder(parser: &mut Parser<'a, Self>, stk: &mut Stk) -> Parsed<Typed> {
        let start = parser.tokens.span.start;
        if parser.at_function() {
            stk.run(|stk| parser.function(stk)).await
        } else if parser.eat_either("/\\", "Λ") {
            let names = parser.type_binders()?;
            names.iter().for_each(|name| parser.language.bind_type(name));
            let (body, span) = (parser.expression(stk).await?, parser.since(start));
            Ok(names.iter().fold(body, |body, _| parser.language.abstraction(&body, span.clone())))
        } else {
            parser.tokens.expect("fix")?;
            let f = parser.name()?;
            let annotation = parser.annotation(stk, ".").await?;
            parser.language.bind_recursive(f, &annotation);
            let body = parser.expression(stk).await?;
            Ok(parser.language.fix(&annotation, &body, parser.since(start)))
        }
    }

    async fn definition(
        parser: &mut Parser<'a, Self>,
        stk: &mut Stk,
        head: Head,
        start: usize,
    ) -> Parsed<Typed> {
        parser.binding(stk, head, start).await
    }

    /// `let x = a in b` is `(λx:A. b) a`, where `A` is the type of `a`.
    fn end_scope(&mut self, bound: Typed, body: Typed, span: Span) -> Typed {
        let function = self.lambda(&body, span.clone());
        self.call(&function, &bound, span)
    }

    async fn suffix(
        parser: &mut Parser<'a, Self>,
        stk: &mut Stk,
        left: &Typed,
        start: usize,
    ) -> Parsed<Option<Typed>> {
        if !parser.tokens.eat("[") {
            return Ok(None);
        }
        let argument = stk.run(|stk| parser.ty(stk)).await?;
        parser.tokens.expect("]")?;
        let instance = parser.language.instance(left, argument, parser.since(start));
        instance.map(Some).map_err(|OutOfWork| parser.out_of_work(start))
    }
}

impl<'a> Parser<'a, Typer<'a>> {
    fn eat_either(&mut self, ascii: &str, symbol: &str) -> bool {
        self.tokens.eat(ascii) || self.tokens.eat(symbol)
    }

    fn out_of_work(&self, start: usize) -> SyntaxError {
        let message = "the work budget ran out on the type of this".to_owned();
        SyntaxError {
            span: self.since(start),
            ..self.tokens.error(SyntaxFault::OutOfWork, message)
        }
    }

    /// `: T`, and then the token `end`.
    pub(super) async fn annotation(&mut self, stk: &mut Stk, end: &str) -> Parsed<Annotation> {
        if !self.tokens.eat(":") {
            return Err(self.tokens.unexpected("`:` and the type of the variable"));
        }
        let (start, ty) = (self.tokens.span.start, stk.run(|stk| self.ty(stk)).await?);
        let span = self.since(start);
        self.tokens.expect(end).map(|()| Annotation { ty, span })
    }

    /// One or more names, and then a dot.
    fn type_binders(&mut self) -> Parsed<Vec<&'a str>> {
        let mut names = Vec::new();
        while self.tokens.at_name() && !INT.contains(&self.tokens.current()) {
            names.push(self.tokens.current());
            self.tokens.advance();
        }
        if names.is_empty() {
            return Err(self.tokens.unexpected("a type variable"));
        }
        self.tokens.expect(".").map(|()| names)
    }

    async fn ty(&mut self, stk: &mut Stk) -> Parsed<Term> {
        self.tokens.descend(&mut self.depth)?;
        let mut ty = if self.eat_either("forall", "∀") {
            let names = self.type_binders()?;
            names.iter().for_each(|name| self.language.names.enter(name));
            let body = stk.run(|stk| self.ty(stk)).await?;
            names.iter().fold(body, |body, _| self.language.names.leave(self.language.terms, body))
        } else if self.tokens.eat("(") {
            let inner = stk.run(|stk| self.ty(stk)).await?;
            self.tokens.expect(")").map(|()| inner)?
        } else {
            self.type_name()?
        };
        if self.eat_either("->", "→") {
            let output = stk.run(|stk| self.ty(stk)).await?;
            ty = self.language.terms.make(&ARROW, &[ty, output]);
        }
        self.depth -= 1;
        Ok(ty)
    }

    fn type_name(&mut self) -> Parsed<Term> {
        let name = self.tokens.current();
        let ty = if INT.contains(&name) {
            self.language.int
        } else if let Some(index) = self.language.names.index(name) {
            self.language.terms.number(index.into())
        } else if name == "?" && self.language.is_open {
            placeholder::unknown(self.language.terms, self.tokens.span.start)
        } else if self.tokens.at_name() {
            let message = format!("the type variable {} is not bound", quoted(name));
            let help = did_you_mean(name, self.language.names.in_scope().chain(INT));
            return Err(SyntaxError {
                help,
                ..self.tokens.error(SyntaxFault::UnboundType, message)
            });
        } else {
            return Err(self.tokens.unexpected("a type"));
        };
        self.tokens.advance();
        Ok(ty)
    }
}
