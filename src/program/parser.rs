//! Parses and desugars a program. Its recursion lives on the heap.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::nesting::check_nesting;
use super::tokens::{Parsed, SyntaxFault, Tokens, UNTYPED, precedence};
use super::{Program, Site};
use crate::format::{Limits, Span, closest, quoted};
use crate::term::syntax::{APP, IF, LAM, PRIM};
use crate::term::{Form, Term, Terms};

/// `text` has been through [`decode`](crate::format::decode).
pub fn parse(text: &[u8], terms: &mut Terms, limits: &Limits) -> Parsed<Program> {
    let tokens = Tokens::new(text, limits, &UNTYPED);
    check_nesting(tokens.clone())?;
    let mut parser = Parser {
        tokens,
        terms,
        sites: Vec::new(),
        lets: Vec::new(),
        scope: HashMap::default(),
        depth: 0,
    };
    let Placed { term, site } = Stack::new().enter(|stk| parser.expression(stk, 0)).finish()?;
    if !parser.tokens.span.is_empty() {
        return Err(parser.tokens.unexpected("an operator or the end of the program"));
    }
    Ok(Program { exp: term, root: site, sites: parser.sites, lets: parser.lets, type_error: None })
}

#[derive(Clone, Copy)]
struct Placed {
    term: Term,
    site: usize,
}

/// A binder or an operator, which has no site.
fn unplaced(term: Term) -> Placed {
    Placed { term, site: 0 }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    terms: &'a mut Terms,
    sites: Vec<Site>,
    lets: Vec<(Term, Term)>,
    /// How many enclosing binders each variable has.
    scope: HashMap<Term, usize>,
    depth: usize,
}

