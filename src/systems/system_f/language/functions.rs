//! Functions and definitions, whose parameters have types.

use reblessive::Stk;

use super::typer::{Annotation, Typed, Typer};
use crate::builtin::system_f::ARROW;
use crate::format::Span;
use crate::program::{Head, NO_MUTUAL_RECURSION, Parsed, Parser, SyntaxError, SyntaxFault};
use crate::term::Term;

/// A variable and its type.
type Parameter = (Term, Term);

const BRACKET_PARAMETERS: &str =
    "before `->`, a parameter and its type need brackets, as in `fun (x:int) -> e`";

impl<'a> Parser<'a, Typer<'a>> {
    /// `λx:A. e`, `λ(x:A) (y:B). e` or `fun (x:A) (y:B) -> e`
    pub(super) async fn function(&mut self, stk: &mut Stk) -> Parsed<Typed> {
        let (start, binder) = (self.tokens.span.start, self.tokens.current());
        self.tokens.advance();
        let mut parameters = self.parameters(stk).await?;
        if !parameters.is_empty() {
            self.tokens.end_parameters(binder)?;
        } else if binder == "fun" {
            let help = Some(BRACKET_PARAMETERS.to_owned());
            return Err(SyntaxError { help, ..self.tokens.unexpected("`(`") });
        } else {
            let (x, from) = (self.name()?, self.tokens.clone());
            let annotation = self.annotation(stk, ".").await.map_err(|error| {
                // In `λx:int -> x`, the body was taken for a type.
                let mut read = from.onwards().take_while(|at| at.span.start < error.span.start);
                let lacks_dot = !self.tokens.onwards().any(|at| at.current() == ".");
                let is_body = lacks_dot && read.any(|at| at.at_arrow());
                let help = is_body.then(|| BRACKET_PARAMETERS.to_owned()).or(error.help);
                SyntaxError { help, ..error }
            })?;
            parameters.push((x, annotation.ty));
        }
        parameters.iter().for_each(|&(x, ty)| self.language.bind(x, ty));
        let body = self.expression(stk).await?;
        Ok(self.lambdas(&parameters, body, &self.since(start)))
    }

    /// Any number of `(x:A)`.
    async fn parameters(&mut self, stk: &mut Stk) -> Parsed<Vec<Parameter>> {
        let mut parameters = Vec::new();
        while self.tokens.eat("(") {
            self.tokens.descend(&mut self.depth)?;
            parameters.push((self.name()?, self.annotation(stk, ")").await?.ty));
            self.depth -= 1;
        }
        Ok(parameters)
    }

    /// Ends the scopes of the parameters.
    fn lambdas(&mut self, parameters: &[Parameter], body: Typed, span: &Span) -> Typed {
        parameters.iter().fold(body, |body, _| self.language.lambda(&body, span.clone()))
    }

    /// Reads `rec f (x:A) : B = e`, or that without some of its parts, and begins the scope of `f`.
    /// An equation that declares the whole type of a function may call itself without `rec`.
    pub(super) async fn binding(
        &mut self,
        stk: &mut Stk,
        head: Head,
        start: usize,
    ) -> Parsed<Typed> {
        let has_rec = head == Head::Let && self.tokens.eat("rec");
        let (x, entry) = (self.name()?, self.lets.len());
        self.lets.push((x, Term::NONE));
        let parameters = self.parameters(stk).await?;
        let result = if self.tokens.current() == ":" || has_rec && parameters.is_empty() {
            Some(self.annotation(stk, "=").await?)
        } else if has_rec {
            return Err(self.tokens.unexpected("`:` and the type of the result"));
        } else {
            self.tokens.expect("=").map(|()| None)?
        };
        let terms = &mut *self.language.terms;
        let whole = result.as_ref().map(|Annotation { ty, span }| {
            let inputs = parameters.iter().rev();
            let ty = inputs.fold(*ty, |output, &(_, input)| terms.make(&ARROW, &[input, output]));
            Annotation { ty, span: span.clone() }
        });
        let recursion = whole.filter(|whole| {
            has_rec || head == Head::Equation && terms.args(whole.ty, &ARROW).is_some()
        });
        recursion.iter().for_each(|whole| self.language.bind_recursive(x, whole));
        parameters.iter().for_each(|&(x, ty)| self.language.bind(x, ty));

        self.open_recursions += usize::from(has_rec);
        let mut bound = self.expression(stk).await?;
        if has_rec && self.at_and() {
            let error =
                self.tokens.error(SyntaxFault::Syntax, "`and` has no typed form".to_owned());
            return Err(SyntaxError { help: Some(NO_MUTUAL_RECURSION.to_owned()), ..error });
        }
        self.open_recursions -= usize::from(has_rec);

        // Without parameters, `fix` makes this check in its own words.
        if let Some(Annotation { ty, span }) = result
            && (recursion.is_none() || !parameters.is_empty())
        {
            self.language.expect("the definition", &bound, ty, Some((&span, "declared here")));
            bound.ty = ty;
        }
        bound = self.lambdas(&parameters, bound, &self.since(start));
        if let Some(whole) = recursion {
            bound = self.language.fix(&whole, &bound, self.since(start));
        }
        self.lets[entry].1 = bound.exp;
        self.language.bind(x, bound.ty);
        Ok(bound)
    }
}
