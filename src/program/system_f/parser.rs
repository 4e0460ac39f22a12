//! Parses and desugars a program of System F. Its recursion lives on the heap.

use reblessive::{Stack, Stk};

use super::typer::{Annotation, Typed, Typer};
use crate::format::{Limits, Span, closest, quoted};
use crate::kernel::systems::system_f::syntax::ARROW;
use crate::program::nesting::check_nesting;
use crate::program::tokens::{Dialect, Parsed, Tokens, precedence};
use crate::program::{Program, Site, SyntaxError, SyntaxFault};
use crate::term::{OutOfWork, Term, Terms};

static DIALECT: Dialect =
    Dialect { keywords: &["fix", "forall"], symbols: &["<=", "/\\", "->"], letters: &['λ', 'Λ'] };

/// The names of the type of numbers.
const INT: [&str; 2] = ["int", "nat"];

/// `text` has been through [`decode`](crate::format::decode). No such program is ever stuck, so
/// only the whole of it has a site.
pub fn parse(text: &[u8], terms: &mut Terms, limits: &Limits) -> Parsed<Program> {
    terms.budget = limits.work_budget(text.len());
    let tokens = Tokens::new(text, limits, &DIALECT);
    check_nesting(tokens.clone())?;
    let mut parser = Parser { tokens, typer: Typer::new(terms), lets: Vec::new(), depth: 0 };
    let Typed { exp, span, .. } = Stack::new().enter(|stk| parser.expression(stk, 0)).finish()?;
    if !parser.tokens.span.is_empty() {
        return Err(parser.tokens.unexpected("an operator or the end of the program"));
    }
    let (sites, type_error) = (vec![Site { span, args: [0; 3] }], parser.typer.first_error);
    Ok(Program { exp, root: 0, sites, lets: parser.lets, type_error })
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    typer: Typer<'a>,
    lets: Vec<(Term, Term)>,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// From `start` to the last token read.
    fn since(&self, start: usize) -> Span {
        start..self.tokens.previous_end
    }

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

    /// An expression whose infix operators all bind more tightly than `outer`.
    async fn expression(&mut self, stk: &mut Stk, outer: u8) -> Parsed<Typed> {
        let start = self.tokens.span.start;
        self.tokens.descend(&mut self.depth)?;
        let mut left = match self.tokens.current() {
            "-" => self.literal()?,
            "min" | "max" => stk.run(|stk| self.prefix_operation(stk)).await?,
            _ => stk.run(|stk| self.atom(stk)).await?,
        };
        loop {
            left = if self.tokens.eat("[") {
                let argument = stk.run(|stk| self.ty(stk)).await?;
                self.tokens.expect("]")?;
                let instance = self.typer.instance(&left, argument, self.since(start));
                instance.map_err(|OutOfWork| self.out_of_work(start))?
            } else if self.at_atom() {
                let argument = stk.run(|stk| self.atom(stk)).await?;
                self.typer.application(&left, &argument, self.since(start))
            } else {
                break;
            };
        }
        while let Some(precedence) =
            precedence(self.tokens.current()).filter(|&precedence| precedence > outer)
        {
            let operator = self.tokens.operator(self.typer.terms);
            let right = stk.run(|stk| self.expression(stk, precedence)).await?;
            left = self.typer.operation(operator, [&left, &right], self.since(start));
        }
        self.depth -= 1;
        Ok(left)
    }

    /// `min a b`, or `min(a, b)` as theorems are printed.
    async fn prefix_operation(&mut self, stk: &mut Stk) -> Parsed<Typed> {
        let (start, operator) = (self.tokens.span.start, self.tokens.operator(self.typer.terms));
        let bracketed = self.tokens.eat("(");
        let left = stk.run(|stk| self.operand(stk, bracketed)).await?;
        let paired = bracketed && self.tokens.eat(",");
        if bracketed && !paired {
            self.tokens.expect(")")?;
        }
        let right = stk.run(|stk| self.operand(stk, paired)).await?;
        if paired {
            self.tokens.expect(")")?;
        }
        Ok(self.typer.operation(operator, [&left, &right], self.since(start)))
    }

    async fn operand(&mut self, stk: &mut Stk, in_brackets: bool) -> Parsed<Typed> {
        if in_brackets { self.expression(stk, 0).await } else { self.atom(stk).await }
    }

    fn at_atom(&self) -> bool {
        self.tokens.at_name()
            || self.tokens.at_number()
            || matches!(
                self.tokens.current(),
                "(" | "\\" | "λ" | "/\\" | "Λ" | "fix" | "let" | "if"
            )
    }

    /// Binders, `let` and `if` count as atoms that reach as far to the right as they can.
    async fn atom(&mut self, stk: &mut Stk) -> Parsed<Typed> {
        let start = self.tokens.span.start;
        if self.tokens.eat("(") {
            let inner = stk.run(|stk| self.expression(stk, 0)).await?;
            self.tokens.expect(")")?;
            Ok(Typed { span: self.since(start), ..inner })
        } else if self.eat_either("\\", "λ") {
            let x = self.tokens.name(self.typer.terms)?;
            let annotation = self.annotation(stk, ".").await?;
            self.typer.bind(x, annotation.ty);
            let body = stk.run(|stk| self.expression(stk, 0)).await?;
            Ok(self.typer.lambda(&body, self.since(start)))
        } else if self.eat_either("/\\", "Λ") {
            let names = self.type_binders()?;
            names.iter().for_each(|name| self.typer.bind_type(name));
            let (body, span) = (stk.run(|stk| self.expression(stk, 0)).await?, self.since(start));
            Ok(names.iter().fold(body, |body, _| self.typer.abstraction(&body, span.clone())))
        } else if self.tokens.eat("fix") {
            let f = self.tokens.name(self.typer.terms)?;
            stk.run(|stk| self.recursion(stk, f, ".", start)).await
        } else if self.tokens.eat("let") {
            stk.run(|stk| self.rest_of_let(stk, start)).await
        } else if self.tokens.eat("if") {
            stk.run(|stk| self.rest_of_if(stk, start)).await
        } else if self.tokens.at_number() {
            self.literal()
        } else if self.tokens.at_name() {
            self.variable()
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    fn literal(&mut self) -> Parsed<Typed> {
        let (start, exp) = (self.tokens.span.start, self.tokens.number(self.typer.terms)?);
        Ok(Typed { exp, ty: self.typer.int, span: self.since(start) })
    }

    fn variable(&mut self) -> Parsed<Typed> {
        let (span, name) = (self.tokens.span.clone(), self.tokens.current());
        let x = self.tokens.name(self.typer.terms)?;
        let typed = self.typer.variable(x, span.clone());
        typed.map_err(|OutOfWork| self.out_of_work(span.start))?.ok_or_else(|| {
            let help = if self.lets.contains(&(x, Term::NONE)) {
                Some("a function that calls itself needs `let rec` or `fix`".to_owned())
            } else if self.typer.names.index(name).is_some() || INT.contains(&name) {
                Some("a type is passed in square brackets, as in `e [int]`".to_owned())
            } else {
                did_you_mean(name, self.typer.variables_in_scope())
            };
            let message = format!("the variable {} is not bound", quoted(name));
            SyntaxError { fault: SyntaxFault::Unbound, message, span, help }
        })
    }

    async fn rest_of_if(&mut self, stk: &mut Stk, start: usize) -> Parsed<Typed> {
        let test = stk.run(|stk| self.expression(stk, 0)).await?;
        self.tokens.expect("then")?;
        let first = stk.run(|stk| self.expression(stk, 0)).await?;
        self.tokens.expect("else")?;
        let second = stk.run(|stk| self.expression(stk, 0)).await?;
        Ok(self.typer.conditional([&test, &first, &second], self.since(start)))
    }

    /// What follows the variable of a `fix` or a `let rec`.
    async fn recursion(
        &mut self,
        stk: &mut Stk,
        f: Term,
        end: &str,
        start: usize,
    ) -> Parsed<Typed> {
        let annotation = self.annotation(stk, end).await?;
        self.typer.bind_recursive(f, &annotation);
        let body = stk.run(|stk| self.expression(stk, 0)).await?;
        Ok(self.typer.fix(&annotation, &body, self.since(start)))
    }

    /// `let x = a in b` is `(λx:A. b) a`, where `A` is the type of `a`.
    async fn rest_of_let(&mut self, stk: &mut Stk, start: usize) -> Parsed<Typed> {
        let recursive = self.tokens.eat("rec");
        let x = self.tokens.name(self.typer.terms)?;
        let entry = self.lets.len();
        self.lets.push((x, Term::NONE));
        let bound = if recursive {
            stk.run(|stk| self.recursion(stk, x, "=", start)).await?
        } else if self.tokens.current() == ":" {
            let Annotation { ty, span } = self.annotation(stk, "=").await?;
            let bound = stk.run(|stk| self.expression(stk, 0)).await?;
            self.typer.expect("the definition", &bound, ty, Some((&span, "declared here")));
            Typed { ty, ..bound }
        } else {
            self.tokens.expect("=")?;
            stk.run(|stk| self.expression(stk, 0)).await?
        };
        self.lets[entry].1 = bound.exp;
        self.tokens.expect("in")?;
        self.typer.bind(x, bound.ty);
        let rest = stk.run(|stk| self.expression(stk, 0)).await?;
        let function = self.typer.lambda(&rest, self.since(start));
        Ok(self.typer.application(&function, &bound, self.since(start)))
    }

    /// `: T`, and then the token `end`.
    async fn annotation(&mut self, stk: &mut Stk, end: &str) -> Parsed<Annotation> {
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
            names.iter().for_each(|name| self.typer.names.enter(name));
            let body = stk.run(|stk| self.ty(stk)).await?;
            names.iter().fold(body, |body, _| self.typer.names.leave(self.typer.terms, body))
        } else if self.tokens.eat("(") {
            let inner = stk.run(|stk| self.ty(stk)).await?;
            self.tokens.expect(")").map(|()| inner)?
        } else {
            self.type_name()?
        };
        if self.eat_either("->", "→") {
            let output = stk.run(|stk| self.ty(stk)).await?;
            ty = self.typer.terms.make(&ARROW, &[ty, output]);
        }
        self.depth -= 1;
        Ok(ty)
    }

    fn type_name(&mut self) -> Parsed<Term> {
        let name = self.tokens.current();
        let ty = if INT.contains(&name) {
            self.typer.int
        } else if let Some(index) = self.typer.names.index(name) {
            self.typer.terms.number(index.into())
        } else if self.tokens.at_name() {
            let message = format!("the type variable {} is not bound", quoted(name));
            let help = did_you_mean(name, self.typer.names.in_scope().chain(INT));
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

fn did_you_mean<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<String> {
    closest(name, known).map(|meant| format!("did you mean {}?", quoted(meant)))
}
