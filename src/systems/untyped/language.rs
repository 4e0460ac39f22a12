//! The untyped surface language: `λ` with several parameters, `let` and `let rec`, as sugar.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use crate::format::{Limits, Span, quoted};
use crate::program::{
    Dialect, Language, Parsed, Parser, Program, Site, SyntaxError, SyntaxFault, Tokens,
    did_you_mean,
};
use crate::report::{Error, Source};
use crate::term::syntax::{APP, IF, LAM, PRIM};
use crate::term::{Form, Term, Terms};

pub static DIALECT: Dialect = Dialect {
    keywords: &[],
    symbols: &["<="],
    letters: &['λ'],
    binders: &["\\", "λ", "let"],
    has_types: false,
};

pub fn parse(source: &Source, terms: &mut Terms, limits: &Limits) -> Result<Program, Error> {
    let language = Untyped::new(terms);
    let parsed = Parser::parse(source.text, language, limits);
    let (Placed { term, site }, Parser { language, lets, .. }) =
        parsed.map_err(|error| source.syntax_error(error))?;
    Ok(Program { exp: term, root: site, sites: language.sites, lets, type_error: None })
}

/// Reads `text[span]` as one expression, which may have free variables. Those in `bound` are bound
/// around it, so a word such as `true` gives way to them.
#[allow(dead_code, reason = "the reader of goals is still to come")]
pub fn parse_fragment(
    text: &[u8],
    span: Span,
    terms: &mut Terms,
    limits: &Limits,
    bound: &[Term],
) -> Parsed<Term> {
    let scope = bound.iter().map(|&x| (x, 1)).collect();
    let language = Untyped { scope, is_open: true, ..Untyped::new(terms) };
    Ok(Parser::new(Tokens::within(text, span, limits, &DIALECT), language)?.rest()?.term)
}

/// The outermost definitions of a file, each as its variable and a closed expression. Of two for
/// one variable, only the later is given.
#[allow(dead_code, reason = "the reader of goals is still to come")]
pub fn definitions(
    source: &Source,
    terms: &mut Terms,
    limits: &Limits,
) -> Result<Vec<(Term, Term)>, Error> {
    let read = |terms| {
        let tokens = Tokens::new(source.text, limits, &DIALECT);
        let (mut parser, mut found) = (Parser::new(tokens, Untyped::new(terms))?, Vec::new());
        while parser.tokens.eat("let") {
            let start = parser.tokens.span.start;
            let (x, bound) = Stack::new().enter(|stk| parser.binding(stk, start)).finish()?;
            *parser.language.scope.entry(x).or_default() += 1;
            found.push((x, bound.term));
            parser.tokens.eat("in");
        }
        if !parser.tokens.span.is_empty() {
            parser.rest()?;
        }
        Ok(found)
    };
    let found = read(&mut *terms).map_err(|error| source.syntax_error(error))?;
    let budget = std::mem::replace(&mut terms.budget, limits.work_budget(source.text.len()));
    let mut closed: Vec<(Term, Term)> = Vec::new();
    for (x, e) in found {
        let e = closed.iter().try_fold(e, |e, &(y, v)| terms.subst(e, y, v));
        let e = e.map_err(|_| Error::refusal("the work budget ran out on the definitions"))?;
        closed.retain(|earlier| earlier.0 != x);
        closed.push((x, e));
    }
    terms.budget = budget;
    Ok(closed)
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

struct Untyped<'a> {
    terms: &'a mut Terms,
    sites: Vec<Site>,
    /// How many enclosing binders each variable has.
    scope: HashMap<Term, usize>,
    /// Whether variables may be free.
    is_open: bool,
}

impl<'a> Untyped<'a> {
    fn new(terms: &'a mut Terms) -> Untyped<'a> {
        Untyped { terms, sites: Vec::new(), scope: HashMap::default(), is_open: false }
    }

    fn place(&mut self, term: Term, args: [usize; 3], span: &Span) -> Placed {
        self.sites.push(Site { span: span.clone(), args });
        Placed { term, site: self.sites.len() - 1 }
    }

    fn node(&mut self, form: &'static Form, args: &[Placed], span: &Span) -> Placed {
        let term = self.terms.make(form, &Vec::from_iter(args.iter().map(|arg| arg.term)));
        self.place(term, [0, 1, 2].map(|at| args.get(at).map_or(0, |arg| arg.site)), span)
    }

    fn lambdas(&mut self, parameters: &[Term], body: Placed, span: &Span) -> Placed {
        parameters.iter().rev().fold(body, |body, &x| self.node(&LAM, &[unplaced(x), body], span))
    }

    /// `λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))`, placed at the `let rec`.
    fn z_combinator(&mut self, span: &Span) -> Placed {
        let [f, x, v] = [b"f", b"x", b"v"].map(|name| {
            let variable = self.terms.variable(name);
            self.place(variable, [0; 3], span)
        });
        let again = self.node(&APP, &[x, x], span);
        let call = self.node(&APP, &[again, v], span);
        let delayed = self.lambdas(&[v.term], call, span);
        let unfolded = self.node(&APP, &[f, delayed], span);
        let half = self.lambdas(&[x.term], unfolded, span);
        let both = self.node(&APP, &[half, half], span);
        self.lambdas(&[f.term], both, span)
    }
}

impl<'a> Language<'a> for Untyped<'a> {
    type Exp = Placed;
    const DIALECT: &'static Dialect = &DIALECT;

