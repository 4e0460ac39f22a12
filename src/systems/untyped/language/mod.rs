//! The untyped surface language. All of it is sugar for `lam`, `app`, operators and `if`.

mod build;
mod parser;
mod recursion;

use foldhash::{HashMap, HashSet};

use crate::builtin::afp::sort::EXP;
use crate::format::Limits;
use crate::program::{Dialect, Parsed, Parser, Tokens};
use crate::report::{Error, Source};
use crate::systems::{Fragment, Program};
use crate::term::{OutOfWork, Term, Terms};
use build::{Placed, Untyped};
use recursion::out_of_work;

pub static DIALECT: Dialect = Dialect {
    keywords: &[],
    symbols: &[],
    letters: &['λ'],
    binders: &["\\", "λ", "let"],
    has_types: false,
};

pub fn parse(source: &Source, terms: &mut Terms, limits: &Limits) -> Result<Program, Error> {
    let program = with_budget(terms, limits.work_budget(source.text.len()), |terms| {
        let mut parser = Parser::of_file(source.text, Untyped::new(terms), limits)?;
        let Placed { term, site } = parser.program()?;
        let (sites, lets) = (parser.language.sites, parser.lets);
        Ok(Program { exp: term, root: site, sites, lets, type_error: None })
    });
    Ok(program.map_err(|error| source.syntax_error(error))?)
}

/// Reads one expression, which may have free variables.
pub fn fragment(it: Fragment, terms: &mut Terms) -> Option<Parsed<Term>> {
    let read = |terms: &mut Terms| {
        let mut language = Untyped { is_open: true, ..Untyped::new(terms) };
        it.bound.iter().for_each(|&x| language.bind(x));
        let tokens = Tokens::within(it.text, it.span.clone(), it.limits, &DIALECT);
        Ok(Parser::new(tokens, language)?.rest()?.term)
    };
    (it.sort == &EXP).then(|| with_budget(terms, it.limits.work_budget(it.span.len()), read))
}

/// The outermost definitions of a file, each as its variable and a closed expression. Of two for
/// one variable, only the later is given.
pub fn definitions(
    source: &Source,
    terms: &mut Terms,
    limits: &Limits,
) -> Result<Vec<(Term, Term)>, Error> {
    let closed = with_budget(terms, limits.work_budget(source.text.len()), |terms| {
        let found = Parser::of_file(source.text, Untyped::new(terms), limits)?.library()?;
        let mut closed: Vec<(Term, Term)> = Vec::new();
        let mut places: HashMap<Term, usize> = HashMap::default();
        for binding in found.into_iter().flat_map(|(_, bindings)| bindings) {
            let exp = close(terms, binding.exp.term, |x| closed[places[&x]].1);
            let exp = exp.map_err(|OutOfWork| out_of_work(binding.span))?;
            match *places.entry(binding.x).or_insert(closed.len()) {
                place if place < closed.len() => closed[place].1 = exp,
                _ => closed.push((binding.x, exp)),
            }
        }
        Ok(closed)
    });
    Ok(closed.map_err(|error| source.syntax_error(error))?)
}

/// The [`definitions`] of a file, and the whole program too if the text of the goal has its name.
pub fn names_for(
    goal: &str,
    source: &Source,
    terms: &mut Terms,
    limits: &Limits,
) -> Result<Vec<(Term, Term)>, Error> {
    let mut names = definitions(source, terms, limits)?;
    let whole = name_of_whole(terms, &names);
    // A file of definitions alone is no program.
    if goal.contains(&whole)
        && let Ok(program) = parse(source, terms, limits)
    {
        names.push((terms.variable(whole.as_bytes()), program.exp));
    }
    Ok(names)
}

/// What a goal calls the whole program: the first of `main`, `program`, `program2` and so on that
/// the file does not define. A defined `main` will not do: it does not run the other definitions.
pub fn name_of_whole(terms: &Terms, definitions: &[(Term, Term)]) -> String {
    let defined: HashSet<&str> = definitions.iter().filter_map(|it| terms.name(it.0)).collect();
    let numbered = (2_usize..).map(|number| format!("program{number}"));
    let mut names = ["main", "program"].map(String::from).into_iter().chain(numbered);
    names.find(|name| !defined.contains(name.as_str())).expect("the names never run out")
}

/// The combinator that `let rec` stands for.
pub fn z_combinator(terms: &mut Terms) -> Term {
    Untyped::new(terms).z_combinator(&(0..0)).term
}

fn close(terms: &mut Terms, e: Term, meaning: impl Fn(Term) -> Term) -> Result<Term, OutOfWork> {
    let free = terms.free_variables(e)?;
    let free = Vec::from_iter(terms.elements(free));
    free.into_iter().try_fold(e, |e, x| terms.subst(e, x, meaning(x)))
}

/// Reading has a budget of its own, and leaves that of the caller as it was.
pub fn with_budget<T>(
    terms: &mut Terms,
    budget: u64,
    read: impl FnOnce(&mut Terms) -> Parsed<T>,
) -> Parsed<T> {
    let callers = std::mem::replace(&mut terms.budget, budget);
    let result = read(terms);
    terms.budget = callers;
    result
}