impl Parser<'_> {
    /// From `start` to the last token read.
    fn since(&self, start: usize) -> Span {
        start..self.tokens.previous_end
    }

    fn place(&mut self, term: Term, args: [usize; 3], start: usize) -> Placed {
        self.sites.push(Site { span: self.since(start), args });
        Placed { term, site: self.sites.len() - 1 }
    }

    fn node(&mut self, form: &'static Form, args: &[Placed], start: usize) -> Placed {
        let term = self.terms.make(form, &Vec::from_iter(args.iter().map(|arg| arg.term)));
        self.place(term, [0, 1, 2].map(|at| args.get(at).map_or(0, |arg| arg.site)), start)
    }

    fn lambdas(&mut self, parameters: &[Term], body: Placed, start: usize) -> Placed {
        parameters.iter().rev().fold(body, |body, &x| self.node(&LAM, &[unplaced(x), body], start))
    }

    fn operator(&mut self) -> Placed {
        unplaced(self.tokens.operator(self.terms))
    }

    /// An expression whose infix operators all bind more tightly than `outer`.
    async fn expression(&mut self, stk: &mut Stk, outer: u8) -> Parsed<Placed> {
        let start = self.tokens.span.start;
        self.tokens.descend(&mut self.depth)?;
        let mut left = match self.tokens.current() {
            "-" => self.literal()?,
            "min" | "max" => stk.run(|stk| self.prefix_operation(stk)).await?,
            _ => stk.run(|stk| self.atom(stk)).await?,
        };
        while self.tokens.at_name()
            || self.tokens.at_number()
            || matches!(self.tokens.current(), "(" | "\\" | "λ" | "let" | "if")
        {
            let argument = stk.run(|stk| self.atom(stk)).await?;
            left = self.node(&APP, &[left, argument], start);
        }
        while let Some(precedence) =
            precedence(self.tokens.current()).filter(|&precedence| precedence > outer)
        {
            let operator = self.operator();
            let right = stk.run(|stk| self.expression(stk, precedence)).await?;
            left = self.node(&PRIM, &[operator, left, right], start);
        }
        self.depth -= 1;
        Ok(left)
    }

    /// `min a b`, or `min(a, b)` as theorems are printed.
    async fn prefix_operation(&mut self, stk: &mut Stk) -> Parsed<Placed> {
        let (start, operator) = (self.tokens.span.start, self.operator());
        let bracketed = self.tokens.eat("(");
        let left = if bracketed {
            stk.run(|stk| self.expression(stk, 0)).await?
        } else {
            self.atom(stk).await?
        };
        let paired = bracketed && self.tokens.eat(",");
        let second =
            if paired { Some(stk.run(|stk| self.expression(stk, 0)).await?) } else { None };
        if bracketed {
            self.tokens.expect(")")?;
        }
        let right = if let Some(second) = second { second } else { self.atom(stk).await? };
        Ok(self.node(&PRIM, &[operator, left, right], start))
    }

    /// `λ`, `let` and `if` count as atoms that reach as far to the right as they can.
    async fn atom(&mut self, stk: &mut Stk) -> Parsed<Placed> {
        let start = self.tokens.span.start;
        if self.tokens.eat("(") {
            let inner = stk.run(|stk| self.expression(stk, 0)).await?;
            self.tokens.expect(")")?;
            Ok(inner)
        } else if self.tokens.eat("\\") || self.tokens.eat("λ") {
            let parameters = [vec![self.tokens.name(self.terms)?], self.names()?].concat();
            self.tokens.expect(".")?;
            let body = self.scoped(stk, &parameters).await?;
            Ok(self.lambdas(&parameters, body, start))
        } else if self.tokens.eat("let") {
            stk.run(|stk| self.rest_of_let(stk, start)).await
        } else if self.tokens.eat("if") {
            let condition = stk.run(|stk| self.expression(stk, 0)).await?;
            self.tokens.expect("then")?;
            let first = stk.run(|stk| self.expression(stk, 0)).await?;
            self.tokens.expect("else")?;
            let second = stk.run(|stk| self.expression(stk, 0)).await?;
            Ok(self.node(&IF, &[condition, first, second], start))
        } else if self.tokens.at_number() {
            self.literal()
        } else if self.tokens.at_name() {
            self.variable()
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    fn literal(&mut self) -> Parsed<Placed> {
        let (start, number) = (self.tokens.span.start, self.tokens.number(self.terms)?);
        Ok(self.place(number, [0; 3], start))
    }

    fn variable(&mut self) -> Parsed<Placed> {
        let (start, name) = (self.tokens.span.start, self.tokens.current());
        let x = self.terms.variable(name.as_bytes());
        if self.scope.get(&x).is_none_or(|&binders| binders == 0) {
            let mut bound: Vec<&str> = self
                .scope
                .iter()
                .filter(|x| *x.1 > 0)
                .filter_map(|x| self.terms.name(*x.0))
                .collect();
            bound.sort_unstable();
            let mut error = self
                .tokens
                .error(SyntaxFault::Unbound, format!("the variable {} is not bound", quoted(name)));
            error.help = match closest(name, bound) {
                _ if self.lets.contains(&(x, Term::NONE)) => {
                    Some("a function that calls itself needs `let rec`".to_owned())
                }
                meant => meant.map(|meant| format!("did you mean {}?", quoted(meant))),
            };
            return Err(error);
        }
        self.tokens.advance();
        Ok(self.place(x, [0; 3], start))
    }

    fn names(&mut self) -> Parsed<Vec<Term>> {
        std::iter::from_fn(|| self.tokens.at_name().then(|| self.tokens.name(self.terms))).collect()
    }

    async fn scoped(&mut self, stk: &mut Stk, binders: &[Term]) -> Parsed<Placed> {
        binders.iter().for_each(|&x| *self.scope.entry(x).or_default() += 1);
        let body = stk.run(|stk| self.expression(stk, 0)).await;
        binders.iter().for_each(|&x| *self.scope.entry(x).or_default() -= 1);
        body
    }

    /// `let f x = a in b` is `(λf. b) (λx. a)`, and `let rec` makes that `(λf. b) (Z (λf. λx. a))`.
    async fn rest_of_let(&mut self, stk: &mut Stk, start: usize) -> Parsed<Placed> {
        let recursive = self.tokens.eat("rec");
        let name = self.tokens.name(self.terms)?;
        let parameters = [Vec::from_iter(recursive.then_some(name)), self.names()?].concat();
        self.tokens.expect("=")?;
        let entry = self.lets.len();
        self.lets.push((name, Term::NONE));
        let body = self.scoped(stk, &parameters).await?;
        let mut bound = self.lambdas(&parameters, body, start);
        if recursive {
            let z = self.z_combinator(start);
            bound = self.node(&APP, &[z, bound], start);
        }
        self.lets[entry].1 = bound.term;
        self.tokens.expect("in")?;
        let rest = self.scoped(stk, &[name]).await?;
        let function = self.lambdas(&[name], rest, start);
        Ok(self.node(&APP, &[function, bound], start))
    }

    /// `λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))`, placed at the `let rec`.
    fn z_combinator(&mut self, start: usize) -> Placed {
        let [f, x, v, z] = [b"f", b"x", b"v", b"Z"].map(|name| {
            let variable = self.terms.variable(name);
            self.place(variable, [0; 3], start)
        });
        let again = self.node(&APP, &[x, x], start);
        let call = self.node(&APP, &[again, v], start);
        let delayed = self.lambdas(&[v.term], call, start);
        let unfolded = self.node(&APP, &[f, delayed], start);
        let half = self.lambdas(&[x.term], unfolded, start);
        let both = self.node(&APP, &[half, half], start);
        let combinator = self.lambdas(&[f.term], both, start);
        self.lets.push((z.term, combinator.term));
        combinator
    }
}