    fn terms(&mut self) -> &mut Terms {
        self.terms
    }

    fn number(&mut self, n: Term, span: Span) -> Placed {
        self.place(n, [0; 3], &span)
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

    fn variable(parser: &mut Parser<'a, Self>) -> Parsed<Placed> {
        let (span, name, x) = (parser.tokens.span.clone(), parser.tokens.current(), parser.name()?);
        let Untyped { terms, scope, .. } = &parser.language;
        if parser.language.is_open || scope.get(&x).is_some_and(|&binders| binders > 0) {
            return Ok(parser.language.place(x, [0; 3], &span));
        }
        let mut bound =
            Vec::from_iter(scope.iter().filter(|x| *x.1 > 0).filter_map(|x| terms.name(*x.0)));
        bound.sort_unstable();
        let help = if parser.lets.contains(&(x, Term::NONE)) {
            Some("a function that calls itself needs `let rec`".to_owned())
        } else {
            did_you_mean(name, bound.into_iter())
        };
        let message = format!("the variable {} is not bound", quoted(name));
        Err(SyntaxError { fault: SyntaxFault::Unbound, message, span, help })
    }

    async fn binder(parser: &mut Parser<'a, Self>, stk: &mut Stk) -> Parsed<Placed> {
        let start = parser.tokens.span.start;
        if parser.tokens.eat("let") {
            return stk.run(|stk| parser.rest_of_let(stk, start)).await;
        }
        parser.tokens.advance();
        let parameters = [vec![parser.name()?], parser.names()?].concat();
        parser.tokens.expect(".")?;
        let body = parser.scoped(stk, &parameters).await?;
        Ok(parser.language.lambdas(&parameters, body, &parser.since(start)))
    }
}

impl<'a> Parser<'a, Untyped<'a>> {
    fn names(&mut self) -> Parsed<Vec<Term>> {
        std::iter::from_fn(|| self.tokens.at_name().then(|| self.name())).collect()
    }

    async fn scoped(&mut self, stk: &mut Stk, binders: &[Term]) -> Parsed<Placed> {
        binders.iter().for_each(|&x| *self.language.scope.entry(x).or_default() += 1);
        let body = self.expression(stk).await;
        binders.iter().for_each(|&x| *self.language.scope.entry(x).or_default() -= 1);
        body
    }

    /// `let f x = a in b` is `(λf. b) (λx. a)`, and `let rec` makes that `(λf. b) (Z (λf. λx. a))`.
    async fn binding(&mut self, stk: &mut Stk, start: usize) -> Parsed<(Term, Placed)> {
        let (recursive, name) = (self.tokens.eat("rec"), self.name()?);
        let parameters = [Vec::from_iter(recursive.then_some(name)), self.names()?].concat();
        self.tokens.expect("=")?;
        let entry = self.lets.len();
        self.lets.push((name, Term::NONE));
        let (body, span) = (self.scoped(stk, &parameters).await?, self.since(start));
        let mut bound = self.language.lambdas(&parameters, body, &span);
        if recursive {
            let z = self.language.z_combinator(&span);
            self.lets.push((self.language.terms.variable(b"Z"), z.term));
            bound = self.language.node(&APP, &[z, bound], &span);
        }
        self.lets[entry].1 = bound.term;
        Ok((name, bound))
    }

    async fn rest_of_let(&mut self, stk: &mut Stk, start: usize) -> Parsed<Placed> {
        let (name, bound) = self.binding(stk, start).await?;
        self.tokens.expect("in")?;
        let (rest, span) = (self.scoped(stk, &[name]).await?, self.since(start));
        let function = self.language.lambdas(&[name], rest, &span);
        Ok(self.language.node(&APP, &[function, bound], &span))
    }
}
